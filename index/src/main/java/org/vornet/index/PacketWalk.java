package org.vornet.index;

import static org.vornet.index.Nodes.LEAF;

import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;
import org.vornet.simd.tree.Packet;

/**
 * The way of a {@link Packet} of neighbouring queries through the tree. It scans all their homes, and then walks as one query
 * would, entering each box that any lane reaches. Each lane is left with a few candidates for the collector, in order.
 */
final class PacketWalk {
    /** The largest k for which lanes keep their sites in order. */
    static final int MAX_K = 100;

    private final Packet packet = new Packet();

    /** The leaves that were scanned, homes first. A site's tag is its index among their sites. */
    private final int[] visited = new int[Packet.TAGS / LEAF];

    /** A leaf whose sites are infinitely far unless the collector admits them. */
    private final float[] filtered = new float[FloatKernels.MAX_AXES * LEAF];

    private int visits;
    private int homes;
    private boolean hasFailed;

    /** Searches for the queries in a range of the order, which fill at most a packet. The last fills any lanes that are left. */
    void search(Nodes nodes, FloatKernels kernels, Batch batch, QueryOrder order, int from, int to) {
        FloatNodes floats = nodes.floats();
        Collector collector = batch.collector;
        packet.clear(collector.k());
        hasFailed = false;
        for (int lane = 0; lane < kernels.lanes(); lane++) {
            int offset = order.numbers[Math.min(from + lane, to - 1)] * nodes.dimension;
            hasFailed |= !packet.put(kernels, lane, batch.queries, offset, floats.origin, collector.limit().bound);
        }
        visits = 0;
        homes = 0;
        for (int i = from; i < to && !hasFailed; i++) {
            if (i == from || order.homes[i] != order.homes[i - 1]) {
                scan(nodes, floats, kernels, collector, order.homes[i]);
                homes = visits;
            }
        }
        int middle = (from + to) >>> 1;
        int offset = order.numbers[middle] * nodes.dimension;
        // As in the walk, bit i says that the sibling of the ancestor i levels up is still to be entered.
        int node = order.homes[middle];
        for (int pending = Integer.highestOneBit(node) - 1; pending != 0 && !hasFailed; ) {
            int levels = Integer.numberOfTrailingZeros(pending);
            node = (node >> levels) ^ 1;
            pending = (pending >> levels) ^ 1;
            while (kernels.reaches(packet, floats.boxes, node)) {
                if (node >= nodes.leaves) {
                    scan(nodes, floats, kernels, collector, node);
                    break;
                }
                node = nodes.child(node, batch.queries, offset);
                pending = pending << 1 | 1;
            }
        }
    }

    private void scan(Nodes nodes, FloatNodes floats, FloatKernels kernels, Collector collector, int node) {
        int leaf = nodes.leafOf(node);
        for (int i = 0; i < homes; i++) {
            if (visited[i] == leaf) {
                return;
            }
        }
        if (visits == visited.length) {
            hasFailed = true;
            return;
        }
        float[] sites = collector.isFiltered() ? filter(nodes, floats, collector, leaf) : floats.sites;
        if (collector.k() == 1) {
            kernels.keepNearest(packet, sites, collector.isFiltered() ? 0 : leaf, visits * LEAF);
        } else {
            kernels.keepRanked(packet, sites, collector.isFiltered() ? 0 : leaf, visits * LEAF);
        }
        visited[visits++] = leaf;
    }

    private float[] filter(Nodes nodes, FloatNodes floats, Collector collector, int leaf) {
        System.arraycopy(floats.sites, leaf * LEAF * nodes.dimension, filtered, 0, LEAF * nodes.dimension);
        for (int i = 0; i < Math.min(LEAF, nodes.size - leaf * LEAF); i++) {
            filtered[i] = collector.admits(leaf * LEAF + i) ? filtered[i] : Float.POSITIVE_INFINITY;
        }
        return filtered;
    }

    /** Answers the query of a lane, or returns false if the floats left it open. */
    boolean answer(Nodes nodes, Batch batch, int query, int lane) {
        int candidates = hasFailed ? -1 : packet.candidates(lane);
        if (candidates == 1 && batch.winners != null && batch.collector.k() == 1) {
            batch.winners[query - batch.from] = place(lane, 0);
        } else if (candidates >= 0) {
            batch.start(query);
            for (int rank = 0; rank < candidates; rank++) {
                int place = place(lane, rank);
                batch.collector.offer(place, nodes.kernels.key(nodes.sites, place, batch.collector.query, 0));
            }
            batch.finish(query);
        }
        return candidates >= 0;
    }

    private int place(int lane, int rank) {
        int tag = packet.tag(lane, rank);
        return visited[tag >> 4] * LEAF + (tag & (LEAF - 1));
    }
}
