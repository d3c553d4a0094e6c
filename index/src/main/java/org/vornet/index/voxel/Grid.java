package org.vornet.index.voxel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.Leaves;

/**
 * Where the voxels of a {@link VoxelTable} lie. A coordinate is counted in whole units, each a power of two, from the grid's
 * low corner. A voxel is 2^10 units wide, and is divided into four on each axis. A point's <em>place</em> is the number of its
 * voxel, from 1 and with 0 for outside, over 10 bits of units for each axis.
 *
 * <p>Adding 1.5 * 2^52 units to a coordinate of under 2^51 rounds it to whole units, which are then the last bits of the sum.
 * Any other coordinate leaves bits that are far outside the grid. So a voxel's queries lie within half a unit of it, and its
 * cube is a unit wider on each side. The cube's centre is a whole number of units, so it is exact.
 */
final class Grid {
    /** How often a voxel may be divided. */
    static final int MOST_DEPTH = 4;

    private static final int UNIT_BITS = 10;
    private static final int UNITS = (1 << UNIT_BITS) - 1;
    private static final int SAMPLES = 512;
    private static final int MOST_VOXELS = 1 << 18;
    private static final int VOXELS_PER_SITE = 4;

    final int d;
    private final double unit;
    private final double rounder;

    /** On each axis, the bits that rounding leaves of the low corner. */
    private final long[] corner = new long[3];

    /** The number of voxels along each axis. */
    private final int[] counts = {1, 1, 1};

    private Grid(double[] low, double[] high, double side) {
        d = low.length;
        unit = Math.scalb(side, -UNIT_BITS);
        rounder = 0x1.8p52 * unit;
        for (int axis = 0; axis < d; axis++) {
            corner[axis] = Double.doubleToRawLongBits(low[axis] + rounder);
            counts[axis] = (int) ((high[axis] - low[axis]) / side) + 1;
        }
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
        if (!(widest > 0x1p-400 && largest < 0x1p400 && largest < 0x1p28 * widest)) {
            return null;
        }
        for (int axis = 0; axis < d; axis++) {
            low[axis] -= widest / 4;
            high[axis] += widest / 4;
        }
        Grid grid = new Grid(low, high, Math.scalb(1.0, Math.getExponent(widest)));
        while (grid.voxels() << d <= Math.min(MOST_VOXELS, VOXELS_PER_SITE * (n + 64L))) {
            grid = new Grid(low, high, Math.scalb(grid.unit, UNIT_BITS - 1));
        }
        return grid;
    }

    int voxels() {
        return counts[0] * counts[1] * counts[2];
    }

    /** Returns how many parts a divided voxel has. */
    int parts() {
        return 1 << (2 * d);
    }

    long place(double[] x, int offset) {
        long a = Double.doubleToRawLongBits(x[offset] + rounder) - corner[0];
        long b = Double.doubleToRawLongBits(x[offset + 1] + rounder) - corner[1];
        long c = d == 2 ? 0 : Double.doubleToRawLongBits(x[offset + 2] + rounder) - corner[2];
        long i = a >>> UNIT_BITS;
        long j = b >>> UNIT_BITS;
        long k = c >>> UNIT_BITS;
        long isInside = ((i - counts[0]) & (j - counts[1]) & (k - counts[2])) >> 63;
        long voxel = (1 + i + (j + k * counts[1]) * counts[0]) & isInside;
        return voxel << 32 | (a & UNITS) | (b & UNITS) << UNIT_BITS | (c & UNITS) << (2 * UNIT_BITS);
    }

    /** Returns a margin that no query in the grid passes: that of the corner that is farthest from the frame's origin. */
    float margin(FloatFrame frame) {
        double[] farthest = new double[d];
        for (int axis = 0; axis < d; axis++) {
            double low = Double.longBitsToDouble(corner[axis] - 1) - rounder;
            double high = Double.longBitsToDouble(corner[axis] + ((long) counts[axis] << UNIT_BITS)) - rounder;
            farthest[axis] = Math.abs(frame.convert(low, axis)) > Math.abs(frame.convert(high, axis)) ? low : high;
        }
        return frame.convert(farthest, 0, new float[d], 0);
    }

    static int voxel(long place) {
        return (int) (place >>> 32);
    }

    /** Returns which part a point is in, of a voxel that has been divided {@code depth} times before. */
    static int part(long place, int depth) {
        int twoBitsEach = (int) place >> (UNIT_BITS - 2 - 2 * depth) & (3 | 3 << UNIT_BITS | 3 << (2 * UNIT_BITS));
        return (twoBitsEach | twoBitsEach >> (UNIT_BITS - 2) | twoBitsEach >> (2 * UNIT_BITS - 4)) & 63;
    }

    /** Gives a finder the cube of the voxel at a depth that a point is in. */
    void cube(long place, int depth, CellFinder finder) {
        int width = 1 << (UNIT_BITS - 2 * depth);
        for (int axis = 0, voxel = voxel(place) - 1; axis < d; voxel /= counts[axis++]) {
            long units = (long) (voxel % counts[axis]) << UNIT_BITS | (place >> (axis * UNIT_BITS) & UNITS & -width);
            finder.centre[axis] = Double.longBitsToDouble(corner[axis] + units + width / 2) - rounder;
        }
        finder.side = (width + 2) * unit;
    }
}
