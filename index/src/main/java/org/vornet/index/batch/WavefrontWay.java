package org.vornet.index.batch;

import static org.vornet.index.tree.NearestWalk.UNDECIDED;

import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;

/** Answers queries in wavefronts, unless those would open too much of the tree. */
final class WavefrontWay implements Way {
    /** How many of a wavefront's tasks cost as much as one step of a walk. */
    private static final int TASKS_PER_STEP = 3;

    /** How many queries wavefronts have decided. */
    long answered;

    /** The tasks for each query of recent wavefronts that came to an end. */
    double meanTasks;

    private final Wavefront wavefront = new Wavefront();
    private final Backoff backoff = new Backoff();

    /** Prepares for a batch, of which it expects what uniform sites take. */
    void prepare(Nodes nodes) {
        meanTasks = Math.scalb(0.5, Math.min(5, nodes.leaves.d));
        backoff.reset();
    }

    @Override
    public int answer(Engine engine, Nodes nodes, double[] queries, int first, int end, double reach, int[] found) {
        FloatNodes floats = nodes.floats;
        int next = first;
        while (next < end && floats != null && backoff.isDue()) {
            int count = Math.min(Wavefront.SIZE, end - next);
            long mostTasks = (long) count * TASKS_PER_STEP * (4L << Math.min(5, nodes.leaves.d));
            long left = wavefront.search(nodes, floats, queries, next, next + count, reach, mostTasks, found);
            if (left < 0) {
                backoff.report(false);
                break;
            }
            meanTasks += ((mostTasks - left) / (double) count - meanTasks) / 4;
            int open = settle(engine, nodes, queries, next, next + count, reach, found);
            answered += count - open;
            backoff.report(open <= count / 2);
            next += count;
        }
        return next;
    }

    /** Answers the queries that floats left open, and counts them. */
    private static int settle(
            Engine engine, Nodes nodes, double[] queries, int from, int to, double reach, int[] found) {
        int open = 0;
        for (int query = from; query < to; query++) {
            if (found[query] == UNDECIDED) {
                found[query] = NearestWalk.settle(engine, nodes, queries, query * nodes.leaves.d, reach);
                open++;
            }
        }
        return open;
    }
}
