package org.vornet.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The network of Wu and Xiu, "An Explicit Neural Network Construction for Piecewise Constant Function Approximation",
 * section 3.1, written to be read beside it. With the step s(t) = 1 for t &ge; 0, else 0:
 *
 * <pre>
 * first hidden layer    z_kj = s(w_kj . x - b_kj)         (3.2)   n(n-1) neurons
 *                       w_kj = x_k - x_j                  (3.3)
 *                       b_kj = (x_k - x_j) . (x_k + x_j) / 2
 * second hidden layer   z_k  = s(sum_j z_kj - (n - 1))    (3.5)   n neurons
 * output                y    = sum_k f_k z_k              (3.7)
 * </pre>
 *
 * <p>Group k's sum is n - 1 less the number of sites that are strictly nearer than site k. So one threshold lower gives the
 * two nearest sites, and so on: see {@link #withOrder}. The paper's network has order 1.
 *
 * <p>Activations are exact: those of real arithmetic on the sites and the query. The weights and thresholds that this
 * class shows are rounded to doubles, and are formed when asked for, so a network takes no more memory than its samples.
 * Rows count from 0, where the paper counts from 1. A network is immutable.
 */
public final class Network {
    private final Points sites;
    private final double[][] values;
    private final int order;
    private final Measure measure;

    private Network(Points sites, double[][] values, int order, Measure measure) {
        this.sites = sites;
        this.values = values;
        this.order = order;
        this.measure = measure;
    }

    /**
     * Writes down the network of some samples.
     *
     * @param valueColumns one array for each output neuron, with a value for each site; they are copied
     * @throws IllegalArgumentException if a column has another length
     */
    public static Network of(Points sites, double[]... valueColumns) {
        double[][] values = new double[valueColumns.length][];
        for (int column = 0; column < values.length; column++) {
            values[column] = valueColumns[column].clone();
            if (values[column].length != sites.size()) {
                throw new IllegalArgumentException("value column " + column + " has " + values[column].length
                        + " rows, but there are " + sites.size() + " sites");
            }
        }
        return new Network(sites, values, 1, Measure.EUCLIDEAN);
    }

    /**
     * Returns this network with the second layer's threshold at n - order. A neuron there then fires just when fewer than
     * {@code order} sites are strictly nearer than its own, and the output is constant on each cell of the Voronoi diagram
     * of that order. The order is the k of "the k nearest"; in this class, as in the paper, k is a row.
     *
     * @throws IllegalArgumentException if the order is below 1
     */
    public Network withOrder(int order) {
        if (order < 1) {
            throw new IllegalArgumentException("the order must be at least 1, not " + order);
        }
        return new Network(sites, values, order, measure);
    }

    /**
     * Returns this network with the first layer of another distance. Under {@link Measure#INNER_PRODUCT} every b_kj is 0. Under
     * {@link Measure#COSINE} it is 0 too, and w_kj is the difference of the two sites' unit vectors.
     *
     * @throws IllegalArgumentException if a site has no direction and the measure needs one
     */
    public Network withMeasure(Measure measure) {
        for (int k = 0; measure == Measure.COSINE && k < sites.size(); k++) {
            requireDirection("site row " + k, sites.get(k));
        }
        return new Network(sites, values, order, measure);
    }

    /** Returns the distance by which the first layer compares sites. */
    public Measure measure() {
        return measure;
    }

    /** Returns how many nearest sites fire where there is no tie. */
    public int order() {
        return order;
    }

    /** Returns the sites x_k. */
    public Points sites() {
        return sites;
    }

    /** Returns the size: n(n-1) + n neurons. */
    public NetworkSize size() {
        long firstLayer = sites.size() * (sites.size() - 1L);
        return new NetworkSize(firstLayer, firstLayer + sites.size(), firstLayer * (sites.dimension() + 1));
    }

    /** Returns the weights w_kj of a first-layer neuron, equation (3.3). They are -w_jk to the bit, zeros aside. */
    public double[] weights(int k, int j) {
        double[] w = weightsOf(k);
        double[] other = weightsOf(j);
        for (int axis = 0; axis < w.length; axis++) {
            w[axis] -= other[axis];
        }
        return w;
    }

    private double[] weightsOf(int k) {
        double[] site = sites.get(k);
        if (measure == Measure.COSINE) {
            Cosines.normalize(site);
        }
        return site;
    }

    /** Returns the threshold b_kj of a first-layer neuron, equation (3.3). */
    public double threshold(int k, int j) {
        double b = 0;
        for (int axis = 0; measure == Measure.EUCLIDEAN && axis < sites.dimension(); axis++) {
            b += (sites.get(k, axis) - sites.get(j, axis)) * (sites.get(k, axis) + sites.get(j, axis));
        }
        return b / 2;
    }

    /** Returns the threshold n - order of every second-layer neuron, equation (3.6). All that layer's weights are 1. */
    public int secondThreshold() {
        return sites.size() - order;
    }

    /** Returns group k of the first layer's activations, equation (3.4): z_kj for j from 0 to n - 1, leaving out k. */
    public boolean[] firstLayer(int k, double... x) {
        requireQuery(x);
        boolean[] z = new boolean[sites.size() - 1];
        for (int j = 0; j < sites.size(); j++) {
            if (j != k) {
                z[j < k ? j : j - 1] = fires(k, j, x, true);
            }
        }
        return z;
    }

    /** Returns the second layer's activations z_k, equation (3.5). At order 1, they say in which closed cells x lies. */
    public boolean[] secondLayer(double... x) {
        return secondLayer(groupSums(x));
    }

    private boolean[] secondLayer(int[] sums) {
        boolean[] z = new boolean[sums.length];
        for (int k = 0; k < z.length; k++) {
            z[k] = step((double) sums[k] - secondThreshold());
        }
        return z;
    }

    /** The input of each second-layer neuron: sum_j z_kj. */
    private int[] groupSums(double[] x) {
        requireQuery(x);
        int[] sums = new int[sites.size()];
        for (int k = 0; k < sums.length; k++) {
            for (int j = 0; j < sums.length; j++) {
                if (j != k) {
                    sums[k] += fires(k, j, x, true) ? 1 : 0;
                }
            }
        }
        return sums;
    }

    /** Returns the rows k with z_k = 1, by distance and then by row. There is always at least one. */
    public int[] members(double... x) {
        int[] sums = groupSums(x);
        return sorted(firing(secondLayer(sums)), Comparator.comparingInt(k -> -sums[k]));
    }

    /**
     * Returns the {@link #members}, and evaluates only the neurons that decide them. A group is off as soon as {@link #order} of
     * its neurons are, so each group tries its likeliest rivals first. With the true members as the hint, any other group is
     * settled by that many neurons, and only the members need all of theirs: about 2n neurons at order 1.
     *
     * @param hint the rows that are expected to be nearest, nearest first. A wrong hint changes the time, and never the result.
     * @throws IllegalArgumentException if the hint holds a number that is no row
     */
    public int[] membersWithHint(double[] x, int... hint) {
        requireQuery(x);
        int[] rivals = hintFirst(hint);
        int[] silent = new int[sites.size()];
        boolean[] z = new boolean[sites.size()];
        for (int k = 0; k < z.length; k++) {
            for (int tried = 0; tried < rivals.length && silent[k] < order; tried++) {
                if (rivals[tried] != k && !fires(k, rivals[tried], x, true)) {
                    silent[k]++;
                }
            }
            z[k] = silent[k] < order;
        }
        return sorted(firing(z), Comparator.comparingInt(k -> silent[k]));
    }

    /** Returns every row once: those of a hint, and then the others. */
    private int[] hintFirst(int[] hint) {
        int[] rows = new int[sites.size()];
        boolean[] isListed = new boolean[rows.length];
        for (int i = 0, count = 0; i < hint.length + rows.length; i++) {
            int row = i < hint.length ? hint[i] : i - hint.length;
            if (row < 0 || row >= rows.length) {
                throw new IllegalArgumentException(
                        "the hint holds " + row + ", which is no row of " + rows.length + " sites");
            }
            if (!isListed[row]) {
                isListed[row] = true;
                rows[count++] = row;
            }
        }
        return rows;
    }

    /**
     * Returns y for each value column, equation (3.7). On a boundary it is the sum of the cells' values. A cell that
     * does not fire adds nothing, even if its value is NaN or infinite.
     */
    public double[] output(double... x) {
        return outputLayer(secondLayer(x));
    }

    /**
     * Returns y as {@link #output} does, from given activations z_k.
     *
     * @throws IllegalArgumentException unless there is one activation for each site
     */
    public double[] outputLayer(boolean[] z) {
        if (z.length != sites.size()) {
            throw new IllegalArgumentException("there are " + z.length + " activations for " + sites.size() + " sites");
        }
        int[] members = firing(z);
        double[] y = new double[values.length];
        for (int column = 0; column < y.length && members.length > 0; column++) {
            double[] f = values[column];
            y[column] = Tally.of(TieRule.SUM, members, k -> f[k]).result().value();
        }
        return y;
    }

    /**
     * Returns the rows that fire when the same formulas are run in plain floating point, ascending. Near a boundary
     * these may be the wrong rows, too many, or none: this method exists to show that.
     */
    public int[] plainMembers(double... x) {
        requireQuery(x);
        boolean[] z = new boolean[sites.size()];
        // As many silent neurons as the order settle a group. The site that silenced the last group is tried first.
        int rival = 0;
        for (int k = 0; k < z.length; k++) {
            int silent = 0;
            for (int tried = 0, j = rival; silent < order && tried < z.length; tried++, j = (j + 1) % z.length) {
                if (j != k && !fires(k, j, x, false)) {
                    silent++;
                    rival = j;
                }
            }
            z[k] = silent < order;
        }
        return firing(z);
    }

    /**
     * One first-layer neuron, equation (3.2).
     *
     * <p>Let u = 2^-53 and M = sum |w| (|x| + |x_k + x_j| / 2) over the axes. No term of w . x - b is rounded more than
     * d + 3 times, so the error is at most (d + 3) u M to first order, besides 2^-1075 for each product that underflows.
     * The bound takes 2M for M, and twice the factor, which covers the higher orders and its own rounding, and adds the
     * least normal double. After any overflow it is infinite or NaN. Within the bound, the sign comes from the exact
     * comparison, since 2 (w . x - b) = |x - x_j|^2 - |x - x_k|^2.
     */
    private boolean fires(int k, int j, double[] x, boolean exactly) {
        if (measure != Measure.EUCLIDEAN) {
            return step(exactly ? measure.compare(x, 0, sites.get(j), sites.get(k)) : plainProduct(weights(k, j), x));
        }
        double[] coordinates = sites.array();
        double dot = 0;
        double twiceB = 0;
        double magnitude = 0;
        for (int axis = 0; axis < x.length; axis++) {
            double xk = coordinates[k * x.length + axis];
            double xj = coordinates[j * x.length + axis];
            double w = xk - xj;
            dot += w * x[axis];
            twiceB += w * (xk + xj);
            magnitude += Math.abs(w) * (2 * Math.abs(x[axis]) + Math.abs(xk + xj));
        }
        double t = dot - twiceB / 2;
        if (!exactly || Math.abs(t) > (x.length + 3) * 0x1p-52 * magnitude + Double.MIN_NORMAL) {
            return step(t);
        }
        return step(Distances.compare(x, 0, sites.get(j), sites.get(k)));
    }

    private static double plainProduct(double[] w, double[] x) {
        double sum = 0;
        for (int axis = 0; axis < w.length; axis++) {
            sum += w[axis] * x[axis];
        }
        return sum;
    }

    private void requireQuery(double[] x) {
        Points.requireQuery(x, sites.dimension());
        if (measure == Measure.COSINE) {
            requireDirection("the query", x);
        }
    }

    private static void requireDirection(String what, double[] point) {
        if (Arrays.stream(point).allMatch(coordinate -> coordinate == 0)) {
            throw new IllegalArgumentException(what + " is the zero vector, which has no direction");
        }
    }

    /** The activation function s, equation (3.1). */
    private static boolean step(double t) {
        return t >= 0;
    }

    static int[] firing(boolean[] z) {
        return IntStream.range(0, z.length).filter(k -> z[k]).toArray();
    }

    /** Sorts rows, and keeps the order of those that compare as equal. */
    static int[] sorted(int[] rows, Comparator<Integer> comparator) {
        return IntStream.of(rows).boxed().sorted(comparator).mapToInt(k -> k).toArray();
    }
}
