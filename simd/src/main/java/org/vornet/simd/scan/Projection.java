package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.simd.Gate;

/** Multiplies vectors by the directions of a {@link Basis}. Either kernel rounds no more often than {@link #roundings} says. */
final class Projection {
    /** So many vectors are multiplied together. */
    static final int BLOCK = 4;

    /** A panel has so many directions, which is two of the widest vectors. */
    static final int PANEL = 32;

    /** So many axes are summed by themselves before they join the rest. That keeps a panel in cache, and roundings few. */
    private static final int SLICE = 128;

    /** The vector kernel saves two thirds, and takes a third of a second to compile. */
    private static final Gate<Kernel> GATE = new Gate<>(Projection::vector, 0.8);

    /** For each axis, its part in each direction, and then zeros up to a whole panel. */
    final float[][] rows;

    /** The same, panel after panel. */
    final float[] panels;

    /** How many directions there are. */
    final int directions;

    /** The kernel's plain twin. */
    static class Kernel {
        static final Kernel PLAIN = new Kernel();

        /** Adds what a slice of axes gives to the coordinates of a block of vectors. It needs one row to work in. */
        void add(Projection projection, float[][] vectors, int first, int from, int to, float[][] sums, float[] work) {
            for (int i = first; i < first + BLOCK; i++) {
                projection.addSlice(vectors[i], from, to, sums[i], work);
            }
        }
    }

    /** Takes directions of d axes, one after another. */
    Projection(float[] directions, int d) {
        int m = directions.length / d;
        this.directions = m;
        rows = new float[d][(m + PANEL - 1) & -PANEL];
        panels = new float[d * rows[0].length];
        for (int i = 0; i < directions.length; i++) {
            int direction = i / d;
            rows[i % d][direction] = directions[i];
            panels[(direction & -PANEL) * d + i % d * PANEL + direction % PANEL] = directions[i];
        }
    }

    /** Returns how often a coordinate of a vector with so many axes rounds one of its terms at most. */
    static int roundings(int d) {
        return Math.min(d, SLICE) + 2 + d / SLICE;
    }

    static Kernel vector() {
        return new VectorProjection();
    }

    private void addSlice(float[] vector, int from, int to, float[] sums, float[] work) {
        Arrays.fill(work, 0);
        Matrix.addTerms(vector, rows, from, to, work);
        Matrix.addOne(1, work, sums);
    }

    /** Writes the coordinates of the first so many vectors, into arrays as long as the rows. */
    void apply(float[][] vectors, int count, float[][] coordinates, float[] work) {
        for (int i = 0; i < count; i++) {
            Arrays.fill(coordinates[i], 0);
        }
        for (int from = 0; from < rows.length; from += SLICE) {
            int to = Math.min(rows.length, from + SLICE);
            int first = 0;
            for (; first + BLOCK <= count; first += BLOCK) {
                long start = GATE.now();
                Kernel vector = GATE.choose();
                (vector != null ? vector : Kernel.PLAIN).add(this, vectors, first, from, to, coordinates, work);
                GATE.report(vector != null, start, (long) (to - from) * work.length);
            }
            for (; first < count; first++) {
                addSlice(vectors[first], from, to, coordinates[first], work);
            }
        }
    }
}
