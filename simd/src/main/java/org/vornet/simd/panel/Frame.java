package org.vornet.simd.panel;

import static org.vornet.simd.panel.PanelKernels.PANEL;
import static org.vornet.simd.panel.PanelKernels.QUERY_BLOCK;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.vornet.core.Points;

/**
 * The frame in which the scan and the sweep compute with floats: a point x becomes X = (x - origin) * scale, with each
 * coordinate clamped to 2^40 in size. Origin and scale come from medians, so an outlier does not move them, and error
 * bounds are kept for each point apart, so it does not widen the others'.
 *
 * <p><b>The bound.</b> Let v = 2^-24. A float coordinate is within a share v of X's, to first order. A kernel adds two
 * biases and d products, so it rounds no term more than d + 2 times, in any order and with or without FMA. The scan
 * and the sweep each show an error of at most (2d + 9) v times a sum of squares. {@link #error} is (4d + 16) v, which
 * also covers the higher orders, as d v is at most 2^-8. No sum reaches 2^100, so nothing overflows. An underflow errs
 * by 2^-150, which a product makes at most 2^-109; all of them stay far under {@link #UNDERFLOW}. The scale is a power of
 * two of 2^-900 or more, so a difference that overflows a double is rightly clamped.
 */
public final class Frame {
    /** More than all errors from underflow together. */
    public static final double UNDERFLOW = 0x1p-80;

    private static final double REACH = 0x1p40;
    private static final int SAMPLES = 63;

    /** The share of a sum of squares that bounds the rounding errors. */
    public final double error;

    private final double[] origin;
    private final double scale;

    Frame(Points sites, int[] rows) {
        int d = sites.dimension();
        error = (d + 4) * 0x1p-22;
        origin = new double[d];
        int samples = Math.min(SAMPLES, rows.length);
        double[] column = new double[samples];
        double[] spreads = new double[samples];
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < samples; i++) {
                column[i] = sites.get(rows[(int) ((long) i * rows.length / samples)], axis);
            }
            origin[axis] = median(column);
            for (int i = 0; i < samples; i++) {
                spreads[i] = Math.max(spreads[i], Math.abs(column[i] - origin[axis]));
            }
        }
        double spread = median(spreads);
        scale = spread == 0 ? 1 : Math.scalb(1.0, Math.max(-900, Math.min(900, -Math.getExponent(spread))));
    }

    /** Returns whether a point with this |X|^2 was surely not clamped. */
    public static boolean reaches(double squaredNorm) {
        return squaredNorm < REACH * REACH;
    }

    /** Returns where the bias of the site at a position stands in the panels. Its weights follow, a panel apart. */
    public int biasIndex(int position) {
        return (position & -PANEL) * (origin.length + 1) + (position & (PANEL - 1));
    }

    /** Lays out the sites as neurons with weights -X and a bias made from |X|^2. Padding has an infinite bias. */
    public float[] panels(Points sites, int[] rows, DoubleUnaryOperator bias) {
        long padded = (rows.length + PANEL - 1L) & -PANEL;
        if (padded * (origin.length + 1) > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException(rows.length + " sites are too many for scan and sweep: use tree");
        }
        float[] panels = new float[(int) padded * (origin.length + 1)];
        double[] site = new double[origin.length];
        for (int position = 0; position < padded; position++) {
            int at = biasIndex(position);
            if (position < rows.length) {
                sites.get(rows[position], site);
                panels[at] = (float) bias.applyAsDouble(write(site, 0, -scale, panels, at, PANEL));
            } else {
                panels[at] = Float.POSITIVE_INFINITY;
            }
        }
        return panels;
    }

    /** Returns the length of an array of query blocks for so many queries. */
    public int blocksLength(int queries) {
        return ((queries + QUERY_BLOCK - 1) & -QUERY_BLOCK) * (origin.length + 1);
    }

    /** Returns where the bias of a query stands in an array of query blocks. */
    public int queryIndex(int query) {
        return (query & -QUERY_BLOCK) * (origin.length + 1) + (query & (QUERY_BLOCK - 1));
    }

    /** Writes a query's X behind the place of its bias in an array of query blocks, and returns |X|^2. */
    public double writeQuery(double[] x, int offset, float[] queries, int at) {
        return write(x, offset, scale, queries, at, QUERY_BLOCK);
    }

    /** Returns a squared distance as it measures in this frame, before clamping. */
    public double measure(double squaredDistance) {
        return squaredDistance * scale * scale;
    }

    private double write(double[] x, int offset, double factor, float[] out, int at, int stride) {
        double squaredNorm = 0;
        for (int axis = 0; axis < origin.length; axis++) {
            double coordinate = (x[offset + axis] - origin[axis]) * factor;
            if (Math.abs(coordinate) > REACH) {
                coordinate = Math.copySign(REACH, coordinate);
            }
            out[at + (axis + 1) * stride] = (float) coordinate;
            squaredNorm += coordinate * coordinate;
        }
        return squaredNorm;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
