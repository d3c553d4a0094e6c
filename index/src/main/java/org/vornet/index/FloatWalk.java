package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.MAX_AXES;
import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;

/**
 * One query's {@link Walk} on the vector unit. Floats only rule out: each site that they leave is measured in doubles for the
 * collector, and wherever they are too coarse for its bound, the walk in doubles takes over.
 */
final class FloatWalk extends GroupWalk {
    static final Scratch<FloatWalk> OWN = new Scratch<>(workspace -> new FloatWalk());

    /** Measuring a whole leaf in doubles costs as much as picking so many of its sites. */
    private static final int FEW_SITES = 6;

    private final int[] siteSquares = new int[WIDTH];
    private float margin;

    private FloatWalk() {}

    void search(Nodes nodes, FloatKernels kernels, int home, Collector collector) {
        margin = kernels.convert(collector.query, 0, nodes.floats().origin, hull, 0, 1);
        if (margin == Float.POSITIVE_INFINITY) {
            Walk.search(nodes, home, collector);
            return;
        }
        for (int axis = 0; axis < MAX_AXES; axis++) {
            hull[MAX_AXES + axis] = hull[axis];
        }
        limit = FloatKernels.limit(collector.bound, margin);
        scan(nodes, kernels, home, collector);
        int homeHeight = home < nodes.leftmost ? 1 : 0;
        int box = home << homeHeight;
        for (int height = homeHeight; box >> height > 1; height++) {
            if (nodes.squareToPlane(box >> height >> 1, collector.query) <= collector.bound) {
                enterSiblings(nodes, kernels, height / LEVELS, box >> (height & -LEVELS), collector);
                height |= LEVELS - 1;
            }
        }
    }

    @Override
    void visit(Nodes nodes, FloatKernels kernels, int step, int node, Collector collector) {
        if (collector.isBlunt() || margin > collector.bound) {
            Walk.enter(nodes, node, collector);
            limit = FloatKernels.limit(collector.bound, margin);
        } else if (step == 0) {
            scan(nodes, kernels, node, collector);
        } else {
            enter(nodes, kernels, step - 1, node, -1, collector);
        }
    }

    private void scan(Nodes nodes, FloatKernels kernels, int node, Collector collector) {
        int leaf = nodes.leafOf(node);
        float[] sites = nodes.floats().sites;
        int bits = nodes.present(leaf * WIDTH)
                & (collector.k() == 1 && !collector.isFiltered()
                        ? kernels.nearestSites(sites, leaf, hull, limit, margin, siteSquares)
                        : kernels.sites(sites, leaf, hull, limit));
        if (Integer.bitCount(bits) > FEW_SITES) {
            Walk.scan(nodes, node, collector);
        } else {
            for (; bits != 0; bits &= bits - 1) {
                int place = leaf * WIDTH + Integer.numberOfTrailingZeros(bits);
                collector.offer(place, nodes.kernels.key(nodes.sites, place, collector.query, 0));
            }
        }
        limit = FloatKernels.limit(collector.bound, margin);
    }
}
