package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.simd.Gate;

/** Multiplies vectors by the directions of a {@link Basis}. Either kernel rounds no more often than {@link #roundings} says. */
final class Projection {
    /** So many vectors are multiplied together. */
    static final int BLOCK = 4;

    /** A panel has so many directions, which is one of the widest vectors. */
    static final int PANEL = 16;

    /** So many axes are summed by themselves before they join the rest. That keeps a panel in cache, and roundings few. */
    static final int SLICE = 128;

    /** The vector kernel saves two thirds, and takes a third of a second to compile. */
    private static final Gate<Kernel> GATE = new Gate<>(Projection::vector, 0.8);

    /** For each axis, its part in each direction, and then zeros up to a whole pair of panels, which the widest kernel takes at once. */
    final float[][] rows;

    /** The same, panel after panel. */
    final float[] panels;

    /** How many directions there are. */
    final int directions;

    /** Some vectors and their coordinates, with the memory that the kernels work in. It belongs to one thread. */
    static final class Buffer {
        static final int SIZE = 8 * BLOCK;

        /** They are {@linkplain Grid#padded padded} with zeros. */
        final float[][] vectors;

        final float[][] coordinates;
        final float[] slices = new float[SIZE * SLICE];
        private final float[] sums;

        Buffer(Projection projection) {
            sums = new float[projection.rows[0].length];
            vectors = new float[SIZE][Grid.padded(projection.rows.length)];
            coordinates = new float[SIZE][sums.length];
        }
    }

    /** The kernel's plain twin. */
    static class Kernel {
        static final Kernel PLAIN = new Kernel();

        /** Adds what a slice of axes gives to the coordinates of a buffer's first so many vectors, which make whole blocks. */
        void add(Projection projection, Buffer buffer, int count, int from, int to) {
            for (int i = 0; i < count; i++) {
                projection.addSlice(buffer, i, from, to);
            }
        }
    }

    /** Takes directions of d axes, one after another. */
    Projection(float[] directions, int d) {
        int m = directions.length / d;
        this.directions = m;
        rows = new float[d][(m + 2 * PANEL - 1) & -(2 * PANEL)];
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

    private void addSlice(Buffer buffer, int i, int from, int to) {
        Arrays.fill(buffer.sums, 0);
        Matrix.addTerms(buffer.vectors[i], rows, from, to, buffer.sums);
        Matrix.addOne(1, buffer.sums, buffer.coordinates[i]);
    }

    /** Writes the coordinates of a buffer's first so many vectors. */
    void apply(Buffer buffer, int count) {
        for (int i = 0; i < count; i++) {
            Arrays.fill(buffer.coordinates[i], 0);
        }
        int blocked = count & -BLOCK;
        for (int from = 0; from < rows.length; from += SLICE) {
            int to = Math.min(rows.length, from + SLICE);
            if (blocked > 0) {
                long start = GATE.now();
                Kernel vector = GATE.choose();
                (vector != null ? vector : Kernel.PLAIN).add(this, buffer, blocked, from, to);
                GATE.report(vector != null, start, (long) blocked * (to - from) * directions);
            }
            for (int i = blocked; i < count; i++) {
                addSlice(buffer, i, from, to);
            }
        }
    }
}
