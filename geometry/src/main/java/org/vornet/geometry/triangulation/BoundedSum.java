package org.vornet.geometry.triangulation;

/**
 * A rounded sum of products of up to four rounded differences, with an exponent of its own, so that nothing overflows or
 * underflows. At most six of the products may differ from zero.
 *
 * <p>With u = 2^-53, a product has four factors that are each off by u, and three roundings of its own; five additions
 * follow. So the error is at most 12u M to first order, where M is the sum of the products' sizes. 16u M covers the
 * higher orders, the rounding of M, and the following. Each factor is scaled exactly into [2^-51, 4), so the product that
 * sets the exponent is at least 2^-204 units. What is over 600 binary places below it is shifted by 600 only, which errs
 * by less than 2^-580 units in all. A difference that overflowed makes M infinite or NaN, and decides nothing.
 */
final class BoundedSum {
    /** Puts a product that has a factor of zero below every other. */
    private static final int EXPONENT_OF_ZERO = -8192;

    private static final int LONGEST_SHIFT = 600;

    private double sum;
    private double size;
    private int exponent = 4 * EXPONENT_OF_ZERO;

    /** Returns the power of two that {@link #significand} takes out of a factor, plus a constant. */
    static int exponent(double factor) {
        long isZero = ((Double.doubleToRawLongBits(factor) & Long.MAX_VALUE) - 1) >> 63;
        return biasedExponent(factor) + ((int) isZero & EXPONENT_OF_ZERO);
    }

    static double significand(double factor) {
        return factor * twoTo(1023 - biasedExponent(factor));
    }

    /** Adds two products, each as the product of its factors' significands and the sum of their exponents. */
    void add(double first, int firstExponent, double second, int secondExponent) {
        int top = Math.max(exponent, Math.max(firstExponent, secondExponent));
        double shrink = shift(exponent - top);
        double a = first * shift(firstExponent - top);
        double b = second * shift(secondExponent - top);
        sum = sum * shrink + (a + b);
        size = size * shrink + (Math.abs(a) + Math.abs(b));
        exponent = top;
    }

    /** Whether {@link #signum} is the sign of the true sum. A difference rounds to zero only if it is zero. */
    boolean isDecided() {
        return size == 0 || Math.abs(sum) > 0x1p-49 * size;
    }

    int signum() {
        return (int) Math.signum(sum);
    }

    /** Stops short of the largest exponent, whose reciprocal is not a normal double. */
    private static int biasedExponent(double factor) {
        return Math.min(2045, (int) (Double.doubleToRawLongBits(factor) >>> 52) & 0x7FF);
    }

    private static double shift(int places) {
        return twoTo(Math.max(-LONGEST_SHIFT, places));
    }

    private static double twoTo(int power) {
        return Double.longBitsToDouble((long) (power + 1023) << 52);
    }
}
