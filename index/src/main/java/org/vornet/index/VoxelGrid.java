package org.vornet.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cubes around most of some sites, numbered from 1 along each axis.
 *
 * <p><b>The bound.</b> A coordinate's step is rounded twice, and is at most 2^21, so it errs by less than 2^-30 of a voxel. The
 * faces that {@link #lowFace} and {@link #highFace} give are moved outwards by {@link #OVERLAP} of a voxel, which covers that and the
 * rounding of their quotient, and then by an ulp, which covers that of their sum.
 */
final class VoxelGrid {
    private static final double OVERLAP = 0x1p-24;
    private static final int SAMPLE = 1024;

    /** On each axis, one site in so many at each end is left out, as it may be far away. */
    private static final int OUTLIERS = 64;

    /** The grid passes the other sites on each side by this share of their width, but all sites by only half a usual gap. */
    private static final double RIM = 0.25;

    final int dimension;

    /** The number of voxels along each axis. */
    final int[] steps;

    /** A coordinate's step is its distance from the origin times the density, without the fraction. */
    final double[] origin;

    final double density;

    private VoxelGrid(double[] low, double[] widths, double side) {
        dimension = low.length;
        density = 1 / side;
        steps = new int[dimension];
        origin = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            steps[axis] = (int) Math.max(1, widths[axis] / side);
            origin[axis] = low[axis] + widths[axis] / 2 - (steps[axis] / 2.0 + 1) * side;
        }
    }

    /** Returns a grid of at most so many voxels, which are at most 2^20, or null if the sites' scale is extreme. */
    static @Nullable VoxelGrid around(Nodes nodes, int voxels) {
        double[] low = new double[nodes.dimension];
        double[] widths = new double[nodes.dimension];
        double[] sample = new double[Math.min(SAMPLE, nodes.size)];
        double side = 0;
        for (int axis = 0; axis < low.length; axis++) {
            for (int i = 0; i < sample.length; i++) {
                sample[i] = nodes.sites[(int) ((long) i * nodes.size / sample.length) * low.length + axis];
            }
            Arrays.sort(sample);
            double width = sample[sample.length - 1 - sample.length / OUTLIERS] - sample[sample.length / OUTLIERS];
            double gap = width * Math.pow(nodes.size, -1.0 / low.length) / 2;
            low[axis] = Math.max(sample[sample.length / OUTLIERS] - RIM * width, sample[0] - gap);
            double high = sample[sample.length - 1 - sample.length / OUTLIERS] + RIM * width;
            widths[axis] = Math.min(high, sample[sample.length - 1] + gap) - low[axis];
            side = Math.max(side, widths[axis]);
        }
        if (!(side > 0x1p-400 && side < 0x1p400)) {
            return null;
        }
        while (new VoxelGrid(low, widths, 0.95 * side).size() <= voxels) {
            side *= 0.95;
        }
        return new VoxelGrid(low, widths, side);
    }

    int size() {
        int size = 1;
        for (int count : steps) {
            size *= count;
        }
        return size;
    }

    /** Returns a coordinate that none with this step or a later one is below. */
    double lowFace(int axis, int step) {
        return Math.nextDown(origin[axis] + (step - OVERLAP) / density);
    }

    /** Returns a coordinate that none with this step or an earlier one is above. */
    double highFace(int axis, int step) {
        return Math.nextUp(origin[axis] + (step + 1 + OVERLAP) / density);
    }
}
