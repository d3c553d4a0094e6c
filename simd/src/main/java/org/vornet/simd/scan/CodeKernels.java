package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * The loops over a {@link Tile}'s rows, whose arithmetic is modulo 2^16. This class is the plain twin. Its loops have the one shape
 * that C2 turns into vector code by itself: each row is an array of its own, all share one index, and nothing is cast on the way.
 */
class CodeKernels {
    static final CodeKernels PLAIN = new CodeKernels();

    /** So many sums are selected from at a time, one for each bit of a long. */
    static final int WORD = Long.SIZE;

    static final short[] ZEROS = new short[Tile.MAX_SIZE + Alignment.LINE];

    /** It is no constant, since C2 would load a constant count anew for each shift. That takes a thirteenth longer. */
    private static int byteSize = Byte.SIZE;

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
            addFour(rows, axis, from, to, coefficients, axis == fromAxis ? starts : sums, sums);
        }
    }

    private static void addFour(
            short[][] rows, int axis, int from, int to, short[] coefficients, short[] starts, short[] sums) {
        int shift = byteSize;
        short[] first = rows[axis / 2];
        short[] second = rows[axis / 2 + 1];
        short c0 = coefficients[axis];
        short c1 = coefficients[axis + 1];
        short c2 = coefficients[axis + 2];
        short c3 = coefficients[axis + 3];
        for (int i = from; i < to; i++) {
            short x = first[i];
            short y = second[i];
            sums[i] = (short) (starts[i] + x * c0 + (x >> shift) * c1 + y * c2 + (y >> shift) * c3);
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
        markWithin(values.sums, values.start(from, to), values.end(to), values.surplus, limit, marks);
        for (int skipped; (skipped = Arrays.mismatch(marks, from, to, ZEROS, from, to)) >= 0; ) {
            from += skipped;
            found.keys[found.to++] = values.key(from++);
        }
    }

    /** The sign of the difference tells, unless the signs differ. Then that of the limit does. */
    private static void markWithin(short[] sums, int from, int to, short surplus, short limit, short[] marks) {
        for (int i = from; i < to; i++) {
            int value = sums[i] + surplus;
            int difference = limit - value;
            marks[i] = (short) (~(difference ^ ((value ^ limit) & (difference ^ limit))) & Short.MIN_VALUE);
        }
    }

    /** Returns the set of blocks whose boxes may be under a limit from a point. Here it is the boxes of whole groups that count. */
    long reach(Blocks blocks, short[] point, int limit) {
        long reached = 0;
        for (int block = 0; block < blocks.count(); block += Blocks.GROUP) {
            long isReached = (squaredGap(blocks.groupFaces()[block / Blocks.GROUP], point) - limit) >> 31;
            reached |= blocks.group(block) & isReached;
        }
        return reached;
    }

    private static int squaredGap(short[] faces, short[] point) {
        int sum = 0;
        for (int axis = 0; axis < faces.length / 2; axis++) {
            int below = faces[2 * axis] - point[axis];
            int above = point[axis] - faces[2 * axis + 1];
            int gap = (below & ~(below >> 31)) | (above & ~(above >> 31));
            sum += gap * gap;
        }
        return sum;
    }
}
