package org.vornet.index.voxel;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.Leaves;

/**
 * Where the voxels of a {@link VoxelTable} lie. A coordinate is counted in whole units, each a power of two, from the grid's
 * low corner. A voxel is 2^10 units wide, and is divided into four on each axis. Voxels are numbered from 1,
 * and 0 is all space outside.
 *
 * <p>Adding 1.5 * 2^52 units to a coordinate of under 2^51 rounds it to whole units, which are then the last bits of the sum.
 * Any other coordinate leaves bits that are far outside the grid. So a voxel's queries lie within half a unit of it, and its
 * cube is a unit wider on each side. The cube's centre is a whole number of units, so it is exact.
 */
final class VoxelGrid {
    /** How often a voxel may be divided. */
    static final int MOST_DEPTH = 4;

    private static final int UNIT_BITS = 10;
    private static final int MOST_VOXELS = 1 << 18;

    final int d;
    private final double unit;
    private final double rounder;

    /** On each axis, the bits that rounding leaves of the low corner. */
    private final long[] corner = new long[3];

    /** The number of voxels along each axis. */
    private final long[] counts = {1, 1, 1};

    private VoxelGrid(double[] low, double[] high, double side) {
        d = low.length;
        unit = Math.scalb(side, -UNIT_BITS);
        rounder = 0x1.8p52 * unit;
        for (int axis = 0; axis < d; axis++) {
            corner[axis] = Double.doubleToRawLongBits(low[axis] + rounder);
            counts[axis] = (long) ((high[axis] - low[axis]) / side) + 1;
        }
    }

    /** Returns a grid over the {@link Extent} of some sites, or null if they have none. */
    static @Nullable VoxelGrid around(Leaves leaves) {
        Extent extent = Extent.of(leaves);
        if (extent == null) {
            return null;
        }
        int d = leaves.d;
        VoxelGrid grid = new VoxelGrid(extent.low, extent.high, Math.scalb(1.0, Math.getExponent(extent.widest)));
        // In space, many more cells meet a voxel of a cell's size, and the sites seldom fill their box.
        long most = Math.min(MOST_VOXELS, (d == 2 ? 3 : 48) * (leaves.rows.length + 64L));
        while (grid.voxels() << d <= most) {
            grid = new VoxelGrid(extent.low, extent.high, Math.scalb(grid.unit, UNIT_BITS - 1));
        }
        return grid;
    }

    int voxels() {
        return (int) (counts[0] * counts[1] * counts[2]);
    }

    /** Returns how many parts a divided voxel has. */
    int parts() {
        return 1 << (2 * d);
    }

    /** Returns the number of a point's voxel. */
    int voxel(double[] x, int offset) {
        long i = units(x[offset], 0) >>> UNIT_BITS;
        long j = units(x[offset + 1], 1) >>> UNIT_BITS;
        if (d == 2) {
            return i < counts[0] && j < counts[1] ? (int) (1 + i + j * counts[0]) : 0;
        }
        long k = units(x[offset + 2], 2) >>> UNIT_BITS;
        return i < counts[0] && j < counts[1] && k < counts[2] ? (int) (1 + i + (j + k * counts[1]) * counts[0]) : 0;
    }

    private long units(double coordinate, int axis) {
        return Double.doubleToRawLongBits(coordinate + rounder) - corner[axis];
    }

    /** Returns which part a point is in, of a voxel that has been divided {@code depth} times before. */
    int part(double[] x, int offset, int depth) {
        int shift = UNIT_BITS - 2 - 2 * depth;
        int part = ((int) units(x[offset], 0) >> shift & 3) | ((int) units(x[offset + 1], 1) >> shift & 3) << 2;
        return d == 2 ? part : part | ((int) units(x[offset + 2], 2) >> shift & 3) << 4;
    }

    /** Returns a margin that no query in the grid passes: that of the corner that is farthest from the frame's origin. */
    float margin(FloatFrame frame) {
        double[] farthest = new double[d];
        for (int axis = 0; axis < d; axis++) {
            double low = Double.longBitsToDouble(corner[axis] - 1) - rounder;
            double high = Double.longBitsToDouble(corner[axis] + (counts[axis] << UNIT_BITS)) - rounder;
            farthest[axis] = Math.abs(frame.convert(low, axis)) > Math.abs(frame.convert(high, axis)) ? low : high;
        }
        return frame.convert(farthest, 0, new float[d], 0);
    }

    /** Gives a finder the cube of the voxel at a depth that a point of the grid is in. */
    void cube(double[] x, int offset, int depth, CellFinder finder) {
        int width = 1 << (UNIT_BITS - 2 * depth);
        for (int axis = 0; axis < d; axis++) {
            long low = units(x[offset + axis], axis) & -width;
            finder.centre[axis] = Double.longBitsToDouble(corner[axis] + low + width / 2) - rounder;
        }
        finder.side = (width + 2) * unit;
    }
}
