package org.vornet.simd.tree;

import static org.vornet.simd.tree.FloatKernels.MAX_AXES;
import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;

/**
 * Some hundreds of queries in <em>packets</em>, each of which has neighbouring queries in the <em>lanes</em> of a vector, and the
 * nearest sites that each lane has met. A lane keeps a site as one int: the bits of its squared distance, with the last few replaced
 * by the site's <em>tag</em>. Its limit comes from its k-th.
 *
 * <p>Kernels work off lists of <em>tasks</em>, so that no branch depends on one packet's way. A task is the number of a packet in its
 * last {@link #PACKET_BITS} bits, and above them that of a box.
 */
public final class Packets {
    /** The most queries. */
    public static final int SIZE = 256;

    /** A vector has four lanes at least. */
    public static final int PACKET_BITS = 6;

    public static final int MAX_PACKETS = 1 << PACKET_BITS;

    /** The number of different tags. */
    public static final int TAGS = 1 << 11;

    /** The most keys that a lane keeps. */
    public static final int MAX_RANKS = Collector.MAX_LISTED;

    /** So many keys join the ranks together. */
    static final int NEWCOMERS = 4;

    /** Where the margins start among the {@link #queries}. */
    static final int MARGINS = MAX_AXES * SIZE;

    /**
     * From {@link FloatKernels#WIDTH} on, a task for each lane that is done before all others, or -1. It is never {@linkplain
     * PacketKernels#reached reached} again.
     */
    public final int[] seeds = new int[WIDTH + SIZE];

    /** For each packet, a limit that none of its lanes passes. A negative one makes it fail, as no box is within that. */
    public final int[] widest = new int[MAX_PACKETS];

    /** In the end, how many of each lane's first keys may be members, or -1 if the lane may have missed one. */
    public final int[] candidates = new int[SIZE];

    /** For k = 1, the tag of each lane's first key. The key itself holds only its last four bits, which keeps its limit close. */
    public final int[] nearest = new int[SIZE];

    /** The queries axis by axis, and their margins. */
    final float[] queries = new float[MARGINS + SIZE];

    /** For each packet and axis, the low and the high face of the <em>hull</em>, which is the least box around its queries. */
    final float[] hulls = new float[MAX_PACKETS * MAX_AXES * 2];

    final int[] limits = new int[SIZE];

    /** The keys that are about to join the lanes: two for each task if k is 1, and else those of one leaf. */
    final int[] newcomers = new int[2 * SIZE * WIDTH];

    /** For each packet, how many of its ranks are in use. */
    final int[] ranks = new int[MAX_PACKETS];

    /** The lanes' least keys, packet by packet and rank by rank. */
    public int[] keys = {};

    int lanes;

    /** The number of packets. */
    int count;

    /** The rank from which limits come. */
    int kth;

    /** How many keys a lane keeps at most. Those after the k-th show whether it has dropped a site within its limit. */
    int capacity;

    /** How many ranks there is room for. */
    int rows;

    /** Sets how many queries there are and how many nearest sites they ask for, and returns the number of packets. */
    public int prepare(PacketKernels kernels, int size, int k) {
        lanes = kernels.lanes;
        count = (size - 1) / lanes + 1;
        kth = Math.min(k - 1, MAX_RANKS);
        capacity = k == 1 ? 2 : Math.min(kth + 3, MAX_RANKS);
        rows = k == 1 ? capacity : capacity + NEWCOMERS;
        keys = Scratch.atLeast(keys, rows * SIZE);
        return count;
    }

    /** Returns where a query's first key stands. Its others follow a vector's length apart. */
    public int firstKey(int query) {
        return (query & -lanes) * rows + (query & (lanes - 1));
    }
}
