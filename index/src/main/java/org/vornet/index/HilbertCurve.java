package org.vornet.index;

import org.jspecify.annotations.Nullable;

/**
 * A path through the cells of a cube that goes from neighbour to neighbour, and finishes each half, quarter and so on before it
 * leaves that. A cell's number has {@link #bits} for each axis.
 */
final class HilbertCurve {
    static final int MAX_AXES = 5;

    private static final @Nullable HilbertCurve[] SHARED = new HilbertCurve[MAX_AXES + 1];

    final int axes;
    final int bits;

    /** For each cell, how many come before it. */
    final char[] ranks;

    /** Each step makes a curve of twice the side, from a turned and mirrored copy of the last in each corner. */
    private HilbertCurve(int axes) {
        this.axes = axes;
        bits = Character.SIZE / axes;
        int[] cells = {0};
        for (int bit = 0; bit < bits; bit++) {
            int[] longer = new int[cells.length << axes];
            for (int corner = 0; corner < 1 << axes; corner++) {
                copyInto(corner, bit, cells, longer);
            }
            cells = longer;
        }
        ranks = new char[cells.length];
        for (int rank = 0; rank < cells.length; rank++) {
            ranks[cells[rank]] = (char) rank;
        }
    }

    /** Returns the curve for 2 or more axes. */
    static synchronized HilbertCurve of(int axes) {
        HilbertCurve curve = SHARED[axes];
        if (curve == null) {
            curve = new HilbertCurve(axes);
            SHARED[axes] = curve;
        }
        return curve;
    }

    /** Corners come in the order of a Gray code. Each copy starts beside the end of the one before (Hamilton, 2006). */
    private void copyInto(int corner, int bit, int[] cells, int[] longer) {
        int entry = corner == 0 ? 0 : gray((corner - 1) & -2);
        int direction = corner == 0 ? 0 : Integer.numberOfTrailingZeros(~((corner - 1) | 1)) % axes;
        int turn = (direction + 1) * bits;
        int flips = 0;
        for (int axis = 0; axis < axes; axis++) {
            int top = ((gray(corner) >> axis) & 1) << bit;
            int rest = ((entry >> axis) & 1) * ((1 << bit) - 1);
            flips |= (top | rest) << (axis * bits);
        }
        for (int i = 0; i < cells.length; i++) {
            int turned = ((cells[i] << turn) | (cells[i] >> (axes * bits - turn))) & ((1 << (axes * bits)) - 1);
            longer[corner * cells.length + i] = turned ^ flips;
        }
    }

    private static int gray(int number) {
        return number ^ number >> 1;
    }
}
