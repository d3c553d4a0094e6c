package org.vornet.simd.tree;

import java.util.List;
import java.util.SplittableRandom;
import org.vornet.simd.Twins;

/**
 * The inner loops of one query in a tree, in doubles. Each is short and called often, so that it is compiled early.
 *
 * <p>Squared distances are never negative or NaN, so they are ordered as their bits are. The kernels compare their high
 * 32 bits, the <em>key</em>, as ints, which every vector unit does quickly. A box's distance is computed afresh, as that of
 * its nearest point, so it has the error bound of any other distance.
 */
public abstract class TreeKernels extends CountedKernels {
    /** The number of sites in a leaf. A leaf is stored axis by axis. */
    public static final int LEAF = 16;

    /** The number of boxes in a group. For each axis, a group stores its low sides and then its high sides. */
    public static final int GROUP = 8;

    private static final List<Twins<TreeKernels>> TWINS =
            List.of(newTwins(FixedDimension.ANY), newTwins(2), newTwins(3), newTwins(4));

    /** In few axes, rarer calls than this take under a tenth of a thread's time, as those for close calls mostly do. */
    private static final long MOST_NANOS_APART = 500;

    private static final int MOST_EXERCISED_AXES = 12;

    private double[] madeUp = {};
    private final double[] madeUpResults = new double[2 * LEAF];

    TreeKernels() {}

    /** Returns both twins for a dimension of 2 or more, which is then the only one that they may be called with. */
    public static Twins<TreeKernels> twins(int d) {
        return TWINS.get(d <= TWINS.size() ? d - 1 : 0);
    }

    private static Twins<TreeKernels> newTwins(int d) {
        return new Twins<>(
                new ScalarTreeKernels(),
                () -> FixedDimension.make(VectorTreeKernels.class, TreeKernels.class, d),
                d == FixedDimension.ANY ? Long.MAX_VALUE : MOST_NANOS_APART);
    }

    /** Returns the high 32 bits of a number. */
    static int key(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 32);
    }

    /** Writes the squared distances to a leaf's sites, and returns a bit for each whose key is at most that of a bound. */
    public abstract int sites(double[] leaves, int at, int d, double[] x, int offset, double bound, double[] squares);

    /** Does what {@link #sites} does for a group's boxes, and writes from {@code out} on. */
    public abstract int boxes(
            double[] groups, int at, int d, double[] x, int offset, double bound, double[] squares, int out);

    /**
     * Measures eight boxes against a reference site r, in a form from which all that they share has cancelled: with p the
     * box's nearest point, |x - p|^2 - |x - r|^2 is the sum over the axes of (p - r)((p - x) + (r - x)).
     *
     * <p>That is the form of {@code Distances}' first stage, and it has that stage's bound, {@link #excessError} times the
     * sum of the terms' sizes, which is taken off. After an overflow the result is NaN or minus infinity.
     *
     * @param high how far a box's high side stands after its low one: {@link #GROUP}, or 0 for sites
     * @param scale a power of two from 2^-500 to 1, by which the gaps to x are multiplied so that they do not overflow. If one
     *     underflows, that costs one more rounding where the other does not, and else next to nothing, as |p - r| is tiny too
     * @param lower gets a number that is not above each box's scaled excess, from {@code out} on
     */
    public abstract void excess(
            double[] sides,
            int at,
            int high,
            int d,
            double[] x,
            int offset,
            double[] r,
            double scale,
            double[] lower,
            int out);

    static double excessError(int d) {
        return (d + 3) * 0x1p-52;
    }

    @Override
    public final void exercise(int round) {
        if (madeUp.length == 0) {
            madeUp = new double[64 * LEAF * MOST_EXERCISED_AXES];
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < madeUp.length; i++) {
                madeUp[i] = random.nextDouble();
            }
        }
        int d = MOST_EXERCISED_AXES - round % 8;
        int at = round % 61 * LEAF;
        int offset = round % 997;
        sites(madeUp, at, d, madeUp, offset, 0.1 * d, madeUpResults);
        boxes(madeUp, at, d, madeUp, offset, 0.1 * d, madeUpResults, round & GROUP);
        excess(madeUp, at, round & GROUP, d, madeUp, offset, madeUp, 1, madeUpResults, round & GROUP);
    }
}
