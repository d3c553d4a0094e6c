package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

/** The scalar twins of {@link VectorWavefrontKernels}. */
final class ScalarWavefrontKernels extends WavefrontKernels {
    @Override
    public void leastKeys(double[] leaves, int d, double[] x, int offset, int[] tasks, int from, int to, int[] keys) {
        for (int task = from; task < to; task++) {
            keys[task - from] =
                    leastKey(leaves, (tasks[task] >>> QUERY_BITS) * LEAF * d, d, x, offset + query(tasks[task]) * d);
        }
    }

    private static int leastKey(double[] leaves, int at, int d, double[] x, int offset) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < LEAF; i++) {
            least = Math.min(least, TreeKernels.key(ScalarTreeKernels.toSite(leaves, at + i, d, x, offset)));
        }
        return least;
    }

    @Override
    public int open(
            double[] groups,
            int d,
            double[] x,
            int offset,
            int[] least,
            int[] tasks,
            int from,
            int to,
            int own,
            int[] out) {
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int first = (node >> (3 * own)) * GROUP;
            int set = within(groups, first * 2 * d, d, x, offset + query * d, least[query] + 2);
            for (set &= ~(own << (node & (GROUP - 1))); set != 0; set &= set - 1) {
                out[count++] = (first + Integer.numberOfTrailingZeros(set)) << QUERY_BITS | query;
            }
        }
        return count;
    }

    private static int within(double[] groups, int at, int d, double[] x, int offset, int limit) {
        int set = 0;
        for (int i = 0; i < GROUP; i++) {
            set |= ((TreeKernels.key(ScalarTreeKernels.toBox(groups, at + i, d, x, offset)) - limit) >>> 31) << i;
        }
        return set;
    }
}
