package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.runtime.search.Coordinates;

class QueryOrderTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void theCurveGoesFromNeighbourToNeighbour(int axes) {
        HilbertCurve curve = HilbertCurve.of(axes);
        int[] cells = new int[curve.ranks.length];
        IntStream.range(0, cells.length).forEach(cell -> cells[curve.ranks[cell]] = cell);
        int last = (1 << curve.bits) - 1;
        IntStream steps = IntStream.range(1, cells.length)
                .map(rank -> IntStream.range(0, axes)
                        .map(axis -> axis * curve.bits)
                        .map(shift -> Math.abs((cells[rank] >> shift & last) - (cells[rank - 1] >> shift & last)))
                        .sum());
        assertThat(steps.distinct()).containsExactly(1);
    }

    @ParameterizedTest
    @EnumSource
    void eachQueryComesOnce(Shape shape) {
        for (int d : new int[] {2, 3, 7}) {
            int count = random.nextInt(16, 3000);
            int[] numbers = sort(shape, d, shape.queries(5 + count, d, random), 5);
            assertThat(Arrays.stream(numbers).sorted().toArray())
                    .isEqualTo(IntStream.range(5, 5 + count).toArray());
        }
    }

    /** A fill value or a cluster leaves the others in one cell at first. The last axis is an ordinary one. */
    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "TIGHT_CLUSTERS", "FILL_VALUES"})
    void neighboursComeTogether(Shape shape) {
        double[] queries = shape.queries(20_000, 3, random);
        int[] numbers = sort(shape, 3, queries, 0);
        double[] gaps = IntStream.range(1, numbers.length)
                .mapToDouble(i -> Math.abs(queries[3 * numbers[i] + 2] - queries[3 * numbers[i - 1] + 2]))
                .sorted()
                .toArray();
        assertThat(gaps[gaps.length / 2]).isLessThan(shape == Shape.TIGHT_CLUSTERS ? 1e-6 : 0.1);
    }

    private int[] sort(Shape shape, int d, double[] queries, int first) {
        Coordinates sites = new Coordinates(shape.sites(1000, d, random), d);
        QueryOrder order = new QueryOrder();
        int count = queries.length / d - first;
        order.sort(KdTree.nodes(sites, IntStream.range(0, sites.size).toArray(), 1), queries, first, count);
        return Arrays.copyOf(order.numbers, count);
    }
}
