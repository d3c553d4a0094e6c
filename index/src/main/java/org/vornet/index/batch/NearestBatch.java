package org.vornet.index.batch;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.Nodes;
import org.vornet.index.voxel.VoxelTable;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.tree.PacketLanes;

/**
 * Finds the nearest site for many queries, with one thread's memory for it. The voxel table answers what it knows. The rest
 * goes in packets where neighbouring queries share their leaves, else in wavefronts, and one by one where those give up.
 */
public final class NearestBatch {
    private static final Scratch<NearestBatch> OWN = new Scratch<>(NearestBatch::new);

    /** With so many queries for each leaf, the packets' kernels are the ones to compile first. */
    private static final int DENSE = 8;

    private final OrderedQueries block = new OrderedQueries();
    private final WavefrontWay wavefronts = new WavefrontWay();
    private final PacketWay packets = new PacketWay(wavefronts);

    /**
     * All are called from one place, even with nothing left to do, so the compiler inlines none. As one method they would hold it
     * up for a third of a second each time that a family of kernels comes into use.
     */
    private final Way[] ways = {packets, wavefronts, new WalkWay()};

    private final VoxelTable.Workspace voxelWork = new VoxelTable.Workspace();
    private int[] found = {};
    private long inVoxels;

    /** How many queries each way of searching has answered on one thread, and how many had a packet's own frame. */
    public record Counts(long voxels, long packets, long wavefronts, long ownFrames) {}

    /** Returns this thread's batch. */
    public static NearestBatch ofThisThread() {
        return OWN.get();
    }

    /** Returns what this batch has done in all its calls. */
    public Counts counts() {
        return new Counts(inVoxels, packets.answered, wavefronts.answered, packets.stream.ownFrames);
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
        if (nodes.floats != null && !isForPackets(nodes.leaves, to - from)) {
            nodes.floats.twins.get(); // Kernels are compiled in the order asked for, and packets would ask first.
        }
        packets.prepare(nodes, to - from, reach);
        wavefronts.prepare(nodes);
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
                answerBlock(engine, nodes, reach, rows);
            }
        }
    }

    /** Returns whether packets are likely to answer so many queries, with no help from the kernels of the other ways. */
    private static boolean isForPackets(Leaves leaves, int queries) {
        return leaves.d <= PacketLanes.MOST_AXES
                && queries >= DENSE * (long) leaves.count()
                && !VoxelTable.suits(leaves.rows.length, leaves.d);
    }

    private void answerBlock(Engine engine, Nodes nodes, double reach, int[] rows) {
        found = Scratch.atLeast(found, block.count);
        for (int first = 0; first < block.count; first += PacketLanes.STREAM) {
            int end = Math.min(block.count, first + PacketLanes.STREAM);
            int way = nodes.needsOriented(block.queries, first * nodes.leaves.d) ? ways.length - 1 : 0;
            for (int next = first; way < ways.length; way++) {
                next = ways[way].answer(engine, nodes, block.queries, next, end, reach, found);
            }
        }
        int[] numbers = block.numbers;
        for (int query = 0; query < block.count; query++) {
            rows[numbers[query]] = found[query];
        }
    }
}
