package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.vornet.core.Network;
import org.vornet.core.Points;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** What holds of members whatever the sites. */
class LawsTest {
    private static final Set<Strategy> ALL = EnumSet.allOf(Strategy.class);

    @Provide
    Arbitrary<Case> cases() {
        return StrategiesTest.cases(Arbitraries.integers().between(1, 50), Arbitraries.of(1, 2, 3, 5, 9));
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void atASiteTheMembersAreItsCopies(@ForAll("cases") Case data) {
        int[][] copies = Arrays.stream(data.sites)
                .map(site -> IntStream.range(0, data.sites.length)
                        .filter(row ->
                                IntStream.range(0, site.length).allMatch(axis -> data.sites[row][axis] == site[axis]))
                        .toArray())
                .toArray(int[][]::new);
        StrategiesTest.verify(new Case(data.toString(), data.sites, data.sites), ALL, copies);
    }

    @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
    void permutingRowsChangesOnlyTheirNumbers(@ForAll("cases") Case data, @ForAll long seed) {
        List<Integer> order = shuffled(data.sites.length, seed);
        double[][] sites = order.stream().map(row -> data.sites[row]).toArray(double[][]::new);
        int[][] renumbered = Arrays.stream(members(data))
                .map(rows -> Arrays.stream(rows).map(order::indexOf).sorted().toArray())
                .toArray(int[][]::new);
        StrategiesTest.verify(new Case(data.toString(), sites, data.queries), ALL, renumbered);
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void permutingAxesChangesNothing(@ForAll("cases") Case data, @ForAll long seed) {
        List<Integer> order = shuffled(data.dimension(), seed);
        Case permuted =
                map(data, x -> order.stream().mapToDouble(axis -> x[axis]).toArray());
        StrategiesTest.verify(permuted, ALL, members(data));
    }

    @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
    void exactScalingChangesNothing(@ForAll("cases") Case data, @ForAll @IntRange(min = -1000, max = 400) int power) {
        Assume.that(Stream.concat(Arrays.stream(data.sites), Arrays.stream(data.queries))
                .flatMapToDouble(Arrays::stream)
                .allMatch(x -> Math.scalb(Math.scalb(x, power), -power) == x));
        Case scaled =
                map(data, x -> Arrays.stream(x).map(c -> Math.scalb(c, power)).toArray());
        StrategiesTest.verify(scaled, ALL, members(data));
    }

    /** If it did not, the generators would be too easy. Whole points on a circle are there for their many ties. */
    @Example
    void thePlainFloatingPointNetworkFails() {
        for (Shape shape : EnumSet.complementOf(EnumSet.of(Shape.COSPHERICAL))) {
            assertThat(IntStream.range(0, 20).anyMatch(seed -> plainNetworkFails(Case.of(shape, 20, 2, seed))))
                    .as(shape.name())
                    .isTrue();
        }
    }

    private static boolean plainNetworkFails(Case data) {
        Network network = Network.of(Points.of(data.sites));
        int[][] expected = data.members();
        // The farthest queries overflow, which would be too cheap a failure.
        return IntStream.range(0, expected.length)
                .filter(i -> i < expected.length - 2)
                .anyMatch(i -> !Arrays.equals(network.plainMembers(data.queries[i]), expected[i]));
    }

    private static int[][] members(Case data) {
        VoronoiModel model = data.builder(Strategy.TREE).fit();
        return Arrays.stream(data.queries).map(model::members).toArray(int[][]::new);
    }

    private static Case map(Case data, UnaryOperator<double[]> change) {
        return new Case(
                data.toString(),
                Arrays.stream(data.sites).map(change).toArray(double[][]::new),
                Arrays.stream(data.queries).map(change).toArray(double[][]::new));
    }

    private static List<Integer> shuffled(int size, long seed) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return order;
    }
}
