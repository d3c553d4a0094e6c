package org.vornet.index.batch;

import static org.vornet.index.tree.NearestWalk.UNDECIDED;

import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;

/** Answers all of a run of queries as a wavefront, or none where that would open too much of the tree. */
final class WavefrontWay implements Way {
    /** How many of a wavefront's tasks cost as much as one step of a walk. */
    private static final int TASKS_PER_STEP = 3;

    /** How many queries wavefronts have decided. */
    long answered;

    private final Wavefront wavefront = new Wavefront();
    private final Backoff backoff = new Backoff();

    /** Prepares for a batch. */
    void prepare() {
        backoff.reset();
    }

    @Override
    public int answer(Engine engine, Nodes nodes, double[] queries, int first, int end, double reach, int[] found) {
        int count = end - first;
        FloatNodes floats = nodes.floats;
        if (count == 0 || floats == null || !backoff.isDue()) {
            return first;
        }
        int d = nodes.leaves.d;
        long mostTasks = (long) count * TASKS_PER_STEP * (4L << Math.min(5, d));
        if (!wavefront.search(nodes, floats, queries, first, end, reach, mostTasks, found)) {
            backoff.report(false);
            return first;
        }
        int open = 0;
        for (int query = first; query < end; query++) {
            if (found[query] == UNDECIDED) {
                found[query] = NearestWalk.settle(engine, nodes, queries, query * d, reach);
                open++;
            }
        }
        answered += count - open;
        backoff.report(open <= count / 2);
        return end;
    }
}
