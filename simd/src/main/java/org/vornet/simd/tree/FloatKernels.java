package org.vornet.simd.tree;

/**
 * The tree's arithmetic for one query on vectors of floats. A template writes it out for each dimension. Its plain twin is the
 * tree's walk in doubles, which does the same work one box at a time.
 *
 * <p>Sites come in leaves and boxes in groups, each of {@link #WIDTH} and stored axis by axis; a box's axis has the low faces and
 * then the high ones. Squared distances are kept as their bits, which are in the same order.
 *
 * <p><b>The bound.</b> Points are measured from one origin. Let v = 2^-24, and let X be the query and a the distance to a point,
 * which is then at most |X| + a from the origin. Rounding both to floats and subtracting them moves their difference by at most
 * 2v (|X| + a), to first order. So a point that is no farther than one whose true or computed distance is p has a computed one of at
 * most p (1 + 4v) + 4v |X|. The query's {@link #margin} is twice that last term, and 2^-50 for all underflow. A <em>tag</em> in the
 * last bits of a square changes it by a share T at most, so two tags part two distances by T. A {@link #growth} is that, and 32v for
 * the 4v, the rounding of the sums in any order, that of the limit itself, and the higher orders. A {@link #limit} is the square of a
 * distance that no member passes, grown and with that margin. No square of a member or of a box around one passes it, true or
 * computed, and a sum under a finite limit did not overflow.
 */
public abstract class FloatKernels {
    /** There are kernels for 2 to so many axes. */
    public static final int MAX_AXES = 5;

    /** The number of sites in a leaf, and of boxes in a group. It is a multiple of every vector's length. */
    public static final int WIDTH = 16;

    /** The bits of an infinite square. */
    public static final int INFINITE = 0x7F80_0000;

    /** No lane's limit passes the greatest float. So it keeps no empty box or site, and a lane that is left with this is open. */
    static final int CEILING = INFINITE - 1;

    /** The growth where a tag is a site's index in its leaf, and where it is one of all that {@link Packets} have. */
    static final float GROWTH = growth(WIDTH);

    static final float RANKED_GROWTH = growth(Packets.TAGS);
    static final float MARGIN = 0x1p-21f;
    static final float MIN_MARGIN = 0x1p-50f;

    static FloatKernels of(int dimension) {
        return switch (dimension) {
            case 2 -> new FloatKernels2();
            case 3 -> new FloatKernels3();
            case 4 -> new FloatKernels4();
            default -> new FloatKernels5();
        };
    }

    private static float growth(int tags) {
        return 1 + tags * 0x1p-23f + 0x1p-19f;
    }

    static float margin(float squaredLength) {
        return (float) Math.sqrt(squaredLength) * MARGIN + MIN_MARGIN;
    }

    /** Returns the bits of the limit that a square gives one query. */
    public static int limit(float square, float margin) {
        return limit(square, GROWTH, margin);
    }

    static int limit(float square, float growth, float margin) {
        float distance = (float) Math.sqrt(square) * growth + margin;
        return Float.floatToRawIntBits(distance * distance);
    }

    /** Writes a query as floats, and returns its margin, which may be infinite. */
    public abstract float convert(double[] x, double[] origin, float[] into);

    /** Writes the squares from a query to the boxes of a group, and returns a bit for each that is within a limit. */
    public abstract int boxes(float[] boxes, int group, float[] x, int limit, int[] squares, int at);

    /** Does the same for the sites of a leaf. */
    public abstract int sites(float[] sites, int leaf, float[] x, int limit, int[] squares);

    /** Writes for each of so many keys, which are not negative, how many are less. Both arrays have room for a multiple of 32. */
    public abstract void rank(int[] keys, int count, int[] ranks);

    /** Returns the least square to a leaf's sites in the low half, and the next in the high one, each tagged with its index. */
    public abstract long nearestTwo(float[] sites, int leaf, float[] x);
}
