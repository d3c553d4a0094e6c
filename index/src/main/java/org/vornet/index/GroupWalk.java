package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;

/**
 * The way through the tree's floats, four levels at a step, for whatever queries a subclass has in hand. One kernel call measures
 * the sixteen boxes of a group from the <em>hull</em> around those queries, and the boxes within the limit are visited nearest first.
 */
abstract class GroupWalk {
    static final int LEVELS = Integer.numberOfTrailingZeros(WIDTH);

    /** The hull's low corner, and from {@link FloatKernels#MAX_AXES} on its high one. */
    final float[] hull = new float[2 * FloatKernels.MAX_AXES];

    /** No query has a member beyond this. */
    int limit;

    /** The squares to the boxes of one group for each step. */
    private final int[] squares = new int[Integer.SIZE / LEVELS * WIDTH];

    /** Visits a node that lies so many steps above the leaves. */
    abstract void visit(Nodes nodes, FloatKernels kernels, int step, int node, Collector collector);

    /** Returns the bits of those boxes of a group that the queries need, given those that their hull needs. */
    int narrow(Nodes nodes, FloatKernels kernels, int group, int open) {
        return open;
    }

    /** Visits the others in the group of a box that lies so many steps above the leaves. */
    final void enterSiblings(Nodes nodes, FloatKernels kernels, int step, int box, Collector collector) {
        // The top group holds the first four levels, of which only the box's own counts.
        int first = Integer.highestOneBit(box);
        int level = box < WIDTH ? ((1 << first) - 1) << first : -1;
        enter(nodes, kernels, step, box / WIDTH, level & ~(1 << (box % WIDTH)), collector);
    }

    /** Visits those boxes of a group that have a bit. */
    final void enter(Nodes nodes, FloatKernels kernels, int step, int group, int open, Collector collector) {
        open &= kernels.boxes(nodes.floats().boxes, group, hull, limit, squares, step * WIDTH);
        open = narrow(nodes, kernels, group, open);
        while (open != 0) {
            int least = least(step * WIDTH, open);
            if ((least & -WIDTH) > limit) {
                return;
            }
            open ^= 1 << (least & (WIDTH - 1));
            int node = FloatNodes.real(nodes, group * WIDTH + (least & (WIDTH - 1)));
            if (node != 0) {
                visit(nodes, kernels, step, node, collector);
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
