package org.vornet.index.voxel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;

/**
 * Where the voxels of a {@link VoxelTable} lie. A coordinate is counted in whole units, each a power of two, from the grid's
 * low corner. A voxel is 2^{@link #FINE_BITS} units wide, and each finer one a quarter of that.
 *
 * <p>Dividing by the unit rounds nothing but what is far less than one unit, and cutting the fraction off moves a point by
 * less than one. A voxel's box is one unit wider on each side, so it holds every query that is sent to it. Its sides are under
 * 2^52 units, so they are exact.
 */
final class Grid {
    static final int FINE_BITS = 16;
    static final int STEP_BITS = 2;
    static final int FINEST_BITS = 4;

    private static final int SAMPLES = 512;
    private static final int MOST_VOXELS = 1 << 18;
    private static final int VOXELS_PER_SITE = 128;

    final int d;
    private final double unit;
    private final double perUnit;
    private final long[] corner = new long[3];

    /** The number of voxels along each axis. */
    private final int across;

    private final int along;
    private final int up;

    private Grid(double[] low, double[] high, double side) {
        d = low.length;
        unit = Math.scalb(side, -FINE_BITS);
        perUnit = 1 / unit;
        int[] counts = {1, 1, 1};
        for (int axis = 0; axis < d; axis++) {
            corner[axis] = (long) (low[axis] * perUnit);
            counts[axis] = (int) ((high[axis] - low[axis]) / side) + 1;
        }
        across = counts[0];
        along = counts[1];
        up = counts[2];
    }

    /** Returns a grid over most of the sites and some room around them, or null if they are too large, small or close. */
    static @Nullable Grid around(Leaves leaves) {
        int d = leaves.d;
        int n = leaves.rows.length;
        double[] low = new double[d];
        double[] high = new double[d];
        double[] site = new double[d];
        double[] sample = new double[Math.min(n, SAMPLES)];
        double widest = 0;
        double largest = 0;
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < sample.length; i++) {
                leaves.site((int) ((long) i * n / sample.length), site);
                sample[i] = site[axis];
            }
            Arrays.sort(sample);
            low[axis] = sample[sample.length / 64];
            high[axis] = sample[sample.length - 1 - sample.length / 64];
            widest = Math.max(widest, high[axis] - low[axis]);
            largest = Math.max(largest, Math.max(-low[axis], high[axis]));
        }
        if (!(widest > 0x1p-400 && largest < 0x1p400 && largest < 0x1p22 * widest)) {
            return null;
        }
        for (int axis = 0; axis < d; axis++) {
            low[axis] -= widest / 4;
            high[axis] += widest / 4;
        }
        Grid grid = new Grid(low, high, Math.scalb(1.0, Math.getExponent(widest)));
        while (grid.voxels() << d <= Math.min(MOST_VOXELS, (long) VOXELS_PER_SITE * n)) {
            grid = new Grid(low, high, Math.scalb(grid.unit, FINE_BITS - 1));
        }
        return grid;
    }

    int voxels() {
        return across * along * up;
    }

    /** Returns a coordinate in units. Outside the grid, that is negative or too large, even where it wraps around. */
    long units(double coordinate, int axis) {
        return (long) (coordinate * perUnit) - corner[axis];
    }

    /** Returns the number of the voxel at a point in units, or -1 if it is outside the grid. */
    int voxel(long a, long b, long c) {
        long i = a >>> FINE_BITS;
        long j = b >>> FINE_BITS;
        long k = c >>> FINE_BITS;
        return ((i - across) & (j - along) & (k - up)) < 0 ? (int) ((k * along + j) * across + i) : -1;
    }

    /** Returns which part of a divided voxel a point is in, where the parts are 2^shift units wide. */
    static int part(long a, long b, long c, int shift) {
        int mask = (1 << STEP_BITS) - 1;
        return ((int) a >> shift & mask) | ((int) b >> shift & mask) << STEP_BITS | ((int) c >> shift & mask) << (2 * STEP_BITS);
    }

    /** Writes the box of the voxel of 2^shift units that a point is in. */
    void box(long a, long b, long c, int shift, double[] low, double[] high) {
        for (int axis = 0; axis < d; axis++) {
            long start = corner[axis] + ((axis == 0 ? a : axis == 1 ? b : c) >> shift << shift);
            low[axis] = (double) (start - 1) * unit;
            high[axis] = (double) (start + (1L << shift) + 1) * unit;
        }
    }
}
