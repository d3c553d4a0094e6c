package org.vornet.model.join;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.PairConsumer;
import org.vornet.model.Scale;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;

/**
 * A model in which a query meets only the samples that have its key, and lie in a direction. Each answer is that of a new fit
 * on those rows, with the row numbers and the scale of all.
 */
public final class Join {
    final VoronoiModel model;

    /** For each value column the rows that have it, or one entry if there is no column. Columns with equal gaps share one. */
    final Groups[] groups;

    private final KeyNumbers keys;

    /**
     * Groups the rows of a model.
     *
     * @throws IllegalArgumentException if there is a direction, and the model {@link #isLine is no line}
     */
    public Join(VoronoiModel model, JoinSettings settings, int threads) {
        Direction direction = settings.direction();
        if (direction != Direction.NEAREST && !isLine(model)) {
            throw new IllegalArgumentException("a direction needs one axis, the Euclidean metric and no scale");
        }
        this.model = model;
        keys = new KeyNumbers(settings.keys(), model.size());
        List<Column> columns = model.columns();
        groups = new Groups[Math.max(1, columns.size())];
        Map<BitSet, Groups> byRows = new HashMap<>();
        for (int column = 0; column < groups.length; column++) {
            BitSet taken = new BitSet();
            for (int row = 0; row < model.size(); row++) {
                if (model.contains(row)
                        && (columns.isEmpty() || !columns.get(column).isMissing(row))) {
                    taken.set(row);
                }
            }
            groups[column] = byRows.computeIfAbsent(
                    taken,
                    rows -> isLine(model)
                            ? new LineGroups(model, keys, rows, direction, threads)
                            : new SpaceGroups(model, keys, rows, threads));
        }
    }

    /** Returns whether a model has one axis, on which distances are differences. Only such a one has directions. */
    public static boolean isLine(VoronoiModel model) {
        return model.dimension() == 1 && model.metric() == Metric.EUCLIDEAN && model.scale() == Scale.NONE;
    }

    /** Looks up the keys of some finite queries, which stand one after another. */
    public KeyedQueries queries(double[] coordinates, List<Column> keyColumns) {
        int d = model.dimension();
        return new KeyedQueries(coordinates, d, keys.find(keyColumns, coordinates.length / d), false);
    }

    /** Returns the samples as queries that leave themselves out. A row that takes no part has no neighbours. */
    public KeyedQueries samples() {
        int d = model.dimension();
        double[] coordinates = new double[Math.multiplyExact(model.size(), d)];
        int[] numbers = new int[model.size()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = model.contains(row) ? keys.of(row) : KeyNumbers.UNKNOWN;
            if (model.contains(row)) {
                System.arraycopy(model.site(row), 0, coordinates, row * d, d);
            }
        }
        return new KeyedQueries(coordinates, d, numbers, true);
    }

    /** Does what {@link VoronoiModel#evaluate(double[])} does. */
    public JoinedAnswers evaluate(KeyedQueries queries) {
        return new JoinedAnswers(this, queries, IntStream.range(0, groups.length));
    }

    /** Does what {@link Score#leaveOneOut} does. */
    public Score scoreOthers(int column) {
        BitSet absent = new BitSet();
        IntStream.range(0, model.size()).filter(row -> !model.contains(row)).forEach(absent::set);
        return new JoinedAnswers(this, samples(), IntStream.of(column))
                .score(null, column, model.columns().get(column).withMissing(absent));
    }

    /** Hands over each query's first k rows within the maximum distance. k may be {@link VoronoiModel#ALL}. */
    public void pairs(KeyedQueries queries, int k, PairConsumer consumer) {
        groups[0].forEach(queries, k, (query, found) -> {
            double[] x = queries.point(query);
            for (int i = 0; i < found.length; i++) {
                int row = groups[0].rows[found[i]];
                consumer.accept(query, i + 1, row, model.distance(row, x));
            }
        });
    }

    /** Returns how many rows each query has within the maximum distance. */
    public int[] count(KeyedQueries queries) {
        int[] counts = new int[queries.size()];
        groups[0].forEach(queries, VoronoiModel.ALL, (query, found) -> counts[query] = found.length);
        return counts;
    }
}
