package org.vornet.simd.tree;

import org.vornet.simd.Gate;

/**
 * The tree's arithmetic on vectors of floats. A template writes it out for each dimension. Its plain twin is the tree's walk in
 * doubles, which does the same work one query and one box at a time.
 *
 * <p>Sites come in leaves and boxes in groups, each of {@link #WIDTH} and stored axis by axis; a box's axis has the low faces and
 * then the high ones. Squared distances are kept as their bits, which are in the same order.
 *
 * <p><b>The bound.</b> Points are measured from one origin. Let v = 2^-24, and let X be the query and a the distance to a point,
 * which is then at most |X| + a from the origin. Rounding both to floats and subtracting them moves their difference by at most
 * 2v (|X| + a), to first order. So a point that is no farther than one whose true or computed distance is p has a computed one of at
 * most p (1 + 4v) + q, with q = 4v |X|. With T the share by which a {@link Packet}'s tag can change a number, (p + q)^2 is at most
 * (1 + T) p^2 + (1 + 1 / T) q^2. Two tags add a share T each. A fourth T covers the 4v, the rounding of the sums in any order, and
 * the higher orders: that makes {@link #GROWTH}. The query's {@link #margin} is twice q^2 / T, and 2^-100 for all underflow. A
 * {@link #limit} is a square that no member passes, grown and with that margin. No square of a member or of a box
 * around one passes it, true or computed, and a sum under a finite limit did not overflow.
 */
public abstract class FloatKernels {
    /** There are kernels for 2 to so many axes. */
    public static final int MAX_AXES = 5;

    /** The number of sites in a leaf, and of boxes in a group. It is a multiple of every vector's length. */
    public static final int WIDTH = 16;

    /** The bits of an infinite square. */
    public static final int INFINITE = 0x7F80_0000;

    static final float GROWTH = 1 + 4 * Packet.TAGS * 0x1p-23f;
    private static final float MARGIN = 0x1p-43f / (Packet.TAGS * 0x1p-23f);

    /**
     * The kernels halve the time, and take one processor over two seconds to compile. Most of that goes into the JDK's stand-ins for
     * the many different vector operations, which run until then.
     */
    private static final double SECONDS_TO_PAY = 5;

    /** Each use has kernels that the JVM compiles apart from the others', and so a gate of its own. */
    public enum Use {
        ONE_NEAREST,
        ONE_QUERY,
        NEAREST_IN_PACKETS,
        RANKS_IN_PACKETS;

        @SuppressWarnings({"unchecked", "ImmutableEnumChecker"})
        private final Gate<FloatKernels>[] gates = (Gate<FloatKernels>[]) new Gate<?>[MAX_AXES + 1];

        public synchronized Gate<FloatKernels> gate(int dimension) {
            if (dimension > MAX_AXES) {
                return Gate.closed();
            }
            if (gates[dimension] == null) {
                gates[dimension] = new Gate<>(() -> of(dimension), SECONDS_TO_PAY);
            }
            return gates[dimension];
        }
    }

    static FloatKernels of(int dimension) {
        return switch (dimension) {
            case 2 -> new FloatKernels2();
            case 3 -> new FloatKernels3();
            case 4 -> new FloatKernels4();
            default -> new FloatKernels5();
        };
    }

    static float margin(float squaredLength) {
        return squaredLength * MARGIN + 0x1p-100f;
    }

    /** Returns the bits of the limit that a square gives. */
    public static int limit(double square, float margin) {
        return Float.floatToRawIntBits((float) square * GROWTH + margin);
    }

    /** Returns how many queries a packet has. */
    public abstract int lanes();

    /** Writes the query at an offset as floats, {@code stride} apart, and returns its margin, which may be infinite. */
    public abstract float convert(double[] x, int offset, double[] origin, float[] into, int at, int stride);

    /** Writes the squares from a hull to the boxes of a group, and returns a bit for each that is within a limit. */
    public abstract int boxes(float[] boxes, int group, float[] hull, int limit, int[] squares, int at);

    /** Returns a bit for each site of a leaf that is within a limit. */
    public abstract int sites(float[] sites, int leaf, float[] x, int limit);

    /** Returns the least square to a leaf's sites in the low half, and the next in the high one, each tagged with its index. */
    public abstract long nearestTwo(float[] sites, int leaf, float[] x);

    /**
     * Sets the limits of a packet that has its queries, and writes their hull: its low corner, and from {@link #MAX_AXES} on its
     * high one. A square from the hull is no greater than that from any query in it, since rounding keeps order.
     *
     * @param bound a squared distance that no member passes
     * @return the greatest limit, or -1 if a query is too far from the origin for floats
     */
    public abstract int start(Packet packet, double bound, float[] hull);

    /** Returns those of some bits whose boxes in a group are within the limit of any lane. */
    public abstract int reached(Packet packet, float[] boxes, int group, int bits);

    /** For k = 1, lets every lane keep the nearest sites of a leaf, with tags from one on. Returns the greatest limit. */
    public abstract int keepNearest(Packet packet, float[] sites, int leaf, int firstTag);

    /** Does the same for any k. */
    public abstract int keepRanked(Packet packet, float[] sites, int leaf, int firstTag);
}
