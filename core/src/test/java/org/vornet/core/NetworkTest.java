package org.vornet.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final Points SITES = Points.of(new double[][] {{0, 0}, {2, 0}, {0, 4}});

    @Test
    void weightsAndThresholdsAreThePapers() {
        Network network = Network.of(SITES);
        assertThat(network.weights(1, 2)).containsExactly(2, -4);
        assertThat(network.threshold(1, 2)).isEqualTo(-6);
        assertThat(network.secondThreshold()).isEqualTo(2);
    }

    @Test
    void aCellFiresWhenAllItsNeuronsDo() {
        Network network = Network.of(SITES);
        assertThat(network.firstLayer(0, 1.5, 0)).containsExactly(false, true);
        assertThat(network.firstLayer(1, 1.5, 0)).containsExactly(true, true);
        assertThat(network.secondLayer(1.5, 0)).containsExactly(false, true, false);
    }

    @Test
    void onABoundaryTheOutputIsTheSum() {
        Network network = Network.of(SITES, new double[] {1, 10, 100}, new double[] {2, 20, 200});
        assertThat(network.members(1, 2)).containsExactly(0, 1, 2);
        assertThat(network.output(1, 2)).containsExactly(111, 222);
    }

    @Test
    void aSilentCellsValueDoesNotLeak() {
        Network network = Network.of(SITES, new double[] {1, Double.NaN, Double.POSITIVE_INFINITY});
        assertThat(network.output(0, 0)).containsExactly(1);
    }

    @Test
    void oneThresholdLowerGivesTheTwoNearestInTheirOrder() {
        Network network = Network.of(SITES, new double[] {1, 10, 100}).withOrder(2);
        assertThat(network.secondThreshold()).isEqualTo(1);
        assertThat(network.members(0, 3)).containsExactly(2, 0);
        assertThat(network.output(0, 3)).containsExactly(101);
        assertThat(network.members(1, 3)).containsExactly(2, 0, 1);
        assertThat(network.plainMembers(0, 3)).containsExactly(0, 2);
        assertThat(network.withOrder(9).members(2, 0)).containsExactly(1, 0, 2);
    }

    @Test
    void oneSiteIsAConstant() {
        Network network = Network.of(Points.of(new double[] {5}, 1), new double[] {7});
        assertThat(network.output(-1e300)).containsExactly(7);
    }
}
