package org.vornet.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Sites;
import org.vornet.simd.tree.Gates;

/**
 * The arrays of a k-d tree. Its shape depends on the number of sites alone, so no input makes it deep: node 1 is the root, node v
 * has the children 2v and 2v + 1, and the last nodes are the leaves. Each leaf but the last has {@link #LEAF} sites.
 */
final class Nodes implements Sites {
    static final int LEAF = Collector.RUN;

    final int dimension;
    final int size;
    final TreeKernels kernels;

    /** The number of leaves, and the first node that is one. */
    final int leaves;

    /** The sites in the order of the leaves. Infinities fill up the last leaf. */
    final double[] sites;

    /** For each place, its site's index. */
    final int[] order;

    /** For each node, the low corner of the least box around its sites, and then the high one. */
    final double[] boxes;

    /**
     * For each inner node, the axis and the coordinate of a plane that has one child on each side. A leaf above the
     * deepest level has one with all points on its left.
     */
    final int[] axes;

    final double[] splits;

    /** The leftmost leaf's node. The deepest level starts there, and the leaves of the level above come after it. */
    final int leftmost;

    Gates gates;

    private volatile @Nullable FloatNodes floats;

    /** There are some only if the sites lie along curves. */
    private @Nullable Cylinders cylinders;

    /** Copies some sites in the order given. Boxes and planes are left to {@link #measure}. */
    Nodes(Coordinates given, int[] order) {
        this.order = order;
        dimension = given.dimension;
        size = order.length;
        kernels = TreeKernels.of(dimension);
        leaves = (size - 1) / LEAF + 1;
        leftmost = Integer.highestOneBit(2 * leaves - 1);
        sites = new double[leaves * LEAF * dimension];
        for (int place = 0; place < size; place++) {
            given.copy(order[place], sites, place * dimension);
        }
        Arrays.fill(sites, size * dimension, sites.length, Double.POSITIVE_INFINITY);
        boxes = new double[4 * leaves * dimension];
        axes = new int[leftmost];
        splits = new double[leftmost];
        Arrays.fill(splits, leaves, leftmost, Double.POSITIVE_INFINITY);
        gates = Gates.of(dimension);
    }

    @Override
    public void site(int place, double[] into) {
        Coordinates.copy(sites, place * dimension, into, 0, dimension);
    }

    /** Returns the floats, which are made when they are first needed. */
    FloatNodes floats() {
        FloatNodes made = floats;
        return made != null ? made : makeFloats();
    }

    private synchronized FloatNodes makeFloats() {
        if (floats == null) {
            floats = new FloatNodes(this);
        }
        return floats;
    }

    /** Returns the place of the first site under a node. */
    int first(int node) {
        while (node < leaves) {
            node *= 2;
        }
        return leafOf(node) * LEAF;
    }

    /** Returns the place after the last site under a node. */
    int end(int node) {
        while (node < leaves) {
            node = 2 * node + 1;
        }
        return Math.min(size, (leafOf(node) + 1) * LEAF);
    }

    /** Returns four times a key that no site under a node is below, or NaN after an overflow. */
    double key(int node, double[] x) {
        return cylinders == null ? kernels.box(boxes, node, x) : cylinders.key(node, x);
    }

    /** Returns how many leaves come before the one that a node is. */
    int leafOf(int node) {
        return node - leftmost + (leaves & (node - leftmost) >> 31);
    }

    /** Returns the leaf that has a place. */
    int nodeOf(int place) {
        int node = leftmost + place / LEAF;
        return node - (leaves & (2 * leaves - 1 - node) >> 31);
    }

    /** Returns a bit for each site of the leaf that starts at a place. */
    int present(int first) {
        return (1 << Math.min(LEAF, size - first)) - 1;
    }

    /** Returns the leaf that the planes lead a point to: its <em>own leaf</em>. */
    int locate(double[] x, int offset) {
        int node = 1;
        while (node < leaves) {
            node = x[offset + axes[node]] < splits[node] ? 2 * node : 2 * node + 1;
        }
        return node;
    }

    /** Returns the child on a point's side of a node's plane, with no branch. A point on the plane may get either. */
    int child(int node, double[] x, int offset) {
        return 2 * node + TreeKernels.sign(splits[node] - x[offset + axes[node]]);
    }

    /**
     * Returns whether a point is on the side of a node's sibling, or the key of its foot on their plane is within a bound. That key
     * gets the sign of the side, and is compared by its bits, so that one branch asks both.
     */
    boolean reachesSibling(int node, double[] x, double bound) {
        double gap = x[axes[node >> 1]] - splits[node >> 1];
        long key = Double.doubleToRawLongBits(gap * Math.abs(gap)) ^ (long) ~node << 63;
        return key <= Double.doubleToRawLongBits(bound);
    }

    /** Finds the boxes and planes, and returns false if the sites are not in the order of a tree. */
    boolean measure() {
        boolean isTree = true;
        for (int node = 2 * leaves - 1; node >= leaves; node--) {
            measureLeaf(node);
        }
        for (int node = leaves - 1; node >= 1; node--) {
            isTree &= measureInner(node);
        }
        cylinders = Cylinders.of(this);
        if (cylinders != null) {
            // The vector kernels know only boxes. Packets stay, since they give way by themselves where they fail.
            gates = gates.justForPackets();
        }
        return isTree;
    }

    private void measureLeaf(int node) {
        int first = first(node);
        int end = Math.min(size, first + LEAF) * dimension;
        for (int axis = 0; axis < dimension; axis++) {
            double low = sites[first * dimension + axis];
            double high = low;
            for (int at = first * dimension + axis; at < end; at += dimension) {
                low = Math.min(low, sites[at]);
                high = Math.max(high, sites[at]);
            }
            boxes[2 * node * dimension + axis] = low;
            boxes[(2 * node + 1) * dimension + axis] = high;
        }
    }

    /** Of the axes that part the children, it takes the widest. */
    private boolean measureInner(int node) {
        double widest = -1;
        for (int axis = 0; axis < dimension; axis++) {
            double low = Math.min(low(2 * node, axis), low(2 * node + 1, axis));
            double high = Math.max(high(2 * node, axis), high(2 * node + 1, axis));
            boxes[2 * node * dimension + axis] = low;
            boxes[(2 * node + 1) * dimension + axis] = high;
            double left = high(2 * node, axis);
            double right = low(2 * node + 1, axis);
            if (left <= right && high - low > widest) {
                widest = high - low;
                axes[node] = axis;
                splits[node] = Math.min(Math.max(left / 2 + right / 2, left), right);
            }
        }
        return widest >= 0;
    }

    boolean hasCylinders() {
        return cylinders != null;
    }

    double squaredDiagonal(int node) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += TreeKernels.square(width(node, axis));
        }
        return sum;
    }

    double width(int node, int axis) {
        return high(node, axis) - low(node, axis);
    }

    double low(int node, int axis) {
        return boxes[2 * node * dimension + axis];
    }

    double high(int node, int axis) {
        return boxes[(2 * node + 1) * dimension + axis];
    }
}
