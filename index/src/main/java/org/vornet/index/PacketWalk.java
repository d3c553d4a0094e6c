package org.vornet.index;

import static org.vornet.index.Nodes.LEAF;
import static org.vornet.simd.tree.FloatKernels.WIDTH;
import static org.vornet.simd.tree.Packets.MAX_PACKETS;
import static org.vornet.simd.tree.Packets.PACKET_BITS;

import java.util.Arrays;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;
import org.vornet.simd.tree.Level;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.Packets;

/**
 * The way of {@link Packets} through the tree's floats. Sparse ones scan their own leaves first. All go down from the top
 * together: in each group first into the nearest boxes, and then into the others that any lane still reaches. Each lane is left
 * with its candidates for the collector, in about their order.
 */
final class PacketWalk {
    /** A packet that needs more leaves than there are tags for fails. */
    private static final int MAX_VISITS = Packets.TAGS / LEAF;

    /** Fewer queries than so many for each leaf are sparse. */
    private static final long SPARSE = 2;

    private final Packets packets = new Packets();
    private final Level[] levels = new Level[Integer.SIZE / FloatNodes.STEP];

    /** For each packet, the leaves that it has scanned, and how many those are. A site's tag is its index among their sites. */
    private final int[] visited = new int[MAX_PACKETS * MAX_VISITS];

    private final int[] visits = new int[MAX_PACKETS];

    /** The leaves of the tasks at hand. */
    private final int[] leaves = new int[Packets.SIZE];

    /** Copies of those, whose sites are infinitely far unless the collector admits them. */
    private float[] filtered = {};

    /** A query's packet is its index without so many bits. */
    private int laneBits;

    PacketWalk() {
        Arrays.setAll(levels, level -> new Level());
        Arrays.fill(packets.seeds, -1);
    }

    /** Returns whether a task has room for the tree's boxes, and a lane may have for the members of a question. */
    static boolean suits(Nodes nodes, Collector collector) {
        return nodes.dimension <= FloatKernels.MAX_AXES
                && nodes.leftmost < Integer.MAX_VALUE >> PACKET_BITS
                && (collector.k() < Packets.MAX_RANKS - 1 || collector.limit().isFinite());
    }

    /** Searches for the queries in a range of the order, which fill at most all packets. */
    void search(Nodes nodes, PacketKernels kernels, Batch batch, QueryOrder order, int from, int to) {
        Collector collector = batch.collector;
        FloatNodes floats = nodes.floats();
        int count = packets.prepare(kernels, to - from, collector.k());
        laneBits = Integer.numberOfTrailingZeros(kernels.lanes);
        kernels.load(packets, batch.queries, order.numbers, from, to, floats.origin);
        kernels.start(packets, collector.limit().bound);
        Arrays.fill(visits, 0);
        if (order.isSorted && isSparse(nodes, batch) && collector.k() != Collector.ALL) {
            seed(nodes, batch.queries, order.numbers, from, to, count << laneBits);
            int[] seeds = levels[0].children;
            scan(nodes, kernels, seeds, kernels.listSeeds(packets, seeds), collector);
        } else {
            Arrays.fill(packets.seeds, -1);
        }
        Level top = levels[floats.levels];
        for (top.count = 0; top.count < count; top.count++) {
            top.tasks[top.count] = floats.top << PACKET_BITS | top.count;
        }
        descend(nodes, kernels, floats.levels, collector);
        kernels.finish(packets);
    }

    /** Returns whether the queries are so few that the hull of a packet spans many leaves, and says little about where to start. */
    private static boolean isSparse(Nodes nodes, Batch batch) {
        return batch.to - batch.from < SPARSE * nodes.leaves;
    }

    /** Makes each lane's own leaf its seed. All take one step down before any takes the next, so that none waits for its loads. */
    private void seed(Nodes nodes, double[] queries, int[] numbers, int from, int to, int lanes) {
        int[] boxes = leaves;
        Arrays.fill(boxes, 1);
        for (int left = nodes.leftmost; left > 1; left >>= 1) {
            for (int i = 0; i < to - from; i++) {
                boxes[i] = nodes.child(boxes[i], queries, numbers[from + i] * nodes.dimension);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            packets.seeds[WIDTH + lane] = boxes[Math.min(lane, to - from - 1)] << PACKET_BITS | lane >> laneBits;
        }
    }

    /** Takes the tasks of the level so many steps above the leaves into their groups. Without a k, no order of visits is better. */
    private void descend(Nodes nodes, PacketKernels kernels, int step, Collector collector) {
        Level level = levels[step];
        Level below = levels[step - 1];
        float[] boxes = nodes.floats().boxes;
        kernels.measure(packets, boxes, level);
        for (int turn = collector.k() == Collector.ALL ? 1 : 0; turn < 2; turn++) {
            int children = kernels.listChildren(packets, level, turn == 0);
            for (int from = 0; from < children; from += Level.SIZE) {
                kernels.reached(packets, boxes, level.children, from, Math.min(children, from + Level.SIZE), below);
                if (step == 1) {
                    scan(nodes, kernels, below.tasks, below.count, collector);
                } else {
                    descend(nodes, kernels, step - 1, collector);
                }
            }
        }
    }

    private void scan(Nodes nodes, PacketKernels kernels, int[] tasks, int count, Collector collector) {
        tag(nodes, tasks, count);
        float[] sites = collector.isFiltered() ? filter(nodes, count, collector) : nodes.floats().sites;
        if (collector.k() == 1) {
            kernels.keepNearest(packets, sites, leaves, tasks, count);
        } else {
            kernels.keepRanked(packets, sites, leaves, tasks, count);
        }
    }

    /** Finds the leaves of some tasks, and puts their first tags in place of their boxes. */
    private void tag(Nodes nodes, int[] tasks, int count) {
        for (int i = 0; i < count; i++) {
            int packet = tasks[i] & (MAX_PACKETS - 1);
            int box = tasks[i] >>> PACKET_BITS;
            int visit = Math.min(visits[packet]++, MAX_VISITS - 1);
            leaves[i] = Math.min(box, (box >> 1) + nodes.leaves) - nodes.leftmost;
            visited[packet * MAX_VISITS + visit] = leaves[i];
            tasks[i] = ((visit * LEAF) << PACKET_BITS) | packet;
            packets.widest[packet] |= (MAX_VISITS - visits[packet]) >> 31;
        }
    }

    /** Copies the leaves at hand, and puts the copies in their place. */
    private float[] filter(Nodes nodes, int count, Collector collector) {
        int length = LEAF * nodes.dimension;
        filtered = Scratch.atLeast(filtered, Packets.SIZE * length);
        for (int task = 0; task < count; task++) {
            int first = leaves[task] * LEAF;
            System.arraycopy(nodes.floats().sites, leaves[task] * length, filtered, task * length, length);
            for (int i = 0; i < Math.min(LEAF, nodes.size - first); i++) {
                int at = task * length + i;
                filtered[at] = collector.admits(first + i) ? filtered[at] : Float.POSITIVE_INFINITY;
            }
            leaves[task] = task;
        }
        return filtered;
    }

    /** Names the winners of the queries in that range that have one, and lists the lanes of the others. Returns how many those are. */
    int nameWinners(Batch batch, int[] winners, QueryOrder order, int from, int to, int[] others) {
        int count = 0;
        for (int lane = 0; lane < to - from; lane++) {
            if (packets.candidates[lane] == 1) {
                winners[order.numbers[from + lane] - batch.from] = place(lane, packets.nearest[lane]);
            } else {
                others[count++] = lane;
            }
        }
        return count;
    }

    /** Answers the query of a lane, or returns false if the floats left it open. */
    boolean answer(Nodes nodes, Batch batch, int query, int lane) {
        int count = packets.candidates[lane];
        if (count < 0) {
            return false;
        }
        Collector collector = batch.collector;
        batch.start(query);
        int[] tags = collector.k() == 1 ? packets.nearest : packets.keys;
        for (int rank = 0, at = collector.k() == 1 ? lane : packets.firstKey(lane); rank < count; rank++) {
            int place = place(lane, tags[at + (rank << laneBits)] & (Packets.TAGS - 1));
            collector.keys[rank] = nodes.kernels.key(nodes.sites, place, collector.query, 0);
            collector.ids[rank] = place;
        }
        collector.offerList(count, true);
        batch.finish(query);
        return true;
    }

    /** For k = 1, returns the place of an admitted site that a lane may have found nearest, or else -1. Most open lanes just have a tie. */
    int guess(Nodes nodes, Collector collector, int lane) {
        int place =
                collector.k() == 1 && packets.widest[lane >> laneBits] >= 0 ? place(lane, packets.nearest[lane]) : -1;
        return place >= 0 && place < nodes.size && collector.admits(place) ? place : -1;
    }

    private int place(int lane, int tag) {
        return visited[(lane >> laneBits) * MAX_VISITS + (tag >> FloatNodes.STEP)] * LEAF + (tag & (LEAF - 1));
    }
}
