package org.vornet.runtime.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;

/** Collectors that are offered every site, held to a sort by the exact comparison. */
class CollectorTest {
    private static final int D = 7;
    private static final int N = 30 * Collector.RUN;

    enum Shape {
        UNIFORM,
        WHOLE_NUMBERS,
        /** The same coordinates in other orders: ties whose keys round apart, which a bound with no margin would cut. */
        PERMUTATIONS,
        FAR_QUERY,
        HUGE,
        TINY
    }

    @Property(tries = 400, seed = "1")
    void anyQuestionGetsItsExactAnswer(@ForAll Shape shape, @ForAll Measure measure, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] sites = new double[N][];
        double[] values = random.doubles(D).toArray();
        Arrays.setAll(sites, i -> site(shape, values, random));
        double[] x = site(shape, values, random);
        if (shape == Shape.PERMUTATIONS) {
            Arrays.fill(x, 0.1);
        }
        x[0] = shape == Shape.FAR_QUERY ? 1e37 : x[0];
        int k = new int[] {1, 2, KNearest.MAX_K, KNearest.MAX_K + 1, 70, Collector.ALL}[random.nextInt(6)];
        double radius = random.nextBoolean() ? Double.POSITIVE_INFINITY : measure.between(x, 0, sites[0]);
        IntPredicate filter = random.nextBoolean() ? null : place -> place % 3 > 0;
        Comparator<Integer> exactly = (a, b) -> measure.compare(x, 0, sites[a], sites[b]);
        List<Integer> within = IntStream.range(0, N)
                .filter(i -> (filter == null || filter.test(i)) && measure.within(x, 0, sites[i], radius))
                .boxed()
                .sorted(exactly)
                .toList();
        List<Integer> members = within.stream()
                .filter(i -> within.size() <= k || exactly.compare(i, within.get(k - 1)) <= 0)
                .toList();

        Sites source = (id, into) -> System.arraycopy(sites[id], 0, into, 0, D);
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = Ranking.of(workspace, source, new Limit(measure, D, radius), k);
            offerAll(ranking, filter, x, sites);
            ranking.finish();
            List<Integer> found =
                    IntStream.range(0, ranking.size()).mapToObj(ranking::id).toList();
            assertThat(found).containsExactlyInAnyOrderElementsOf(members).isSortedAccordingTo(exactly);
            for (int rank = 0; rank < found.size(); rank++) {
                assertThat(ranking.tiesWithPrevious(rank))
                        .isEqualTo(rank > 0 && exactly.compare(found.get(rank - 1), found.get(rank)) == 0);
                assertThat(ranking.distance(rank)).isEqualTo(measure.between(x, 0, sites[found.get(rank)]));
            }
            Count count = Count.of(workspace, source, ranking.limit(), id -> 2);
            offerAll(count, filter, x, sites);
            assertThat(count.count()).isEqualTo(2 * within.size());
        }
    }

    /** Squares are offered in runs and singly by turns. */
    private static void offerAll(Collector collector, IntPredicate filter, double[] x, double[][] sites) {
        collector.start(x, 0);
        collector.select(0, filter);
        for (int first = 0; first < N; first += Collector.RUN) {
            int bits = 0;
            for (int i = 0; i < Collector.RUN; i++) {
                if (collector.limit().measure == Measure.EUCLIDEAN && first % 3 != 1) {
                    collector.run[i] = Measure.EUCLIDEAN.key(x, 0, sites[first + i]);
                    bits |= collector.run[i] <= collector.bound ? 1 << i : 0;
                } else {
                    collector.offer(first + i);
                }
            }
            collector.offerRun(first, bits);
        }
    }

    private static double[] site(Shape shape, double[] values, Random random) {
        return switch (shape) {
            case UNIFORM, FAR_QUERY -> random.doubles(D, -1, 1).toArray();
            case WHOLE_NUMBERS -> random.ints(D, 1, 4).asDoubleStream().toArray();
            case PERMUTATIONS ->
                random.ints(0, D)
                        .distinct()
                        .limit(D)
                        .mapToDouble(i -> values[i])
                        .toArray();
            case HUGE -> random.doubles(D, -1e200, 1e200).toArray();
            case TINY -> random.doubles(D, -1e-200, 1e-200).toArray();
        };
    }
}
