package org.vornet.core;

import java.math.BigInteger;

/**
 * An exact sum of products of finite doubles.
 *
 * <p>Every such product is a whole multiple of 2^-2148 below 2^2048, so the sum is one fixed-point number. It is held
 * in digits of 32 bits, each in a long, whose spare bits take the carries of 2^30 additions or more.
 */
final class ProductSum {
    private static final int UNIT_EXPONENT = -2148;
    private static final long DIGIT = 0xFFFF_FFFFL;
    private static final long FRACTION = (1L << 52) - 1;

    private final long[] digits = new long[132];
    private int lowest = digits.length;
    private int highest = -1;

    /** Returns the inner product of a site and the point that starts at an offset. */
    static ProductSum of(double[] x, int offset, double[] site) {
        ProductSum sum = new ProductSum();
        for (int i = 0; i < site.length; i++) {
            sum.add(x[offset + i], site[i]);
        }
        return sum;
    }

    /** Adds a * b. */
    void add(double a, double b) {
        add(a, b, 0);
    }

    /** Adds another sum. */
    void add(ProductSum other) {
        for (int i = other.lowest; i <= other.highest; i++) {
            digits[i] += other.digits[i];
        }
        lowest = Math.min(lowest, other.lowest);
        highest = Math.max(highest, other.highest);
    }

    /** Adds 2 * a * b, even where 2 * a would overflow. */
    void addTwice(double a, double b) {
        add(a, b, 1);
    }

    private void add(double a, double b, int doublings) {
        if (a == 0 || b == 0) {
            return;
        }
        long aBits = Double.doubleToRawLongBits(a);
        long bBits = Double.doubleToRawLongBits(b);
        long low = significand(aBits) * significand(bBits);
        long high = Math.multiplyHigh(significand(aBits), significand(bBits));
        int position = position(aBits) + position(bBits) + doublings;
        int at = position >> 5;
        int shift = position & 31;
        long first = low << shift;
        long second = high << shift | low >>> 1 >>> (63 - shift);
        long third = high >>> 1 >>> (63 - shift);
        long sign = (aBits ^ bBits) >> 63 | 1;
        digits[at] += sign * (first & DIGIT);
        digits[at + 1] += sign * (first >>> 32);
        digits[at + 2] += sign * (second & DIGIT);
        digits[at + 3] += sign * (second >>> 32);
        digits[at + 4] += sign * third;
        lowest = Math.min(lowest, at);
        highest = Math.max(highest, at + 4);
    }

    /** Returns the sign of the sum. */
    int signum() {
        long carry = 0;
        long remainders = 0;
        for (int i = lowest; i <= highest; i++) {
            carry += digits[i];
            remainders |= carry & DIGIT;
            carry >>= 32;
        }
        return Long.signum(carry != 0 ? carry : remainders);
    }

    Dyadic value() {
        BigInteger sum = BigInteger.ZERO;
        for (int i = highest; i >= lowest; i--) {
            sum = sum.shiftLeft(32).add(BigInteger.valueOf(digits[i]));
        }
        return new Dyadic(sum, UNIT_EXPONENT + 32 * lowest);
    }

    /** Returns the double nearest to the sum divided by a positive count, the even one if two are as near. */
    double dividedBy(int count) {
        Dyadic value = value();
        BigInteger sum = value.whole();
        if (sum.signum() == 0) {
            return 0;
        }
        // 96 more bits leave the quotient at least 65, so that rounding always drops some.
        BigInteger[] division = sum.abs().shiftLeft(96).divideAndRemainder(BigInteger.valueOf(count));
        BigInteger quotient = division[0];
        int exponent = value.exponent() - 96;
        int dropped = Math.max(quotient.bitLength() - 53, -1074 - exponent);
        long kept = quotient.shiftRight(dropped).longValue();
        boolean beyondHalf = division[1].signum() != 0 || quotient.getLowestSetBit() < dropped - 1;
        if (quotient.testBit(dropped - 1) && (beyondHalf || (kept & 1) == 1)) {
            kept++;
        }
        return sum.signum() * Math.scalb((double) kept, exponent + dropped);
    }

    private static long significand(long bits) {
        return (bits & FRACTION) | ((bits >>> 52 & 0x7FF) == 0 ? 0 : FRACTION + 1);
    }

    /** The double is its significand times 2^(position - 1074). */
    private static int position(long bits) {
        return Math.max((int) (bits >>> 52 & 0x7FF) - 1, 0);
    }
}
