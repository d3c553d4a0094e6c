package org.vornet.model;

import java.util.Arrays;
import org.vornet.core.Network;
import org.vornet.core.Points;
import org.vornet.core.Search;

/** The paper's network as a strategy, over some ascending rows. */
final class NetworkSearch implements Search {
    private final Network network;
    private final int[] rows;

    NetworkSearch(Points sites, int[] rows) {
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

    /** Returns the rows that fire in plain floating point. */
    int[] plainMembers(double[] x, int offset) {
        return toRows(network.plainMembers(Arrays.copyOfRange(x, offset, offset + dimension())));
    }

    private int[] toRows(int[] neurons) {
        return Arrays.stream(neurons).map(k -> rows[k]).toArray();
    }
}
