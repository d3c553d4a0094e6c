package org.vornet.simd;

import java.util.Arrays;
import org.vornet.core.Points;

/**
 * The frame in which the scan and the sweep compute with floats. A point x becomes X = (x - origin) * scale, with each
 * coordinate clamped to 2^40 in size, and set to 0 on the axes where all sites agree. Those axes add the same {@link
 * #shared} part to each squared distance of a query, and so decide nothing. Clamping brings no two points farther apart.
 * Origin and scale come from typical sites, so an outlier does not move them, and error bounds are kept for each point
 * apart, so it does not widen the others'.
 *
 * <p><b>The bound.</b> Let v = 2^-24. A float coordinate is within a share v of X's, to first order. A kernel adds two
 * biases and m products, so it rounds no term more than m + 2 times, in any order and with or without FMA. The scan and
 * the sweep each show an error of at most (2m + 9) v times a sum of squares. {@link #error} is (4m + 16) v, which also
 * covers the higher orders, as m v is about 2^-8 at most. No sum reaches 2^100, so nothing overflows. An underflow errs by
 * 2^-150, which a product makes at most 2^-109; all of them stay far under {@link #UNDERFLOW}. The scale is a power of two
 * of 2^-900 or more, so a difference that overflows a double is rightly clamped.
 */
public final class Frame {
    /** More than all errors from underflow together. */
    public static final double UNDERFLOW = 0x1p-80;

    private static final double CLAMP = 0x1p40;
    private static final int MEDIAN_OF = 7;
    private static final int SAMPLES = 128;

    /** A site is left out of the origin if it is so many times farther out than most. */
    private static final double OUTLYING = 8;

    private final double[] origin;
    private final double scale;

    /** The scale for each axis, or 0 for a constant one. */
    private final double[] factors;

    private final int[] constantAxes;

    /** Fits a frame to some rows of the sites. */
    public Frame(Points sites, int[] rows) {
        double[][] sample = new double[Math.min(SAMPLES, rows.length)][];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = sites.get(rows[(int) ((long) i * rows.length / sample.length)]);
        }
        origin = medians(sample);
        double[] spreads = new double[sample.length];
        for (int i = 0; i < sample.length; i++) {
            spreads[i] = spread(sample[i]);
        }
        double[] sorted = spreads.clone();
        Arrays.sort(sorted);
        double typical = sorted[sorted.length / 2];
        scale = typical == 0 ? 1 : Math.scalb(1.0, Math.max(-900, Math.min(900, -Math.getExponent(typical))));
        moveToMean(sample, spreads, Math.min(OUTLYING * typical, 0x1p900));
        constantAxes = constantAxes(sites, rows);
        factors = new double[origin.length];
        Arrays.fill(factors, scale);
        for (int axis : constantAxes) {
            factors[axis] = 0;
        }
    }

    /** Returns the share of a sum of squares that bounds the rounding errors of a kernel with so many products. */
    public static double error(int products) {
        return (products + 4) * 0x1p-22;
    }

    /** Returns whether a point with this |X|^2 was surely not clamped. */
    public static boolean holds(double squaredNorm) {
        return squaredNorm < CLAMP * CLAMP;
    }

    /** Returns the sites' dimension. */
    public int dimension() {
        return origin.length;
    }

    /** Writes the X of the point at {@code offset} as floats from {@code at} on, and returns |X|^2. */
    public double write(double[] x, int offset, float[] out, int at) {
        // Two sums, so that half the additions do not wait for the one before.
        double even = 0;
        double odd = 0;
        int axis = 0;
        for (; axis < origin.length - 1; axis += 2) {
            even += writeAxis(x, offset, axis, out, at);
            odd += writeAxis(x, offset, axis + 1, out, at);
        }
        double squaredNorm = even + odd + (axis < origin.length ? writeAxis(x, offset, axis, out, at) : 0);
        return holds(squaredNorm) ? squaredNorm : writeClamped(x, offset, out, at);
    }

    private double writeAxis(double[] x, int offset, int axis, float[] out, int at) {
        double coordinate = (x[offset + axis] - origin[axis]) * factors[axis];
        out[at + axis] = (float) coordinate;
        return coordinate * coordinate;
    }

    private double writeClamped(double[] x, int offset, float[] out, int at) {
        double squaredNorm = 0;
        for (int axis = 0; axis < origin.length; axis++) {
            double unclamped = factors[axis] == 0 ? 0 : (x[offset + axis] - origin[axis]) * scale;
            double coordinate = Math.max(-CLAMP, Math.min(CLAMP, unclamped));
            out[at + axis] = (float) coordinate;
            squaredNorm += coordinate * coordinate;
        }
        return squaredNorm;
    }

    /** Returns a squared distance as it measures in this frame, before clamping. */
    public double measure(double squaredDistance) {
        return squaredDistance * scale * scale;
    }

    /** Returns the rounded squared distance from a query to every site, along the axes where all sites agree. */
    public double shared(double[] x, int offset) {
        double sum = 0;
        for (int axis : constantAxes) {
            double gap = origin[axis] - x[offset + axis];
            sum += gap * gap;
        }
        return sum;
    }

    /** Moves a copy of a site to the query on the axes where all sites agree, which takes the shared part away. */
    public void removeShared(double[] site, double[] x, int offset) {
        for (int axis : constantAxes) {
            site[axis] = x[offset + axis];
        }
    }

    private static double[] medians(double[][] sample) {
        double[] medians = new double[sample[0].length];
        double[] column = new double[Math.min(MEDIAN_OF, sample.length)];
        for (int axis = 0; axis < medians.length; axis++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = sample[i * sample.length / column.length][axis];
            }
            Arrays.sort(column);
            medians[axis] = column[column.length / 2];
        }
        return medians;
    }

    private double spread(double[] site) {
        long greatest = 0;
        for (int axis = 0; axis < origin.length; axis++) {
            greatest = Math.max(greatest, Double.doubleToRawLongBits(Math.abs(site[axis] - origin[axis])));
        }
        return Double.longBitsToDouble(greatest);
    }

    /** Adds the mean offset of the typical sites to the origin, which therefore stays exact on a constant axis. */
    private void moveToMean(double[][] sample, double[] spreads, double limit) {
        double[] sums = new double[origin.length];
        int count = 0;
        for (int i = 0; i < sample.length; i++) {
            if (spreads[i] <= limit) {
                count++;
                for (int axis = 0; axis < origin.length; axis++) {
                    sums[axis] += sample[i][axis] - origin[axis];
                }
            }
        }
        for (int axis = 0; axis < origin.length; axis++) {
            origin[axis] += sums[axis] / Math.max(1, count);
        }
    }

    private int[] constantAxes(Points sites, int[] rows) {
        int[] axes = new int[origin.length];
        int count = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            axes[count++] = axis;
        }
        for (int i = 0; i < rows.length && count > 0; i++) {
            int kept = 0;
            for (int j = 0; j < count; j++) {
                if (sites.get(rows[i], axes[j]) == origin[axes[j]]) {
                    axes[kept++] = axes[j];
                }
            }
            count = kept;
        }
        return Arrays.copyOf(axes, count);
    }
}
