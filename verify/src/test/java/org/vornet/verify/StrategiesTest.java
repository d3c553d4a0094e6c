package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.vornet.model.Predictions;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Every strategy gives the oracle's members. The build runs this class once for each kind of kernel. */
class StrategiesTest {
    private static final Set<Strategy> FAST = EnumSet.of(Strategy.SCAN, Strategy.TREE, Strategy.AUTO);

    @Example
    void theKernelsAreThoseThatTheBuildAskedFor() {
        assertThat(VoronoiModel.kernels()).matches(System.getProperty("expected.kernels", "vector .*"));
    }

    @Provide
    Arbitrary<Case> small() {
        return cases(
                Arbitraries.oneOf(Arbitraries.integers().between(1, 70), Arbitraries.of(16, 17, 64, 65, 129)),
                Arbitraries.of(1, 1, 2, 2, 2, 3, 3, 4, 5, 7, 8, 10, 17));
    }

    @Provide
    Arbitrary<Case> wide() {
        return cases(Arbitraries.integers().between(1, 40), Arbitraries.of(31, 32, 33, 64, 100));
    }

    /** Several levels of the tree, and several tiles of the scan. */
    @Provide
    Arbitrary<Case> large() {
        return cases(Arbitraries.of(257, 600, 1024, 1025, 2100), Arbitraries.of(1, 2, 3, 4, 6));
    }

    static Arbitrary<Case> cases(Arbitrary<Integer> sizes, Arbitrary<Integer> dimensions) {
        return Combinators.combine(Arbitraries.of(Shape.class), sizes, dimensions, Arbitraries.longs())
                .as(Case::of)
                .withoutEdgeCases();
    }

    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void allStrategiesGiveTheOraclesMembers(@ForAll("small") Case data) {
        verify(data, EnumSet.allOf(Strategy.class), data.members());
    }

    @Property(tries = 25, seed = "2", shrinking = ShrinkingMode.OFF)
    void soTheyDoInManyDimensions(@ForAll("wide") Case data) {
        verify(data, EnumSet.allOf(Strategy.class), data.members());
    }

    @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
    void theFastOnesDoOnManySites(@ForAll("large") Case data) {
        verify(data, FAST, data.members());
    }

    @Example
    void everyHardCaseGivesItsMembers() throws IOException {
        assertThat(HardCases.names()).hasSize(13);
        for (String name : HardCases.names()) {
            verify(HardCases.load(name), EnumSet.allOf(Strategy.class), HardCases.members(name));
        }
    }

    /** Asks for the members in each way that a model offers, since single queries and batches take different paths. */
    static void verify(Case data, Set<Strategy> strategies, int[][] expected) {
        int[] lowest = Arrays.stream(expected).mapToInt(rows -> rows[0]).toArray();
        for (Strategy strategy : strategies) {
            VoronoiModel model = data.builder(strategy).fit();
            String label = strategy + " on " + data;
            Predictions batch = model.evaluate(data.flatQueries());
            assertThat(IntStream.range(0, expected.length)
                            .mapToObj(batch::members)
                            .toArray(int[][]::new))
                    .as(label)
                    .isDeepEqualTo(expected);
            if (strategy == Strategy.NETWORK) {
                continue;
            }
            assertThat(Arrays.stream(data.queries).map(model::members).toArray(int[][]::new))
                    .as(label)
                    .isDeepEqualTo(expected);
            assertThat(Arrays.stream(data.queries).mapToInt(model::nearestRow).toArray())
                    .as(label)
                    .isEqualTo(lowest);
        }
    }
}
