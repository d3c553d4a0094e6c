package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * The loops over a {@link Tile}'s rows, whose arithmetic is modulo 2^16. This class is the plain twin, on top of the {@link Loops}.
 */
class CodeKernels {
    static final CodeKernels PLAIN = new CodeKernels();

    /** So many sums are selected from at a time, one for each bit of a long. */
    static final int WORD = Long.SIZE;

    static final short[] ZEROS = new short[Tile.MAX_SIZE + Alignment.LINE];

    static CodeKernels vector() {
        return new VectorCodeKernels();
    }

    /** Returns the entry of a word that a bit stands for. The vector kernels mark the entries in this order. */
    static int entry(int bit) {
        return 4 * (bit & 15) + (bit >> 4 & 3);
    }

    /**
     * Writes the sums for a range of axes and of sites. Each starts from another array's entry, and gains each entry x of row r times coefficient 2r, and
     * {@code x >> 8} times coefficient 2r + 1.
     */
    void add(
            short[][] rows,
            int fromAxis,
            int toAxis,
            short[] coefficients,
            int from,
            int to,
            short[] starts,
            short[] sums) {
        for (int axis = fromAxis; axis < toAxis; axis += 4) {
            Loops.addAxes(rows, axis, from, to, coefficients, axis == fromAxis ? starts : sums, sums);
        }
    }

    /** Writes a range of numbers, shifted, plus some others. */
    static void addShifted(short[] numbers, int from, int to, int shift, short[] others, short[] sums) {
        for (int i = from; i < to; i++) {
            sums[i] = (short) ((numbers[i] >> shift) + others[i]);
        }
    }

    /** Appends the sites of a range whose values are within a limit, in any order. A {@link #WORD} may be read past the end of the range, and written past that of the list. */
    void select(Values values, int from, int to, short limit, Found found) {
        short[] marks = values.work;
        int start = values.start(from, to);
        if (limit < 0) {
            Loops.markWithinNegative(values.sums, start, values.end(to), values.surplus, limit, marks);
        } else {
            Loops.markWithinPositive(values.sums, start, values.end(to), values.surplus, limit, marks);
        }
        for (int skipped; (skipped = Arrays.mismatch(marks, from, to, ZEROS, from, to)) >= 0; ) {
            from += skipped;
            found.keys[found.to++] = values.key(from++);
        }
    }

    /** Returns the set of blocks whose boxes may be under a limit from a point. Here it is the boxes of whole groups that count. */
    long reach(Blocks blocks, short[] point, int limit) {
        return blocks.groups().reach(point, limit) & blocks.all();
    }
}
