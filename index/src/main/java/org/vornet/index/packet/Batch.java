package org.vornet.index.packet;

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
 * Answers many queries, with one thread's memory for it. Pixels, rasters and scans come next to their neighbours, and other
 * queries are sorted so. They go in packets for as long as that pays, and else one by one.
 */
public final class Batch {
    /** The fewest queries that are worth a batch. */
    public static final int LEAST = SIZE;

    private static final Scratch<Batch> OWN = new Scratch<>(Batch::new);

    /** How many queries are gathered at a time, so that the processor waits for many of them at once. */
    private static final int BLOCK = 16 * SIZE;

    private static final int LEAST_SORTED = 4 * SIZE;
    private static final int LONGEST_PAUSE = 128;

    private final QueryOrder sorter = new QueryOrder();
    private final Packet packet = new Packet();
    private final int[] positions = new int[Packet.MOST_RANKED + 1];
    private final double[] squares = new double[Packet.MOST_RANKED + 1];
    private double[] block = {};

    /** For each query of the block, where its answer starts. */
    private final int[] targets = new int[BLOCK];

    private int k;
    private double reach;
    private boolean isRanked;

    /** How many packets' queries go one by one before the next packet is tried, and how many will if that fails too. */
    private int pause;

    private int nextPause;
    private long settled;

    /** Returns this thread's batch. */
    public static Batch ofThisThread() {
        return OWN.get();
    }

    /** Returns how many queries this thread's packets have answered. */
    public long settledInPackets() {
        return settled;
    }

    /** Does what {@link Engine#nearest(double[], int, int, double, int[])} does, for the engine that has these nodes. */
    public void nearest(Engine engine, Nodes nodes, double[] queries, int from, int to, double reach, int[] rows) {
        isRanked = false;
        answer(engine, nodes, queries, from, to, 1, reach, rows, null, from);
    }

    /** Does what {@link Engine}'s call for the k nearest of a batch does, for the engine that has these nodes. */
    public void rank(
            Engine engine, Nodes nodes, double[] queries, int from, int to, int k, double reach, int[] rows,
            double @Nullable [] distances, int at) {
        isRanked = true;
        answer(engine, nodes, queries, from, to, k, reach, rows, distances, at);
    }

    private void answer(
            Engine engine, Nodes nodes, double[] queries, int from, int to, int k, double reach, int[] rows,
            double @Nullable [] distances, int at) {
        int d = nodes.leaves.d;
        boolean fitsPackets = d <= PacketLanes.MOST_AXES && k <= Packet.MOST_RANKED;
        this.k = k;
        this.reach = reach;
        pause = 0;
        nextPause = 1;
        block = Scratch.atLeast(block, (Math.min(BLOCK, to - from) + SIZE) * d);
        if (fitsPackets) {
            packet.prepare(nodes, k, reach);
        }
        int chunk = (int) Math.max(1 << 15, Math.min(1 << 20, 32L * nodes.leaves.rows.length));
        for (int first = from, end; first < to; first = end) {
            end = to - first > chunk ? first + chunk : to;
            boolean isSorted = needsSorting(nodes, queries, first, end);
            if (isSorted) {
                sorter.sort(queries, d, first, end);
            }
            for (int start = first; start < end; start += BLOCK) {
                int count = Math.min(BLOCK, end - start);
                gather(queries, d, isSorted, first, start, count, at - from * k);
                answerBlock(engine, nodes, fitsPackets ? PacketKernels.GATE.get() : null, count, rows, distances);
            }
        }
    }

    /** Whether the queries of some sampled packets start in clearly more leaves than sorted ones would. */
    private static boolean needsSorting(Nodes nodes, double[] queries, int from, int to) {
        int count = to - from;
        if (count < LEAST_SORTED) {
            return false;
        }
        int samples = Math.min(16, 1 + count / 1024);
        int changes = 0;
        for (int sample = 0; sample < samples; sample++) {
            int first = from + (int) ((count - SIZE) * (2L * sample + 1) / (2 * samples));
            long seen = 0;
            for (int query = first; query < first + SIZE; query++) {
                seen |= 1L << (nodes.locate(queries, query * nodes.leaves.d) * 0x9E3779B9 >>> 26);
            }
            changes += Long.bitCount(seen);
        }
        return changes > samples * Math.min(SIZE / 2, SORT + 1.5 * nodes.leaves.rows.length / count);
    }
    private static final int SORT = 4;

    /** Copies some queries into the block, and fills its last packet with copies of the last of them. */
    private void gather(double[] queries, int d, boolean isSorted, int first, int start, int count, int base) {
        if (isSorted) {
            int[] order = sorter.order;
            for (int axis = 0; axis < d; axis++) {
                for (int i = 0; i < count; i++) {
                    block[i * d + axis] = queries[order[start - first + i] * d + axis];
                }
            }
            for (int i = 0; i < count; i++) {
                targets[i] = base + order[start - first + i] * k;
            }
        } else {
            System.arraycopy(queries, start * d, block, 0, count * d);
            for (int i = 0; i < count; i++) {
                targets[i] = base + (start + i) * k;
            }
        }
        for (int i = count; i % SIZE != 0; i++) {
            System.arraycopy(block, (count - 1) * d, block, i * d, d);
        }
    }

    private void answerBlock(
            Engine engine, Nodes nodes, @Nullable PacketKernels kernels, int count, int[] rows,
            double @Nullable [] distances) {
        for (int first = 0; first < count; first += SIZE) {
            int lanes = Math.min(SIZE, count - first);
            if (kernels != null && search(nodes, kernels, first)) {
                settled += lanes;
                if (isRanked) {
                    takeRanked(engine, nodes.leaves, first, lanes, rows, distances);
                } else {
                    takeNearest(engine, nodes.leaves, first, lanes, rows);
                }
            } else {
                for (int query = first; query < first + lanes; query++) {
                    walk(engine, query, rows, distances);
                }
            }
        }
    }

    /** Tries a packet, unless the last ones failed: queries far from the sites can leave nearly all of the tree open. */
    private boolean search(Nodes nodes, PacketKernels kernels, int first) {
        if (pause > 0) {
            pause--;
            return false;
        }
        if (packet.search(nodes, kernels, block, first * nodes.leaves.d)) {
            nextPause = 0;
            return true;
        }
        pause = nextPause;
        nextPause = Math.min(LONGEST_PAUSE, 4 * nextPause + 1);
        return false;
    }

    private void takeNearest(Engine engine, Leaves leaves, int first, int lanes, int[] rows) {
        for (int lane = 0; lane < lanes; lane++) {
            int row = packet.nearest(leaves, lane);
            if (row != Packet.UNDECIDED) {
                rows[targets[first + lane]] = row;
            } else {
                settle(engine, leaves, first, lane, rows, null);
            }
        }
    }

    private void takeRanked(
            Engine engine, Leaves leaves, int first, int lanes, int[] rows, double @Nullable [] distances) {
        for (int lane = 0; lane < lanes; lane++) {
            int count = packet.isComplete(lane) ? packet.candidates(lane, positions) : -1;
            if (count < 0) {
                settle(engine, leaves, first, lane, rows, distances);
            } else if (!writeIfClear(leaves, first + lane, count, rows, distances)) {
                Ranking ranking = start(engine, first + lane);
                for (int i = 0; i < count; i++) {
                    ranking.offer(leaves.rows[positions[i]], squares[i]);
                }
                finish(ranking, first + lane, rows, distances);
            }
        }
    }

    /** Sorts a query's candidates by their squares in doubles, and writes them unless two are too close to call. */
    private boolean writeIfClear(Leaves leaves, int query, int count, int[] rows, double @Nullable [] distances) {
        int d = leaves.d;
        boolean isClear = true;
        double before = -1;
        for (int i = 0; i < count; i++) {
            double square = leaves.square(positions[i], block, query * d);
            squares[i] = square;
            if (square <= Ranking.widen(before, d)) {
                isClear = false;
            }
            before = square;
        }
        if ((!isClear && !sortIsClear(count, d)) || (count > 0 && !areOrdinary(leaves, query, count))) {
            return false;
        }
        int at = targets[query];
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
        int apart = squares[0] == 0 && leaves.isAt(positions[0], block, query * leaves.d) ? 1 : 0;
        return apart == count || (squares[apart] > 0x1p-900 && squares[count - 1] < Double.POSITIVE_INFINITY);
    }

    /** Answers a lane that the floats left open. */
    private void settle(Engine engine, Leaves leaves, int first, int lane, int[] rows, double @Nullable [] distances) {
        int query = first + lane;
        if (packet.isComplete(lane)) {
            Ranking ranking = start(engine, query);
            packet.offer(leaves, lane, block, query * leaves.d, ranking);
            finish(ranking, query, rows, distances);
        } else {
            settled--;
            walk(engine, query, rows, distances);
        }
    }

    private void walk(Engine engine, int query, int[] rows, double @Nullable [] distances) {
        int offset = query * engine.dimension();
        if (isRanked) {
            Ranking ranking = start(engine, query);
            engine.rank(block, offset, ranking);
            finish(ranking, query, rows, distances);
        } else {
            rows[targets[query]] = engine.nearest(block, offset, reach);
        }
    }

    private Ranking start(Engine engine, int query) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, block, query * engine.dimension(), k, reach);
        return ranking;
    }

    private void finish(Ranking ranking, int query, int[] rows, double @Nullable [] distances) {
        ranking.finish();
        if (isRanked) {
            ranking.write(rows, distances, targets[query]);
        } else {
            rows[targets[query]] = ranking.nearest();
        }
    }
}
