package org.vornet.index.batch;

import static org.vornet.index.tree.NearestWalk.UNDECIDED;
import static org.vornet.simd.tree.PacketLanes.SIZE;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.index.voxel.VoxelTable;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/**
 * Finds the nearest site for many queries, with one thread's memory for it. The voxel table answers what it knows. The rest
 * goes in packets where neighbouring queries share their leaves, else in wavefronts, and one by one where those give up.
 */
public final class NearestBatch {
    private static final Scratch<NearestBatch> OWN = new Scratch<>(NearestBatch::new);

    /** How many of a wavefront's tasks cost as much as one step of a walk. */
    private static final int TASKS_PER_STEP = 3;

    /** Packets that take more steps than this, on average, cost more than a wavefront. */
    private static final int MOST_STEPS = 24;

    private final OrderedQueries block = new OrderedQueries();
    private final Packet packet = new Packet();
    private final Backoff packets = new Backoff();
    private final Wavefront wavefront = new Wavefront();
    private final Backoff wavefronts = new Backoff();
    private final VoxelTable.Workspace voxelWork = new VoxelTable.Workspace();
    private int[] found = {};
    private double reach;

    /** The steps of recent packets. */
    private double meanSteps;

    private long inVoxels;
    private long inPackets;
    private long inWavefronts;

    /** How many queries each way of searching has answered on one thread, and how many packets had their own frame. */
    public record Counts(long voxels, long packets, long wavefronts, long ownFrames) {}

    /** Returns this thread's batch. */
    public static NearestBatch ofThisThread() {
        return OWN.get();
    }

    /** Returns what this batch has done in all its calls. */
    public Counts counts() {
        return new Counts(inVoxels, inPackets, inWavefronts, packet.ownFrames);
    }

    /** Does what {@link Engine#nearest(double[], int, int, double, int[])} does, for the engine that has these nodes. */
    public void answer(
            Engine engine,
            Nodes nodes,
            @Nullable VoxelTable voxels,
            double[] queries,
            int from,
            int to,
            double reach,
            int[] rows) {
        this.reach = reach;
        if (nodes.floats != null) {
            nodes.floats.twins.get(); // Kernels are compiled in the order asked for, and these speed up every batch.
        }
        meanSteps = MOST_STEPS;
        packets.reset();
        wavefronts.reset();
        packet.prepare(nodes, to - from, 1, reach);
        int chunk = OrderedQueries.chunk(nodes);
        for (int first = from, end; first < to; first = end) {
            end = to - first > chunk ? first + chunk : to;
            if (voxels == null) {
                block.start(nodes, queries, first, end);
            } else {
                int left = voxels.nearest(engine, queries, first, end, rows, block.list(end - first), voxelWork);
                inVoxels += end - first - left;
                block.start(nodes, queries, left);
            }
            while (block.advance(queries)) {
                answerBlock(engine, nodes, rows);
            }
        }
    }

    private void answerBlock(Engine engine, Nodes nodes, int[] rows) {
        found = Scratch.atLeast(found, block.count + SIZE);
        for (int first = 0; first < block.count; first += Wavefront.SIZE) {
            int end = Math.min(block.count, first + Wavefront.SIZE);
            int next = nodes.needsOriented(block.queries, first * nodes.leaves.d)
                    ? first
                    : inWavefront(nodes, inPackets(engine, nodes, first, end), end, engine);
            for (int query = next; query < end; query++) {
                found[query] =
                        NearestWalk.ofThisThread().nearest(engine, nodes, block.queries, query * nodes.leaves.d, reach);
            }
        }
        int[] numbers = block.numbers;
        for (int query = 0; query < block.count; query++) {
            rows[numbers[query]] = found[query];
        }
    }

    /** Answers the queries from {@code first} on in packets, and returns where that stopped. */
    private int inPackets(Engine engine, Nodes nodes, int first, int end) {
        int d = nodes.leaves.d;
        PacketKernels kernels =
                d <= PacketLanes.MOST_AXES ? PacketKernels.gate(d, 1).get() : null;
        if (kernels == null || !packets.isDue()) {
            return first;
        }
        long before = packet.steps;
        int next = first;
        for (; next < end && packet.search(nodes, kernels, block.queries, next * d); next += SIZE) {
            int count = Math.min(SIZE, end - next);
            if (packet.nearest(nodes.leaves, found, next)) {
                inPackets += count;
            } else {
                settle(engine, nodes, next, count);
            }
        }
        if (next >= end) {
            double steps = (packet.steps - before) * SIZE / (double) (next - first);
            meanSteps += (steps - meanSteps) / 8;
        }
        packets.report(next >= end && meanSteps <= MOST_STEPS);
        return Math.min(next, end);
    }

    /** Answers the lanes that the floats left open. */
    private void settle(Engine engine, Nodes nodes, int first, int count) {
        for (int lane = 0; lane < count; lane++) {
            int offset = (first + lane) * nodes.leaves.d;
            if (!packet.isComplete(lane)) {
                found[first + lane] = NearestWalk.ofThisThread().nearest(engine, nodes, block.queries, offset, reach);
                continue;
            }
            inPackets++;
            if (found[first + lane] == UNDECIDED) {
                Ranking ranking = Ranking.ofThisThread();
                ranking.start(engine, block.queries, offset, 1, reach);
                packet.offer(nodes, lane, block.queries, offset, ranking);
                ranking.finish();
                found[first + lane] = ranking.nearest();
            }
        }
    }

    /** Answers the queries in [first, end) as a wavefront and returns {@code end}, or else returns {@code first}. */
    private int inWavefront(Nodes nodes, int first, int end, Engine engine) {
        int count = end - first;
        FloatNodes floats = nodes.floats;
        if (count == 0 || floats == null || !wavefronts.isDue()) {
            return first;
        }
        int d = nodes.leaves.d;
        long mostTasks = (long) count * TASKS_PER_STEP * (4L << Math.min(5, d));
        if (!wavefront.search(nodes, floats, block.queries, first, end, reach, mostTasks, found)) {
            wavefronts.report(false);
            return first;
        }
        int open = 0;
        for (int query = first; query < end; query++) {
            if (found[query] == UNDECIDED) {
                found[query] = NearestWalk.settle(engine, nodes, block.queries, query * d, reach);
                open++;
            }
        }
        inWavefronts += count - open;
        wavefronts.report(open <= count / 2);
        return end;
    }
}
