package org.vornet.index.batch;

import java.util.concurrent.atomic.AtomicReferenceArray;

/** The cells of a grid in the order of a Hilbert curve, in which each cell touches the one before it. */
final class HilbertCurve {
    static final int MOST_AXES = 4;

    /** The most bits that a cell's number has. */
    static final int MOST_BITS = 16;

    private static final AtomicReferenceArray<char[]> CURVES = new AtomicReferenceArray<>(MOST_AXES * MOST_BITS);

    private final int axes;
    private final int bits;
    private final char[] cells;
    private int count;

    private HilbertCurve(int axes, int bits) {
        this.axes = axes;
        this.bits = bits;
        cells = new char[1 << (axes * bits)];
    }

    /** Returns the cells' numbers, which hold {@code bits} bits for each axis. The array is shared. */
    static char[] cells(int axes, int bits) {
        int which = (axes - 1) * MOST_BITS + bits - 1;
        char[] cells = CURVES.get(which);
        if (cells == null) {
            HilbertCurve curve = new HilbertCurve(axes, bits);
            curve.trace(bits - 1, 0, 0, 1 % axes);
            cells = curve.cells;
            CURVES.set(which, cells);
        }
        return cells;
    }

    /** Goes through a cube's corners in a Gray code that is turned and mirrored so that it starts at the entry. */
    private void trace(int bit, int cell, int entry, int turn) {
        for (int step = 0; step < 1 << axes; step++) {
            int corner = rotate(step ^ step >> 1, turn) ^ entry;
            int inner = cell;
            for (int axis = 0; axis < axes; axis++) {
                inner |= (corner >> axis & 1) << (axis * bits + bit);
            }
            if (bit == 0) {
                cells[count++] = (char) inner;
            } else {
                int even = Math.max(0, step - 1) & ~1;
                int direction = step == 0 ? 0 : Integer.numberOfTrailingZeros(~((step - 1) | 1));
                trace(bit - 1, inner, entry ^ rotate(even ^ even >> 1, turn), (turn + direction + 1) % axes);
            }
        }
    }

    private int rotate(int corner, int turn) {
        return (corner << turn | corner >> (axes - turn)) & ((1 << axes) - 1);
    }
}
