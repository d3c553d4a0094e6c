package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * The loops over a {@link Tile}'s rows, whose arithmetic is modulo 2^16. This class is the plain twin. Its loops have the one shape
 * that C2 turns into vector code by itself: each row is an array of its own, all share one index, and nothing is cast on the way.
 */
class CodeKernels {
    static final CodeKernels PLAIN = new CodeKernels();

    /** The length of a row is a multiple of this, which is the most shorts in a vector. */
    static final int PADDING = 32;

    static final short[] ZEROS = new short[Tile.MAX_SIZE];

    /** It is no constant, since C2 would load a constant count anew for each shift. That takes a thirteenth longer. */
    private static int byteSize = Byte.SIZE;

    static CodeKernels vector() {
        return new VectorCodeKernels();
    }

    /**
     * Writes the sums for a range of axes. Each starts from another array's entry, and adds each entry x of row r times coefficient 2r,
     * and {@code x >> 8} times coefficient 2r + 1.
     */
    void add(short[][] rows, int from, int to, short[] coefficients, short[] starts, short[] sums) {
        for (int axis = from; axis < to; axis += 4) {
            addFour(rows[axis / 2], rows[axis / 2 + 1], coefficients, axis, axis == from ? starts : sums, sums);
        }
    }

    /** Does the same for two queries. */
    void add(
            short[][] rows,
            int from,
            int to,
            short[] coefficients0,
            short[] starts0,
            short[] sums0,
            short[] coefficients1,
            short[] starts1,
            short[] sums1) {
        for (int step = 0; step < (to - from) / 2; step++) {
            int axis = from + step / 2 * 4;
            short[] sums = step % 2 == 0 ? sums0 : sums1;
            short[] starts = step == 0 ? starts0 : step == 1 ? starts1 : sums;
            addFour(
                    rows[axis / 2],
                    rows[axis / 2 + 1],
                    step % 2 == 0 ? coefficients0 : coefficients1,
                    axis,
                    starts,
                    sums);
        }
    }

    private static void addFour(
            short[] first, short[] second, short[] coefficients, int axis, short[] starts, short[] sums) {
        int shift = byteSize;
        short c0 = coefficients[axis];
        short c1 = coefficients[axis + 1];
        short c2 = coefficients[axis + 2];
        short c3 = coefficients[axis + 3];
        for (int i = 0; i < first.length; i++) {
            short x = first[i];
            short y = second[i];
            sums[i] = (short) (starts[i] + x * c0 + (x >> shift) * c1 + y * c2 + (y >> shift) * c3);
        }
    }

    /** Writes so many numbers, shifted, plus some others. */
    static void addShifted(short[] numbers, int size, int shift, short[] others, short[] sums) {
        for (int i = 0; i < size; i++) {
            sums[i] = (short) ((numbers[i] >> shift) + others[i]);
        }
    }

    /**
     * Lists where the first so many sums, with a surplus added, are less than a limit, and returns how many are. The sums must have a
     * padding after them.
     */
    int select(short[] sums, int size, short surplus, short limit, short[] work, int[] found) {
        markLess(sums, size, surplus, limit, work);
        int count = 0;
        for (int from = 0, skipped; (skipped = Arrays.mismatch(work, from, size, ZEROS, from, size)) >= 0; ) {
            from += skipped;
            found[count++] = from++;
        }
        return count;
    }

    /** The sign of the difference tells, unless the signs differ. Then that of the value does. */
    private static void markLess(short[] sums, int size, short surplus, short limit, short[] marks) {
        for (int i = 0; i < size; i++) {
            int value = sums[i] + surplus;
            int difference = value - limit;
            marks[i] = (short) ((difference ^ ((value ^ limit) & (difference ^ value))) & Short.MIN_VALUE);
        }
    }

    /** Returns the first of those places from one on, or the size. */
    int next(short[] sums, int from, int size, short surplus, short limit) {
        for (int i = from; i < size; i++) {
            if ((short) (sums[i] + surplus) < limit) {
                return i;
            }
        }
        return size;
    }
}
