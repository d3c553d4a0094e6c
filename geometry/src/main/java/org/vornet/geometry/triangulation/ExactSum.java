package org.vornet.geometry.triangulation;

/**
 * The exact sum of up to 64 products of two or of four of some finite doubles. A product costs the same whatever its
 * exponent, where whole numbers as long as the range of the exponents would cost its square.
 *
 * <p>The sum is one fixed-point number in digits of 53 bits. Each is held in a long, whose spare bits take the carries.
 */
final class ExactSum {
    private static final int BITS = 53;
    private static final long DIGIT = (1L << BITS) - 1;

    // Value i is significands[i] units, shifted left by shifts[i].
    private final long[] significands;
    private final int[] shifts;
    private final long[] digits;

    /** Prepares for products that each have the given number of factors. */
    ExactSum(int factors, double... values) {
        int least = Double.MAX_EXPONENT;
        for (double value : values) {
            least = value == 0 ? least : Math.min(least, exponent(value));
        }
        significands = new long[values.length];
        shifts = new int[values.length];
        int longest = 0;
        for (int i = 0; i < values.length; i++) {
            long bits = Double.doubleToRawLongBits(values[i]);
            long significand = (bits & DIGIT >> 1) | (Math.abs(values[i]) < Double.MIN_NORMAL ? 0 : 1L << 52);
            significands[i] = bits < 0 ? -significand : significand;
            shifts[i] = significand == 0 ? 0 : exponent(values[i]) - least;
            longest = Math.max(longest, shifts[i]);
        }
        digits = new long[factors * longest / BITS + factors + 2];
    }

    /** Adds the product of values a and b, times a sign. */
    void add(int sign, int a, int b) {
        long left = sign * significands[a];
        int shift = shifts[a] + shifts[b];
        addAt(shift / BITS, shift % BITS, left * significands[b] & DIGIT, high(left, significands[b]));
    }

    /** Adds the product of values a and b and the square of value c, times a sign. */
    void add(int sign, int a, int b, int c) {
        long left = sign * significands[a];
        long low = left * significands[b] & DIGIT;
        long high = high(left, significands[b]);
        long squareLow = significands[c] * significands[c] & DIGIT;
        long squareHigh = high(significands[c], significands[c]);
        int shift = shifts[a] + shifts[b] + 2 * shifts[c];
        addAt(
                shift / BITS,
                shift % BITS,
                low * squareLow & DIGIT,
                high(low, squareLow) + (low * squareHigh & DIGIT) + (high * squareLow & DIGIT));
        addAt(
                shift / BITS + 2,
                shift % BITS,
                high(low, squareHigh) + high(high, squareLow) + (high * squareHigh & DIGIT),
                high(high, squareHigh));
    }

    int signum() {
        long carry = 0;
        long remainders = 0;
        for (long digit : digits) {
            carry += digit;
            remainders |= carry & DIGIT;
            carry >>= BITS;
        }
        return Long.signum(carry != 0 ? carry : remainders);
    }

    /** Adds two digits, each below 2^55 in size, shifted by some bits. No digit gains more than 2^56 from a product. */
    private void addAt(int at, int bits, long low, long high) {
        digits[at] += low << bits & DIGIT;
        digits[at + 1] += (low >> (BITS - bits)) + (high << bits & DIGIT);
        digits[at + 2] += high >> (BITS - bits);
    }

    /** Returns a product without its lowest digit, rounded down. */
    private static long high(long a, long b) {
        return (Math.multiplyHigh(a, b) << (Long.SIZE - BITS)) | ((a * b) >>> BITS);
    }

    private static int exponent(double value) {
        return Math.max(Math.getExponent(value), Double.MIN_EXPONENT);
    }
}
