package org.vornet.model.join;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Distances;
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

    /** A group keeps the scale of all samples, so its model gets sites that are scaled already. */
    private VoronoiModel fit(int key) {
        int d = model.dimension();
        double[] sites = new double[(starts[key + 1] - starts[key]) * d];
        for (int position = starts[key]; position < starts[key + 1]; position++) {
            System.arraycopy(scaled(model.site(rows[position])), 0, sites, (position - starts[key]) * d, d);
        }
        return VoronoiModel.builder(sites, d)
                .metric(model.metric())
                .maxDistance(model.maxDistance())
                .threads(1)
                .fit();
    }

    private double[] scaled(double[] point) {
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
                if (models[key] == null && canHoldToLimit()) {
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
            System.arraycopy(scaled(queries.point((int) asked[i])), 0, points, i * d, d);
        }
        int[] found = new int[asked.length * length];
        VoronoiModel own = models[key];
        (own != null ? own : fit(key)).nearest(points, length, found, null);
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
            while (rank > 0 && compare(x, rows[position], rows[out[at + rank - 1]]) < 0) {
                rank--;
            }
            if (rank < k && isWithinLimit(x, rows[position])) {
                count = Math.min(count + 1, k);
                System.arraycopy(out, at + rank, out, at + rank + 1, count - 1 - rank);
                out[at + rank] = position;
            }
        }
    }

    /** Only a model holds a cosine or a product to a limit exactly. */
    private boolean canHoldToLimit() {
        return model.maxDistance() == Double.POSITIVE_INFINITY
                || model.metric() == Metric.EUCLIDEAN
                || model.metric() == Metric.SPHERE;
    }

    private boolean isWithinLimit(double[] x, int row) {
        double limit = model.maxDistance();
        return limit == Double.POSITIVE_INFINITY
                || (model.metric() == Metric.SPHERE
                        ? model.distance(row, x) <= limit
                        : Distances.within(scaled(x.clone()), 0, scaled(model.site(row)), limit));
    }

    private int compare(double[] x, int row, int other) {
        if (model.metric() == Metric.EUCLIDEAN) {
            return Distances.compare(scaled(x.clone()), 0, scaled(model.site(row)), scaled(model.site(other)));
        }
        int[] nearer = VoronoiModel.builder(new double[][] {model.site(row), model.site(other)})
                .metric(model.metric())
                .fit()
                .members(x);
        return nearer.length == 2 ? 0 : 2 * nearer[0] - 1;
    }

    @Override
    boolean areTied(KeyedQueries queries, int query, int position, int other) {
        return compare(queries.point(query), rows[position], rows[other]) == 0;
    }
}
