package org.vornet.index;

import org.jspecify.annotations.Nullable;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.Gate;
import org.vornet.simd.tree.FloatKernels;

/**
 * One query's way through the tree, for any question. It scans a leaf near the query, climbs, and enters each sibling whose plane and
 * box are within the bound. Below that, the nearer box goes first.
 */
final class Walk {
    private Walk() {}

    /** Walks on the vector unit or not, as the gate chooses. */
    static void throughGate(Nodes nodes, Collector collector) {
        Gate<FloatKernels> gate = FloatWalk.gate(nodes, collector);
        long start = gate.now();
        FloatKernels kernels = gate.choose();
        search(nodes, kernels, collector);
        gate.report(kernels != null, start, 1);
    }

    /** Walks on the vector unit if the {@linkplain FloatWalk#gate gate} gave kernels. */
    static void search(Nodes nodes, @Nullable FloatKernels kernels, Collector collector) {
        boolean isHinted = collector.hintLimit() > 0 && followHints(nodes, collector);
        if (kernels == null || !collector.workspace.get(FloatWalk.OWN).offer(nodes, kernels, isHinted, collector)) {
            climb(nodes, isHinted ? nodes.nodeOf(collector.hint(0)) : nodes.locate(collector.query, 0), collector);
        }
    }

    /** Walks in doubles for the nearest, from the place of an admitted site that is near. For -1 it does what {@link #search} does. */
    static void searchFrom(Nodes nodes, int place, Collector collector) {
        if (place < 0) {
            search(nodes, null, collector);
            return;
        }
        collector.boundBy(nodes.kernels.key(nodes.sites, place, collector.query, 0));
        climb(nodes, nodes.nodeOf(place), collector);
    }

    /** Any k sites bound the k-th nearest. Those of the query before give a tight bound if the two are neighbours. */
    private static boolean followHints(Nodes nodes, Collector collector) {
        long farthest = 0;
        for (int i = collector.k() - 1; i >= 0; i--) {
            int place = collector.hint(i);
            if (place < 0 || place >= nodes.size || !collector.admits(place)) {
                return false;
            }
            double key = nodes.kernels.key(nodes.sites, place, collector.query, 0);
            if (key > collector.hintLimit()) {
                return false;
            }
            farthest = Math.max(farthest, Double.doubleToRawLongBits(key));
        }
        collector.boundBy(Double.longBitsToDouble(farthest));
        return true;
    }

    /** Walks in doubles. Any leaf will do to start from, but a near one is best. */
    static void climb(Nodes nodes, int leaf, Collector collector) {
        if (nodes.hasCylinders() && nodes.key(leaf, collector.query) > 4 * nodes.squaredDiagonal(leaf)) {
            // Far from a curve, the planes lead anywhere on it.
            enter(nodes, 1, collector);
            return;
        }
        if (!collector.limit().isFinite() || !(nodes.key(leaf, collector.query) > 4 * collector.bound)) {
            scan(nodes, leaf, collector);
        }
        if (ExactWalk.tookOver(nodes, leaf, collector)) {
            return;
        }
        for (int node = leaf; node > 1; node >>= 1) {
            if (nodes.reachesSibling(node, collector.query, collector.bound)) {
                enter(nodes, node ^ 1, collector);
                if (ExactWalk.tookOver(nodes, node >> 1, collector)) {
                    return;
                }
            }
        }
    }

    /** It needs no stack: bit i of {@code pending} says that the sibling of the ancestor i levels up is still to be entered. */
    private static void enter(Nodes nodes, int node, Collector collector) {
        double[] x = collector.query;
        for (int pending = 0; ; ) {
            double bound = 4 * collector.bound;
            boolean isBeyond = nodes.key(node, x) > bound;
            if (!isBeyond && collector.isBlunt()) {
                ExactWalk.search(nodes, node, 0, collector);
                isBeyond = true;
            }
            while (!isBeyond && node < nodes.leaves) {
                double left = nodes.key(2 * node, x);
                double right = nodes.key(2 * node + 1, x);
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

    private static void scan(Nodes nodes, int leaf, Collector collector) {
        int first = nodes.leafOf(leaf) * Nodes.LEAF;
        int bits = nodes.kernels.leaf(nodes.sites, first, collector.query, collector.bound, collector.run)
                & nodes.present(first);
        if (bits != 0) {
            collector.offerRun(first, bits);
        }
    }
}
