package org.vornet.model.eval;

import org.vornet.model.samples.ColumnData;

/**
 * The exact sum or mean of some values, rounded once, from a few operations on doubles. It gives the bits that {@link
 * org.vornet.core.Tally} does, or NaN where it cannot tell, and then the tally decides.
 */
final class RoundedSum {
    /** Keeps the 26 leading bits of a double. */
    private static final long SHORT = -1L << 27;

    private RoundedSum() {}

    /** Returns the sum of the numbers of the first so many rows, divided by a positive number, or NaN. */
    static double of(ColumnData column, int[] rows, int count, int divisor) {
        // The sum so far is exactly high + low, as long as no addition to low is rounded. Overflow makes an error NaN.
        double high = 0;
        double low = 0;
        for (int i = 0; i < count; i++) {
            double value = column.number(rows[i]);
            double lost = error(high, value);
            if (error(low, lost) != 0) {
                return Double.NaN;
            }
            high += value;
            low += lost;
        }
        double sum = high + low;
        double rest = error(high, low);
        if (!Double.isFinite(rest)) {
            return Double.NaN;
        }
        return divisor == 1 || rest == 0 ? sum / divisor : quotient(sum, rest, divisor);
    }

    /**
     * Returns (sum + rest) / n, rounded once, where rest is at most half an ulp of the sum.
     *
     * <p>Let q be sum / n, rounded. In the range that is accepted nothing overflows, and the remainder r = sum - q n is a
     * double. It is computed exactly: n has at most 26 bits and the two parts of q have 26 and 27, so the products are
     * exact, the first difference is between numbers within a factor of two (Sterbenz), and the second is r itself.
     *
     * <p>The result is q + (r + rest) / n. The computed correction t is rounded twice, and a third time when it is scaled,
     * so the true one lies between t (1 - 2^-50) and t (1 + 2^-50). Rounding is monotonic, so if both give one double, that is
     * the answer. (If t underflows, it is far below an ulp of q, and so is the true correction.) They give two at a
     * midpoint, which is common; there t is short, and can be seen to be exact.
     */
    private static double quotient(double sum, double rest, int n) {
        if (n >= 1 << 26 || Math.abs(sum) < 0x1p-900 || Math.abs(sum) > 0x1p900) {
            return Double.NaN;
        }
        double q = sum / n;
        double remainder = (sum - shortened(q) * n) - (q - shortened(q)) * n;
        double t = (remainder + rest) / n;
        boolean exact = error(remainder, rest) == 0 && shortened(t) == t && t * n == remainder + rest;
        return exact || q + t * (1 - 0x1p-50) == q + t * (1 + 0x1p-50) ? q + t : Double.NaN;
    }

    /** Returns exactly what rounding takes from a + b (Knuth's two-sum). */
    private static double error(double a, double b) {
        double sum = a + b;
        double partOfB = sum - a;
        return (a - (sum - partOfB)) + (b - partOfB);
    }

    private static double shortened(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & SHORT);
    }
}
