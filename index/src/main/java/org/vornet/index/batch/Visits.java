package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.PACKET_BITS;
import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STRIDE;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.vornet.index.tree.Nodes;
import org.vornet.index.tree.RankedWalk;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketLanes;

/** The leaves that each packet of a {@link PacketStream} has visited, which turn its lanes' keys back into sites. */
final class Visits {
    private static final int SITE_BITS = 4;
    private static final int PACKETS = 1 << PACKET_BITS;

    private final PacketLanes lanes;

    /** For each packet, how many leaves it has visited. */
    private final int[] counts = new int[PACKETS];

    /** For each visit, each packet's leaf. */
    private int[] visited = {};

    private int mostVisits;

    /** A lane's packet is its number shifted by this. */
    private int sizeBits;

    Visits(PacketLanes lanes) {
        this.lanes = lanes;
    }

    /** Starts on packets of this size, with so many bits to number their visits. */
    void start(int size, int visitBits) {
        sizeBits = Integer.numberOfTrailingZeros(size);
        mostVisits = 1 << visitBits;
        Arrays.fill(counts, 0);
    }

    /** Numbers the visits of so many tasks at leaves, and returns how many are left. A packet with too many is dropped. */
    int admit(int[] listed, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int task = listed[i];
            int packet = PacketLanes.packet(task);
            int visit = counts[packet];
            if (visit == mostVisits) {
                Arrays.fill(lanes.bounds, packet << sizeBits, (packet + 1) << sizeBits, PacketLanes.DROPPED);
                continue;
            }
            if (visit * PACKETS == visited.length) {
                visited = Arrays.copyOf(visited, (2 * visit + 8) * PACKETS);
                lanes.leastOfVisit = Arrays.copyOf(lanes.leastOfVisit, (2 * visit + 8) * STRIDE);
            }
            counts[packet] = visit + 1;
            visited[visit * PACKETS + packet] = task >>> PACKET_BITS;
            lanes.visits[kept] = visit;
            listed[kept++] = task;
        }
        return kept;
    }

    /** Returns the position of a lane's site, from its tag: the visit times the size of a leaf, plus its place there. */
    int position(int lane, int tag) {
        return visited[(tag >> SITE_BITS) * PACKETS + (lane >> sizeBits)] * LEAF + (tag & (LEAF - 1));
    }

    /** Returns whether a lane has met all its members. */
    boolean isComplete(int lane) {
        return lanes.bounds[lane] != PacketLanes.DROPPED && lanes.bounds[lane] != PacketLanes.CEILING;
    }

    /** For k above 1, returns a bit for each of sixteen lanes that is not complete, or has more than k candidates. */
    int crowded(int first, int k) {
        int bits = 0;
        for (int i = 0; i < SIZE; i++) {
            if (lanes.keys[k * STRIDE + first + i] <= lanes.bounds[first + i] || !isComplete(first + i)) {
                bits |= 1 << i;
            }
        }
        return bits;
    }

    /** For k above 1, writes the position of the candidate at a rank for each of sixteen lanes, or -1 where it has none. */
    void positions(int first, int rank, int[] positions) {
        for (int i = 0; i < SIZE; i++) {
            int lane = first + i;
            int key = lanes.keys[rank * STRIDE + lane];
            positions[i] = key <= lanes.bounds[lane] ? position(lane, key & (mostVisits * LEAF - 1)) : -1;
        }
    }

    /** Offers a ranking the members of a complete lane, from those leaves where it met a site within its bound. */
    void offer(Nodes nodes, int lane, double[] x, int offset, Ranking ranking) {
        RankedWalk walk = RankedWalk.ofThisThread();
        int packet = lane >> sizeBits;
        for (int visit = 0; visit < counts[packet]; visit++) {
            if (lanes.leastOfVisit[visit * STRIDE + lane] <= lanes.bounds[lane]) {
                walk.scan(nodes, visited[visit * PACKETS + packet], x, offset, ranking);
            }
        }
    }
}
