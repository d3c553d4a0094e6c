package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.vornet.core.TieRule;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.PointBuffer;
import org.vornet.model.Predictions;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/**
 * Values and neighbours are the oracle's under any mix of k, rules, metric, scale, maximum distance, missing values and
 * skipped rows, on a coarse grid that is full of ties and copies.
 */
class MixedOptionsTest {
    private static final double FILL = -7;

    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void queriesGetTheOraclesValues(@ForAll long seed) {
        Mix mix = new Mix(seed);
        double[][] queries = mix.points(12);
        double[] flat = Arrays.stream(queries).flatMapToDouble(Arrays::stream).toArray();
        Predictions predictions = mix.model.evaluate(flat);
        double[] numbers = new double[2 * queries.length];
        mix.model.predict(PointBuffer.of(flat), DoubleBuffer.wrap(numbers));
        for (int query = 0; query < queries.length; query++) {
            for (int column = 0; column < 2; column++) {
                RankOracle oracle = mix.oracle(queries[query], column, -1);
                mix.verify(predictions, query, column, oracle, queries[query]);
                assertThat(numbers[2 * query + column]).isEqualByComparingTo(predictions.number(query, column));
            }
            assertThat(mix.model.predict(queries[query])).isEqualByComparingTo(numbers[2 * query]);
        }
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void aSampleLeavesOutItsOwnRowAlone(@ForAll long seed) {
        Mix mix = new Mix(seed);
        int k = mix.model.k();
        int n = mix.sites.length;
        Predictions predictions = mix.model.leaveOneOut();
        int[] rows = new int[n * k];
        double[] distances = new double[n * k];
        mix.model.nearestOthers(k, rows, distances);
        int most = List.of(1, 3, 65, VoronoiModel.ALL).get(mix.random.nextInt(4));
        List<List<Integer>> within =
                Stream.<List<Integer>>generate(ArrayList::new).limit(n).toList();
        mix.model.othersWithin(1e9, most, (query, rank, row, distance) -> {
            within.get(query).add(rank - 1, row);
            assertThat(distance).isEqualTo(mix.model.distance(row, mix.sites[query]));
        });
        for (int row = 0; row < n; row += 1 + n / 12) {
            RankOracle oracle = mix.oracle(mix.sites[row], 0, row);
            mix.verify(predictions, row, 0, oracle, mix.sites[row]);
            mix.verify(predictions, row, 1, mix.oracle(mix.sites[row], 1, row), mix.sites[row]);
            assertThat(Arrays.copyOfRange(rows, row * k, (row + 1) * k)).isEqualTo(oracle.padded(k));
            assertThat(within.get(row).stream().mapToInt(other -> other).toArray())
                    .isEqualTo(oracle.first(most));
            for (int at = row * k; at < (row + 1) * k; at++) {
                assertThat(distances[at])
                        .isEqualTo(
                                rows[at] < 0 ? Double.POSITIVE_INFINITY : mix.model.distance(rows[at], mix.sites[row]));
            }
        }
    }

    /** A model with random options. */
    private static final class Mix {
        final Random random;
        final double[][] sites;
        final VoronoiModel model;
        private final int side;
        private final double[][] values;

        Mix(long seed) {
            random = new Random(seed);
            side = random.nextInt(1, 7);
            int n = random.nextInt(5) == 0 ? 200 : random.nextInt(1, 40);
            sites = points(n);
            sites[0] = new double[2];
            values = new double[][] {
                random.doubles(n).toArray(),
                random.ints(n, 0, 4).asDoubleStream().toArray()
            };
            int space = random.nextInt(4);
            TieRule ties = pick(TieRule.FIRST, TieRule.FIRST, TieRule.SUM, TieRule.MEAN, TieRule.VOTE);
            model = VoronoiModel.builder(sites)
                    .values(column(0), column(1))
                    .skipInvalidSites(true)
                    .skipInvalidQueries(true)
                    .k(pick(1, 1, 2, 3, 4, 7, 60))
                    .ties(ties)
                    .combine(ties == TieRule.FIRST ? pick(Combine.values()) : null)
                    .metric(space == 3 ? Metric.SPHERE : Metric.EUCLIDEAN)
                    .scale(List.of(Scale.values()).get(space % 3))
                    .maxDistance(
                            random.nextBoolean()
                                    ? Double.POSITIVE_INFINITY
                                    : random.nextDouble()
                                            * List.of(60, 1, 3, 6000).get(space))
                    .fill(FILL)
                    .strategy(pick(Strategy.SWEEP, Strategy.SCAN, Strategy.TREE, Strategy.AUTO))
                    .fit();
        }

        @SafeVarargs
        private <T> T pick(T... choices) {
            return choices[random.nextInt(choices.length)];
        }

        double[][] points(int count) {
            return Stream.generate(() -> new double[] {
                        random.nextInt(20) == 0 ? Double.NaN : 18 * random.nextInt(side), 30 * random.nextInt(side)
                    })
                    .limit(count)
                    .toArray(double[][]::new);
        }

        private Column column(int index) {
            BitSet missing = new BitSet();
            if (random.nextBoolean()) {
                IntStream.range(1, sites.length).forEach(row -> missing.set(row, random.nextInt(4) == 0));
            }
            return Column.ofNumbers("v" + index, values[index]).withMissing(missing);
        }

        /** The maximum distance is random, so that no pair is within rounding of it. */
        RankOracle oracle(double[] x, int column, int leftOut) {
            IntPredicate counts = row -> !Double.isNaN(x[0])
                    && row != leftOut
                    && !model.isSkipped(row)
                    && !model.columns().get(column).isMissing(row)
                    && model.distance(row, x) <= model.maxDistance();
            double[][] mapped = Arrays.stream(sites).map(this::map).toArray(double[][]::new);
            BigDecimal[] squares = Oracle.squaredDistances(mapped, new double[][] {map(x)})[0];
            return new RankOracle(squares, counts);
        }

        private double[] map(double[] given) {
            return MetricOracle.map(model, Double.isNaN(given[0]) ? new double[2] : given);
        }

        void verify(Predictions predictions, int query, int column, RankOracle oracle, double[] x) {
            int[] members = oracle.members(model.k());
            int[] used = model.ties() == TieRule.FIRST ? oracle.first(model.k()) : members;
            double none = Double.isNaN(x[0]) ? Double.NaN : FILL;
            assertThat(predictions.number(query, column))
                    .as("%s", model)
                    .isEqualByComparingTo(
                            used.length == 0 ? none : RankOracle.combine(model.combine(column), used, values[column]));
            if (column == 0) {
                assertThat(predictions.members(query)).as("%s", model).isEqualTo(members);
                assertThat(predictions.isTied(query)).isEqualTo(members.length > model.k());
            }
        }
    }
}
