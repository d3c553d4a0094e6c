package org.vornet.simd;

/**
 * Squared distances in two doubles each, for a crowd of sites that one double cannot tell apart, such as unit vectors seen
 * from the origin. It is a filter like any other: what it leaves goes to the exact comparison.
 *
 * <p><b>The bound.</b> Let u = 2^-53, and let the true square t be at most 2T, where T is the base. Each difference is split
 * exactly into a rounded part g and a rest r of at most u |g| (Knuth), each g^2 exactly into two doubles (Dekker), and the
 * running sum of the high parts exactly too. What is left are the low parts, of at most (d + 3) u t in all. Dropping r^2 and
 * rounding 2gr errs by 3 u^2 t, and adding the low parts up, each at most d + 2 times, by (d + 2)(d + 3) u^2 t. That is under
 * 2 (d + 4)^2 u^2 T. Taking T off and adding the low part errs by u of each of the two results, so by at most 2u |result| +
 * 2 (d + 3) u^2 T. With T in 2^-800 to 2^800 nothing overflows, and all underflows stay far under u^2 T. So a site that is no
 * farther than one with result e has a result of at most e + 4u |e| + 4 (d + 5)^2 u^2 T to first order, and {@link #widen}
 * doubles both terms.
 */
final class LongSquares {
    private static final double SPLITTER = 0x1p27 + 1;

    private LongSquares() {}

    static boolean holdsFor(double base) {
        return base > 0x1p-800 && base < 0x1p800;
    }

    /** Returns |x - site|^2 - base. */
    static double less(double[] x, double[] site, double base) {
        double high = 0;
        double low = 0;
        for (int axis = 0; axis < site.length; axis++) {
            double gap = site[axis] - x[axis];
            double back = gap - site[axis];
            double rest = (site[axis] - (gap - back)) - (x[axis] + back);
            double spread = gap * SPLITTER;
            double head = spread - (spread - gap);
            double tail = gap - head;
            double square = gap * gap;
            double squareRest = ((head * head - square) + 2 * head * tail) + tail * tail;
            double sum = high + square;
            double taken = sum - high;
            double sumRest = (high - (sum - taken)) + (square - taken);
            high = sum;
            low += (squareRest + 2 * gap * rest) + sumRest;
        }
        return (high - base) + low;
    }

    /** Returns what the result does not pass for a site that is no farther than one with this result. */
    static double widen(double result, double base, int d) {
        return result + (Math.abs(result) * 0x1p-50 + (d + 5.0) * (d + 5.0) * 0x1p-103 * base);
    }
}
