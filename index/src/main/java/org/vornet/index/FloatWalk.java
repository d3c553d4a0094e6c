package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;

/**
 * One query's {@link Walk} on the vector unit. Floats only rule out: each site that they leave is measured in doubles for the
 * collector, and wherever they are too coarse for its bound, the walk in doubles takes over.
 */
final class FloatWalk extends QueryWalk {
    static final Scratch<FloatWalk> OWN = new Scratch<>(workspace -> new FloatWalk());

    /** Measuring a whole leaf in doubles costs as much as picking so many of its sites. */
    private static final int FEW_SITES = 6;

    private FloatWalk() {}

    @Override
    void visit(Nodes nodes, FloatKernels kernels, int step, int node, Collector collector) {
        double bound = collector.bound;
        if (collector.isBlunt() || 4.0 * margin * margin > bound) {
            Walk.enter(nodes, node, collector);
        } else if (step == 0) {
            scan(nodes, kernels, node, collector);
        } else {
            enter(nodes, kernels, step - 1, node, -1, collector);
        }
        if (collector.bound != bound) {
            limit = FloatKernels.limit((float) collector.bound, margin);
        }
    }

    private void scan(Nodes nodes, FloatKernels kernels, int node, Collector collector) {
        int leaf = nodes.leafOf(node);
        int bits = kernels.sites(nodes.floats().sites, leaf, query, limit) & nodes.present(leaf * WIDTH);
        if (Integer.bitCount(bits) > FEW_SITES) {
            Walk.scan(nodes, node, collector);
        } else {
            for (; bits != 0; bits &= bits - 1) {
                int place = leaf * WIDTH + Integer.numberOfTrailingZeros(bits);
                collector.offer(place, nodes.kernels.key(nodes.sites, place, collector.query, 0));
            }
        }
    }
}
