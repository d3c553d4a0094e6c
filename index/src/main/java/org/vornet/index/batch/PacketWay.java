package org.vornet.index.batch;

import static org.vornet.index.tree.NearestWalk.UNDECIDED;
import static org.vornet.simd.tree.PacketLanes.SIZE;

import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/** Answers queries in packets, as long as neighbouring ones share their leaves. */
final class PacketWay implements Way {
    /** Packets that take more steps than this, on average, cost more than a wavefront. */
    private static final int MOST_STEPS = 24;

    final Packet packet = new Packet();

    /** How many queries packets have answered. */
    long answered;

    private final Backoff backoff = new Backoff();

    /** The steps of recent packets. */
    private double meanSteps;

    /** Prepares for a batch of so many queries. */
    void prepare(Nodes nodes, int queries, double reach) {
        meanSteps = MOST_STEPS;
        backoff.reset();
        packet.prepare(nodes, queries, 1, reach);
    }

    @Override
    public int answer(Engine engine, Nodes nodes, double[] queries, int first, int end, double reach, int[] found) {
        int d = nodes.leaves.d;
        PacketKernels kernels =
                d <= PacketLanes.MOST_AXES ? PacketKernels.gate(d, 1).get() : null;
        if (kernels == null || !backoff.isDue()) {
            return first;
        }
        long before = packet.steps;
        int next = first;
        for (; next < end && packet.search(nodes, kernels, queries, next * d); next += SIZE) {
            int count = Math.min(SIZE, end - next);
            if (packet.nearest(nodes.leaves, found, next)) {
                answered += count;
            } else {
                settle(engine, nodes, queries, next, count, reach, found);
            }
        }
        if (next >= end) {
            double steps = (packet.steps - before) * SIZE / (double) (next - first);
            meanSteps += (steps - meanSteps) / 8;
        }
        backoff.report(next >= end && meanSteps <= MOST_STEPS);
        return Math.min(next, end);
    }

    /** Answers the lanes that the floats left open. */
    private void settle(Engine engine, Nodes nodes, double[] queries, int first, int count, double reach, int[] found) {
        for (int lane = 0; lane < count; lane++) {
            int offset = (first + lane) * nodes.leaves.d;
            if (!packet.isComplete(lane)) {
                found[first + lane] = NearestWalk.ofThisThread().nearest(engine, nodes, queries, offset, reach);
                continue;
            }
            answered++;
            if (found[first + lane] == UNDECIDED) {
                Ranking ranking = Ranking.ofThisThread();
                ranking.start(engine, queries, offset, 1, reach);
                packet.offer(nodes, lane, queries, offset, ranking);
                ranking.finish();
                found[first + lane] = ranking.nearest();
            }
        }
    }
}
