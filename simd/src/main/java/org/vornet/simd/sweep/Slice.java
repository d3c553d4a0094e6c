package org.vornet.simd.sweep;

/** Some hundreds of sites as cells i: their coordinates, and then as one more axis their |S_i|^2 / 2, lowered. */
final class Slice {
    /** A panel has so many cells, which is four of the widest vectors. */
    static final int PANEL = 64;

    /** The cells along a row for each axis, up to a whole panel. */
    final float[][] rows;

    /** The same, panel after panel, for kernels that loop over the axes and have no registers to spare for each row. */
    final float[] panels;

    Slice(int size, int dimension) {
        rows = new float[dimension + 1][(size + PANEL - 1) & -PANEL];
        panels = new float[rows.length * rows[0].length];
    }

    void set(int cell, int axis, float number) {
        rows[axis][cell] = number;
        panels[at(cell) + axis * PANEL] = number;
    }

    /** Returns where a cell's first coordinate stands in the panels. */
    int at(int cell) {
        return (cell & -PANEL) * rows.length + (cell & (PANEL - 1));
    }
}
