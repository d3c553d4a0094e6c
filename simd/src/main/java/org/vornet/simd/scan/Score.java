package org.vornet.simd.scan;

/**
 * The one form in which the scan ranks sites under every measure. With t = anchor - S, the score of a point S is
 * {@code weight |t|^2 / 2 + pull . t}. {@link ScanQuery} says what a query's score is.
 *
 * <p><b>The bound.</b> With u = 2^-53, a term rounds t twice over, and three more operations, and the sum rounds it d - 1 times, in
 * any order. So a score errs by (d + 4) u times the sum of the sizes of its parts, to first order. {@link #error} is more than twice
 * that. No pull and no part of t passes 2^210, so all underflows together stay under {@link #UNDERFLOW}.
 */
final class Score {
    static final double UNDERFLOW = 0x1p-600;

    final double[] anchor;
    final double[] pull;
    double weight;

    /** The length of the pull, or more. */
    double strength;

    Score(int dimension) {
        this(new double[dimension], new double[dimension]);
    }

    Score(double[] anchor, double[] pull) {
        this.anchor = anchor;
        this.pull = pull;
    }

    static double error(int dimension) {
        return (dimension + 8) * 0x1p-52;
    }

    /** Returns a root that is not too small, even if the square's terms underflowed. */
    static double length(double square) {
        return Math.sqrt(square) + 0x1p-500;
    }

    /** Returns the rounded score of a multiple of a point. */
    double of(double factor, double[] point) {
        return (weight == 0 ? 0 : weight / 2 * square(factor, point)) + (strength == 0 ? 0 : pulled(factor, point));
    }

    /** Two sums take turns, so that no addition waits for the one before. */
    private double square(double factor, double[] point) {
        double sum = 0;
        double other = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double gap = anchor[axis] - factor * point[axis];
            double next = other + gap * gap;
            other = sum;
            sum = next;
        }
        return sum + other;
    }

    private double pulled(double factor, double[] point) {
        double sum = 0;
        double other = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double next = other + pull[axis] * (anchor[axis] - factor * point[axis]);
            other = sum;
            sum = next;
        }
        return sum + other;
    }
}
