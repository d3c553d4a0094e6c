package org.vornet.index;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.simd.Gate;
import org.vornet.simd.packet.Packet;
import org.vornet.simd.packet.PacketKernels;

/** Takes a batch through the tree: in the order of its queries' homes, in packets where it can, and else one by one. */
final class TreeBatch {
    private static final Scratch<TreeBatch> OWN = new Scratch<>(workspace -> new TreeBatch());

    /** Sorting more queries than this, or than so many for each site, brings them no closer, and outgrows the cache. */
    private static final int SORTED = 1 << 16;

    private static final int SORTED_PER_SITE = 2;

    private final QueryOrder order = new QueryOrder();
    private final PacketWalk packets = new PacketWalk();

    /** Holds what was read ahead of need, so that the compiler keeps the loads. */
    double readAhead;

    private TreeBatch() {}

    /** Answers the queries of a batch that are in a range. */
    static void answer(Nodes nodes, Batch batch, int from, int to) {
        TreeBatch own = batch.collector.workspace.get(OWN);
        for (int count; from < to; from += count) {
            count = Math.min(to - from, Math.max(SORTED, SORTED_PER_SITE * nodes.size));
            own.order.sort(nodes, batch.queries, from, count);
            own.answerSorted(nodes, batch, count);
        }
    }

    private void answerSorted(Nodes nodes, Batch batch, int count) {
        int k = batch.collector.k();
        Gate<PacketKernels> gate = nodes.dimension <= PacketKernels.MAX_AXES && k <= PacketWalk.MAX_K
                ? PacketKernels.gate(nodes.dimension, k)
                : null;
        for (int from = 0; from < count; from += Packet.SIZE) {
            int to = Math.min(count, from + Packet.SIZE);
            if (gate == null) {
                walk(nodes, batch, from, to);
                continue;
            }
            long start = gate.now();
            PacketKernels kernels = gate.choose();
            if (kernels != null) {
                packets.answer(nodes, kernels, batch, order, from, to);
            } else {
                walk(nodes, batch, from, to);
            }
            gate.report(kernels != null, start, to - from);
        }
    }

    /** Sorted queries lie all over their array, so they are first read together, and the processor waits for all at once. */
    private void walk(Nodes nodes, Batch batch, int from, int to) {
        for (int i = from; i < to; i++) {
            readAhead += batch.queries[order.numbers[i] * nodes.dimension];
        }
        for (int i = from; i < to; i++) {
            walk(nodes, batch, order, i);
        }
    }

    /** Answers the query at an index of the order by itself. */
    static void walk(Nodes nodes, Batch batch, QueryOrder order, int i) {
        batch.start(order.numbers[i]);
        Walk.search(nodes, order.homes[i], batch.collector);
        batch.finish(order.numbers[i]);
    }
}
