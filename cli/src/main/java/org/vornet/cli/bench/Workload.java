package org.vornet.cli.bench;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Column;
import org.vornet.model.PairConsumer;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/**
 * Some queries and what is asked of them, through the calls that a program would make: the samples within a radius, or else the
 * values, or with no values the k nearest rows.
 */
public final class Workload {
    /** Some of the queries are taken as so many runs, since one part of a raster or a photograph is not like another. */
    private static final int RUNS = 16;

    /** The most places in a batch's array of rows. */
    private static final int MAX_PLACES = 1 << 24;

    private final double[] queries;
    private final int d;
    final int k;
    final @Nullable Double radius;

    /** Takes every answer, so that the compiler cannot drop the work. */
    double sink;

    /** Takes the most rows for a query, which with a radius may be {@link VoronoiModel#ALL}. */
    public Workload(double[] queries, int dimension, int k, @Nullable Double radius) {
        this.queries = queries;
        this.d = dimension;
        this.k = k;
        this.radius = radius;
    }

    /** Returns the number of queries. */
    public int size() {
        return queries.length / d;
    }

    /** Returns how many of them a batch takes at most. */
    int maxBatch() {
        return radius != null ? size() : Math.min(size(), Math.max(1, MAX_PLACES / k));
    }

    /** Returns so many of the queries, from all parts of their file. */
    double[] some(int count) {
        double[] some = new double[count * d];
        int runs = Math.min(RUNS, count);
        for (int run = 0; run < runs; run++) {
            int from = (int) ((long) count * run / runs);
            int to = (int) ((long) count * (run + 1) / runs);
            int passedOver = (int) ((long) (size() - count) * run / runs);
            System.arraycopy(queries, (from + passedOver) * d, some, from * d, (to - from) * d);
        }
        return some;
    }

    /** Returns one call for so many queries. */
    Runnable batch(VoronoiModel model, int count) {
        double[] batch = some(count);
        if (radius != null || model.columns().isEmpty()) {
            Consumer<double[]> search = search(model, count);
            return () -> search.accept(batch);
        }
        if (model.columns().stream().allMatch(Column::isNumeric)) {
            double[] out = new double[count * model.columns().size()];
            return () -> model.predict(batch, out);
        }
        return () -> {
            Predictions predictions = model.evaluate(batch);
            for (int query = 0; query < count; query++) {
                for (int column = 0; column < model.columns().size(); column++) {
                    sink += predictions.text(query, column).length();
                }
            }
        };
    }

    private Consumer<double[]> search(VoronoiModel model, int count) {
        if (radius != null) {
            double reach = radius;
            PairConsumer consumer = (query, rank, row, distance) -> sink += row;
            return points -> model.within(points, reach, k, consumer);
        }
        int[] rows = new int[count * k];
        return points -> model.nearest(points, k, rows, null);
    }

    /** Returns a model's call for one query. */
    Consumer<double[]> single(VoronoiModel model) {
        if (radius != null || (model.columns().isEmpty() && k > 1)) {
            return search(model, 1);
        }
        if (model.columns().isEmpty()) {
            return x -> sink += model.nearestRow(x);
        }
        return model.columns().get(0).isNumeric()
                ? x -> sink += model.predict(x)
                : x -> sink += model.predictLabel(x) == null ? 0 : 1;
    }

    /** Returns a call for each of so many queries, by a number that may go round them several times. */
    IntConsumer byNumber(Consumer<double[]> call, int count) {
        double[] some = some(count);
        double[] x = Arrays.copyOf(some, d);
        return number -> {
            System.arraycopy(some, (number < count ? number : number % count) * d, x, 0, d);
            call.accept(x);
        };
    }

    /** Returns a round of one call for each of so many queries. */
    Runnable oneByOne(Consumer<double[]> call, int count) {
        IntConsumer calls = byNumber(call, count);
        return () -> {
            for (int query = 0; query < count; query++) {
                calls.accept(query);
            }
        };
    }
}
