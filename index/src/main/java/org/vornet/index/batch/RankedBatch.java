package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Nodes;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/**
 * Finds the k nearest sites for many queries, with one thread's memory for it. They go in packets for as long as those come
 * to an end, and else one by one.
 */
public final class RankedBatch {
    private static final Scratch<RankedBatch> OWN = new Scratch<>(RankedBatch::new);

    private final OrderedQueries block = new OrderedQueries();
    private final Packet packet = new Packet();
    private final Backoff packets = new Backoff();
    private final PacketRanks ranks = new PacketRanks();
    private int k;
    private double reach;

    /** Where the entries of the batch's query 0 would start. */
    private int base;

    private long inPackets;

    /** Returns this thread's batch. */
    public static RankedBatch ofThisThread() {
        return OWN.get();
    }

    /** Returns how many queries packets have answered, in all calls of this batch. */
    public long inPackets() {
        return inPackets;
    }

    /** Does what {@link Engine}'s call for the k nearest of a batch does, for the engine that has these nodes. */
    public void answer(
            Engine engine,
            Nodes nodes,
            double[] queries,
            int from,
            int to,
            int k,
            double reach,
            int[] rows,
            double @Nullable [] distances,
            int at) {
        this.k = k;
        this.reach = reach;
        base = at - from * k;
        packets.reset();
        boolean fitsPackets = nodes.leaves.d <= PacketLanes.MOST_AXES && k <= Packet.MOST_RANKED;
        if (fitsPackets) {
            packet.prepare(nodes, to - from, k, reach);
        }
        int chunk = OrderedQueries.chunk(nodes);
        for (int first = from, end; first < to; first = end) {
            end = to - first > chunk ? first + chunk : to;
            block.start(nodes, queries, first, end);
            while (block.advance(queries)) {
                answerBlock(
                        engine,
                        nodes,
                        fitsPackets ? PacketKernels.gate(nodes.leaves.d, k).get() : null,
                        rows,
                        distances);
            }
        }
    }

    private void answerBlock(
            Engine engine, Nodes nodes, @Nullable PacketKernels kernels, int[] rows, double @Nullable [] distances) {
        for (int first = 0; first < block.count; first += SIZE) {
            int count = Math.min(SIZE, block.count - first);
            boolean isSearched = false;
            if (kernels != null && packets.isDue()) {
                isSearched = packet.search(nodes, kernels, block.queries, first * nodes.leaves.d);
                packets.report(isSearched);
            }
            ranks.start(block.numbers, first, count, base, k);
            int open = isSearched
                    ? ranks.write(
                            packet, nodes.leaves, block.queries, first * nodes.leaves.d, count, k, rows, distances)
                    : (1 << count) - 1;
            inPackets += isSearched ? count : 0;
            rankEach(engine, nodes, first, open, isSearched, rows, distances);
        }
    }

    private void rankEach(
            Engine engine,
            Nodes nodes,
            int first,
            int open,
            boolean isSearched,
            int[] rows,
            double @Nullable [] distances) {
        for (; open != 0; open &= open - 1) {
            int lane = Integer.numberOfTrailingZeros(open);
            rank(engine, nodes, first + lane, isSearched).write(rows, distances, ranks.starts[lane]);
        }
    }

    /** Returns the finished ranking of a query of the block, which its packet may have searched for. */
    private Ranking rank(Engine engine, Nodes nodes, int query, boolean isSearched) {
        int offset = query * nodes.leaves.d;
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, block.queries, offset, k, reach);
        if (isSearched && packet.isComplete(query % SIZE)) {
            packet.offer(nodes, query % SIZE, block.queries, offset, ranking);
        } else {
            inPackets -= isSearched ? 1 : 0;
            engine.rank(block.queries, offset, ranking);
        }
        ranking.finish();
        return ranking;
    }
}
