package org.vornet.index;

import static org.vornet.index.Nodes.LEAF;

import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;
import org.vornet.simd.tree.Packet;

/**
 * The way of a {@link Packet} of neighbouring queries through the tree. It scans all their own leaves, climbs, and enters each box that
 * any lane reaches. Each lane is left with its candidates for the collector, in about their order.
 */
final class PacketWalk extends GroupWalk {
    private final Packet packet = new Packet();

    /** The leaves that were scanned, their own first. A site's tag is its index among their sites. */
    private final int[] visited = new int[Packet.TAGS / LEAF];

    /** A leaf whose sites are infinitely far unless the collector admits them. */
    private final float[] filtered = new float[FloatKernels.MAX_AXES * LEAF];

    private final int[] places = new int[Packet.MAX_RANKS];
    private final double[] keys = new double[Packet.MAX_RANKS];
    private int visits;
    private int ownLeaves;

    /** Returns whether a lane has room for the members of a question, or may have. */
    static boolean suits(Collector collector) {
        return collector.k() < Packet.MAX_RANKS - 1 || collector.limit().isFinite();
    }

    /** Searches for the queries in a range of the order, which fill at most a packet. The last fills any lanes that are left. */
    void search(Nodes nodes, FloatKernels kernels, Batch batch, QueryOrder order, int from, int to) {
        Collector collector = batch.collector;
        packet.clear(collector.k());
        double[] origin = nodes.floats().origin;
        for (int lane = 0; lane < kernels.lanes(); lane++) {
            int offset = order.numbers[Math.min(from + lane, to - 1)] * nodes.dimension;
            packet.put(kernels, lane, batch.queries, offset, origin);
        }
        limit = kernels.start(packet, collector.limit().bound, hull);
        visits = 0;
        ownLeaves = 0;
        int ownLeaf = order.locate(nodes, batch.queries, (from + to) >>> 1);
        int last = QueryOrder.UNKNOWN;
        for (int i = from; i < to && !hasFailed(); i++) {
            int next = order.ownLeaves[i] == QueryOrder.UNKNOWN ? ownLeaf : order.ownLeaves[i];
            if (next != last) {
                scan(nodes, kernels, next, collector);
                ownLeaves = visits;
                last = next;
            }
        }
        for (int box = ownLeaf < nodes.leftmost ? 2 * ownLeaf : ownLeaf, step = 0; box > 1; box >>= LEVELS, step++) {
            enterSiblings(nodes, kernels, step, box, collector);
        }
    }

    /** No box is within a negative limit, so that ends the walk. */
    private boolean hasFailed() {
        return limit < 0;
    }

    @Override
    int narrow(Nodes nodes, FloatKernels kernels, int group, int open) {
        return open == 0 ? 0 : kernels.reached(packet, nodes.floats().boxes, group, open);
    }

    @Override
    void visit(Nodes nodes, FloatKernels kernels, int step, int node, Collector collector) {
        if (step == 0) {
            scan(nodes, kernels, node, collector);
        } else {
            enter(nodes, kernels, step - 1, node, -1, collector);
        }
    }

    private void scan(Nodes nodes, FloatKernels kernels, int node, Collector collector) {
        int leaf = nodes.leafOf(node);
        for (int i = 0; i < ownLeaves; i++) {
            if (visited[i] == leaf) {
                return;
            }
        }
        if (visits == visited.length) {
            limit = -1;
            return;
        }
        float[] sites = collector.isFiltered() ? filter(nodes, leaf, collector) : nodes.floats().sites;
        int index = collector.isFiltered() ? 0 : leaf;
        limit = collector.k() == 1
                ? kernels.keepNearest(packet, sites, index, visits * LEAF)
                : kernels.keepRanked(packet, sites, index, visits * LEAF);
        visited[visits++] = leaf;
    }

    private float[] filter(Nodes nodes, int leaf, Collector collector) {
        System.arraycopy(nodes.floats().sites, leaf * LEAF * nodes.dimension, filtered, 0, LEAF * nodes.dimension);
        for (int i = 0; i < Math.min(LEAF, nodes.size - leaf * LEAF); i++) {
            filtered[i] = collector.admits(leaf * LEAF + i) ? filtered[i] : Float.POSITIVE_INFINITY;
        }
        return filtered;
    }

    /** Answers the query of a lane, or returns false if the floats left it open. */
    boolean answer(Nodes nodes, Batch batch, int query, int lane) {
        int count = hasFailed() ? -1 : packet.candidates(lane);
        if (count == 1 && batch.winners != null && batch.collector.k() == 1) {
            batch.winners[query - batch.from] = place(lane, 0);
        } else if (count >= 0) {
            batch.start(query);
            for (int rank = 0; rank < count; rank++) {
                places[rank] = place(lane, rank);
                keys[rank] = nodes.kernels.key(nodes.sites, places[rank], batch.collector.query, 0);
            }
            batch.collector.offerSorted(places, keys, count);
            batch.finish(query);
        }
        return count >= 0;
    }

    private int place(int lane, int rank) {
        int tag = packet.tag(lane, rank);
        return visited[tag >> LEVELS] * LEAF + (tag & (LEAF - 1));
    }
}
