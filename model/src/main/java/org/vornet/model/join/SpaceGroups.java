package org.vornet.model.join;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;
import org.vornet.runtime.Parallel;

/** Groups under any metric and scale. A large one has a model of its own, and a small one is searched row by row. */
final class SpaceGroups extends Groups {
    /** Up to this many rows are compared sooner than a model of them is built and called. */
    private static final int MAX_SMALL = 32;

    private final @Nullable VoronoiModel[] models;

    SpaceGroups(VoronoiModel model, KeyNumbers keys, BitSet taken, int threads) {
        super(model, keys, taken, threads);
        models = new VoronoiModel[keys.count()];
        Parallel.ranges(models.length, threads, 1, (from, to) -> {
            for (int key = from; key < to; key++) {
                models[key] = starts[key + 1] - starts[key] > MAX_SMALL ? fit(key) : null;
            }
        });
    }

    private VoronoiModel fit(int key) {
        return builder(model, Arrays.copyOfRange(rows, starts[key], starts[key + 1]))
                .maxDistance(model.maxDistance())
                .fit();
    }

    /** Starts a model of some rows. They keep the scale of all, so it gets sites, and needs queries, that are {@link #scaled}. */
    static VoronoiModel.Builder builder(VoronoiModel model, int[] rows) {
        int d = model.dimension();
        double[] sites = new double[rows.length * d];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(scaled(model, model.site(rows[i])), 0, sites, i * d, d);
        }
        return VoronoiModel.builder(sites, d).metric(model.metric()).threads(1);
    }

    /** Scales a point in its place. */
    static double[] scaled(VoronoiModel model, double[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = (point[axis] - model.axisOffset(axis)) / model.axisDivisor(axis);
        }
        return point;
    }

    @Override
    void nearest(KeyedQueries queries, int from, int to, int k, int[] out, int origin) {
        long[] byKey = new long[to - from];
        int count = 0;
        for (int query = from; query < to; query++) {
            int key = queries.keys[query];
            if (queries.isKnown(query) && starts[key] < starts[key + 1]) {
                if (models[key] == null) {
                    sortSmall(queries.point(query), key, out, (query - origin) * k, k);
                } else {
                    byKey[count++] = (long) key << Integer.SIZE | query;
                }
            }
        }
        Arrays.sort(byKey, 0, count);
        for (int start = 0, end = 0; start < count; start = end) {
            while (end < count && byKey[end] >>> Integer.SIZE == byKey[start] >>> Integer.SIZE) {
                end++;
            }
            askModel(queries, Arrays.copyOfRange(byKey, start, end), k, out, origin);
        }
    }

    /** Searches one key's model for its queries, which are the low halves of some numbers. */
    private void askModel(KeyedQueries queries, long[] asked, int k, int[] out, int origin) {
        int key = queries.keys[(int) asked[0]];
        int d = model.dimension();
        int length = Math.min(k, starts[key + 1] - starts[key]);
        double[] points = new double[asked.length * d];
        for (int i = 0; i < asked.length; i++) {
            System.arraycopy(scaled(model, queries.point((int) asked[i])), 0, points, i * d, d);
        }
        int[] found = new int[asked.length * length];
        Objects.requireNonNull(models[key]).nearest(points, length, found, null);
        for (int i = 0; i < found.length; i++) {
            out[((int) asked[i / length] - origin) * k + i % length] = found[i] < 0 ? NONE : starts[key] + found[i];
        }
    }

    /** Inserts each row of a group into a query's list. They come lowest first, so that of tied ones the lowest stays ahead. */
    private void sortSmall(double[] x, int key, int[] out, int at, int k) {
        if (model.metric() != Metric.EUCLIDEAN) {
            model.distance(
                    rows[starts[key]], x); // Refuses what the metric cannot measure, though no row may be compared.
        }
        int count = 0;
        for (int position = starts[key]; position < starts[key + 1]; position++) {
            int rank = count;
            while (rank > 0 && model.compareDistances(x, rows[position], rows[out[at + rank - 1]]) < 0) {
                rank--;
            }
            if (rank < k && isWithinLimit(x, rows[position])) {
                count = Math.min(count + 1, k);
                System.arraycopy(out, at + rank, out, at + rank + 1, count - 1 - rank);
                out[at + rank] = position;
            }
        }
    }

    private boolean isWithinLimit(double[] x, int row) {
        double limit = model.maxDistance();
        if (limit == Double.POSITIVE_INFINITY || model.metric() == Metric.SPHERE) {
            return limit == Double.POSITIVE_INFINITY || model.distance(row, x) <= limit;
        }
        return Measure.valueOf(model.metric().name())
                .within(scaled(model, x.clone()), 0, scaled(model, model.site(row)), limit);
    }

    @Override
    boolean areTied(KeyedQueries queries, int query, int position, int other) {
        return model.compareDistances(queries.point(query), rows[position], rows[other]) == 0;
    }
}
