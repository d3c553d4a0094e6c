package org.vornet.index.batch;

import static org.vornet.simd.tree.KeyKernels.QUERY_BITS;
import static org.vornet.simd.tree.TreeKernels.GROUP;

import java.util.Arrays;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.runtime.Scratch;
import org.vornet.simd.tree.KeyKernels;

/**
 * Takes queries that share few leaves through the tree in step, with one thread's memory for it. As in a {@link NearestWalk},
 * each scans its first leaf and climbs. But the nodes to visit are gathered in lists of tasks, which a kernel works off with
 * no branch on the data. That does more work than a walk, at a fraction of the cost.
 */
final class Wavefront {
    static final int SIZE = 1 << QUERY_BITS;

    /** The most tasks in one call of a kernel. */
    private static final int STEP = 128;

    /** The limit of a query that floats cannot answer. */
    private static final int DROPPED = -1;

    private float[] queries = {};
    private final float[] margins = new float[SIZE];

    /** For each query, the least key so far. */
    private final int[] least = new int[SIZE];

    private final int[] limits = new int[SIZE];
    private final int[] bestLeaf = new int[SIZE];

    /** For each query, the least key in any leaf but its best. */
    private final int[] runnerUp = new int[SIZE];

    /** For each level, the tasks at its nodes. */
    private final int[][] tasks = new int[Nodes.MOST_LEVELS][0];

    private final int[] climbers = new int[SIZE];
    private final int[] keys = new int[STEP];
    private int d;
    private long budget;

    /**
     * Writes what a {@link NearestWalk} finds in floats, for the queries in [from, to), which are at most {@link #SIZE}.
     *
     * @param mostTasks when to give up, since a poor first leaf can leave nearly the whole tree open
     * @return whether it came to the end, without which it has written nothing
     */
    boolean search(
            Nodes nodes,
            FloatNodes floats,
            double[] batch,
            int from,
            int to,
            double reach,
            long mostTasks,
            int[] found) {
        assert from >= 0 && from < to && to - from <= SIZE && to <= found.length && reach >= 0;
        d = nodes.leaves.d;
        budget = mostTasks;
        KeyKernels kernels = floats.twins.get();
        int count = to - from;
        nodes.locate(batch, from * d, count, bestLeaf);
        convert(floats.frame, batch, from, count);
        kernels.leastKeys(floats.leaves, d, queries, climbers, 0, count, least, null);
        setLimits(floats.frame, count, floats.frame.key(reach));
        for (int level = 0, climbing = count; level < nodes.levels && climbing > 0 && budget >= 0; level++) {
            tasks[level] = Scratch.atLeast(tasks[level], STEP * GROUP);
            // A test that spares the levels above pays where it is cheap and the node is wide on every axis.
            if (3 * level >= 2 * d && level + 2 <= nodes.levels) {
                climbing = dropEnclosed(floats, level, climbing);
            }
            visit(floats, kernels, level, open(floats, kernels, level, climbers, 0, climbing, 1));
            climb(climbing);
        }
        if (budget >= 0) {
            finish(nodes.leaves.rows, floats, kernels, count, found, from);
        }
        return budget >= 0;
    }

    private void convert(FloatFrame frame, double[] batch, int from, int count) {
        queries = Scratch.atLeast(queries, SIZE * d);
        for (int query = 0; query < count; query++) {
            margins[query] = frame.convert(batch, (from + query) * d, queries, query * d);
            if (margins[query] > FloatFrame.MOST_MARGIN) {
                Arrays.fill(queries, query * d, (query + 1) * d, 0);
            }
            climbers[query] = bestLeaf[query] << QUERY_BITS | query;
        }
    }

    private void setLimits(FloatFrame frame, int count, int reach) {
        for (int query = 0; query < count; query++) {
            runnerUp[query] = Integer.MAX_VALUE;
            limits[query] = margins[query] > FloatFrame.MOST_MARGIN || least[query] >= FloatFrame.CEILING
                    ? DROPPED
                    : frame.limit(Math.min(least[query], reach), margins[query]);
        }
    }

    private void climb(int climbing) {
        for (int i = 0; i < climbing; i++) {
            climbers[i] = (climbers[i] >>> (QUERY_BITS + 3)) << QUERY_BITS | KeyKernels.query(climbers[i]);
        }
    }

    /** The best leaves are scanned again, for their second keys. */
    private void finish(int[] rows, FloatNodes floats, KeyKernels kernels, int count, int[] found, int from) {
        for (int query = 0; query < count; query++) {
            climbers[query] = bestLeaf[query] << QUERY_BITS | query;
        }
        kernels.leastKeys(floats.leaves, d, queries, climbers, 0, count, least, keys);
        for (int query = 0; query < count; query++) {
            int second = Math.min(runnerUp[query], keys[query]);
            found[from + query] = limits[query] == DROPPED
                    ? NearestWalk.UNDECIDED
                    : NearestWalk.winner(rows, bestLeaf[query], least[query], second, limits[query]);
        }
    }

    /** Keeps the climbers that may have a member outside their node, and counts them. */
    private int dropEnclosed(FloatNodes floats, int level, int climbing) {
        int kept = 0;
        for (int i = 0; i < climbing; i++) {
            int task = climbers[i];
            int query = KeyKernels.query(task);
            climbers[kept] = task;
            kept += floats.reachesOut(level, task >>> QUERY_BITS, queries, query * d, limits[query]);
        }
        return kept;
    }

    /** Lists the children or the siblings that some tasks must go on to, which are at a level, and counts them. */
    private int open(FloatNodes floats, KeyKernels kernels, int level, int[] given, int from, int to, int own) {
        budget -= to - from;
        return kernels.open(floats.boxes[level], d, queries, limits, given, from, to, own, tasks[level]);
    }

    /** Works off the tasks at a level. */
    private void visit(FloatNodes floats, KeyKernels kernels, int level, int count) {
        for (int from = 0; from < count && budget >= 0; from += STEP) {
            int to = Math.min(count, from + STEP);
            if (level == 0) {
                kernels.leastKeys(floats.leaves, d, queries, tasks[0], from, to, keys, null);
                take(floats.frame, from, to);
            } else {
                visit(floats, kernels, level - 1, open(floats, kernels, level - 1, tasks[level], from, to, 0));
            }
        }
    }

    /** Takes in the keys of some tasks at leaves. */
    private void take(FloatFrame frame, int from, int to) {
        budget -= to - from;
        int[] given = tasks[0];
        for (int i = from; i < to; i++) {
            int query = KeyKernels.query(given[i]);
            int key = keys[i - from];
            int before = least[query];
            runnerUp[query] = Math.min(runnerUp[query], Math.max(before, key));
            least[query] = Math.min(before, key);
            limits[query] = Math.min(limits[query], frame.limit(key, margins[query]));
            bestLeaf[query] += ((given[i] >>> QUERY_BITS) - bestLeaf[query]) & ((key - before) >> 31);
        }
    }
}
