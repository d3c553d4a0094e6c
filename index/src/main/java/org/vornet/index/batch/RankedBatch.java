package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STREAM;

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

    /** A stream gives up after k / 2 tasks for each query and so many more, where walks cost less. */
    private static final int TASKS_PER_QUERY = 8;

    private final OrderedQueries block = new OrderedQueries();
    private final PacketStream stream = new PacketStream();
    private final Backoff packets = new Backoff();
    private final PacketRanks ranks = new PacketRanks();
    private int k;
    private double reach;

    /** Where the entries of the batch's query 0 would start. */
    private int base;

    /** Whether the last stream served most of its queries. */
    private boolean isProven;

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
        isProven = false;
        boolean fitsPackets = k > 1 && nodes.leaves.d <= PacketLanes.MOST_AXES && k <= PacketStream.MOST_RANKED;
        if (fitsPackets) {
            stream.prepare(nodes, to - from, k, reach);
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
        for (int first = 0, count; first < block.count; first += count) {
            PacketKernels tried = kernels != null && packets.isDue() ? kernels : null;
            count = Math.min(tried != null && !isProven ? PacketStream.TRIAL : STREAM, block.count - first);
            int lost = write(
                    engine, nodes, first, count, tried != null && search(nodes, tried, first, count), rows, distances);
            inPackets += count - lost;
            if (tried != null) {
                isProven = lost <= count / 2;
                packets.report(isProven);
            }
        }
    }

    /** Writes the entries of some queries, which the stream may have searched for, and counts those that needed a walk. */
    private int write(
            Engine engine,
            Nodes nodes,
            int first,
            int count,
            boolean isSearched,
            int[] rows,
            double @Nullable [] distances) {
        int doubtful = 0;
        int lost = 0;
        for (int lane = 0; lane < count; lane += SIZE) {
            int size = Math.min(SIZE, count - lane);
            int offset = (first + lane) * nodes.leaves.d;
            ranks.start(block.numbers, first + lane, size, base, k);
            int open = isSearched
                    ? ranks.write(stream.visits, lane, nodes.leaves, block.queries, offset, size, k, rows, distances)
                    : (1 << size) - 1;
            doubtful += Integer.bitCount(open);
            for (; open != 0; open &= open - 1) {
                int i = Integer.numberOfTrailingZeros(open);
                boolean isMet = isSearched && stream.visits.isComplete(lane + i);
                lost += isMet ? 0 : 1;
                rank(engine, nodes, first, lane + i, isMet).write(rows, distances, ranks.starts[i]);
            }
        }
        if (isSearched) {
            stream.noteOpen(doubtful / (double) count);
        }
        return lost;
    }

    private boolean search(Nodes nodes, PacketKernels kernels, int first, int count) {
        long mostTasks = (long) Math.max(SIZE, count) * (TASKS_PER_QUERY + k / 2);
        return stream.search(nodes, kernels, block.queries, first * nodes.leaves.d, count, mostTasks);
    }

    /** Returns the finished ranking of a lane of the stream from {@code first} on, which may have met all its members. */
    private Ranking rank(Engine engine, Nodes nodes, int first, int lane, boolean isMet) {
        int offset = (first + lane) * nodes.leaves.d;
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, block.queries, offset, k, reach);
        if (isMet) {
            stream.visits.offer(nodes, lane, block.queries, offset, ranking);
        } else {
            engine.rank(block.queries, offset, ranking);
        }
        ranking.finish();
        return ranking;
    }
}
