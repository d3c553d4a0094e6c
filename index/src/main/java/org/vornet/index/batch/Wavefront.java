package org.vornet.index.batch;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;
import static org.vornet.simd.tree.WavefrontKernels.QUERY_BITS;

import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.tree.TreeKernels;
import org.vornet.simd.tree.WavefrontKernels;

/**
 * Takes queries that share few leaves through the tree in step, with one thread's memory for it. As in a {@link NearestWalk},
 * whose bound it has, each scans its first leaf and climbs. But the nodes to visit are gathered in lists of tasks, which a
 * kernel works off with no branch on the data. That does more work than a walk, at a fraction of the cost.
 */
final class Wavefront {
    static final int SIZE = 1 << QUERY_BITS;

    /** The most tasks in one call of a kernel. */
    private static final int STEP = 128;

    /** In place of a query's best leaf, while no site is nearer than the reach. */
    private static final int BEYOND_REACH = -1;

    /** For each query, the least key so far. */
    private final int[] least = new int[SIZE];

    private final int[] bestLeaf = new int[SIZE];

    /** For each query, the least key in any leaf but its best. */
    private final int[] runnerUp = new int[SIZE];

    /** For each level, the tasks at its nodes. */
    private final int[][] tasks = new int[Nodes.MOST_LEVELS][0];

    private final int[] climbers = new int[SIZE];
    private final int[] keys = new int[STEP];
    private final Prefetch prefetch;
    private long budget;

    Wavefront(Prefetch prefetch) {
        this.prefetch = prefetch;
    }

    /**
     * Searches for the {@code count} queries that start at {@code offset}.
     *
     * @param mostTasks when to give up, since a poor first leaf can leave nearly the whole tree open
     * @return whether it came to the end
     */
    boolean search(Nodes nodes, double[] queries, int offset, int count, double reach, long mostTasks) {
        WavefrontKernels kernels = WavefrontKernels.twins(nodes.leaves.d).get();
        budget = mostTasks;
        nodes.locate(queries, offset, count, bestLeaf);
        for (int query = 0; query < count; query++) {
            prefetch.group(nodes, bestLeaf[query] / GROUP);
            climbers[query] = bestLeaf[query] << QUERY_BITS | query;
        }
        kernels.leastKeys(nodes.leaves.coordinates, nodes.leaves.d, queries, offset, climbers, 0, count, least);
        takeReach(count, TreeKernels.key(reach * reach));
        for (int level = 0, climbing = count; level < nodes.levels && budget >= 0; level++) {
            tasks[level] = Scratch.atLeast(tasks[level], STEP * GROUP + WavefrontKernels.TASK_PADDING);
            // A test that spares the levels above pays where it is cheap and the node is wide on every axis.
            if (3 * level >= 2 * nodes.leaves.d && level + 2 <= nodes.levels) {
                climbing = dropEnclosed(nodes, level, climbing, queries, offset);
            }
            int opened = open(nodes, kernels, level, climbers, 0, climbing, 1, queries, offset);
            visit(nodes, kernels, level, opened, queries, offset);
            for (int i = 0; i < climbing; i++) {
                climbers[i] = (climbers[i] >>> (QUERY_BITS + 3)) << QUERY_BITS | WavefrontKernels.query(climbers[i]);
            }
        }
        return budget >= 0;
    }

    private void takeReach(int count, int reach) {
        for (int query = 0; query < count; query++) {
            runnerUp[query] = Integer.MAX_VALUE;
            if (least[query] > reach) {
                runnerUp[query] = least[query];
                least[query] = reach;
                bestLeaf[query] = BEYOND_REACH;
            }
            if (least[query] >= NearestWalk.TOO_FAR) {
                budget = -1;
            }
        }
    }

    /** Returns what {@link NearestWalk#nearest} does, for a query of a search that came to its end. */
    int nearest(Leaves leaves, TreeKernels kernels, int query, double[] x, int offset) {
        int leaf = bestLeaf[query];
        if (runnerUp[query] < NearestWalk.limit(least[query])) {
            return NearestWalk.UNDECIDED;
        }
        if (leaf == BEYOND_REACH) {
            return Engine.NONE;
        }
        int sites = (int) kernels.nearestSites(leaves.coordinates, leaf * LEAF * leaves.d, leaves.d, x, offset);
        return Integer.bitCount(sites) == 1
                ? leaves.rows[leaf * LEAF + Integer.numberOfTrailingZeros(sites)]
                : NearestWalk.UNDECIDED;
    }

    /** Keeps the climbers that may have a member outside their node, and counts them. */
    private int dropEnclosed(Nodes nodes, int level, int climbing, double[] queries, int offset) {
        int kept = 0;
        for (int i = 0; i < climbing; i++) {
            int task = climbers[i];
            int query = WavefrontKernels.query(task);
            double bound = NearestWalk.bound(NearestWalk.limit(least[query]));
            climbers[kept] = task;
            kept += nodes.reachesOut(level, task >>> QUERY_BITS, queries, offset + query * nodes.leaves.d, bound);
        }
        return kept;
    }

    /** Lists the children or the siblings that some tasks must go on to, which are at a level, and counts them. */
    private int open(
            Nodes nodes,
            WavefrontKernels kernels,
            int level,
            int[] given,
            int from,
            int to,
            int own,
            double[] queries,
            int offset) {
        budget -= to - from;
        return kernels.open(
                nodes.boxes[level], nodes.leaves.d, queries, offset, least, given, from, to, own, tasks[level]);
    }

    /** Works off the tasks at a level. */
    private void visit(Nodes nodes, WavefrontKernels kernels, int level, int count, double[] queries, int offset) {
        for (int from = 0; from < count && budget >= 0; from += STEP) {
            int to = Math.min(count, from + STEP);
            if (level == 0) {
                kernels.leastKeys(nodes.leaves.coordinates, nodes.leaves.d, queries, offset, tasks[0], from, to, keys);
                take(from, to);
            } else {
                int children = open(nodes, kernels, level - 1, tasks[level], from, to, 0, queries, offset);
                visit(nodes, kernels, level - 1, children, queries, offset);
            }
        }
    }

    /** Takes in the keys of some tasks at leaves. */
    private void take(int from, int to) {
        budget -= to - from;
        int[] given = tasks[0];
        for (int i = from; i < to; i++) {
            int query = WavefrontKernels.query(given[i]);
            int gain = keys[i - from] - least[query];
            int better = gain >> 31;
            runnerUp[query] = Math.min(runnerUp[query], keys[i - from] - (gain & better));
            least[query] += gain & better;
            bestLeaf[query] += ((given[i] >>> QUERY_BITS) - bestLeaf[query]) & better;
        }
    }
}
