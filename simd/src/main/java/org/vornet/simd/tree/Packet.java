package org.vornet.simd.tree;

import static org.vornet.simd.tree.FloatKernels.INFINITE;
import static org.vornet.simd.tree.FloatKernels.WIDTH;

import java.util.Arrays;

/**
 * Neighbouring queries, one in each <em>lane</em> of a vector, and the nearest sites that each has met. A lane keeps a site as one
 * int: the bits of its squared distance, with the last few replaced by the site's <em>tag</em>. Its limit comes from its k-th.
 */
public final class Packet {
    /** The number of different tags. */
    public static final int TAGS = 1 << 11;

    /** The most keys that a lane keeps. */
    public static final int MAX_RANKS = 128;

    /** The queries, axis by axis. */
    final float[] queries = new float[FloatKernels.MAX_AXES * WIDTH];

    final float[] margins = new float[WIDTH];
    final int[] limits = new int[WIDTH];

    /** The keys of the leaf at hand, site by site. */
    final int[] newcomers = new int[WIDTH * WIDTH];

    /** Each lane's least keys, rank by rank. One more rank stays empty. */
    final int[] keys = new int[(MAX_RANKS + 1) * WIDTH];

    /** The rank from which limits come. */
    int kth;

    /** How many keys a lane keeps at most. Those after the k-th show whether it has dropped a site within its limit. */
    int capacity;

    /** No lane has a key from this rank on. */
    int ranks = MAX_RANKS + 1;

    /** Empties the lanes, and sets how many nearest sites are asked for. */
    public void clear(int k) {
        Arrays.fill(keys, 0, ranks * WIDTH, INFINITE);
        kth = Math.min(k - 1, MAX_RANKS);
        capacity = k == 1 ? 2 : Math.min(kth + 3, MAX_RANKS);
        ranks = 2;
    }

    /** Puts the query at an offset into a lane. */
    public void put(FloatKernels kernels, int lane, double[] x, int offset, double[] origin) {
        margins[lane] = kernels.convert(x, offset, origin, queries, lane, WIDTH);
    }

    /** Returns how many of a lane's first keys may be members, or -1 if it may have dropped one. */
    public int candidates(int lane) {
        if (keys[(capacity - 1) * WIDTH + lane] <= limits[lane]) {
            return -1;
        }
        int count = Math.min(ranks, capacity - 1);
        while (count > 0 && keys[(count - 1) * WIDTH + lane] > limits[lane]) {
            count--;
        }
        return count;
    }

    /** Returns the tag of a lane's key. */
    public int tag(int lane, int rank) {
        return keys[rank * WIDTH + lane] & (TAGS - 1);
    }
}
