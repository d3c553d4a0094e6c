package org.vornet.geometry;

import java.util.stream.IntStream;
import org.vornet.core.Distances;
import org.vornet.core.Network;
import org.vornet.core.NetworkSize;
import org.vornet.core.Points;

/**
 * The paper's {@link Network} without the neurons that it can spare, in 1 or 2 dimensions. With N(k) the {@link
 * Neighbours neighbours} of cell k:
 *
 * <pre>
 * first hidden layer    z_kj = s(w_kj . x - b_kj), for j in N(k)
 * second hidden layer   z_k  = s(sum_j z_kj - |N(k)|)
 * output                y    = sum_k f_k z_k
 * </pre>
 *
 * <p>A closed cell is the intersection of the half-planes that bound it along an edge, so z_k is the paper's, ties
 * included. Equal sites share one group of first-layer neurons, and keep a second-layer neuron each.
 *
 * <p>Activations are exact. The weights and thresholds that this class shows are rounded to doubles. A network is
 * immutable.
 */
public final class PrunedNetwork {
    /** The most axes that the sites may have. */
    public static final int MAX_DIMENSION = 2;

    private final Network paper;
    private final Neighbours neighbours;

    private PrunedNetwork(Network paper) {
        this.paper = paper;
        this.neighbours = Neighbours.of(paper.sites());
    }

    /**
     * Writes down the network of some samples, in O(n log n) expected time.
     *
     * @param valueColumns one array for each output neuron, with a value for each site; they are copied
     * @throws IllegalArgumentException if the sites have more than two dimensions, or a column has another length
     */
    public static PrunedNetwork of(Points sites, double[]... valueColumns) {
        if (sites.dimension() > MAX_DIMENSION) {
            throw new IllegalArgumentException("the pruned form needs sites in 1 or 2 dimensions, but these have "
                    + sites.dimension() + "; the compact form works in any dimension");
        }
        return new PrunedNetwork(Network.of(sites, valueColumns));
    }

    /** Returns the sites x_k. */
    public Points sites() {
        return paper.sites();
    }

    /** Returns the size. The first layer has 2(n-1) neurons for n distinct sites on a line, and under 6n in the plane. */
    public NetworkSize size() {
        long firstLayer = 0;
        long secondWeights = 0;
        for (int k = 0; k < sites().size(); k++) {
            int group = secondThreshold(k);
            firstLayer += neighbours.lowestRow(k) == k ? group : 0;
            secondWeights += group;
        }
        return new NetworkSize(
                firstLayer, firstLayer + sites().size(), firstLayer * sites().dimension() + secondWeights);
    }

    /** Returns N(k): the rows j, ascending, for which neuron (k, j) is kept. */
    public int[] neighbours(int k) {
        return neighbours.of(k);
    }

    /** Returns the weights w_kj of a first-layer neuron, which are the paper's. */
    public double[] weights(int k, int j) {
        return paper.weights(k, j);
    }

    /** Returns the threshold b_kj of a first-layer neuron, which is the paper's. */
    public double threshold(int k, int j) {
        return paper.threshold(k, j);
    }

    /** Returns the threshold |N(k)| of second-layer neuron k. All that layer's weights are 1. */
    public int secondThreshold(int k) {
        return neighbours(k).length;
    }

    /** Returns group k of the first layer's activations: z_kj for each j of {@link #neighbours}, in that order. */
    public boolean[] firstLayer(int k, double... x) {
        Points.requireQuery(x, sites().dimension());
        double[] site = sites().get(k);
        int[] group = neighbours(k);
        boolean[] z = new boolean[group.length];
        for (int i = 0; i < z.length; i++) {
            // 2 (w_kj . x - b_kj) = |x - x_j|^2 - |x - x_k|^2
            z[i] = Distances.compare(x, 0, sites().get(group[i]), site) >= 0;
        }
        return z;
    }

    /** Returns the second layer's activations z_k: true where x lies in the closed cell of site k. */
    public boolean[] secondLayer(double... x) {
        boolean[] z = new boolean[sites().size()];
        for (int k = 0; k < z.length; k++) {
            int shared = neighbours.lowestRow(k);
            z[k] = shared < k ? z[shared] : count(firstLayer(k, x)) >= secondThreshold(k);
        }
        return z;
    }

    /** Returns the rows k with z_k = 1, ascending. There is always at least one. */
    public int[] members(double... x) {
        boolean[] z = secondLayer(x);
        return IntStream.range(0, z.length).filter(k -> z[k]).toArray();
    }

    /** Returns y for each value column, the same as {@link Network#output} does. */
    public double[] output(double... x) {
        return paper.outputLayer(secondLayer(x));
    }

    private static int count(boolean[] z) {
        int sum = 0;
        for (boolean fires : z) {
            sum += fires ? 1 : 0;
        }
        return sum;
    }
}
