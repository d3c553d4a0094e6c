package org.vornet.index.voxel;

import static org.vornet.simd.tree.PacketLanes.MOST_AXES;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatFrame;
import org.vornet.simd.tree.SetKernels;
import org.vornet.simd.tree.SetLanes;

/**
 * Where the voxels of {@link SiteSets} lie. On each axis, a point's place is its distance from the origin of the tree's floats, in
 * voxels, rounded to a whole number. The first and last place on an axis take in all space beyond, so they have no cube.
 *
 * <p><b>The bound.</b> An axis has under 2^10 places. Kernels find a place in floats, with three roundings, so they err by under
 * 2^-12 voxels before they round to a whole number. No coordinate of the grid reaches 2^39 voxels, so a
 * computed centre is off by under 2^-13. A cube that is 2^-10 voxels wider on each side therefore holds all its queries.
 * A float that underflows is off by at most 2^-150, which the density makes under 2^-22 voxels, and an infinity goes to a first or
 * last place.
 */
final class SetGrid {
    /** So many voxels along each axis make a block. */
    static final int BLOCK_SIDE = 4;

    /** How much wider than its voxels a cube is. */
    private static final double SLACK = 0x1p-9;

    private static final int MOST_PLACES = 512;

    private final int d;
    private final FloatFrame frame;
    private final double density;

    /** On each axis, the place of the origin. */
    private final int[] shifts = new int[MOST_AXES];

    /** On each axis, the number of places, which fill whole blocks. */
    private final int[] counts = {1, 1, 1, 1};

    private SetGrid(Extent extent, FloatFrame frame, int voxels) {
        this.frame = frame;
        d = frame.origin.length;
        double volume = 1;
        for (int axis = 0; axis < d; axis++) {
            volume *= (extent.high[axis] - extent.low[axis]) / extent.widest;
        }
        density = Math.min(MOST_PLACES / 2, Math.pow(voxels / volume, 1.0 / d)) / extent.widest;
        for (int axis = 0; axis < d; axis++) {
            double places = (extent.high[axis] - extent.low[axis]) * density;
            counts[axis] = BLOCK_SIDE * (int) Math.max(1, Math.round(places / BLOCK_SIDE));
            int shift = (int) Math.round((frame.origin[axis] - extent.low[axis]) * density);
            shifts[axis] = Math.max(0, Math.min(counts[axis], shift));
        }
    }

    /** Lays about so many voxels over an extent, or returns null if floats cannot hold their density. */
    static @Nullable SetGrid over(Extent extent, FloatFrame frame, int voxels) {
        SetGrid grid = new SetGrid(extent, frame, voxels);
        return Math.abs(Math.getExponent(grid.density / frame.scale)) < Float.MAX_EXPONENT ? grid : null;
    }

    int voxels() {
        return counts[0] * counts[1] * counts[2] * counts[3];
    }

    int blocks() {
        return voxels() >> (2 * d);
    }

    /** Finds the voxels of some queries in floats. */
    void voxels(SetKernels kernels, SetLanes lanes, int count) {
        kernels.voxels(lanes, count, (float) (density / frame.scale), shifts, counts);
    }

    /** Returns the block of a voxel, or -1 if the voxel has no cube. */
    int block(int voxel) {
        int block = 0;
        for (int axis = 0, stride = 1; axis < d; axis++) {
            int place = voxel % counts[axis];
            if (place == 0 || place == counts[axis] - 1) {
                return -1;
            }
            block += place / BLOCK_SIDE * stride;
            stride *= counts[axis] / BLOCK_SIDE;
            voxel /= counts[axis];
        }
        return block;
    }

    /** Gives a finder the cube of a voxel, for a side of 1, or that of its block. */
    void cube(int voxel, int side, CellFinder finder) {
        for (int axis = 0; axis < d; axis++) {
            int first = voxel % counts[axis] & -side;
            finder.centre[axis] = frame.origin[axis] + (first - shifts[axis] + (side - 1) / 2.0) / density;
            voxel /= counts[axis];
        }
        finder.side = (side + SLACK) / density;
    }
}
