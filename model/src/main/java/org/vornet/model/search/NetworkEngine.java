package org.vornet.model.search;

import java.util.Arrays;
import org.vornet.core.Network;
import org.vornet.core.Points;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/** The paper's network as a strategy, over some ascending rows. */
public final class NetworkEngine implements Engine {
    private final Network network;
    private final int[] rows;

    public NetworkEngine(Points sites, int[] rows) {
        this.network = Network.of(sites.select(rows));
        this.rows = rows;
    }

    @Override
    public int dimension() {
        return network.sites().dimension();
    }

    @Override
    public void site(int row, double[] site) {
        network.sites().get(Arrays.binarySearch(rows, row), site);
    }

    @Override
    public int[] members(double[] x, int offset) {
        return toRows(network.members(Arrays.copyOfRange(x, offset, offset + dimension())));
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        for (int neuron : network.withOrder(ranking.k()).members(Arrays.copyOfRange(x, offset, offset + dimension()))) {
            ranking.offer(
                    rows[neuron],
                    Engines.squaredDistance(x, offset, network.sites().get(neuron)));
        }
    }

    /** Returns the rows that fire for the k nearest in plain floating point, ascending. */
    public int[] plainMembers(double[] x, int offset, int k) {
        return toRows(network.withOrder(k).plainMembers(Arrays.copyOfRange(x, offset, offset + dimension())));
    }

    private int[] toRows(int[] neurons) {
        return Arrays.stream(neurons).map(k -> rows[k]).toArray();
    }
}
