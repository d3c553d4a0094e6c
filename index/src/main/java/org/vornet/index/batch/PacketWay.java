package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STREAM;

import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/** Answers queries in streams of packets, as long as neighbouring ones share enough leaves for that to cost less than wavefronts. */
final class PacketWay implements Way {
    /** A query in a wavefront costs as much as so many tasks of a packet, and each of its own tasks a share of one more. */
    private static final double WAVEFRONT_BASE = 2.2;

    private static final double WAVEFRONT_TASK = 0.27;

    /** A stream gives up at so many times that cost. */
    private static final int PATIENCE = 4;

    final PacketStream stream = new PacketStream();

    /** How many queries packets have answered. */
    long answered;

    private final WavefrontWay rival;
    private final Backoff backoff = new Backoff();
    private final int[] open = new int[STREAM];

    /** The tasks for each query of recent streams, or infinity where packets are on trial. */
    private double meanTasks;

    PacketWay(WavefrontWay rival) {
        this.rival = rival;
    }

    /** Prepares for a batch of so many queries. */
    void prepare(Nodes nodes, int queries, double reach) {
        meanTasks = Double.POSITIVE_INFINITY;
        backoff.reset();
        stream.prepare(nodes, queries, 1, reach);
    }

    @Override
    public int answer(Engine engine, Nodes nodes, double[] queries, int first, int end, double reach, int[] found) {
        int d = nodes.leaves.d;
        PacketKernels kernels =
                d <= PacketLanes.MOST_AXES ? PacketKernels.gate(d, 1).get() : null;
        if (kernels == null || !backoff.isDue()) {
            return first;
        }
        double mostTasks = WAVEFRONT_BASE + WAVEFRONT_TASK * rival.meanTasks;
        int next = first;
        boolean pays = true;
        while (next < end && pays) {
            int count = Math.min(end - next, meanTasks < mostTasks ? STREAM : PacketStream.TRIAL);
            long before = stream.tasks;
            pays = stream.search(
                    nodes, kernels, queries, next * d, count, (long) (PATIENCE * mostTasks * Math.max(SIZE, count)));
            if (pays) {
                kernels.winners(stream.lanes);
                settle(engine, nodes, queries, next, write(nodes.leaves.rows, count, found, next), reach, found);
                next += count;
                meanTasks = Math.min(meanTasks, mostTasks);
                meanTasks += ((stream.tasks - before) / (double) count - meanTasks) / 16;
                pays = meanTasks < mostTasks;
            }
        }
        backoff.report(pays);
        meanTasks = pays ? meanTasks : Double.POSITIVE_INFINITY;
        return next;
    }

    /** Writes the winners' rows, and lists and counts the lanes that the floats left open. */
    private int write(int[] rows, int count, int[] found, int first) {
        int[] winners = stream.lanes.winners;
        int listed = 0;
        for (int lane = 0; lane < count; lane++) {
            int winner = winners[lane];
            found[first + lane] = winner < 0 ? Engine.NONE : rows[stream.visits.position(lane, winner)];
            if (winner == PacketLanes.OPEN) {
                open[listed++] = lane;
            }
        }
        answered += count;
        stream.noteOpen(listed / (double) count);
        return listed;
    }

    private void settle(Engine engine, Nodes nodes, double[] queries, int first, int count, double reach, int[] found) {
        for (int i = 0; i < count; i++) {
            int lane = open[i];
            int offset = (first + lane) * nodes.leaves.d;
            if (stream.visits.isComplete(lane)) {
                Ranking ranking = Ranking.ofThisThread();
                ranking.start(engine, queries, offset, 1, reach);
                stream.visits.offer(nodes, lane, queries, offset, ranking);
                ranking.finish();
                found[first + lane] = ranking.nearest();
            } else {
                answered--;
                found[first + lane] = NearestWalk.ofThisThread().nearest(engine, nodes, queries, offset, reach);
            }
        }
    }
}
