package org.vornet.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    @ParameterizedTest
    @EnumSource
    void noHintChangesTheMembers(Measure measure) {
        SplittableRandom random = new SplittableRandom(24);
        for (int round = 0; round < 200; round++) {
            int n = 1 + random.nextInt(12);
            // Few small whole numbers, for ties and copies, and no 0, which has no direction.
            Network network = Network.of(Points.of(n, 2, i -> random.nextInt(-2, 3) * 2 - 1))
                    .withOrder(1 + random.nextInt(n + 1))
                    .withMeasure(measure);
            double[] x = {random.nextInt(-3, 4), random.nextInt(1, 4)};
            int[] members = network.members(x);
            assertThat(network.membersWithHint(x, members)).containsExactly(members);
            int[] wrong = random.ints(random.nextLong(2L * n), 0, n).toArray();
            assertThat(network.membersWithHint(x, wrong)).containsExactly(members);
        }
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
