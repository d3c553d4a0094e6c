package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.jspecify.annotations.Nullable;

/** The scalar twins of {@link VectorKeyKernels}. */
final class ScalarKeyKernels extends KeyKernels {
    @Override
    public int leastKey(float[] leaves, int leaf, int d, float[] query, int[] second) {
        return leastKey(leaves, leaf * LEAF * d, d, query, 0, second, 0);
    }

    @Override
    public int nearestBoxes(float[] groups, int group, int d, float[] query, int limit, int open) {
        int near = 0;
        int least = Integer.MAX_VALUE;
        for (int rest = open; rest != 0; rest &= rest - 1) {
            int box = Integer.numberOfTrailingZeros(rest);
            int key = toBox(groups, group * LEAF * d + box, d, query, 0);
            near |= ((key - limit - 1) >>> 31) << box;
            least = Math.min(least, (key & -GROUP) | box);
        }
        return near << 3 | (least & (GROUP - 1));
    }

    @Override
    public void leastKeys(
            float[] leaves,
            int d,
            float[] queries,
            int[] tasks,
            int from,
            int to,
            int[] keys,
            int @Nullable [] seconds) {
        for (int task = from; task < to; task++) {
            int at = (tasks[task] >>> QUERY_BITS) * LEAF * d;
            int out = task - from;
            keys[out] = leastKey(leaves, at, d, queries, query(tasks[task]) * d, seconds == null ? keys : seconds, out);
        }
    }

    @Override
    public int open(
            float[] groups, int d, float[] queries, int[] limits, int[] tasks, int from, int to, int own, int[] out) {
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int first = (node >> (3 * own)) * GROUP;
            int set = within(groups, first * 2 * d, d, queries, query * d, limits[query]);
            for (set &= ~(own << (node & (GROUP - 1))); set != 0; set &= set - 1) {
                out[count++] = (first + Integer.numberOfTrailingZeros(set)) << QUERY_BITS | query;
            }
        }
        return count;
    }

    private static int leastKey(float[] leaves, int at, int d, float[] x, int offset, int[] seconds, int out) {
        int least = Integer.MAX_VALUE;
        int second = Integer.MAX_VALUE;
        for (int i = 0; i < LEAF; i++) {
            int key = (toSite(leaves, at + i, d, x, offset) & -LEAF) | i;
            second = Math.min(second, Math.max(least, key));
            least = Math.min(least, key);
        }
        seconds[out] = second;
        return least;
    }

    private static int within(float[] groups, int at, int d, float[] x, int offset, int limit) {
        int set = 0;
        for (int i = 0; i < GROUP; i++) {
            set |= ((toBox(groups, at + i, d, x, offset) - limit - 1) >>> 31) << i;
        }
        return set;
    }

    /** The first three axes are written out, since a loop over so few costs more than they do. There are at least two. */
    private static int toSite(float[] leaves, int at, int d, float[] x, int offset) {
        float first = leaves[at] - x[offset];
        float second = leaves[at + LEAF] - x[offset + 1];
        float sum = first * first + second * second;
        if (d > 2) {
            float third = leaves[at + 2 * LEAF] - x[offset + 2];
            sum += third * third;
            for (int axis = 3; axis < d; axis++) {
                float gap = leaves[at + axis * LEAF] - x[offset + axis];
                sum += gap * gap;
            }
        }
        return Float.floatToRawIntBits(sum);
    }

    private static int toBox(float[] groups, int at, int d, float[] x, int offset) {
        float sum = toSides(groups, at, x[offset]) + toSides(groups, at + LEAF, x[offset + 1]);
        if (d > 2) {
            sum += toSides(groups, at + 2 * LEAF, x[offset + 2]);
            for (int axis = 3; axis < d; axis++) {
                sum += toSides(groups, at + axis * LEAF, x[offset + axis]);
            }
        }
        return Float.floatToRawIntBits(sum);
    }

    private static float toSides(float[] groups, int low, float coordinate) {
        int bits = Math.max(
                Float.floatToRawIntBits(groups[low] - coordinate),
                Float.floatToRawIntBits(coordinate - groups[low + GROUP]));
        float gap = Float.intBitsToFloat(bits & ~(bits >> 31));
        return gap * gap;
    }
}
