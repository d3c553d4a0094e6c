package org.vornet.core;

/**
 * The one exact comparison, which settles whatever the strategies' fast arithmetic leaves open.
 *
 * <p>Its answers are those of real arithmetic on the doubles given, which must be finite. So {@link #compare} is a
 * total preorder on sites: antisymmetric, transitive, and 0 just for equal distances. It is a ladder of three stages:
 * rounded arithmetic with an error bound, doubles where no operation rounds, and a fixed-point sum wide enough for all
 * doubles. Only the last allocates.
 */
public final class Distances {
    /** What a stage returns when it cannot tell. */
    static final int OPEN = 2;

    /**
     * For each of d + 3 axes, as a share of a rounded squared distance. With u = 2^-53, that rounds each difference once, which
     * its square doubles, each product once and the sum d - 1 times. All terms are positive, so it errs by a share (d + 2) u to
     * first order, besides 2^-1075 for each product that underflows. Two such errors part two keys, and twice that covers the
     * higher orders.
     */
    static final double KEY_ERROR = 0x1p-51;

    private Distances() {}

    /**
     * Returns the sign of |x - a| - |x - b|: negative when a is nearer to x.
     *
     * @param x holds the query from {@code offset} on
     * @param a a site, whose length is the dimension
     * @param b another site of that dimension
     */
    public static int compare(double[] x, int offset, double[] a, double[] b) {
        int sign = rounded(x, offset, a, b);
        if (sign == OPEN) {
            sign = errorFree(x, offset, a, b);
        }
        return sign == OPEN ? exact(x, offset, a, b) : sign;
    }

    /**
     * Returns whether |x - site| is at most a radius, which is not negative and may be infinite.
     *
     * <p>The filter: with u = 2^-53, the rounded squared distance s has a relative error of at most (d + 2) u and the
     * rounded square r of the radius one of u, to first order, besides 2^-1075 for each product that underflows. Twice
     * the first and the least normal double cover the higher orders and the bound's own rounding. An overflow makes the
     * bound infinite, and the filter then decides nothing.
     *
     * @param x holds the query from {@code offset} on
     */
    public static boolean within(double[] x, int offset, double[] site, double radius) {
        if (radius == Double.POSITIVE_INFINITY) {
            return true;
        }
        double s = squared(x, offset, site, 1);
        double r = radius * radius;
        if (Math.abs(s - r) > (site.length + 2) * 0x1p-52 * (s + r) + Double.MIN_NORMAL) {
            return s < r;
        }
        ProductSum sum = new ProductSum();
        sum.add(-radius, radius);
        for (int i = 0; i < site.length; i++) {
            sum.add(site[i], site[i]);
            sum.addTwice(-site[i], x[offset + i]);
            sum.add(x[offset + i], x[offset + i]);
        }
        return sum.signum() <= 0;
    }

    /**
     * Returns |x - site|, rounded: for display, never for a decision. No square overflows or vanishes on the way, and
     * the result is the same on every machine.
     *
     * @param x holds the query from {@code offset} on
     */
    public static double between(double[] x, int offset, double[] site) {
        double s = squared(x, offset, site, 1);
        if (hasPlainRoot(s)) {
            return Math.sqrt(s);
        }
        double scale = s < 1 ? 0x1p600 : 0x1p-600;
        return Math.sqrt(squared(x, offset, site, scale)) / scale;
    }

    /** Whether a rounded square neither overflowed nor may have lost digits to underflow. */
    static boolean hasPlainRoot(double square) {
        return square > 0x1p-900 && square < Double.POSITIVE_INFINITY;
    }

    static double squared(double[] x, int offset, double[] site, double scale) {
        double sum = 0;
        for (int i = 0; i < site.length; i++) {
            double difference = (site[i] - x[offset + i]) * scale;
            sum += difference * difference;
        }
        return sum;
    }

    /**
     * Stage 1. |x - a|^2 - |x - b|^2 is the sum over the axes of (a - b)((a - x) + (b - x)), a form that stays sharp
     * for far queries.
     *
     * <p>Let u = 2^-53 and M = sum |a - b| (|a - x| + |b - x|). A term's two factors and their product are rounded 1,
     * 2 and 1 times, and the sum d - 1 times more, so the error is at most (d + 3) u M to first order. Sums never
     * underflow, and each product that does adds 2^-1075. Twice the first and the least normal double cover the higher
     * orders and the rounding of M itself. After any overflow M is infinite or NaN, and neither test holds.
     *
     * <p>Where M overflows or nearly vanishes, the factors are scaled by 2^-600 or 2^600 for a second try. Scaling up rounds
     * nothing. Scaling down may lose 2^-1075 of a factor, so 2^-648 of a term, which the bound then adds for each axis.
     */
    static int rounded(double[] x, int offset, double[] a, double[] b) {
        return rounded(x, offset, a, b, 1);
    }

    private static int rounded(double[] x, int offset, double[] a, double[] b, double scale) {
        double sum = 0;
        double magnitude = 0;
        for (int i = 0; i < a.length; i++) {
            double toA = (a[i] - x[offset + i]) * scale;
            double toB = (b[i] - x[offset + i]) * scale;
            double weight = (a[i] - b[i]) * scale;
            sum += weight * (toA + toB);
            magnitude += Math.abs(weight) * (Math.abs(toA) + Math.abs(toB));
        }
        if (scale == 1 && (magnitude < 0x1p-900 || magnitude == Double.POSITIVE_INFINITY)) {
            return rounded(x, offset, a, b, magnitude < 1 ? 0x1p600 : 0x1p-600);
        }
        double bound = (a.length + 3) * (0x1p-52 * magnitude + (scale < 1 ? 0x1p-647 : Double.MIN_NORMAL));
        return sum > bound ? 1 : sum < -bound ? -1 : OPEN;
    }

    /** Stage 2. Sums (a - x)^2 - (b - x)^2 in doubles, and answers if nothing was rounded, as with whole numbers. */
    static int errorFree(double[] x, int offset, double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            if (a[i] == b[i]) {
                continue;
            }
            double toA = a[i] - x[offset + i];
            double toB = b[i] - x[offset + i];
            if (!isSum(toA, a[i], -x[offset + i]) || !isSum(toB, b[i], -x[offset + i])) {
                return OPEN;
            }
            if (Math.abs(toA) == Math.abs(toB)) {
                continue;
            }
            double term = toA * toA - toB * toB;
            double next = sum + term;
            if (!squaresExactly(toA)
                    || !squaresExactly(toB)
                    || !isSum(term, toA * toA, -(toB * toB))
                    || !isSum(next, sum, term)) {
                return OPEN;
            }
            sum = next;
        }
        return sum > 0 ? 1 : sum < 0 ? -1 : 0;
    }

    /** Stage 3. Sums a^2 - b^2 - 2ax + 2bx with no rounding at all. */
    static int exact(double[] x, int offset, double[] a, double[] b) {
        ProductSum sum = new ProductSum();
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                sum.add(a[i], a[i]);
                sum.add(-b[i], b[i]);
                sum.addTwice(-a[i], x[offset + i]);
                sum.addTwice(b[i], x[offset + i]);
            }
        }
        return sum.signum();
    }

    /**
     * Whether the rounded sum of p and q is their exact sum. Taking the larger in size from it is always exact (Dekker),
     * so it gives back the smaller just in that case. An overflow fails the test.
     */
    private static boolean isSum(double sum, double p, double q) {
        return sum - p == q && sum - q == p;
    }

    /** At most 26 significant bits, and a square that is a normal double. */
    private static boolean squaresExactly(double value) {
        double size = Math.abs(value);
        return (Double.doubleToRawLongBits(value) & ((1L << 27) - 1)) == 0
                && size < 0x1p500
                && (size > 0x1p-500 || size == 0);
    }
}
