package org.vornet.index;

import static org.vornet.simd.Kernels.GROUP;

import java.util.Arrays;
import org.vornet.runtime.Parallel;
import org.vornet.simd.Blocks;

/**
 * The inner nodes over leaves that are in tree order, in two views.
 *
 * <p>The binary splits only guess a query's leaf, so they may be rough. The tight boxes decide what is pruned. They are
 * kept for every third height, called a level, in groups of eight siblings that one kernel call measures. Level 0 holds
 * the leaves' boxes, and node i of a level is in group i / 8, which is node i / 8 of the next.
 */
final class Nodes {
    static final int MOST_LEVELS = 9;

    private static final int FETCHED_LINES = 8;

    /** The number of levels. The last has one group. */
    final int levels;

    /** For each level, its groups of boxes. A place with no node holds a box at infinity. */
    final double[][] boxes;

    final Blocks leaves;
    final int height;
    private final int d;

    /** The splits as a heap from index 1, each a {@link #key} with the axis in its low bits. */
    private final long[] splits;

    private final int axisMask;

    /**
     * Measures the nodes.
     *
     * @throws IllegalArgumentException if the leaves are not in the order of a k-d tree
     */
    Nodes(Blocks leaves, int threads) {
        this.leaves = leaves;
        d = leaves.dimension();
        height = Integer.SIZE - Integer.numberOfLeadingZeros(leaves.count() - 1);
        levels = (height + 2) / 3;
        axisMask = Integer.highestOneBit(2 * d - 1) - 1;
        splits = new long[1 << height];
        Arrays.fill(splits, key(Double.POSITIVE_INFINITY) + axisMask + 1);
        boxes = new double[levels][];
        for (int level = 0; level < levels; level++) {
            boxes[level] = new double[count(level + 1) * 2 * GROUP * d];
            Arrays.fill(boxes[level], Double.POSITIVE_INFINITY);
        }
        if (levels > 0) {
            Parallel.ranges(leaves.count(), threads, 1 + 8192 / d, (from, to) -> {
                for (int leaf = from; leaf < to; leaf++) {
                    measureLeaf(leaf);
                }
            });
            measure(height, 0, new double[2 * d], new double[height + 1][2 * d]);
        }
    }

    /** Returns the number of nodes at a level. */
    int count(int level) {
        return ((leaves.count() - 1) >> (3 * level)) + 1;
    }

    /** Returns a number that orders doubles, but for their last bit, and whose differences do not overflow. */
    static long key(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return (bits ^ (bits >> 63 >>> 1)) >> 1;
    }

    /** Returns the leaf at or near a query, given as keys. */
    int locate(long[] keys) {
        int node = 1;
        for (int step = 0; step < height; step++) {
            node = child(node, keys, 0);
        }
        return node - splits.length;
    }

    /** Locates many queries in step, so that no load waits for the one before, and writes from {@code out} on. */
    void locate(long[] keys, int count, int[] found, int out) {
        Arrays.fill(found, out, out + count, 1);
        for (int step = 0; step < height; step++) {
            for (int i = 0; i < count; i++) {
                found[out + i] = child(found[out + i], keys, i * d);
            }
        }
        for (int i = 0; i < count; i++) {
            found[out + i] -= splits.length;
        }
    }

    /**
     * Starts loading what a walk from a leaf will need after that leaf, so that a large tree's cache misses overlap. Java has
     * no prefetch, so it reads a number from each cache line; the result means nothing.
     */
    long fetch(int leaf) {
        long any = leaves.firstRow(leaf);
        if (levels > 0) {
            int group = sideIndex(leaf & -GROUP);
            for (int side = 0; side < Math.min(2 * d, FETCHED_LINES); side++) {
                any ^= bits(boxes[0][group + side * GROUP]);
            }
        }
        return any;
    }

    private int child(int node, long[] keys, int offset) {
        long split = splits[node];
        return 2 * node + (int) ((split - keys[offset + ((int) split & axisMask)]) >>> 63);
    }

    /**
     * Returns 0 if no site outside a node can be within a bound, and else 1. A split parts each such site from the node, so it lies on
     * or beyond a side of the node's box. The squared gap to that side is the computed distance of a point no farther.
     */
    int reachesOut(int level, int node, double[] x, int offset, double bound) {
        double[] sides = boxes[level];
        int at = sideIndex(node);
        long outside = 0;
        for (int axis = 0; axis < d; axis++, at += 2 * GROUP) {
            double low = x[offset + axis] - sides[at];
            double high = sides[at + GROUP] - x[offset + axis];
            // As longs, doubles that are not negative keep their order.
            outside |= bits(low)
                    | bits(high)
                    | (bits(low * low) - bits(bound) - 1)
                    | (bits(high * high) - bits(bound) - 1);
        }
        return (int) (outside >>> 63);
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }

    private int sideIndex(int node) {
        return (node & -GROUP) * 2 * d + (node & (GROUP - 1));
    }

    /** Writes a node's box, low sides then high sides, and records all boxes and splits under it. */
    private void measure(int nodeHeight, int node, double[] box, double[][] spare) {
        if (nodeHeight == 0) {
            for (int axis = 0; axis < d; axis++) {
                box[axis] = boxes[0][sideIndex(node) + 2 * GROUP * axis];
                box[d + axis] = boxes[0][sideIndex(node) + 2 * GROUP * axis + GROUP];
            }
            return;
        }
        measure(nodeHeight - 1, 2 * node, box, spare);
        if ((2 * node + 1) << (nodeHeight - 1) < leaves.count()) {
            double[] right = spare[nodeHeight];
            measure(nodeHeight - 1, 2 * node + 1, right, spare);
            splits[(1 << (height - nodeHeight)) + node] = splitBetween(box, right);
            for (int axis = 0; axis < d; axis++) {
                box[axis] = Math.min(box[axis], right[axis]);
                box[d + axis] = Math.max(box[d + axis], right[d + axis]);
            }
        }
        if (nodeHeight % 3 == 0 && nodeHeight / 3 < levels) {
            for (int axis = 0; axis < d; axis++) {
                boxes[nodeHeight / 3][sideIndex(node) + 2 * GROUP * axis] = box[axis];
                boxes[nodeHeight / 3][sideIndex(node) + 2 * GROUP * axis + GROUP] = box[d + axis];
            }
        }
    }

    private void measureLeaf(int leaf) {
        for (int axis = 0, low = sideIndex(leaf); axis < d; axis++, low += 2 * GROUP) {
            leaves.span(leaf, axis, boxes[0], low, low + GROUP);
        }
    }

    /** Of the axes on which the left box ends before the right begins, takes the one that they span most. */
    private long splitBetween(double[] left, double[] right) {
        int best = -1;
        for (int axis = 0; axis < d; axis++) {
            if (left[d + axis] <= right[axis]
                    && (best < 0 || right[d + axis] - left[axis] > right[d + best] - left[best])) {
                best = axis;
            }
        }
        if (best < 0) {
            throw new IllegalArgumentException("the rows are not in the order of a k-d tree");
        }
        return (key(left[d + best] / 2 + right[best] / 2) & ~(long) axisMask) | best;
    }
}
