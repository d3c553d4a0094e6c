package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.Nodes;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/**
 * Finds the k nearest sites for many queries, with one thread's memory for it. They go in packets for as long as those come
 * to an end, and else one by one. A packet leaves each query k candidates or one more, which doubles then put in order.
 */
public final class RankedBatch {
    private static final Scratch<RankedBatch> OWN = new Scratch<>(RankedBatch::new);

    private final QueryBlock block = new QueryBlock();
    private final Prefetch prefetch = new Prefetch();
    private final Packet packet = new Packet(prefetch);
    private final Backoff packets = new Backoff();
    private final int[] positions = new int[Packet.MOST_RANKED + 1];
    private final double[] squares = new double[Packet.MOST_RANKED + 1];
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
        prefetch.prepare(nodes, to - from);
        boolean fitsPackets = nodes.leaves.d <= PacketLanes.MOST_AXES && k <= Packet.MOST_RANKED;
        if (fitsPackets) {
            packet.prepare(nodes, k, reach);
        }
        int chunk = QueryBlock.chunk(nodes);
        for (int first = from, end; first < to; first = end) {
            end = to - first > chunk ? first + chunk : to;
            block.start(nodes, queries, first, end);
            while (block.advance(queries)) {
                answerBlock(
                        engine,
                        nodes,
                        fitsPackets ? PacketKernels.gate(nodes.leaves.d).get() : null,
                        rows,
                        distances);
            }
        }
    }

    private void answerBlock(
            Engine engine, Nodes nodes, @Nullable PacketKernels kernels, int[] rows, double @Nullable [] distances) {
        double[] lanes = kernels == null ? block.queries : block.packets(0, block.count);
        for (int first = 0; first < block.count; first += SIZE) {
            boolean isSearched = false;
            if (kernels != null && packets.isDue()) {
                isSearched = packet.search(nodes, kernels, lanes, first * nodes.leaves.d);
                packets.report(isSearched);
            }
            for (int lane = 0; lane < Math.min(SIZE, block.count - first); lane++) {
                if (isSearched && packet.isComplete(lane)) {
                    take(engine, nodes, first + lane, lane, rows, distances);
                } else {
                    Ranking ranking = start(engine, first + lane);
                    engine.rank(block.queries, (first + lane) * nodes.leaves.d, ranking);
                    finish(ranking, first + lane, rows, distances);
                }
            }
        }
    }

    private void take(Engine engine, Nodes nodes, int query, int lane, int[] rows, double @Nullable [] distances) {
        inPackets++;
        int count = packet.candidates(lane, positions);
        if (count >= 0 && writeIfClear(nodes.leaves, query, count, rows, distances)) {
            return;
        }
        Ranking ranking = start(engine, query);
        if (count < 0) {
            packet.offer(nodes, lane, block.queries, query * nodes.leaves.d, ranking);
        }
        for (int i = 0; i < count; i++) {
            ranking.offer(nodes.leaves.rows[positions[i]], squares[i]);
        }
        finish(ranking, query, rows, distances);
    }

    /** Sorts a query's candidates by their squares in doubles, and writes them unless two are too close to call. */
    private boolean writeIfClear(Leaves leaves, int query, int count, int[] rows, double @Nullable [] distances) {
        int d = leaves.d;
        boolean isClear = true;
        double before = -1;
        for (int i = 0; i < count; i++) {
            double square = leaves.square(positions[i], block.queries, query * d);
            squares[i] = square;
            if (square <= Ranking.widen(before, d)) {
                isClear = false;
            }
            before = square;
        }
        if ((!isClear && !sortIsClear(count, d)) || (count > 0 && !areOrdinary(leaves, query, count))) {
            return false;
        }
        int at = base + block.numbers[query] * k;
        for (int i = 0; i < k; i++) {
            rows[at + i] = i < count ? leaves.rows[positions[i]] : Engine.NONE;
        }
        for (int i = 0; distances != null && i < k; i++) {
            distances[at + i] = i < count ? Math.sqrt(squares[i]) : Double.POSITIVE_INFINITY;
        }
        return true;
    }

    private boolean sortIsClear(int count, int d) {
        for (int i = 1; i < count; i++) {
            int position = positions[i];
            double square = squares[i];
            int at = i;
            for (; at > 0 && squares[at - 1] > square; at--) {
                positions[at] = positions[at - 1];
                squares[at] = squares[at - 1];
            }
            positions[at] = position;
            squares[at] = square;
        }
        for (int i = 1; i < count; i++) {
            if (squares[i] <= Ranking.widen(squares[i - 1], d)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the roots of the sorted squares are the distances to report: none overflowed, and none vanished. */
    private boolean areOrdinary(Leaves leaves, int query, int count) {
        int apart = squares[0] == 0 && leaves.isAt(positions[0], block.queries, query * leaves.d) ? 1 : 0;
        return apart == count || (squares[apart] > 0x1p-900 && squares[count - 1] < Double.POSITIVE_INFINITY);
    }

    private Ranking start(Engine engine, int query) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, block.queries, query * engine.dimension(), k, reach);
        return ranking;
    }

    private void finish(Ranking ranking, int query, int[] rows, double @Nullable [] distances) {
        ranking.finish();
        ranking.write(rows, distances, base + block.numbers[query] * k);
    }
}
