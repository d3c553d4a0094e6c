package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.vornet.core.CompactNetwork;
import org.vornet.core.Network;
import org.vornet.core.NetworkSize;
import org.vornet.core.Points;
import org.vornet.geometry.PrunedNetwork;

/** The paper's, the pruned and the compact network are one function. */
class FormsTest {
    private static final Points SQUARE = Points.of(new double[][] {{0, 0}, {2, 0}, {0, 2}, {2, 2}});

    @Example
    void allFormsGiveTheOraclesMembersOnEveryShape() {
        for (Shape shape : Shape.values()) {
            for (int d : new int[] {1, 2, 3, 20}) {
                for (int n : new int[] {1, 2, 3, 9, 24}) {
                    Case data = Case.of(shape, n, d, 31L * n + d);
                    verify(data, data.members());
                }
            }
        }
    }

    @Example
    void allFormsGiveEveryHardCasesMembers() throws IOException {
        assertThat(HardCases.names()).isNotEmpty();
        for (String name : HardCases.names()) {
            verify(HardCases.load(name), HardCases.members(name));
        }
    }

    @Provide
    Arbitrary<Case> flat() {
        return StrategiesTest.cases(Arbitraries.integers().between(25, 150), Arbitraries.of(1, 2, 2, 2));
    }

    @Property(tries = 80, seed = "61", shrinking = ShrinkingMode.OFF)
    void thePrunedFormKeepsItsMembersWithFewNeurons(@ForAll("flat") Case data) {
        PrunedNetwork network = PrunedNetwork.of(Points.of(data.sites));
        assertThat(Arrays.stream(data.queries).map(network::members).toArray(int[][]::new))
                .isDeepEqualTo(data.members());
        long distinct = Arrays.stream(data.sites)
                .map(site -> Arrays.stream(site).map(x -> x + 0.0).boxed().toList())
                .distinct()
                .count();
        long fewest = 2 * (distinct - 1);
        assertThat(network.size().firstLayer()).isBetween(fewest, data.dimension() == 1 ? fewest : 6 * distinct - 1);
    }

    @Example
    void cellsThatMeetAtAVertexNeedNoNeuronToTieThere() {
        PrunedNetwork network = PrunedNetwork.of(SQUARE, new double[] {1, 2, 4, 8});
        assertThat(network.neighbours(0)).containsExactly(1, 2);
        assertThat(network.secondThreshold(0)).isEqualTo(2);
        assertThat(network.weights(3, 1)).containsExactly(0, 2);
        assertThat(network.threshold(3, 1)).isEqualTo(2);
        assertThat(network.firstLayer(0, 1.5, 0.5)).containsExactly(false, true);
        assertThat(network.output(1, 1)).containsExactly(15);
    }

    @Example
    void theCompactFormShowsItsLayers() {
        CompactNetwork network = CompactNetwork.of(SQUARE);
        assertThat(network.weights(1)).containsExactly(2, 0);
        assertThat(network.threshold(3)).isEqualTo(4);
        assertThat(network.scores(3, 1)).containsExactly(0, 4, 0, 4);
        assertThat(network.argMax(3, 1)).isEqualTo(1);
        assertThat(network.thresholdLayer(3, 1)).containsExactly(false, true, false, true);
    }

    @Example
    void sizesCountNeuronsAndWeights() {
        assertThat(Network.of(SQUARE).size()).isEqualTo(new NetworkSize(12, 16, 36));
        assertThat(PrunedNetwork.of(SQUARE).size()).isEqualTo(new NetworkSize(8, 12, 24));
        assertThat(CompactNetwork.of(SQUARE).size()).isEqualTo(new NetworkSize(4, 9, 20));
        Points copies = Points.of(new double[] {0, 1, 0}, 1);
        assertThat(PrunedNetwork.of(copies).size()).isEqualTo(new NetworkSize(2, 5, 5));
        assertThat(Network.of(Points.of(new double[1_000_000], 1)).size().neurons())
                .isEqualTo(1_000_000_000_000L);
    }

    @Example
    void theOutputLayerAddsTheCellsThatFire() {
        Network network = Network.of(SQUARE, new double[] {1, 2, Double.NaN, 8});
        assertThat(network.outputLayer(new boolean[] {true, false, false, true}))
                .containsExactly(9);
        assertThat(network.outputLayer(new boolean[4])).containsExactly(0);
        assertThatIllegalArgumentException().isThrownBy(() -> network.outputLayer(new boolean[3]));
    }

    @Example
    void thePrunedFormIsRefusedInSpace() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PrunedNetwork.of(Points.of(new double[3], 3)))
                .withMessageContainingAll("pruned", "have 3", "compact");
    }

    private static void verify(Case data, int[][] expected) {
        Points sites = Points.of(data.sites);
        double[] values =
                IntStream.rangeClosed(1, sites.size()).asDoubleStream().toArray();
        Network paper = Network.of(sites, values);
        CompactNetwork compact = CompactNetwork.of(sites, values);
        PrunedNetwork pruned = data.dimension() <= 2 ? PrunedNetwork.of(sites, values) : null;
        for (int query = 0; query < expected.length; query++) {
            double[] x = data.queries[query];
            double sum = Arrays.stream(expected[query]).map(row -> row + 1).sum();
            assertThat(paper.members(x)).as("paper on %s", data).isEqualTo(expected[query]);
            assertThat(compact.members(x)).as("compact on %s", data).isEqualTo(expected[query]);
            assertThat(compact.output(x)).containsExactly(sum);
            if (pruned != null) {
                assertThat(pruned.members(x)).as("pruned on %s", data).isEqualTo(expected[query]);
                assertThat(pruned.output(x)).containsExactly(sum);
            }
        }
    }
}
