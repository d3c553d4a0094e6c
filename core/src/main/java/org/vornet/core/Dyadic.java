package org.vornet.core;

import java.math.BigInteger;

/** The exact number {@code whole} times 2 to the {@code exponent}. */
record Dyadic(BigInteger whole, int exponent) {
    Dyadic times(Dyadic other) {
        return new Dyadic(whole.multiply(other.whole), exponent + other.exponent);
    }

    /** Returns the square, with this number's sign. */
    Dyadic signedSquare() {
        return new Dyadic(whole.multiply(whole.abs()), 2 * exponent);
    }

    /** Returns the sign of this number less another. */
    int compare(Dyadic other) {
        int common = Math.min(exponent, other.exponent);
        return whole.shiftLeft(exponent - common).compareTo(other.whole.shiftLeft(other.exponent - common));
    }
}
