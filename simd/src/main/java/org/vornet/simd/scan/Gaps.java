package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;

/**
 * Empty stretches of one axis that dwarf the distances between the sites on either side, as days in milliseconds do beside
 * axes of unit size. They are looked for in a sample, and affect only speed.
 */
final class Gaps {
    /** One site in so many is sampled, so slabs of fewer sites go unnoticed. Boxes deal with those. */
    private static final int STRIDE = 64;

    private static final int FEWEST_SAMPLES = 16;
    private static final int MOST_SAMPLES = 8192;
    private static final int AXIS_SAMPLES = 32;

    /** How many times the distance between neighbours in the sample a gap must be, and all the gaps together. */
    private static final double WIDE = 4;

    private static final double WIDE_TOGETHER = 32;

    final int axis;

    /** A coordinate in each gap, ascending. */
    final double[] cuts;

    private Gaps(int axis, double[] cuts) {
        this.axis = axis;
        this.cuts = cuts;
    }

    /** Returns the gaps on the widest axis, if they make up most of it. Outliers alone make no gaps. */
    static @Nullable Gaps find(Points sites, int[] rows) {
        int size = Math.min(MOST_SAMPLES, rows.length / STRIDE);
        if (size < FEWEST_SAMPLES) {
            return null;
        }
        int axis = widestAxis(sites, rows);
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = sites.get(sampled(rows, i, size), axis);
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double gap = WIDE * neighbourDistance(sites, rows, values, sorted);
        double[] cuts = new double[size];
        int count = 0;
        double empty = 0;
        int trimmed = size / 16;
        for (int i = 1; i < size; i++) {
            if (sorted[i] - sorted[i - 1] > gap) {
                cuts[count++] = Math.max(Math.nextUp(sorted[i - 1]), sorted[i - 1] / 2 + sorted[i] / 2);
                empty += i > trimmed && i < size - trimmed ? sorted[i] - sorted[i - 1] : 0;
            }
        }
        boolean dominate =
                empty > WIDE_TOGETHER / WIDE * gap && empty > 0.5 * (sorted[size - trimmed - 1] - sorted[trimmed]);
        return dominate && count < size / 2 ? new Gaps(axis, Arrays.copyOf(cuts, count)) : null;
    }

    /** Returns the number of cuts at or below a coordinate. */
    int slabOf(double coordinate) {
        int found = Arrays.binarySearch(cuts, coordinate);
        return found < 0 ? ~found : found + 1;
    }

    private static int widestAxis(Points sites, int[] rows) {
        double[][] sample = new double[AXIS_SAMPLES][];
        for (int i = 0; i < AXIS_SAMPLES; i++) {
            sample[i] = sites.get(sampled(rows, i, AXIS_SAMPLES));
        }
        int widest = 0;
        double greatest = 0;
        for (int axis = 0; axis < sites.dimension(); axis++) {
            double width = width(sample, axis);
            if (width > greatest) {
                greatest = width;
                widest = axis;
            }
        }
        return widest;
    }

    /** Returns the third greatest difference on an axis within pairs of sampled sites, so that two outliers do not count. */
    private static double width(double[][] sample, int axis) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < AXIS_SAMPLES / 2; i++) {
            double difference = Math.abs(sample[i][axis] - sample[i + AXIS_SAMPLES / 2][axis]);
            third = Math.max(third, Math.min(second, difference));
            second = Math.max(second, Math.min(first, difference));
            first = Math.max(first, difference);
        }
        return third;
    }

    /** Returns the median distance, along the axis where they differ most, between samples that follow one another. */
    private static double neighbourDistance(Points sites, int[] rows, double[] values, double[] sorted) {
        int size = values.length;
        long[] order = new long[size];
        for (int i = 0; i < size; i++) {
            order[i] = (long) Arrays.binarySearch(sorted, values[i]) << 32 | sampled(rows, i, size);
        }
        Arrays.sort(order);
        double[] distances = new double[Math.min(AXIS_SAMPLES, size - 1)];
        for (int i = 0; i < distances.length; i++) {
            int place = i * (size - 1) / distances.length;
            for (int axis = 0; axis < sites.dimension(); axis++) {
                double gap = Math.abs(sites.get((int) order[place], axis) - sites.get((int) order[place + 1], axis));
                distances[i] = Math.max(distances[i], gap);
            }
        }
        Arrays.sort(distances);
        return distances[distances.length / 2];
    }

    /** Returns one row from each of some equal stretches, at places that follow no period of the data. */
    private static int sampled(int[] rows, int i, int size) {
        int stretch = rows.length / size;
        return rows[(int) ((long) i * rows.length / size) + ((i * 0x9E3779B9) >>> 8) % stretch];
    }
}
