package org.vornet.index;

import org.vornet.runtime.search.Collector;

/**
 * One query's way through the tree, for any question. It scans its home, climbs, and enters each sibling whose plane and box are
 * within the bound. Below that, the nearer box goes first.
 */
final class Walk {
    private Walk() {}

    static void search(Nodes nodes, int home, Collector collector) {
        double[] x = collector.query;
        scan(nodes, home, collector);
        for (int node = home; node > 1; node >>= 1) {
            double gap = x[nodes.axes[node >> 1]] - nodes.splits[node >> 1];
            if (gap * gap <= collector.bound) {
                enter(nodes, node ^ 1, collector);
            }
        }
    }

    /** It needs no stack: bit i of {@code pending} says that the sibling of the ancestor i levels up is still to be entered. */
    private static void enter(Nodes nodes, int node, Collector collector) {
        TreeKernels kernels = nodes.kernels;
        double[] x = collector.query;
        for (int pending = 0; ; ) {
            double bound = 4 * collector.bound;
            boolean isBeyond = kernels.box(nodes.boxes, node, x) > bound;
            if (!isBeyond && collector.isBlunt()) {
                ExactWalk.search(nodes, node, collector);
                isBeyond = true;
            }
            while (!isBeyond && node < nodes.leaves) {
                double left = kernels.box(nodes.boxes, 2 * node, x);
                double right = kernels.box(nodes.boxes, 2 * node + 1, x);
                node = right < left || left > bound ? 2 * node + 1 : 2 * node;
                pending = pending << 1 | (left > bound || right > bound ? 0 : 1);
                isBeyond = left > bound && right > bound;
            }
            if (!isBeyond) {
                scan(nodes, node, collector);
            }
            if (pending == 0) {
                return;
            }
            int levels = Integer.numberOfTrailingZeros(pending);
            node = (node >> levels) ^ 1;
            pending = (pending >> levels) ^ 1;
        }
    }

    static void scan(Nodes nodes, int leaf, Collector collector) {
        int first = nodes.leafOf(leaf) * Nodes.LEAF;
        int bits = nodes.kernels.leaf(nodes.sites, first, collector.query, collector.bound, collector.run)
                & nodes.present(first);
        if (bits != 0) {
            collector.offerRun(first, bits);
        }
    }
}
