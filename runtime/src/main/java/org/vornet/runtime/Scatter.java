package org.vornet.runtime;

/** Indices for a sample. Multiples of the golden ratio spread evenly, and follow no period of the data. */
public final class Scatter {
    private Scatter() {}

    /** Returns the i-th index below a size. */
    public static int index(int i, int size) {
        return (int) ((Integer.toUnsignedLong(i * 0x9E3779B9) * size) >>> 32);
    }
}
