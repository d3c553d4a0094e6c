package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Cache;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Count;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;
import org.vornet.simd.scan.Scan;
import org.vornet.simd.sweep.Sweep;

/** Holds the scan and the sweep to a sort of all sites by the exact comparison. */
class ManyAxesEnginesTest {
    private static final int QUERIES = 5;
    private static final Cache LEARNED = learn();

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));

    @ParameterizedTest
    @EnumSource
    void theScanFindsTheMembers(DataShape shape) {
        int[][] sizes = {{1, 3}, {20, 1}, {900, 5}, {40, 261}};
        for (Measure measure : Measure.values()) {
            for (int[] size : sizes) {
                // Exact sums are slow at such scales.
                int n = shape.compareTo(DataShape.SUBNORMAL) < 0 ? size[0] : Math.min(size[0], 200);
                Coordinates sites = shape.sites(n, size[1], random.nextBoolean(), random);
                int[] indices = DataShape.distinct(sites);
                Engine scan = Scan.build(sites, indices, measure, 1 + random.nextInt(2));
                assertThat(Arrays.stream(scan.order()).sorted().toArray()).isEqualTo(indices);
                verify(scan, measure, shape.points(QUERIES, size[1], true, random));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theSweepFindsTheMembers(DataShape shape) {
        int[][] sizes = {{1, 2}, {40, 1}, {70, 2}, {65, 7}, {270, 24}};
        for (Measure measure : Measure.values()) {
            for (int[] size : sizes) {
                Coordinates sites = shape.sites(size[0], size[1], random.nextBoolean(), random);
                Engine sweep = Sweep.build(sites, DataShape.distinct(sites), measure);
                verify(sweep, measure, shape.points(QUERIES, size[1], true, random));
            }
        }
    }

    /** The basis is one from other sites, as so few would not get one of their own. */
    @ParameterizedTest
    @EnumSource
    void sketchesFindTheMembers(DataShape shape) {
        for (Measure measure : Measure.values()) {
            Coordinates sites =
                    shape.sites(shape.compareTo(DataShape.SUBNORMAL) < 0 ? 600 : 100, 48, random.nextBoolean(), random);
            Engine scan = Scan.restore(sites, DataShape.distinct(sites), measure, LEARNED, 1);
            verify(scan, measure, shape.points(QUERIES, 48, true, random));
        }
    }

    /** The sites fill 220 of their axes, so their sketches are too long for one section of a grid. */
    @Test
    void longSketchesFindTheMembers() {
        int d = 520;
        double[] points = DataShape.ORDINARY.points(12 * d + QUERIES, d, false, random);
        Arrays.setAll(points, i -> i % d < 220 ? points[i] : points[i] / 100);
        Coordinates sites = new Coordinates(Arrays.copyOf(points, 12 * d * d), d);
        Engine scan = Scan.build(sites, IntStream.range(0, sites.size).toArray(), Measure.INNER_PRODUCT, 2);
        assertThat(scan.cache().floats().get(0).length / d).isGreaterThan(192);
        verify(scan, Measure.INNER_PRODUCT, Arrays.copyOfRange(points, 12 * d * d, points.length));
    }

    private static Cache learn() {
        double[] points = DataShape.ALL_ONE_WAY.points(8400, 48, false, new SplittableRandom(2));
        Cache cache = Scan.build(
                        new Coordinates(points, 48), IntStream.range(0, 8400).toArray(), Measure.EUCLIDEAN, 2)
                .cache();
        assertThat(cache.floats()).hasSize(1);
        Arrays.fill(cache.doubles().get(0), 0);
        return cache;
    }

    @Test
    void aZeroQueryTiesAllInnerProducts() {
        Coordinates sites = DataShape.FADING_AXES.sites(2100, 32, true, random);
        verify(
                Scan.build(sites, DataShape.distinct(sites), Measure.INNER_PRODUCT, 1),
                Measure.INNER_PRODUCT,
                new double[QUERIES * 32]);
    }

    @Test
    void aFilterThatAdmitsFewOfManyAxesIsRight() {
        Coordinates sites = DataShape.ORDINARY.sites(1100, 260, true, random);
        verify(
                Scan.build(sites, DataShape.distinct(sites), Measure.COSINE, 1),
                Measure.COSINE,
                DataShape.ORDINARY.points(QUERIES, 260, true, random));
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "ORDINARY",
                "FADING_AXES",
                "ALL_ONE_WAY",
                "CLUSTERS",
                "OUTLYING_SITES",
                "OUTLYING_AXIS",
                "DAYS",
                "HUGE",
                "TINY"
            })
    void theScanMeasuresFewSites(DataShape shape) {
        for (int d : new int[] {16, 768}) {
            Coordinates sites = shape.sites(d == 16 ? 8000 : 1000, d, true, random);
            double pruning = Scan.build(sites, DataShape.distinct(sites), Measure.EUCLIDEAN, 1)
                    .expectedPruning();
            assertThat(pruning).as("%d axes", d).isGreaterThan(d == 16 ? 0.98 : 0.75);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"OTHER_UNITS", "LARGEST_QUERIES", "CONSTANT_AXIS"})
    void aFarQueryAsksAboutFewSites(DataShape shape) {
        Coordinates sites = shape.sites(4000, 64, false, random);
        Engine scan = Scan.build(sites, DataShape.distinct(sites), Measure.EUCLIDEAN, 1);
        double[] queries = shape.points(8, 64, true, random);
        int[] asked = {0};
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking =
                    Ranking.of(workspace, scan, new Limit(Measure.EUCLIDEAN, 64, Double.POSITIVE_INFINITY), 1);
            ranking.select(0, place -> ++asked[0] > 0);
            for (int query = 0; query < 8; query++) {
                ranking.start(queries, query * 64);
                scan.search(ranking);
            }
        }
        assertThat(asked[0] / 8).isLessThan(200);
    }

    @Test
    void aCacheGivesTheSameBasisAndAWrongOneGivesNoWrongAnswer() {
        Coordinates sites = DataShape.FADING_AXES.sites(8200, 64, true, random);
        int[] indices = DataShape.distinct(sites);
        Engine scan = Scan.build(sites, indices, Measure.COSINE, 1);
        Cache cache = scan.cache();
        assertThat(cache.floats()).hasSize(1);
        assertThat(Scan.restore(sites, indices, Measure.COSINE, cache, 2)
                        .cache()
                        .floats()
                        .get(0))
                .isEqualTo(cache.floats().get(0));

        double[] queries = DataShape.FADING_AXES.points(QUERIES, 64, true, random);
        for (double origin : new double[] {0.5, 1e12, Double.NaN}) {
            Arrays.fill(cache.doubles().get(0), origin);
            verify(Scan.restore(sites, indices, Measure.EUCLIDEAN, cache, 1), Measure.EUCLIDEAN, queries);
        }
        for (float entry : new float[] {2, Float.NaN}) {
            cache.floats().get(0)[0] = entry;
            assertThat(Scan.restore(sites, indices, Measure.COSINE, cache, 1)).isNull();
        }
        assertThat(Scan.restore(sites, indices, Measure.COSINE, Cache.EMPTY, 1)).isNull();
    }

    /** A query, and the places in the exact order of their distances from it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Sorted(Measure measure, double[] x, double[][] sites, List<Integer> places) {
        List<Integer> members(int k, double radius, IntPredicate filter) {
            List<Integer> members = new ArrayList<>();
            for (int place : places) {
                if (filter == null || filter.test(place)) {
                    if (!measure.within(x, 0, sites[place], radius)
                            || (members.size() >= k
                                    && measure.compare(x, 0, sites[place], sites[members.get(k - 1)]) > 0)) {
                        break;
                    }
                    members.add(place);
                }
            }
            return members.stream().sorted().toList();
        }
    }

    private void verify(Engine engine, Measure measure, double[] queries) {
        int d = queries.length / QUERIES;
        int n = engine.order().length;
        double[][] sites = new double[n][d];
        for (int place = 0; place < n; place++) {
            engine.site(place, sites[place]);
        }
        Sorted[] sorted = new Sorted[QUERIES];
        Arrays.setAll(sorted, query -> {
            double[] x = Arrays.copyOfRange(queries, query * d, query * d + d);
            return new Sorted(
                    measure,
                    x,
                    sites,
                    IntStream.range(0, n)
                            .boxed()
                            .sorted((a, b) -> measure.compare(x, 0, sites[a], sites[b]))
                            .toList());
        });
        double none = Double.POSITIVE_INFINITY;
        double radius = Math.max(
                -Double.MAX_VALUE, measure.between(sorted[0].x, 0, sites[sorted[0].places.get(Math.min(n - 1, 7))]));
        ask(engine, queries, sorted, 1, none, null);
        ask(engine, queries, sorted, 1, radius, place -> place % 2 == 0);
        ask(engine, queries, sorted, 10, none, null);
        ask(engine, queries, sorted, 3, none, place -> place % 101 == 0);
        ask(engine, queries, sorted, 70, none, null);
        ask(engine, queries, sorted, Collector.ALL, radius, null);
    }

    private void ask(Engine engine, double[] queries, Sorted[] sorted, int k, double radius, IntPredicate filter) {
        Limit limit = new Limit(sorted[0].measure, sorted[0].x.length, radius);
        List<List<Integer>> expected = Arrays.stream(sorted)
                .map(query -> query.members(k, radius, filter))
                .toList();
        String what = limit.measure + ", n = " + engine.order().length + ", k = " + k + ", radius " + radius;
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = Ranking.of(workspace, engine, limit, k);
            ranking.select(0, filter);
            int[] winners = k == 1 ? new int[] {-1, -1, -1, -1, -1} : null;
            List<Integer> finished = new ArrayList<>();
            engine.search(new Batch(queries, 0, QUERIES, ranking, winners) {
                @Override
                public void finish(int query) {
                    assertThat(members(ranking)).as(what).isEqualTo(expected.get(query));
                    finished.add(query);
                }
            });
            for (int query = 0; query < QUERIES; query++) {
                if (!finished.contains(query)) {
                    assertThat(List.of(winners[query]))
                            .as(what)
                            .isEqualTo(sorted[query].members(1, Double.POSITIVE_INFINITY, filter));
                }
            }

            // As after another segment: a third of the sites have made the bound tight already.
            ranking.start(queries, 0);
            IntStream.range(0, engine.order().length)
                    .filter(place -> place % 3 == 0)
                    .forEach(ranking::offer);
            ranking.select(0, place -> place % 3 != 0 && (filter == null || filter.test(place)));
            engine.search(ranking);
            assertThat(members(ranking)).as(what).isEqualTo(expected.get(0));

            if (k == Collector.ALL) {
                Count count = Count.of(workspace, engine, limit, null);
                count.start(queries, 0);
                engine.search(count);
                assertThat(count.count()).as(what).isEqualTo(expected.get(0).size());
            }
        }
    }

    private static List<Integer> members(Ranking ranking) {
        ranking.finish();
        return IntStream.range(0, ranking.size())
                .map(ranking::id)
                .sorted()
                .boxed()
                .toList();
    }
}
