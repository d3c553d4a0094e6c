package org.vornet.core;

import java.util.stream.IntStream;

/**
 * The function of the paper's {@link Network} from 2n + 1 hidden neurons, in any dimension:
 *
 * <pre>
 * scores       g_k = x_k . x - |x_k|^2 / 2     n linear neurons
 * maximum      m   = max_k g_k                 1 neuron
 * thresholds   z_k = s(g_k - m)                n neurons
 * output       y   = sum_k f_k z_k
 * </pre>
 *
 * <p>The paper's first layer computes w_kj . x - b_kj, which is g_k - g_j. So all of its group k fires just when no
 * score is above g_k. For the nearest few, m is the score that many places from the top: see {@link #withOrder}.
 *
 * <p>Activations are exact. The thresholds and scores that this class shows are rounded to doubles, and decide nothing.
 * A network is immutable.
 */
public final class CompactNetwork {
    private final Points sites;
    private final Network paper;

    private CompactNetwork(Network paper) {
        this.sites = paper.sites();
        this.paper = paper;
    }

    /**
     * Writes down the network of some samples.
     *
     * @param valueColumns one array for each output neuron, with a value for each site; they are copied
     * @throws IllegalArgumentException if a column has another length
     */
    public static CompactNetwork of(Points sites, double[]... valueColumns) {
        return new CompactNetwork(Network.of(sites, valueColumns));
    }

    /**
     * Returns the compact form of {@link Network#withOrder}, where m is the greatest score but {@code order - 1}.
     *
     * @throws IllegalArgumentException if the order is below 1
     */
    public CompactNetwork withOrder(int order) {
        return new CompactNetwork(paper.withOrder(order));
    }

    /** Returns how many nearest sites fire where there is no tie. */
    public int order() {
        return paper.order();
    }

    /** Returns the sites x_k. */
    public Points sites() {
        return sites;
    }

    /** Returns the size. The maximum reads n scores, and each threshold neuron a score and the maximum. */
    public NetworkSize size() {
        long n = sites.size();
        return new NetworkSize(n, 2 * n + 1, n * (sites.dimension() + 3));
    }

    /** Returns the weights of score k, which are the site x_k. */
    public double[] weights(int k) {
        return sites.get(k);
    }

    /** Returns the threshold |x_k|^2 / 2 of score k. */
    public double threshold(int k) {
        return dot(k, sites.get(k)) / 2;
    }

    /** Returns the scores g_k, as plain floating point gives them. */
    public double[] scores(double... x) {
        Points.requireQuery(x, sites.dimension());
        return IntStream.range(0, sites.size())
                .mapToDouble(k -> dot(k, x) - threshold(k))
                .toArray();
    }

    /** Returns the lowest row whose exact score is the greatest. */
    public int argMax(double... x) {
        Points.requireQuery(x, sites.dimension());
        int best = 0;
        for (int k = 1; k < sites.size(); k++) {
            if (compareScores(k, best, x) > 0) {
                best = k;
            }
        }
        return best;
    }

    /** Returns the threshold layer's activations z_k. At order 1, they say in which closed cells x lies. */
    public boolean[] thresholdLayer(double... x) {
        Points.requireQuery(x, sites.dimension());
        int last = order() == 1
                ? argMax(x)
                : byScore(IntStream.range(0, sites.size()).toArray(), x)[Math.min(order(), sites.size()) - 1];
        boolean[] z = new boolean[sites.size()];
        for (int k = 0; k < z.length; k++) {
            z[k] = k == last || compareScores(k, last, x) >= 0;
        }
        return z;
    }

    /** Returns the rows k with z_k = 1, by distance and then by row. There is always at least one. */
    public int[] members(double... x) {
        return byScore(Network.firing(thresholdLayer(x)), x);
    }

    /** Returns y for each value column, the same as {@link Network#output} does. */
    public double[] output(double... x) {
        return paper.outputLayer(thresholdLayer(x));
    }

    private int[] byScore(int[] rows, double[] x) {
        return Network.sorted(rows, (k, j) -> compareScores(j, k, x));
    }

    /** The exact sign of g_k - g_j, since twice that is |x - x_j|^2 - |x - x_k|^2. */
    private int compareScores(int k, int j, double[] x) {
        return Distances.compare(x, 0, sites.get(j), sites.get(k));
    }

    private double dot(int k, double[] x) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += sites.get(k, axis) * x[axis];
        }
        return sum;
    }
}
