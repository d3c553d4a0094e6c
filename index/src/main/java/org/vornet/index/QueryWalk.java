package org.vornet.index;

import static org.vornet.index.FloatNodes.STEP;
import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;

/**
 * One query's way through the tree's floats, four levels at a step. It visits its own leaf, and climbs past all groups whose planes
 * are too far. One kernel call measures the sixteen boxes of a group, and those within the limit are visited nearest first.
 */
abstract class QueryWalk {
    final float[] query = new float[FloatKernels.MAX_AXES];
    float margin;

    /** No member is beyond this. */
    int limit;

    /** The squares to the boxes of one group for each step. */
    private final int[] squares = new int[Integer.SIZE / STEP * WIDTH];

    /** Scans the leaf that so many come before. It gives up by making the limit negative, as no box is within that. */
    abstract void scan(Nodes nodes, FloatKernels kernels, int leaf, Collector collector);

    /** Takes a query, and returns false if it is too far from the origin for floats. */
    final boolean start(Nodes nodes, FloatKernels kernels, Collector collector) {
        margin = kernels.convert(collector.query, nodes.floats().origin, query);
        limit = FloatKernels.limit((float) collector.bound, margin);
        return margin < Float.POSITIVE_INFINITY;
    }

    /** Goes the whole way. The limit is then negative if a scan gave up. */
    final void climb(Nodes nodes, FloatKernels kernels, int ownLeaf, Collector collector) {
        scan(nodes, kernels, nodes.leafOf(ownLeaf), collector);
        int leafHeight = ownLeaf < nodes.leftmost ? 1 : 0;
        int box = ownLeaf << leafHeight;
        double bound = Float.intBitsToFloat(limit);
        for (int height = leafHeight; box >> height > 1; height++) {
            if (nodes.reachesSibling(box >> height, collector.query, bound)) {
                enterSiblings(nodes, kernels, height / STEP, box >> (height & -STEP), collector);
                height |= STEP - 1;
                bound = Float.intBitsToFloat(limit);
            }
        }
    }

    /** Visits the others in the group of a box that lies so many steps above the leaves. */
    private void enterSiblings(Nodes nodes, FloatKernels kernels, int step, int box, Collector collector) {
        // The top group holds the first four levels, of which only the box's own counts.
        int first = Integer.highestOneBit(box);
        int level = box < WIDTH ? ((1 << first) - 1) << first : -1;
        enter(nodes, kernels, step, box / WIDTH, level & ~(1 << (box % WIDTH)), collector);
    }

    /** Visits those boxes of a group that have a bit. */
    private void enter(Nodes nodes, FloatKernels kernels, int step, int group, int open, Collector collector) {
        open &= kernels.boxes(nodes.floats().boxes, group, query, limit, squares, step * WIDTH);
        while (open != 0) {
            int least = least(step * WIDTH, open);
            if ((least & -WIDTH) > limit) {
                return;
            }
            open ^= 1 << (least & (WIDTH - 1));
            int node = FloatNodes.real(nodes, group * WIDTH + (least & (WIDTH - 1)));
            if (node != 0 && step > 0) {
                enter(nodes, kernels, step - 1, node, -1, collector);
            } else if (node != 0) {
                scan(nodes, kernels, nodes.leafOf(node), collector);
            }
        }
    }

    /** Returns the least of the open squares, with its index in place of its last bits. */
    private int least(int at, int open) {
        int least = Integer.MAX_VALUE;
        for (; open != 0; open &= open - 1) {
            int i = Integer.numberOfTrailingZeros(open);
            least = Math.min(least, (squares[at + i] & -WIDTH) | i);
        }
        return least;
    }
}
