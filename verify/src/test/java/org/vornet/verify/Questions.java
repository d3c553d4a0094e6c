package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vornet.model.Pairs;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/** Every question about rows that a model answers, singly and in batches, held to the oracle. */
final class Questions {
    private final List<double[]> sites;
    private final double[][] queries;
    private final double[] flat;
    private final IntPredicate hasValue;

    /** The model's maximum distance, and a radius within it that is some pair's rounded distance, and so at the very edge. */
    private final double reach;

    private final double radius;

    /** A few rows that take part, whose own neighbours are checked. */
    final int[] own;

    final MetricOracle[] ofQueries;
    final MetricOracle[] ofOwn;

    /**
     * Works out the right answers.
     *
     * @param sites the site of each row, or null if it takes no part
     * @param hasValue whether a row has a value in the first column
     */
    Questions(VoronoiModel model, List<double[]> sites, IntPredicate hasValue, double[][] queries, Random random) {
        this.sites = sites;
        this.queries = queries;
        this.hasValue = hasValue;
        flat = Arrays.stream(queries).flatMapToDouble(Arrays::stream).toArray();
        int[] rows = IntStream.range(0, sites.size())
                .filter(row -> sites.get(row) != null)
                .toArray();
        own = rows.length == 0
                ? rows
                : random.ints(3, 0, rows.length).map(i -> rows[i]).toArray();
        reach = model.maxDistance();
        radius = Math.min(reach, rows.length == 0 || queries.length == 0 ? 1 : model.distance(own[0], queries[0]));
        ofQueries = Arrays.stream(queries)
                .map(x -> new MetricOracle(model, sites, x))
                .toArray(MetricOracle[]::new);
        ofOwn = Arrays.stream(own)
                .mapToObj(row -> new MetricOracle(model, sites, sites.get(row)))
                .toArray(MetricOracle[]::new);
    }

    void ask(VoronoiModel model, String label) {
        int k = model.k();
        int[] rows = new int[queries.length * k];
        double[] distances = new double[rows.length];
        int[] counts = new int[queries.length];
        model.nearest(flat, k, rows, distances);
        model.countWithin(flat, radius, counts);
        Pairs pairs = model.pairsWithin(flat, radius);
        Predictions predictions = model.evaluate(flat);
        for (int query = 0; query < queries.length; query++) {
            double[] x = queries[query];
            RankOracle nearest = ofQueries[query].within(reach, hasValue);
            RankOracle within = ofQueries[query].within(radius, hasValue);
            int[] alone = new int[k];
            model.nearest(x, k, alone, null);
            List<Integer> handed = new ArrayList<>();
            model.within(x, radius, k, (position, rank, row, distance) -> handed.add(rank - 1, row));
            assertThat(new int[][] {
                        part(rows, query, k),
                        alone,
                        model.members(x),
                        {model.nearestRow(x), predictions.row(query), predictions.isTied(query) ? 1 : 0},
                        part(pairs, query),
                        model.within(x, radius),
                        handed.stream().mapToInt(row -> row).toArray(),
                        {counts[query]}
                    })
                    .as("query %d within %s: %s", query, radius, label)
                    .isDeepEqualTo(new int[][] {
                        nearest.padded(k),
                        nearest.padded(k),
                        nearest.members(k),
                        {nearest.padded(1)[0], nearest.padded(1)[0], nearest.members(k).length > k ? 1 : 0},
                        within.order,
                        within.order,
                        within.first(k),
                        {within.order.length}
                    });
            for (int at = query * k; at < (query + 1) * k; at++) {
                assertThat(distances[at]).as(label).isEqualTo(rows[at] < 0 ? 1 / 0.0 : model.distance(rows[at], x));
            }
            for (int row : own) {
                assertThat(Integer.signum(model.compareDistances(x, row, own[0])))
                        .as(label)
                        .isEqualTo(ofQueries[query].compare(row, own[0]));
            }
        }
    }

    void askOfSamples(VoronoiModel model, String label) {
        int k = model.k();
        int[] rows = new int[sites.size() * k];
        int[] counts = new int[sites.size()];
        model.nearestOthers(k, rows, null);
        model.countOthersWithin(radius, counts);
        Pairs pairs = model.samplePairsWithin(radius);
        Predictions predictions = model.leaveOneOut();
        for (int i = 0; i < own.length; i++) {
            int row = own[i];
            RankOracle nearest = ofOwn[i].within(reach, hasValue.and(other -> other != row));
            RankOracle within = ofOwn[i].within(radius, hasValue.and(other -> other != row));
            assertThat(new int[][] {part(rows, row, k), predictions.members(row), {counts[row]}, part(pairs, row)})
                    .as("row %d within %s: %s", row, radius, label)
                    .isDeepEqualTo(new int[][] {
                        nearest.padded(k),
                        nearest.members(k),
                        {within.order.length},
                        Arrays.stream(within.order)
                                .filter(other -> other > row && hasValue.test(row))
                                .toArray()
                    });
        }
        assertThat(IntStream.range(0, sites.size())
                        .filter(row -> sites.get(row) == null && (rows[row * k] != -1 || counts[row] != 0)))
                .as(label)
                .isEmpty();
    }

    private static int[] part(int[] rows, int query, int k) {
        return Arrays.copyOfRange(rows, query * k, (query + 1) * k);
    }

    private static int[] part(Pairs pairs, int query) {
        return Arrays.copyOfRange(pairs.rows(), pairs.offsets()[query], pairs.offsets()[query + 1]);
    }
}
