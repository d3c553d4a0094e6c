package org.vornet.index;

/** Indices for a sample. Multiples of the golden ratio spread evenly, and follow no period of the data. */
final class Scatter {
    private Scatter() {}

    /** Returns the i-th index below a size. */
    static int index(int i, int size) {
        return (int) ((Integer.toUnsignedLong(i * 0x9E3779B9) * size) >>> 32);
    }
}
