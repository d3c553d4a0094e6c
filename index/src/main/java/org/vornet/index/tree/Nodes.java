package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Parallel;
import org.vornet.simd.Twins;
import org.vornet.simd.tree.KeyWalk;
import org.vornet.simd.tree.TreeKernels;

/**
 * The inner nodes over leaves that are in tree order, in two views.
 *
 * <p>The tight boxes decide what is pruned. They are kept for every third height, called a level, in groups of eight
 * siblings that one kernel call measures. Level 0 holds the leaves' boxes, and node i of a level is in group i / 8, which is
 * node i / 8 of the next. The seven binary splits within each group only guess a query's leaf, so they may be rough.
 */
public final class Nodes {
    /** The most levels that a tree has. */
    public static final int MOST_LEVELS = KeyWalk.MOST_LEVELS;

    /** For each set of a group's splits that a query lies beyond, the child that they lead to. */
    private static final byte[] CHILD = new byte[1 << GROUP];

    static {
        for (int beyond = 0; beyond < CHILD.length; beyond++) {
            int split = 1;
            while (split < GROUP) {
                split = 2 * split + (beyond >> split & 1);
            }
            CHILD[beyond] = (byte) (split - GROUP);
        }
    }

    /** The leaves. */
    public final Leaves leaves;

    /** The number of levels, at least 1. The last has one group. */
    public final int levels;

    /** For each level, its groups of boxes. A place with no node holds a box at infinity. */
    public final double[][] boxes;

    /** The box around all sites: its low sides, then its high sides. */
    public final double[] root;

    /** The leaves and boxes in floats, unless those are too blunt for these sites. */
    public final @Nullable FloatNodes floats;

    /** Made when walks have shown the need. */
    public final OrientedBoxes oriented;

    /** The kernels for this dimension. */
    public final Twins<TreeKernels> twins;

    private final int d;

    /** For each level, each group's splits as a heap from index 1, with the axis in a split's last bits. */
    private final double[][] splits;

    private final int axisMask;

    /**
     * Measures the nodes.
     *
     * @throws IllegalArgumentException if the leaves are not in the order of a k-d tree
     */
    public Nodes(Leaves leaves, int threads) {
        this.leaves = leaves;
        d = leaves.d;
        twins = TreeKernels.twins(d);
        levels = Math.max(1, (Integer.SIZE - Integer.numberOfLeadingZeros(leaves.count() - 1) + 2) / 3);
        axisMask = Integer.highestOneBit(2 * d - 1) - 1;
        splits = new double[levels][];
        boxes = new double[levels][];
        for (int level = 0; level < levels; level++) {
            splits[level] = new double[count(level + 1) * GROUP];
            boxes[level] = new double[count(level + 1) * 2 * GROUP * d];
            Arrays.fill(splits[level], Double.POSITIVE_INFINITY);
            Arrays.fill(boxes[level], Double.POSITIVE_INFINITY);
        }
        Parallel.ranges(leaves.count(), threads, 1 + 8192 / d, (from, to) -> {
            for (int leaf = from; leaf < to; leaf++) {
                measureLeaf(leaf);
            }
        });
        root = new double[2 * d];
        measure(3 * levels, 0, root, new double[3 * levels + 1][2 * d]);
        oriented = new OrientedBoxes(leaves, levels);
        floats = FloatNodes.of(this, threads);
    }

    /** Returns the number of nodes at a level. */
    int count(int level) {
        return ((leaves.count() - 1) >> (3 * level)) + 1;
    }

    /** Returns a bit for each box of a group that has a node. */
    int present(int level, int group) {
        return (1 << Math.min(GROUP, count(level) - group * GROUP)) - 1;
    }

    /** Returns the leaf at or near a query. */
    public int locate(double[] x, int offset) {
        int node = 0;
        for (int level = levels - 1; level >= 0; level--) {
            node = child(splits[level], node, x, offset);
        }
        return node;
    }

    /** A group's splits are all tried at once, so that none waits for another. */
    private int child(double[] heaps, int group, double[] x, int offset) {
        int at = group * GROUP;
        int beyond = side(heaps[at + 1], x, offset) << 1
                | side(heaps[at + 2], x, offset) << 2
                | side(heaps[at + 3], x, offset) << 3
                | side(heaps[at + 4], x, offset) << 4
                | side(heaps[at + 5], x, offset) << 5
                | side(heaps[at + 6], x, offset) << 6
                | side(heaps[at + 7], x, offset) << 7;
        return at + CHILD[beyond];
    }

    /** Returns the axis of the split that a group has just before one of its nodes, from 1 to 7. */
    int axis(int level, int group, int node) {
        int split = (GROUP + node) >> (1 + Integer.numberOfTrailingZeros(node));
        return (int) bits(splits[level][group * GROUP + split]) & axisMask;
    }

    /** Returns where the split of a node stands, which is at a depth of 0 to 2 in its group. */
    private static int splitIndex(int node, int depth) {
        return (node >> depth) * GROUP + (1 << depth) + (node & ((1 << depth) - 1));
    }

    private int side(double split, double[] x, int offset) {
        return (int) (bits(split - x[offset + ((int) bits(split) & axisMask)]) >>> 63);
    }

    /**
     * Returns 0 if no site outside a node can be within a bound, and else 1. A split parts each such site from the node, so it lies
     * on or beyond a side of the node's box. The squared gap to that side is the computed distance of a point no farther.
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

    /** Returns whether a query is one for the oriented boxes, which only its own walk uses. */
    public boolean needsOriented(double[] x, int offset) {
        return oriented.exist() && isFarFrom(locate(x, offset), x, offset);
    }

    /** Returns whether a query is many times as far from a leaf as the leaf is wide. */
    boolean isFarFrom(int leaf, double[] x, int offset) {
        double[] sides = boxes[0];
        double width = 0;
        double gap = 0;
        for (int axis = 0, at = sideIndex(leaf); axis < d; axis++, at += 2 * GROUP) {
            width += sides[at + GROUP] - sides[at];
            gap += Math.abs(x[offset + axis] - sides[at]);
        }
        return gap > 8 * width;
    }

    /** Returns the width of a leaf's box on its widest axis. */
    public double width(int leaf) {
        double width = 0;
        for (int axis = 0, at = sideIndex(leaf); axis < d; axis++, at += 2 * GROUP) {
            width = Math.max(width, boxes[0][at + GROUP] - boxes[0][at]);
        }
        return width;
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }

    private int sideIndex(int node) {
        return (node & -GROUP) * 2 * d + (node & (GROUP - 1));
    }

    /** Writes a node's box, low sides then high sides, and records all boxes and splits under it. */
    private void measure(int height, int node, double[] box, double[][] spare) {
        assert height >= 0 && box.length == 2 * d;
        if (height == 0) {
            for (int axis = 0; axis < d; axis++) {
                box[axis] = boxes[0][sideIndex(node) + 2 * GROUP * axis];
                box[d + axis] = boxes[0][sideIndex(node) + 2 * GROUP * axis + GROUP];
            }
            return;
        }
        measure(height - 1, 2 * node, box, spare);
        if ((2 * node + 1) << (height - 1) < leaves.count()) {
            double[] right = spare[height];
            measure(height - 1, 2 * node + 1, right, spare);
            splits[(height - 1) / 3][splitIndex(node, 2 - (height - 1) % 3)] = splitBetween(box, right);
            for (int axis = 0; axis < d; axis++) {
                box[axis] = Math.min(box[axis], right[axis]);
                box[d + axis] = Math.max(box[d + axis], right[d + axis]);
            }
        }
        if (height % 3 == 0 && height / 3 < levels) {
            for (int axis = 0; axis < d; axis++) {
                boxes[height / 3][sideIndex(node) + 2 * GROUP * axis] = box[axis];
                boxes[height / 3][sideIndex(node) + 2 * GROUP * axis + GROUP] = box[d + axis];
            }
        }
    }

    private void measureLeaf(int leaf) {
        for (int axis = 0, low = sideIndex(leaf); axis < d; axis++, low += 2 * GROUP) {
            leaves.span(leaf, axis, boxes[0], low, low + GROUP);
        }
    }

    /** Of the axes on which the left box ends before the right begins, takes the one that they span most. */
    private double splitBetween(double[] left, double[] right) {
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
        return Double.longBitsToDouble((bits(left[d + best] / 2 + right[best] / 2) & ~(long) axisMask) | best);
    }
}
