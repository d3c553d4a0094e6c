package org.vornet.export.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vornet.core.Points;

/**
 * The coordinates in which a graph's first layer works, chosen so that plain floating point errs as rarely as it can, and
 * the layer's numbers in them.
 *
 * <p>The origin is the sites' median on each axis. That is some site's coordinate, so whole numbers stay whole, and no
 * outlier drags it away. The unit is a power of two that brings the largest shifted coordinate into [2^-t, 2^(t+1)), where
 * t is a quarter of the type's exponents: 1 for ordinary data.
 */
final class OnnxFrame {
    private final Points sites;
    private final OnnxType real;
    private final int t;
    private final double[] origin;
    private final double factor;

    OnnxFrame(Points sites, OnnxType real) {
        this.sites = sites;
        this.real = real;
        t = real.maxExponent() / 4;
        origin = new double[sites.dimension()];
        int exponent = Integer.MIN_VALUE;
        for (int axis = 0; axis < origin.length; axis++) {
            double[] sorted = sortedColumn(axis);
            origin[axis] = real.round(sorted[sorted.length / 2]);
            double extent = Math.max(origin[axis] - sorted[0], sorted[sorted.length - 1] - origin[axis]);
            exponent = extent > 0 ? Math.max(exponent, Math.getExponent(extent)) : exponent;
        }
        factor = exponent == Integer.MIN_VALUE ? 1 : real.powerOfTwo(intoRange(exponent));
    }

    /** Moves queries into this frame. A factor below 1 comes before the shift, so that neither step overflows. */
    String enter(OnnxGraph graph, String x) {
        String shift = graph.constant("origin", real, axis -> origin[axis] * Math.min(factor, 1), origin.length);
        String shifted = graph.op("shifted", "Sub", factor < 1 ? timesFactor(graph, x) : x, shift);
        return factor > 1 ? timesFactor(graph, shifted) : shifted;
    }

    /**
     * Returns the largest sum of |x| over the axes for which no neuron overflows. Weights are at most 2^(t+1), so a dot
     * product stays under half the type's range, and a threshold under d 2^(2t+2), which is far less.
     */
    double reach() {
        return real.powerOfTwo(real.maxExponent() - t - 2);
    }

    /** Returns site k, rounded to the type: the weights of its score. */
    double[] site(int k) {
        double[] site = new double[origin.length];
        Arrays.setAll(site, axis -> real.round(moved(k, axis)));
        return site;
    }

    /** Returns the threshold |x_k|^2 / 2 of a score. */
    double scoreThreshold(int k) {
        double sum = 0;
        for (double coordinate : site(k)) {
            sum += coordinate * coordinate;
        }
        return sum / 2;
    }

    /**
     * Returns w_kj, rounded to the type. It is formed before the shift, which could make close sites equal, and a neuron of
     * extreme size is multiplied by a power of two, which changes no sign. Every step is odd, so w_jk = -w_kj to the bit.
     */
    double[] weights(int k, int j) {
        double[] w = difference(k, j, 1);
        if (largest(w) == Double.POSITIVE_INFINITY) {
            w = difference(k, j, 0.5);
        }
        int shift = intoRange(Math.getExponent(largest(w)));
        for (int axis = 0; axis < w.length; axis++) {
            w[axis] = real.round(Math.scalb(w[axis], shift));
        }
        return w;
    }

    /** Returns b_kj, which puts the plane of the rounded weights through the sites' midpoint. It is -b_jk to the bit. */
    double threshold(int k, int j) {
        double[] w = weights(k, j);
        double sum = 0;
        for (int axis = 0; axis < w.length; axis++) {
            sum += w[axis] * (moved(k, axis) + moved(j, axis));
        }
        return sum / 2;
    }

    private double moved(int k, int axis) {
        double x = sites.get(k, axis);
        return factor < 1 ? x * factor - origin[axis] * factor : (x - origin[axis]) * factor;
    }

    private String timesFactor(OnnxGraph graph, String x) {
        return graph.op("resized", "Mul", x, graph.scalar("factor", real, factor));
    }

    /** Returns what must be added to an exponent to bring it into [-t, t]. */
    private int intoRange(int exponent) {
        return Math.max(-t, Math.min(t, exponent)) - exponent;
    }

    private double[] sortedColumn(int axis) {
        return IntStream.range(0, sites.size())
                .mapToDouble(k -> sites.get(k, axis))
                .sorted()
                .toArray();
    }

    private double[] difference(int k, int j, double share) {
        double[] w = new double[origin.length];
        Arrays.setAll(w, axis -> sites.get(k, axis) * share - sites.get(j, axis) * share);
        return w;
    }

    private static double largest(double[] w) {
        double largest = 0;
        for (double weight : w) {
            largest = Math.max(largest, Math.abs(weight));
        }
        return largest;
    }
}
