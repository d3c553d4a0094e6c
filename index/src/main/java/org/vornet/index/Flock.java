package org.vornet.index;

import static org.vornet.simd.Kernels.BLOCK;
import static org.vornet.simd.Kernels.GROUP;
import static org.vornet.simd.Kernels.QUERY_BITS;

import java.util.Arrays;
import org.vornet.simd.Blocks;
import org.vornet.simd.Kernels;

/**
 * Takes up to {@link #SIZE} queries through the tree together, with one thread's memory for it. Like a {@link Walk}, each
 * scans its first leaf and climbs. But the nodes to visit are gathered in lists of tasks, which a kernel works off with no
 * branch on the data and no load that waits for another. That does more work than a walk, at a fraction of the cost.
 *
 * <p>Only the high 32 bits of distances are kept. As {@link org.vornet.simd.Candidates} shows, a site or box whose bits pass
 * another site's by 2 or more is truly farther. So a query is settled if its best site beats all others by that much, and
 * is otherwise left to a walk.
 */
final class Flock {
    static final int SIZE = 1 << QUERY_BITS;

    /** In place of a row, for a query that is left to a walk. */
    static final int OPEN = -1;

    /** The high bits of 2^1023. A query that starts so far off would take padding for sites. */
    private static final int TOO_FAR = 0x7FE00000;

    /** The most tasks in one call of a kernel. */
    private static final int STEP = 128;

    /** For each query, the bits of the least distance so far. */
    private final int[] least = new int[SIZE];

    private final int[] bestLeaf = new int[SIZE];

    /** For each query, the least bits in any leaf but its best. */
    private final int[] runnerUp = new int[SIZE];

    /** For each level, the tasks at its nodes. */
    private final int[][] tasks = new int[Nodes.MOST_LEVELS][STEP * GROUP + Kernels.TASK_PADDING];

    private final int[] climbers = new int[SIZE];
    private final int[] bits = new int[STEP];
    private final double[] distances = new double[BLOCK];
    private long budget;

    /**
     * Searches for {@code count} queries, from query {@code first} on.
     *
     * @param homes holds each query's first leaf, at the query's number
     * @param mostTasks when to give up, since a poor first leaf can leave nearly the whole tree open
     * @param rows gets each query's only member or {@link #OPEN}, from its start on
     */
    void search(Nodes nodes, double[] queries, int first, int count, int[] homes, long mostTasks, int[] rows) {
        Blocks leaves = nodes.leaves;
        int offset = first * leaves.dimension();
        budget = mostTasks;
        for (int query = 0; query < count; query++) {
            bestLeaf[query] = homes[first + query];
            climbers[query] = homes[first + query] << QUERY_BITS | query;
        }
        leaves.least(queries, offset, climbers, 0, count, least);
        for (int query = 0; query < count; query++) {
            runnerUp[query] = Integer.MAX_VALUE;
            if (least[query] >= TOO_FAR) {
                budget = -1;
            }
        }
        for (int level = 0, climbing = count; level < nodes.levels && budget >= 0; level++) {
            // A test that spares the levels above pays where it is cheap and the node is wide on every axis.
            if (3 * level >= 2 * leaves.dimension() && level + 2 <= nodes.levels) {
                climbing = dropEnclosed(nodes, level, climbing, queries, offset);
            }
            visit(nodes, level, open(nodes, level, climbers, 0, climbing, true, queries, offset), queries, offset);
            for (int i = 0; i < climbing; i++) {
                climbers[i] = ((climbers[i] >>> QUERY_BITS) / GROUP) << QUERY_BITS | (climbers[i] & (SIZE - 1));
            }
        }
        if (budget < 0) {
            Arrays.fill(rows, 0, count, OPEN);
            return;
        }
        for (int query = 0; query < count; query++) {
            rows[query] = runnerUp[query] <= least[query] + 1
                    ? OPEN
                    : leaves.clearWinner(bestLeaf[query], queries, offset + query * leaves.dimension(), distances);
        }
    }

    /** Keeps the climbers that may have a member outside their node, and counts them. */
    private int dropEnclosed(Nodes nodes, int level, int climbing, double[] queries, int offset) {
        int kept = 0;
        for (int i = 0; i < climbing; i++) {
            int task = climbers[i];
            int query = task & (SIZE - 1);
            double bound = Double.longBitsToDouble((least[query] + 2L) << 32);
            climbers[kept] = task;
            kept += nodes.reachesOut(
                    level, task >>> QUERY_BITS, queries, offset + query * nodes.leaves.dimension(), bound);
        }
        return kept;
    }

    /** Lists the children or the siblings that some tasks must go on to, which are at a level, and counts them. */
    private int open(
            Nodes nodes, int level, int[] given, int from, int to, boolean siblings, double[] queries, int offset) {
        budget -= to - from;
        int d = nodes.leaves.dimension();
        return Kernels.ACTIVE.open(
                nodes.boxes[level], d, queries, offset, least, given, from, to, siblings, tasks[level]);
    }

    /** Works off the tasks at a level. */
    private void visit(Nodes nodes, int level, int count, double[] queries, int offset) {
        for (int from = 0; from < count && budget >= 0; from += STEP) {
            int to = Math.min(count, from + STEP);
            if (level == 0) {
                scan(nodes.leaves, from, to, queries, offset);
            } else {
                int children = open(nodes, level - 1, tasks[level], from, to, false, queries, offset);
                visit(nodes, level - 1, children, queries, offset);
            }
        }
    }

    private void scan(Blocks leaves, int from, int to, double[] queries, int offset) {
        budget -= to - from;
        int[] given = tasks[0];
        leaves.least(queries, offset, given, from, to, bits);
        for (int i = from; i < to; i++) {
            int query = given[i] & (SIZE - 1);
            int gain = bits[i - from] - least[query];
            int better = gain >> 31;
            runnerUp[query] = Math.min(runnerUp[query], bits[i - from] - (gain & better));
            least[query] += gain & better;
            bestLeaf[query] += ((given[i] >>> QUERY_BITS) - bestLeaf[query]) & better;
        }
    }
}
