package org.vornet.geometry;

import java.math.BigInteger;

/** Finite doubles as whole multiples of one power of two, the unit, for arithmetic that never rounds. */
final class Wholes {
    private final double[] values;
    private final int unitExponent;

    Wholes(double... values) {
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

    /** The value is an odd number times 2 to this power. */
    private static int lowestBit(double value) {
        long significand = Double.doubleToRawLongBits(value) | 1L << 52;
        return Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52 + Long.numberOfTrailingZeros(significand);
    }
}
