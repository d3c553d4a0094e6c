package org.vornet.simd.packet;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Neighbouring queries, one in each <em>lane</em>, and the nearest sites that each has met. All points are floats, measured from
 * one of the queries, so the precision follows the packet's size and not that of the data. A lane keeps a site as an int: the bits
 * of its squared distance, which keep their order, with the last few replaced by the site's <em>tag</em>.
 *
 * <p><b>The bound.</b> Let v = 2^-24, and let X be the query and a the distance to a point, which is then at most |X| + a from the
 * origin. Rounding both to floats and subtracting them moves their difference by at most 2v (|X| + a), to first order. So a point
 * that is no farther than one whose float difference has the length p has one of at most p (1 + 4v) + q, with q = 4v |X|. With T
 * the share by which a tag can change a number, (p + q)^2 is at most (1 + T) p^2 + (1 + 1 / T) q^2. The two tags add a share T
 * each. A fourth T covers the 4v, the rounding of the sums in any order, and the higher orders: that makes {@link #GROWTH}. The
 * lane's margin is twice q^2 / T, and 2^-100 for all underflow. A lane's <em>limit</em> is its k-th key, grown and with that
 * margin. Neither a member nor the nearest point of a box around one passes it, and a sum under a finite limit did not overflow.
 */
public final class Packet {
    /** The number of lanes, which is a multiple of every vector's length. */
    public static final int SIZE = 32;

    /** The number of sites that a kernel takes at once. */
    public static final int LEAF = 16;

    /** The number of different tags. */
    public static final int TAGS = 1 << 11;

    static final float GROWTH = 1 + 4 * TAGS * 0x1p-23f;
    static final float MARGIN = 0x1p-43f / (TAGS * 0x1p-23f);
    static final int INFINITE = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

    final double[] origin = new double[PacketKernels.MAX_AXES];

    /** The queries, axis by axis. */
    final float[] queries = new float[PacketKernels.MAX_AXES * SIZE];

    /** The sites at hand, one after another. */
    final float[] sites = new float[PacketKernels.MAX_AXES * LEAF];

    final float[] margins = new float[SIZE];
    final int[] limits = new int[SIZE];

    /** Each lane's least keys, rank by rank. */
    int[] keys = {};

    int k;

    /** How many keys a lane keeps. Those after the k-th show whether it has missed a site within its limit. */
    int ranks;

    private int dimension;

    /** Sets the dimension, and how many nearest sites are asked for. */
    public void prepare(int dimension, int k) {
        this.dimension = dimension;
        this.k = k;
        ranks = k == 1 ? 2 : k + 2;
        keys = Scratch.atLeast(keys, ranks * SIZE);
    }

    /**
     * Starts on the queries whose numbers stand in a range of a list. The last fills any lanes that are left.
     *
     * @param bound a squared distance that no member passes
     * @return false if the queries are too far apart for floats
     */
    public boolean start(double[] x, int[] numbers, int from, int count, double bound) {
        System.arraycopy(x, numbers[from + count / 2] * dimension, origin, 0, dimension);
        Arrays.fill(margins, 0x1p-100f);
        for (int axis = 0; axis < dimension; axis++) {
            for (int lane = 0; lane < SIZE; lane++) {
                float coordinate = (float) (x[numbers[from + Math.min(lane, count - 1)] * dimension + axis] - origin[axis]);
                queries[axis * SIZE + lane] = coordinate;
                margins[lane] += coordinate * coordinate * MARGIN;
            }
        }
        float grown = (float) bound * GROWTH;
        int widest = 0;
        for (int lane = 0; lane < SIZE; lane++) {
            limits[lane] = Float.floatToRawIntBits(grown + margins[lane]);
            widest = Math.max(widest, Float.floatToRawIntBits(margins[lane]));
        }
        Arrays.fill(keys, 0, ranks * SIZE, INFINITE);
        return widest < INFINITE;
    }

    /** Takes one of the sites at hand out of the search. */
    public void hide(int site) {
        sites[site * dimension] = Float.POSITIVE_INFINITY;
    }

    /** Returns how many of a lane's first keys may be members, or -1 if it may have dropped one for want of room. */
    public int candidates(int lane) {
        if (keys[(ranks - 1) * SIZE + lane] <= limits[lane]) {
            return -1;
        }
        int count = ranks - 1;
        while (count > 0 && keys[(count - 1) * SIZE + lane] > limits[lane]) {
            count--;
        }
        return count;
    }

    /** Returns the tag of a lane's key. */
    public int tag(int lane, int rank) {
        return keys[rank * SIZE + lane] & (TAGS - 1);
    }
}
