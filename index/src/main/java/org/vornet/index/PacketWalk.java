package org.vornet.index;

import static org.vornet.index.Nodes.LEAF;

import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.packet.Packet;
import org.vornet.simd.packet.PacketKernels;

/**
 * The way of a {@link Packet} of neighbouring queries through the tree. It scans all their homes, and then walks as one query
 * would, entering each box that any lane reaches. Each lane is left with a few candidates for the collector.
 */
final class PacketWalk {
    /** The largest k for which lanes keep their sites in order. */
    static final int MAX_K = 100;

    private final Packet packet = new Packet();

    /** The leaves that were scanned, homes first. A site's tag is its place among their sites. */
    private final int[] visited = new int[Packet.TAGS / LEAF];

    private final int[] firsts = new int[visited.length];
    private int visits;
    private int homes;
    private boolean hasRunOut;

    /** Answers the queries in a range of the order, which are at most a packet. Those that the floats leave open walk alone. */
    void answer(Nodes nodes, PacketKernels kernels, Batch batch, QueryOrder order, int from, int to) {
        Collector collector = batch.collector;
        packet.prepare(nodes.dimension, collector.k());
        hasRunOut = !packet.start(batch.queries, order.numbers, from, to - from, collector.limit().bound);
        visits = 0;
        homes = 0;
        for (int i = from; i < to && !hasRunOut; i++) {
            if (i == from || order.homes[i] != order.homes[i - 1]) {
                scan(nodes, kernels, collector, order.homes[i]);
                homes = visits;
            }
        }
        int middle = (from + to) >>> 1;
        for (int node = order.homes[middle]; node > 1; node >>= 1) {
            enter(nodes, kernels, batch, node ^ 1, order.numbers[middle] * nodes.dimension);
        }
        for (int i = from; i < to; i++) {
            int candidates = hasRunOut ? -1 : packet.candidates(i - from);
            if (candidates < 0) {
                TreeBatch.walk(nodes, batch, order, i);
            } else {
                offer(nodes, batch, order.numbers[i], i - from, candidates);
            }
        }
    }

    /** Of two children, that on the side of the query at an offset goes first. */
    private void enter(Nodes nodes, PacketKernels kernels, Batch batch, int node, int offset) {
        for (int pending = 0; !hasRunOut; ) {
            if (kernels.reaches(packet, nodes.boxes, 2 * node * nodes.dimension)) {
                if (node < nodes.leaves) {
                    node = 2 * node + (batch.queries[offset + nodes.axes[node]] < nodes.splits[node] ? 0 : 1);
                    pending = pending << 1 | 1;
                    continue;
                }
                scan(nodes, kernels, batch.collector, node);
            }
            if (pending == 0) {
                return;
            }
            int levels = Integer.numberOfTrailingZeros(pending);
            node = (node >> levels) ^ 1;
            pending = (pending >> levels) ^ 1;
        }
    }

    private void scan(Nodes nodes, PacketKernels kernels, Collector collector, int leaf) {
        for (int i = 0; i < homes; i++) {
            if (visited[i] == leaf) {
                return;
            }
        }
        if (visits == visited.length) {
            hasRunOut = true;
            return;
        }
        int first = nodes.leafOf(leaf) * LEAF;
        kernels.load(packet, nodes.sites, first * nodes.dimension);
        for (int i = 0; collector.isFiltered() && i < Math.min(LEAF, nodes.size - first); i++) {
            if (!collector.admits(first + i)) {
                packet.hide(i);
            }
        }
        if (collector.k() == 1) {
            kernels.keepNearest(packet, visits * LEAF);
        } else {
            kernels.keepRanked(packet, visits * LEAF);
        }
        visited[visits] = leaf;
        firsts[visits++] = first;
    }

    private void offer(Nodes nodes, Batch batch, int query, int lane, int candidates) {
        if (candidates == 1 && batch.winners != null && batch.collector.k() == 1) {
            batch.winners[query - batch.from] = place(lane, 0);
            return;
        }
        batch.start(query);
        Collector collector = batch.collector;
        for (int rank = 0; rank < candidates; rank++) {
            int place = place(lane, rank);
            collector.offer(place, nodes.kernels.key(nodes.sites, place, collector.query, 0));
        }
        batch.finish(query);
    }

    private int place(int lane, int rank) {
        int tag = packet.tag(lane, rank);
        return firsts[tag / LEAF] + tag % LEAF;
    }
}
