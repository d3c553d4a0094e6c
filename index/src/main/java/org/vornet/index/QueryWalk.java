package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.MAX_AXES;

import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;

/** A walk over the floats whose hull is one query. It visits its own leaf, and climbs past all groups whose planes are too far. */
abstract class QueryWalk extends GroupWalk {
    float margin;

    /** Returns false if the query is too far from the origin for floats. */
    final boolean search(Nodes nodes, FloatKernels kernels, int ownLeaf, Collector collector) {
        margin = kernels.convert(collector.query, 0, nodes.floats().origin, hull, 0, 1);
        if (margin == Float.POSITIVE_INFINITY) {
            return false;
        }
        for (int axis = 0; axis < MAX_AXES; axis++) {
            hull[MAX_AXES + axis] = hull[axis];
        }
        limit = FloatKernels.limit(collector.bound, margin);
        visit(nodes, kernels, 0, ownLeaf, collector);
        if (ExactWalk.tookOver(nodes, ownLeaf, collector)) {
            return true;
        }
        int leafHeight = ownLeaf < nodes.leftmost ? 1 : 0;
        int box = ownLeaf << leafHeight;
        double bound = Float.intBitsToFloat(limit);
        for (int height = leafHeight; box >> height > 1; height++) {
            if (nodes.squareToPlane(box >> height >> 1, collector.query) <= bound) {
                enterSiblings(nodes, kernels, height / LEVELS, box >> (height & -LEVELS), collector);
                height |= LEVELS - 1;
                bound = Float.intBitsToFloat(limit);
            }
        }
        return true;
    }
}
