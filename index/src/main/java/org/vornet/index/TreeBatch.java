package org.vornet.index;

import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.simd.Gate;
import org.vornet.simd.tree.FloatKernels;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.Packets;

/** Takes a batch through the tree: in a {@link QueryOrder}, in packets where it can, and else one by one. */
final class TreeBatch {
    private static final Scratch<TreeBatch> OWN = new Scratch<>(workspace -> new TreeBatch());

    /** Sorting more queries than this, or than so many for each site, brings them no closer, and outgrows the cache. */
    private static final int SORTED = 1 << 16;

    private static final int SORTED_PER_SITE = 2;

    /** So many queries go the same way. */
    private static final int PIECE = Packets.SIZE;

    private static final int MAX_PAUSE = 16;

    private final QueryOrder order = new QueryOrder();
    private final PacketWalk packets = new PacketWalk();
    private final int[] lanes = new int[PIECE];

    /** Where packets leave most lanes open, they pause for so many pieces, and each time in a row for four times as many. */
    private int pause;

    private int pauseLeft;

    /** Holds what was read ahead of need, so that the compiler keeps the loads. */
    double readAhead;

    private TreeBatch() {}

    static void answer(Nodes nodes, Batch batch) {
        TreeBatch own = batch.collector.workspace.get(OWN);
        own.pause = 0;
        own.pauseLeft = 0;
        for (int from = batch.from, count; from < batch.to; from += count) {
            count = Math.min(batch.to - from, Math.max(SORTED, SORTED_PER_SITE * nodes.size));
            own.order.sort(nodes, batch.queries, from, count);
            for (int i = 0; i < count; i += PIECE) {
                own.answerPiece(nodes, batch, i, Math.min(count, i + PIECE));
            }
        }
    }

    private void answerPiece(Nodes nodes, Batch batch, int from, int to) {
        if (order.isSorted) {
            readAhead(nodes, batch, from, to);
        }
        if (!PacketWalk.suits(nodes, batch.collector) || --pauseLeft >= 0) {
            Gate<FloatKernels> gate = FloatWalk.gate(nodes, batch.collector);
            long start = gate.now();
            FloatKernels kernels = gate.choose();
            answerOneByOne(nodes, kernels, batch, from, to);
            gate.report(kernels != null, start, to - from);
            return;
        }
        Gate<PacketKernels> gate =
                batch.collector.k() == 1 ? nodes.gates.nearestInPackets() : nodes.gates.ranksInPackets();
        long start = gate.now();
        PacketKernels kernels = gate.choose();
        if (kernels != null) {
            answerInPackets(nodes, kernels, batch, from, to);
        } else {
            answerOneByOne(nodes, null, batch, from, to);
        }
        gate.report(kernels != null, start, to - from);
    }

    private void answerInPackets(Nodes nodes, PacketKernels kernels, Batch batch, int from, int to) {
        packets.search(nodes, kernels, batch, order, from, to);
        int[] winners = batch.collector.k() == 1 ? batch.winners : null;
        int count = winners == null ? to - from : packets.nameWinners(batch, winners, order, from, to, lanes);
        int open = 0;
        for (int i = 0; i < count; i++) {
            int lane = winners == null ? i : lanes[i];
            int query = order.numbers[from + lane];
            if (!packets.answer(nodes, batch, query, lane)) {
                batch.start(query);
                Walk.searchFrom(nodes, packets.guess(nodes, batch.collector, lane), batch.collector);
                batch.finish(query);
                open++;
            }
        }
        pause = 2 * open > to - from ? Math.min(MAX_PAUSE, 4 * pause + 3) : 0;
        pauseLeft = pause;
    }

    private void answerOneByOne(Nodes nodes, @Nullable FloatKernels kernels, Batch batch, int from, int to) {
        boolean sharesBalls = kernels == null && SharedBall.suits(batch.collector);
        for (int first = from, end; first < to; first = end) {
            end = sharesBalls ? Math.min(to, first + SharedBall.QUERIES) : to;
            if (!sharesBalls
                    || !batch.collector.workspace.get(SharedBall.OWN).answer(nodes, batch, order, first, end)) {
                walk(nodes, kernels, batch, first, end);
            }
        }
    }

    /** Sorted queries lie all over their array. Read together, they are all waited for at once. */
    private void readAhead(Nodes nodes, Batch batch, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            int offset = order.numbers[i] * nodes.dimension;
            sum += batch.queries[offset] + batch.queries[offset + nodes.dimension - 1];
        }
        readAhead = sum;
    }

    private void walk(Nodes nodes, @Nullable FloatKernels kernels, Batch batch, int from, int to) {
        for (int i = from; i < to; i++) {
            walk(nodes, kernels, batch, i);
        }
    }

    private void walk(Nodes nodes, @Nullable FloatKernels kernels, Batch batch, int i) {
        batch.start(order.numbers[i]);
        Walk.search(nodes, kernels, batch.collector);
        batch.finish(order.numbers[i]);
    }
}
