package org.vornet.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.simd.Kernels;

/**
 * The function that is constant on each Voronoi cell of some sites, evaluated exactly.
 *
 * <pre>{@code
 * VoronoiModel model = VoronoiModel.fit(new double[][] {{0, 0}, {1, 1}}, new double[] {10, 20});
 * double y = model.predict(0.9, 0.7);      // 20.0
 * int[] rows = model.members(0.5, 0.5);    // [0, 1]
 * }</pre>
 *
 * <p>The <em>members</em> of a query are the rows at the least distance, in real arithmetic on the doubles given. Two or more
 * are a <em>tie</em>, of which a {@link TieRule} makes one value. Rows count from 0, in the order given. Where a method names
 * no value column it means the first, and leaves out rows that have no value there.
 *
 * <p>Every method that takes queries throws {@link IllegalArgumentException} for a wrong dimension or a coordinate that is not
 * finite. Those that give values throw {@link TieException} under {@link TieRule#ERROR}. A batch is faster than its queries
 * one by one, and gives the same answers.
 *
 * <p>A model is immutable, safe to share between threads, and independent of the arrays that it was made from.
 */
@SuppressWarnings("exports") // Programs need not have JSpecify.
public final class VoronoiModel {
    /** The most sites that a model may have. */
    public static final int MAX_SITES = 500_000_000;

    final Sites sites;
    final Evaluator evaluator;
    private final List<Column> columns;

    VoronoiModel(Sites sites, List<Column> columns, Options options) {
        if (options.axisNames().size() != sites.space.given) {
            throw new IllegalArgumentException(
                    "there are " + options.axisNames().size() + " axis names for " + sites.space.given + " axes");
        }
        for (Column column : columns) {
            if (column.size() != sites.size) {
                throw new IllegalArgumentException("column " + column.name() + " has " + column.size()
                        + " values, but there are " + sites.size + " sites");
            }
            if (options.ties().isArithmetic() && !column.isNumeric()) {
                throw new IllegalArgumentException("column " + column.name() + " holds text, which has no "
                        + (options.ties() == TieRule.SUM ? "sum" : "mean") + ": use the tie rule first or vote");
            }
        }
        this.columns = List.copyOf(columns);
        this.sites = sites.lookedUpFor(columns, options.strategy(), options.threads());
        this.evaluator = new Evaluator(this.sites, columns, options);
    }

    /** Fits a model with the default options to sites that are given one array a row, and a value for each. */
    public static VoronoiModel fit(double[][] sites, double[] values) {
        return builder(sites).values(values).fit();
    }

    /** Fits a model with the default options to sites that stand one after another, and a value for each. */
    public static VoronoiModel fit(double[] sites, int dimension, double[] values) {
        return builder(sites, dimension).values(values).fit();
    }

    /** Starts a model on a copy of sites that are given one array a row. */
    public static Builder builder(double[][] sites) {
        int dimension = sites.length == 0 ? 1 : sites[0].length;
        return builder(Points.flatten("site", sites, dimension), dimension);
    }

    /** Starts a model on a copy of sites that stand one after another. */
    public static Builder builder(double[] sites, int dimension) {
        return new Builder(GivenSites.of(sites, dimension), null, dimension);
    }

    /**
     * Opens a model that {@link #save} wrote, in this release or an earlier one.
     *
     * @throws IOException if the file cannot be read, is no model, is damaged or comes from a newer release
     */
    public static VoronoiModel load(Path file) throws IOException {
        return ModelReader.read(file);
    }

    /** Returns whether a path is a regular file that starts as a model file does. */
    public static boolean isModelFile(Path file) throws IOException {
        return ModelReader.recognizes(file);
    }

    /** Returns which kernels this JVM runs, such as {@code vector 512-bit}, or {@code scalar} and the reason. */
    public static String kernels() {
        return Kernels.description();
    }

    /** Writes the samples and options, all but the number of threads. The file is replaced whole or not at all. */
    public void save(Path file) throws IOException {
        ModelWriter.write(this, file);
    }

    /** Returns a builder with this model's samples and options. What its changes leave valid is not built again. */
    public Builder toBuilder() {
        return new Builder(null, this, dimension())
                .values(columns)
                .axisNames(axisNames())
                .ties(ties())
                .strategy(evaluator.options.strategy())
                .threads(evaluator.options.threads())
                .maxDistance(maxDistance())
                .fill(fill())
                .metric(metric())
                .scale(scale());
    }

    /** Returns a model of the same sites with new numbers. The search is shared, not built again. */
    public VoronoiModel withValues(double[] values) {
        return toBuilder().values(values).fit();
    }

    /** Returns a model of the same sites with new columns. The search is shared, unless other rows are missing. */
    public VoronoiModel withValues(Column... values) {
        return toBuilder().values(values).fit();
    }

    /** Returns the number at a query, or the {@link #fill} beyond the maximum distance. */
    public double predict(double... x) {
        Output output = firstOutput();
        output.column.numbers();
        double[] mapped = evaluator.map(x);
        return evaluator.number(output, findUntied(x, mapped), mapped, 0);
    }

    /** Does what {@link #predict(double...)} does in one dimension, with no array to allocate. */
    public double predict(double x) {
        double[] point = Evaluator.point(1);
        point[0] = x;
        return predict(point);
    }

    /** Does what {@link #predict(double...)} does in two dimensions, with no array to allocate. */
    public double predict(double x, double y) {
        double[] point = Evaluator.point(2);
        point[0] = x;
        point[1] = y;
        return predict(point);
    }

    /** Does what {@link #predict(double...)} does in three dimensions, with no array to allocate. */
    public double predict(double x, double y, double z) {
        double[] point = Evaluator.point(3);
        point[0] = x;
        point[1] = y;
        point[2] = z;
        return predict(point);
    }

    /**
     * Predicts every column's number for a batch.
     *
     * @param queries the queries, one after another
     * @param out gets each query's numbers, one after another: its length is queries times columns
     * @throws IllegalStateException if there is no value column, or one holds labels
     */
    public void predict(double[] queries, double[] out) {
        firstOutput();
        for (Output output : evaluator.outputs) {
            output.column.numbers();
        }
        int count = Points.requireFinite("query", queries, dimension());
        requireLength(out.length, (long) count * columns.size());
        evaluator.predict(queries, count, out);
    }

    /** Does what {@link #predict(double[], double[])} does for queries that are given one array a row. */
    public void predict(double[][] queries, double[] out) {
        predict(Points.flatten("query", queries, dimension()), out);
    }

    /** Returns the value at a query as {@link Column#text} writes it, or null beyond the maximum distance. */
    public @Nullable String predictLabel(double... x) {
        Output output = firstOutput();
        double[] mapped = evaluator.map(x);
        int found = findUntied(x, mapped);
        return found == Evaluator.TOO_FAR ? null : output.text(found, mapped, 0);
    }

    /** Returns the members of a query, ascending: at least one, or none beyond the maximum distance. */
    public int[] members(double... x) {
        double[] mapped = evaluator.map(x);
        int found = evaluator.find(mapped);
        return found == Evaluator.TOO_FAR ? new int[0] : evaluator.lookup.members(found, mapped, 0);
    }

    /** Returns the lowest member of a query, or -1 beyond the maximum distance. */
    public int nearestRow(double... x) {
        return Evaluator.row(evaluator.find(evaluator.map(x)));
    }

    /** Writes the {@link #nearestRow} of each query in a batch, where the queries stand one after another. */
    public void nearestRows(double[] queries, int[] out) {
        int count = Points.requireFinite("query", queries, dimension());
        requireLength(out.length, count);
        evaluator.nearestRows(queries, count, out);
    }

    /** Returns the values, labels, members and distances of a batch, where the queries stand one after another. */
    public Predictions evaluate(double[] queries) {
        return new Predictions(evaluator, queries);
    }

    /** Returns the distance from a row's site to a point under the model's metric and scale, rounded. */
    public double distance(int row, double... x) {
        if (isSkipped(row)) {
            throw new IllegalArgumentException("row " + row + " was skipped, so it has no site");
        }
        double[] site = evaluator.map(site(row)).clone();
        return sites.space.distance(evaluator.map(x), 0, Arrays.copyOf(site, sites.space.mapped));
    }

    /** Returns the number of rows, skipped ones included. */
    public int size() {
        return sites.size;
    }

    /** Returns the number of coordinates of a site or query. */
    public int dimension() {
        return sites.space.given;
    }

    /** Returns the number of different sites among the rows that take part. */
    public int distinctSites() {
        return evaluator.lookup.distinct();
    }

    /** Returns a row's coordinates as they were given, or NaNs if it was skipped. */
    public double[] site(int row) {
        if (!isSkipped(row)) {
            return sites.given(row);
        }
        double[] none = new double[dimension()];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    /** Returns whether a row was left out by {@link Builder#skipInvalidSites}. */
    public boolean isSkipped(int row) {
        return sites.skipped.get(Objects.checkIndex(row, size()));
    }

    /** Returns the axes' names. */
    public List<String> axisNames() {
        return evaluator.options.axisNames();
    }

    /** Returns the value columns. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the tie rule. */
    public TieRule ties() {
        return evaluator.options.ties();
    }

    /** Returns the strategy in use: for {@link Strategy#AUTO}, the one that it picked. */
    public Strategy strategy() {
        return evaluator.lookup.strategy();
    }

    /** Returns the metric. */
    public Metric metric() {
        return sites.space.metric;
    }

    /** Returns the scale. */
    public Scale scale() {
        return sites.space.scale;
    }

    /** Returns what the {@link Scale} subtracts from a coordinate: 0 if there is none. */
    public double axisOffset(int axis) {
        return sites.space.offsets[axis];
    }

    /** Returns what the {@link Scale} then divides by: 1 if there is none. */
    public double axisDivisor(int axis) {
        return sites.space.divisors[axis];
    }

    /** Returns the distance beyond which a query has no member: infinity if there is none. */
    public double maxDistance() {
        return evaluator.options.maxDistance();
    }

    /** Returns the number that is predicted beyond the maximum distance. */
    public double fill() {
        return evaluator.options.fill();
    }

    private int findUntied(double[] x, double[] mapped) {
        int found = evaluator.find(mapped);
        evaluator.refuseTie(evaluator.lookup, found, x, 0, mapped, 0);
        return found;
    }

    private Output firstOutput() {
        if (evaluator.outputs.length == 0) {
            throw new IllegalStateException("this model has no value column");
        }
        return evaluator.outputs[0];
    }

    private static void requireLength(int length, long needed) {
        if (length != needed) {
            throw new IllegalArgumentException(
                    "the output array has length " + length + ", but the batch needs " + needed);
        }
    }

    /** A model's values and options. It may fit any number of models, and is not safe to share between threads. */
    public static final class Builder {
        private final @Nullable GivenSites given;
        private final @Nullable VoronoiModel base;
        private List<Column> columns = List.of();
        private List<String> axisNames;
        private TieRule ties = TieRule.FIRST;
        private Strategy strategy = Strategy.AUTO;
        private int threads = Runtime.getRuntime().availableProcessors();
        private double maxDistance = Double.POSITIVE_INFINITY;
        private double fill = Double.NaN;
        private Metric metric = Metric.EUCLIDEAN;
        private Scale scale = Scale.NONE;
        private boolean skipInvalidSites;

        private Builder(@Nullable GivenSites given, @Nullable VoronoiModel base, int dimension) {
            this.given = given;
            this.base = base;
            axisNames = IntStream.rangeClosed(1, dimension)
                    .mapToObj(axis -> "c" + axis)
                    .toList();
        }

        /** Sets one column of numbers, named "value". A model with no column still finds members. */
        public Builder values(double[] values) {
            return values(Column.ofNumbers("value", values));
        }

        /** Sets the value columns. */
        public Builder values(Column... columns) {
            return values(List.of(columns));
        }

        /** Sets the value columns. */
        public Builder values(List<Column> columns) {
            this.columns = List.copyOf(columns);
            return this;
        }

        /** Names the axes. The default is c1, c2 and so on. */
        public Builder axisNames(List<String> names) {
            axisNames = List.copyOf(names);
            return this;
        }

        /** Sets the tie rule. The default is {@link TieRule#FIRST}. */
        public Builder ties(TieRule rule) {
            ties = Objects.requireNonNull(rule);
            return this;
        }

        /** Sets the strategy. The default is {@link Strategy#AUTO}. */
        public Builder strategy(Strategy strategy) {
            this.strategy = Objects.requireNonNull(strategy);
            return this;
        }

        /**
         * Sets the most threads that the fit or a batch uses: the caller's, and those of the common fork-join pool. The default
         * is one for each processor.
         */
        public Builder threads(int threads) {
            this.threads = threads;
            return this;
        }

        /** Gives no member, and no value, to a query with no site within a distance. A site at exactly that distance counts. */
        public Builder maxDistance(double distance) {
            maxDistance = distance;
            return this;
        }

        /** Sets the number that is predicted beyond the maximum distance. The default is NaN. */
        public Builder fill(double fill) {
            this.fill = fill;
            return this;
        }

        /** Sets the metric. The default is {@link Metric#EUCLIDEAN}. */
        public Builder metric(Metric metric) {
            this.metric = Objects.requireNonNull(metric);
            return this;
        }

        /** Sets the scale. The default is {@link Scale#NONE}. */
        public Builder scale(Scale scale) {
            this.scale = Objects.requireNonNull(scale);
            return this;
        }

        /** Leaves out sites with a coordinate that is not finite, which are refused by default. They keep their row numbers. */
        public Builder skipInvalidSites(boolean skip) {
            skipInvalidSites = skip;
            return this;
        }

        /**
         * Builds the model.
         *
         * @throws IllegalArgumentException if the samples or options are refused, with the row, column and cause
         */
        public VoronoiModel fit() {
            Options options = new Options(axisNames, ties, strategy, threads, maxDistance, fill);
            return new VoronoiModel(
                    given != null ? fresh(given) : reused(Objects.requireNonNull(base)), columns, options);
        }

        private Sites fresh(GivenSites sites) {
            sites.requireUsable(skipInvalidSites);
            return unbuilt(sites.points(), sites.invalid());
        }

        private Sites reused(VoronoiModel model) {
            if (metric != model.metric() || scale != model.scale()) {
                return unbuilt(model.sites.given(), model.sites.skipped);
            }
            boolean sameSearch = strategy == model.evaluator.options.strategy()
                    || model.sites.lookups.stream().allMatch(lookup -> lookup.strategy() == strategy);
            return sameSearch
                    ? model.sites
                    : new Sites(model.sites.given(), model.sites.skipped, model.sites.space, List.of());
        }

        private Sites unbuilt(Points points, BitSet skipped) {
            return new Sites(points, skipped, Space.of(metric, scale, points, skipped), List.of());
        }
    }
}
