package org.vornet.simd.tree;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Neighbouring queries, one in each <em>lane</em> of a vector, and the nearest sites that each has met. A lane keeps a site as one
 * int: the bits of its squared distance, with the last few replaced by the site's <em>tag</em>. Its limit comes from its k-th.
 */
public final class Packet {
    /** The number of different tags. */
    public static final int TAGS = 1 << 11;

    static final int INFINITE = 0x7F80_0000;

    /** The queries, axis by axis. */
    final float[] queries = new float[FloatKernels.MAX_AXES * WIDTH];

    final float[] margins = new float[WIDTH];
    final int[] limits = new int[WIDTH];

    /** Each lane's least keys, rank by rank. */
    int[] keys = {};

    int k;

    /** How many keys a lane keeps. Those after the k-th show whether it has dropped a site within its limit. */
    int ranks;

    /** Empties the lanes, and sets how many nearest sites are asked for. */
    public void clear(int k) {
        this.k = k;
        ranks = k == 1 ? 2 : k + 2;
        keys = Scratch.atLeast(keys, ranks * WIDTH);
        Arrays.fill(keys, 0, ranks * WIDTH, INFINITE);
    }

    /**
     * Puts the query at an offset into a lane, and returns false if it is too far from the origin for floats.
     *
     * @param bound a squared distance that no member passes
     */
    public boolean put(FloatKernels kernels, int lane, double[] x, int offset, double[] origin, double bound) {
        margins[lane] = kernels.convert(x, offset, origin, queries, lane, WIDTH);
        limits[lane] = FloatKernels.limit(bound, margins[lane]);
        return margins[lane] < Float.POSITIVE_INFINITY;
    }

    /** Returns how many of a lane's first keys may be members, or -1 if it may have dropped one for want of room. */
    public int candidates(int lane) {
        if (keys[(ranks - 1) * WIDTH + lane] <= limits[lane]) {
            return -1;
        }
        int count = ranks - 1;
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
