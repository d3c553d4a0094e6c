package org.vornet.geometry.triangulation;

import java.math.BigInteger;

/** Finite doubles as whole multiples of one power of two, the unit, for arithmetic that never rounds. */
final class FixedPoint {
    private final double[] values;
    private final int unitExponent;

    FixedPoint(double... values) {
        int least = Double.MAX_EXPONENT;
        for (double value : values) {
            if (value != 0) {
                least = Math.min(least, lowestBit(value));
            }
        }
        this.values = values;
        this.unitExponent = least;
    }

    /** Returns one of the values, in units. */
    BigInteger get(int index) {
        double value = values[index];
        if (value == 0) {
            return BigInteger.ZERO;
        }
        int lowest = lowestBit(value);
        return BigInteger.valueOf((long) Math.scalb(value, -lowest)).shiftLeft(lowest - unitExponent);
    }

    /** Returns the difference of two of the values, in units. */
    BigInteger difference(int index, int minus) {
        return get(index).subtract(get(minus));
    }

    /** Returns the double nearest to a fraction of units, the even one if two are as near. It may be infinite. */
    double nearest(BigInteger numerator, BigInteger denominator) {
        if (numerator.signum() == 0) {
            return 0;
        }
        // The quotient gets 55 bits or a few more: rounding always drops some, and the division is short.
        int shift = 56 + denominator.bitLength() - numerator.bitLength();
        BigInteger[] division = numerator
                .abs()
                .shiftLeft(Math.max(0, shift))
                .divideAndRemainder(denominator.abs().shiftLeft(Math.max(0, -shift)));
        BigInteger bits = division[0];
        int exponent = unitExponent - shift;
        int dropped = Math.max(bits.bitLength() - 53, -1074 - exponent);
        long kept = bits.shiftRight(dropped).longValue();
        boolean exactlyHalf = division[1].signum() == 0 && bits.getLowestSetBit() == dropped - 1;
        if (bits.testBit(dropped - 1) && !(exactlyHalf && kept % 2 == 0)) {
            kept++;
        }
        return Math.scalb((double) (kept * numerator.signum() * denominator.signum()), exponent + dropped);
    }

    /** The value is an odd number times 2 to this power. */
    private static int lowestBit(double value) {
        long significand = Double.doubleToRawLongBits(value) | 1L << 52;
        return Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52 + Long.numberOfTrailingZeros(significand);
    }
}
