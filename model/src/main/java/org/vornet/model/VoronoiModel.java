package org.vornet.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.core.Points;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.model.eval.BatchQueries;
import org.vornet.model.eval.Batches;
import org.vornet.model.eval.Evaluator;
import org.vornet.model.eval.PairStream;
import org.vornet.model.eval.SingleQueries;
import org.vornet.model.eval.WarmUp;
import org.vornet.model.file.ModelReader;
import org.vornet.model.file.ModelWriter;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Fitting;
import org.vornet.model.samples.GivenSites;
import org.vornet.model.samples.Settings;
import org.vornet.runtime.Parallel;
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
 * are a <em>tie</em>, of which a {@link TieRule} makes one value. With {@link Builder#k}, they are the rows than which fewer
 * than k are strictly nearer, and a tie is more than k of them. Members are ordered by exact distance and then by row, and
 * each copy of a site counts. Rows count from 0, in the order given. Where a method names no value column it means the first,
 * and leaves out rows that have no value there.
 *
 * <p>Every method that takes queries throws {@link IllegalArgumentException} for a wrong dimension or a coordinate that is not
 * finite, before it writes any answer; see {@link Builder#skipInvalidQueries}. Those that give values throw {@link
 * TieException} for the first tied query under {@link TieRule#ERROR}. A batch is faster than its queries one by one, and gives
 * the same answers. Its queries stand one after another, in an array of doubles or in a {@link PointBuffer}.
 *
 * <p>A model is immutable, safe to share between threads, and independent of the arrays that it was made from. {@link
 * #withAdded}, {@link #without} and {@link #among} give new ones cheaply.
 */
@SuppressWarnings("exports") // Programs need not have JSpecify.
public final class VoronoiModel {
    /** The most sites that a model may have. */
    public static final int MAX_SITES = GivenSites.MAX_SITES;

    /** As k, asks {@link #within(double[], double, int, PairConsumer)} for every row within the radius. */
    public static final int ALL = Integer.MAX_VALUE;

    final Evaluator evaluator;
    final Fitted samples;
    private final SingleQueries single;
    private final List<Column> columns;

    VoronoiModel(Fitted samples, List<Column> columns) {
        this.samples = samples;
        this.columns = columns;
        evaluator = new Evaluator(samples);
        single = new SingleQueries(evaluator);
    }

    VoronoiModel(Fitted samples) {
        this(samples, Column.of(samples.columns));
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
        return new Builder(new Draft(GivenSites.of(sites)));
    }

    /** Starts a model on a copy of sites that stand one after another. */
    public static Builder builder(double[] sites, int dimension) {
        return builder(PointBuffer.of(sites), dimension);
    }

    /** Starts a model on a copy of sites that stand in a buffer or in part of an array. Floats are held as floats. */
    public static Builder builder(PointBuffer sites, int dimension) {
        return new Builder(new Draft(GivenSites.of(sites.source, dimension)));
    }

    /**
     * Returns a model with no row, whose queries have no member. {@link #toBuilder()} sets its metric and options. The first
     * {@code withAdded} sets its columns, and is the fit on which a scale is measured.
     */
    public static VoronoiModel empty(int dimension) {
        return builder(new double[0], dimension).draft.empty();
    }

    /**
     * Opens a model that {@link #save(Path)} wrote, in this release or an earlier one.
     *
     * @throws IOException if the file cannot be read, is no model, is damaged, comes from a newer release, or was fitted with the
     *     command line's {@code --by} or {@code --direction}, which a model does not follow
     */
    public static VoronoiModel load(Path file) throws IOException {
        return new VoronoiModel(ModelReader.read(file, null));
    }

    /**
     * Opens a model that another program may have written.
     *
     * @param understood the keys of the {@linkplain Builder#metadata required notes} that the caller follows
     * @throws IOException as {@link #load(Path)} does, and if the model has any other required note
     */
    public static VoronoiModel load(Path file, Set<String> understood) throws IOException {
        return new VoronoiModel(ModelReader.read(file, Set.copyOf(understood)));
    }

    /**
     * Reads a model from a stream, such as a resource in a jar. It reads the model's bytes and no more, holds them in memory
     * while it does, and leaves the stream open.
     *
     * @throws IOException as {@link #load(Path)} does
     */
    public static VoronoiModel load(InputStream in) throws IOException {
        return new VoronoiModel(ModelReader.read(in));
    }

    /** Returns whether a path is a regular file that starts as a model file does. */
    public static boolean isModelFile(Path file) throws IOException {
        return ModelReader.recognizes(file);
    }

    /** Returns which kernels this JVM runs, such as {@code vector 512-bit}, or {@code scalar} and the reason. */
    public static String kernels() {
        return Kernels.description();
    }

    /**
     * Writes the rows that remain, with their numbers, and all options but the threads and the executor. The file is replaced whole
     * or not at all.
     */
    public void save(Path file) throws IOException {
        ModelWriter.write(samples, file);
    }

    /** Writes the bytes of {@link #save(Path)} to a stream, which it flushes and leaves open. */
    public void save(OutputStream out) throws IOException {
        ModelWriter.write(samples, out);
    }

    /** Returns a builder with this model's samples and options. What its changes leave valid is not built again. */
    public Builder toBuilder() {
        return new Builder(new Draft(null, this));
    }

    /** Returns a builder with this model's values and options on a copy of other sites, which stand one after another. */
    public Builder toBuilder(double[] sites) {
        return toBuilder(PointBuffer.of(sites));
    }

    /** Does what {@link #toBuilder(double[])} does with floats, buffers and parts of arrays. */
    public Builder toBuilder(PointBuffer sites) {
        return new Builder(new Draft(GivenSites.of(sites.source, dimension()), this));
    }

    /** Returns a model of the same sites with new numbers. The search is shared, not built again. */
    public VoronoiModel withValues(double[] values) {
        return toBuilder().values(values).fit();
    }

    /** Returns a model of the same sites with new columns. The search is shared, unless a column lacks many rows. */
    public VoronoiModel withValues(Column... values) {
        return toBuilder().values(values).fit();
    }

    /** Does what {@link #withAdded(double[], Column...)} does for a model with one column of numbers. */
    public VoronoiModel withAdded(double[] sites, double[] values) {
        return withAdded(
                sites,
                Column.ofNumbers(columns.isEmpty() ? "value" : columns.get(0).name(), values));
    }

    /**
     * Returns a model with further samples, whose rows count on from {@link #size}. It answers as a new fit would, but for keeping
     * the scale, and shares nearly everything with this one, which stays as it is. Now and then a call merges what has gathered,
     * which at the most copies and fits all rows. A filter is applied once and for all, and is not asked about the new rows.
     *
     * @param sites the sites, one after another
     * @param values their values, in columns with the names, kinds and order of the model's
     * @throws IllegalArgumentException if a site is refused, or the columns do not match
     */
    public VoronoiModel withAdded(double[] sites, Column... values) {
        return withAdded(PointBuffer.of(sites), values);
    }

    /** Does what {@link #withAdded(double[], Column...)} does with floats, buffers and parts of arrays. */
    public VoronoiModel withAdded(PointBuffer sites, Column... values) {
        return new VoronoiModel(
                Fitting.add(samples, GivenSites.of(sites.source, dimension()), Column.dataOf(List.of(values))));
    }

    /**
     * Returns a model without some rows, at the cost that {@link #withAdded(double[], Column...)} has. The others keep their
     * numbers. A row that is gone already is passed over, and the values of those that go are missing from {@link #columns}.
     *
     * @throws IllegalArgumentException if a number is negative, or not below {@link #size}
     */
    public VoronoiModel without(int... rows) {
        return new VoronoiModel(Fitting.remove(samples, rows));
    }

    /**
     * Returns a model of the rows that pass a filter, and any that this one has. It costs nothing until it is asked: the filter
     * acts inside each search, before the k are counted. It may be called from any of the model's threads, any number of times, and
     * must always say the same of a row.
     */
    public VoronoiModel among(IntPredicate rows) {
        return new VoronoiModel(samples.among(Objects.requireNonNull(rows)), columns);
    }

    /** Returns the number at a query, or the {@link #fill} beyond the maximum distance. */
    public double predict(double... x) {
        return single.number(x);
    }

    /** Does what {@link #predict(double...)} does in one dimension, with no array to allocate. */
    public double predict(double x) {
        return single.number(1, x, x, x);
    }

    /** Does what {@link #predict(double...)} does in two dimensions, with no array to allocate. */
    public double predict(double x, double y) {
        return single.number(2, x, y, y);
    }

    /** Does what {@link #predict(double...)} does in three dimensions, with no array to allocate. */
    public double predict(double x, double y, double z) {
        return single.number(3, x, y, z);
    }

    /**
     * Predicts every column's number for a batch.
     *
     * @param queries the queries, one after another
     * @param out gets each query's numbers, one after another: its length is queries times columns. It may be the array of
     *     the queries, which are then copied first.
     * @throws IllegalStateException if there is no value column, or one holds labels
     */
    public void predict(double[] queries, double[] out) {
        predict(PointBuffer.of(queries), DoubleBuffer.wrap(out));
    }

    /**
     * Does what {@link #predict(double[], double[])} does with floats, buffers and parts of arrays.
     *
     * @param out gets the numbers between its position and its limit, which stay as they are. If it has no array, as a direct
     *     buffer has none, it must not overlap the queries.
     */
    public void predict(PointBuffer queries, DoubleBuffer out) {
        Batches.predict(evaluator, queries(queries), out);
    }

    /** Does what {@link #predict(double[], double[])} does for queries that are given one array a row. */
    public void predict(double[][] queries, double[] out) {
        predict(Points.flatten("query", queries, dimension()), out);
    }

    /** Returns the value at a query as {@link Column#text} writes it, or null beyond the maximum distance. */
    public @Nullable String predictLabel(double... x) {
        return single.text(x);
    }

    /** Returns the members of a query, by distance and then by row: at least one, or none beyond the maximum distance. */
    public int[] members(double... x) {
        return single.members(x);
    }

    /** Returns the first member of a query, or -1 beyond the maximum distance. */
    public int nearestRow(double... x) {
        return single.nearestRow(x);
    }

    /** Writes the {@link #nearestRow} of each query in a batch, where the queries stand one after another. */
    public void nearestRows(double[] queries, int[] out) {
        nearest(queries, 1, out, null);
    }

    /**
     * Writes the first k rows of each query, by exact distance and then by row, and allocates nothing for each query. The
     * model's own k and tie rule play no part. Where no row is left within the maximum distance, it writes -1 and infinity.
     *
     * @param queries the queries, one after another
     * @param rows gets k rows for each query: its length is queries times k
     * @param distances gets the rounded distance to each of those, or is null
     * @throws IllegalArgumentException if k is below 1, or an array has another length
     */
    public void nearest(double[] queries, int k, int[] rows, double @Nullable [] distances) {
        if (k > 0 && rows.length == k && (distances == null || distances.length == k) && single.accepts(queries)) {
            single.nearest(queries, rows, distances);
        } else {
            nearest(PointBuffer.of(queries), k, IntBuffer.wrap(rows), wrap(distances));
        }
    }

    /**
     * Does what {@link #nearest(double[], int, int[], double[])} does with floats, buffers and parts of arrays. It fills the
     * buffers as {@link #predict(PointBuffer, DoubleBuffer)} does.
     */
    public void nearest(PointBuffer queries, int k, IntBuffer rows, @Nullable DoubleBuffer distances) {
        Batches.nearest(evaluator, queries(queries), k, rows, distances);
    }

    /**
     * Does what {@link #nearest(double[], int, int[], double[])} does with each sample as a query. A sample leaves out its own
     * row, and keeps other rows at the same site. A row that takes no part has no neighbours.
     */
    public void nearestOthers(int k, int[] rows, double @Nullable [] distances) {
        Batches.nearest(evaluator, new BatchQueries(samples), k, IntBuffer.wrap(rows), wrap(distances));
    }

    /**
     * Returns every row that is at most a radius from a query, and within the maximum distance, by distance and then by row.
     *
     * @throws IllegalArgumentException if the radius is NaN, or negative under any metric but the inner product
     */
    public int[] within(double[] x, double radius) {
        return single.within(x, radius);
    }

    /**
     * Hands over the rows {@link #within(double[], double)} a radius of each query in a batch, with their distances. Its memory
     * does not grow with the number of pairs, and the consumer may call the model.
     *
     * @param queries the queries, one after another
     * @param radius perhaps infinite
     * @param k the most rows for one query, or {@link #ALL}
     * @throws IllegalArgumentException if the radius is refused, or k is below 1
     */
    public void within(double[] queries, double radius, int k, PairConsumer consumer) {
        if (k > 0 && single.accepts(queries)) {
            single.within(queries, radius, k, consumer);
        } else {
            within(PointBuffer.of(queries), radius, k, consumer);
        }
    }

    /** Does what {@link #within(double[], double, int, PairConsumer)} does with floats, buffers and parts of arrays. */
    public void within(PointBuffer queries, double radius, int k, PairConsumer consumer) {
        new PairStream(evaluator, queries(queries), radius, k).forEach(consumer);
    }

    /** Does what {@link #within(double[], double, int, PairConsumer)} does with the queries of {@link #nearestOthers}. */
    public void othersWithin(double radius, int k, PairConsumer consumer) {
        new PairStream(evaluator, new BatchQueries(samples), radius, k).forEach(consumer);
    }

    /** Returns the rows {@link #within(double[], double)} a radius of each query in a batch, and their distances, as arrays. */
    public Pairs pairsWithin(double[] queries, double radius) {
        return pairsWithin(PointBuffer.of(queries), radius);
    }

    /** Does what {@link #pairsWithin(double[], double)} does with floats, buffers and parts of arrays. */
    public Pairs pairsWithin(PointBuffer queries, double radius) {
        Pairs pairs = new Pairs(queries(queries).count);
        within(queries, radius, ALL, (query, rank, row, distance) -> pairs.add(query, row, distance));
        return pairs.finish();
    }

    /** Returns each pair of samples that are within a radius of each other once: the lower row is its query. */
    public Pairs samplePairsWithin(double radius) {
        Pairs pairs = new Pairs(size());
        othersWithin(radius, ALL, (query, rank, row, distance) -> {
            if (query < row && evaluator.hasFirstValue(query)) {
                pairs.add(query, row, distance);
            }
        });
        return pairs.finish();
    }

    /**
     * Writes how many rows are {@link #within(double[], double)} a radius of each query in a batch. It lists and sorts nothing.
     *
     * @param counts gets one number for each query
     */
    public void countWithin(double[] queries, double radius, int[] counts) {
        countWithin(PointBuffer.of(queries), radius, counts);
    }

    /** Does what {@link #countWithin(double[], double, int[])} does with floats, buffers and parts of arrays. */
    public void countWithin(PointBuffer queries, double radius, int[] counts) {
        Batches.count(evaluator, queries(queries), radius, counts);
    }

    /** Does what {@link #countWithin(double[], double, int[])} does with the queries of {@link #nearestOthers}. */
    public void countOthersWithin(double radius, int[] counts) {
        Batches.count(evaluator, new BatchQueries(samples), radius, counts);
    }

    /** Returns the values, labels, members and distances of a batch, where the queries stand one after another. */
    public Predictions evaluate(double[] queries) {
        return evaluate(PointBuffer.of(queries));
    }

    /** Does what {@link #evaluate(double[])} does with floats, buffers and parts of arrays. The result holds a copy of them. */
    public Predictions evaluate(PointBuffer queries) {
        return new Predictions(Batches.evaluate(evaluator, queries(queries)));
    }

    /** Returns what the other samples predict at each sample's site, with the queries of {@link #nearestOthers}. */
    public Predictions leaveOneOut() {
        return new Predictions(Batches.evaluate(evaluator, new BatchQueries(samples)));
    }

    /**
     * Readies the model for traffic, and returns when that is done, most often within two seconds. It builds what would be
     * built under load, and answers made-up queries until the JVM has compiled their code. No answer depends on it.
     */
    public void warmUp() {
        WarmUp.run(evaluator, single);
    }

    /** Returns the distance from a row's site to a point under the model's metric and scale, rounded. */
    public double distance(int row, double... x) {
        return samples.space.distance(samples.space.mapOne(x), 0, mappedSite(row));
    }

    /**
     * Compares the distances from a point to two rows' sites exactly, under the model's metric and scale.
     *
     * @return a negative number if the first row is nearer, 0 if they are equally far, and else a positive number
     * @throws IllegalArgumentException if the point is refused, or a row has no site
     */
    public int compareDistances(double[] x, int row, int otherRow) {
        return measure().compare(samples.space.mapOne(x), 0, mappedSite(row), mappedSite(otherRow));
    }

    private double[] mappedSite(int row) {
        if (!contains(Objects.checkIndex(row, size()))) {
            throw new IllegalArgumentException("row " + row
                    + (isSkipped(row) ? " was skipped" : " was removed or filtered out") + ", so it has no site");
        }
        return evaluator.mappedSite(row);
    }

    private BatchQueries queries(PointBuffer points) {
        return new BatchQueries(points.source, dimension());
    }

    private static @Nullable DoubleBuffer wrap(double @Nullable [] array) {
        return array == null ? null : DoubleBuffer.wrap(array);
    }

    /** Returns the distance by which members are decided among {@link #mapped} points. */
    Measure measure() {
        return samples.space.measure;
    }

    /** Refuses invalid queries, and maps the others into a new array in the space where members are decided. */
    double[] mapped(double[] queries) {
        return samples.space.mapAll(queries);
    }

    /** Does some work for each number below a count, on the model's threads. */
    void inParallel(int count, IntConsumer work) {
        Parallel.ranges(
                samples.settings.executor(),
                count,
                samples.settings.threads(),
                1,
                (from, to) -> IntStream.range(from, to).forEach(work));
    }

    /** Returns the number of rows ever given, skipped and removed ones included. It is the next row's number. */
    public int size() {
        return samples.size;
    }

    /** Returns the number of rows that the model {@link #contains}. Under a filter, it asks that about each. */
    public int count() {
        return samples.count();
    }

    /** Returns whether a number is a row that takes part: one that was neither skipped nor removed, and passes any filter. */
    public boolean contains(int row) {
        return samples.contains(row);
    }

    /** Returns the number of coordinates of a site or query. */
    public int dimension() {
        return samples.space.given;
    }

    /** Returns whether the sites are saved as floats, as they are if some were given so and floats hold the others exactly. */
    public boolean holdsFloats() {
        return samples.areFloats();
    }

    /** Returns the number of different sites among the rows that take part. After a change or a filter, it counts them. */
    public int distinctSites() {
        return samples.countDistinct();
    }

    /** Returns a row's coordinates as they were given, or NaNs if it takes no part. */
    public double[] site(int row) {
        double[] site = new double[dimension()];
        samples.site(Objects.checkIndex(row, size()), site);
        return site;
    }

    /** Returns whether a row was left out by {@link Builder#skipInvalidSites}. */
    public boolean isSkipped(int row) {
        return samples.isSkipped(Objects.checkIndex(row, size()));
    }

    /** Returns the axes' names. */
    public List<String> axisNames() {
        return samples.settings.axisNames();
    }

    /** Returns the value columns. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the notes that {@link Builder#metadata} gave the model, sorted by key. */
    public Map<String, String> metadata() {
        return samples.settings.metadata();
    }

    /** Returns how many nearest rows make a value. */
    public int k() {
        return samples.settings.k();
    }

    /** Returns the combining rule, if one was set. */
    public Optional<Combine> combine() {
        return Optional.ofNullable(samples.settings.combine());
    }

    /**
     * Returns how several members make a column's value: by the tie rule if that is a sum, mean or vote, else by the combining
     * rule, else by the default for its kind of value.
     */
    public Combine combine(int column) {
        return samples.settings.combine(columns.get(column).data);
    }

    /** Returns whether a query that is not finite gets no answer, and is not refused. */
    public boolean skipsInvalidQueries() {
        return samples.settings.skipInvalidQueries();
    }

    /** Returns the power of the distance by which members are weighed, or 0 if all weigh alike. */
    public double inverseDistance() {
        return samples.settings.inverseDistance();
    }

    /** Returns the tie rule. */
    public TieRule ties() {
        return samples.settings.ties();
    }

    /** Returns the strategy in use: for {@link Strategy#AUTO}, the one that it picked. */
    public Strategy strategy() {
        return evaluator.search.strategy();
    }

    /** Returns the share of the sites, from 0 to 1, that a query is expected to rule out unseen, or NaN if it is not known. */
    public double expectedPruning() {
        return evaluator.search.engine.expectedPruning();
    }

    /** Returns the metric. */
    public Metric metric() {
        return samples.space.metric;
    }

    /** Returns the scale. */
    public Scale scale() {
        return samples.space.scale;
    }

    /** Returns what the {@link Scale} subtracts from a coordinate: 0 if there is none. */
    public double axisOffset(int axis) {
        return samples.space.offsets[axis];
    }

    /** Returns what the {@link Scale} then divides by: 1 if there is none. */
    public double axisDivisor(int axis) {
        return samples.space.divisors[axis];
    }

    /** Returns the distance beyond which a query has no member: infinity if there is none. */
    public double maxDistance() {
        return samples.settings.maxDistance();
    }

    /** Returns the number that is predicted beyond the maximum distance. */
    public double fill() {
        return samples.settings.fill();
    }

    /** Describes the model's size, columns and options in one line, for a log. The wording may change. */
    @Override
    public String toString() {
        Settings settings = samples.settings;
        StringJoiner text = new StringJoiner(", ", "VoronoiModel[", "]")
                .add("rows=" + size())
                .add("distinctSites=" + distinctSites())
                .add("dimension=" + dimension())
                .add("columns=" + columns.stream().map(Column::name).toList())
                .add("k=" + k());
        combine().ifPresent(rule -> text.add("combine=" + rule));
        if (inverseDistance() > 0) {
            text.add("inverseDistance=" + inverseDistance());
        }
        text.add("ties=" + ties()).add("metric=" + metric()).add("scale=" + scale());
        if (Double.isFinite(maxDistance())) {
            text.add("maxDistance=" + maxDistance()).add("fill=" + fill());
        }
        return text.add("strategy=" + strategy())
                .add("threads=" + settings.threads())
                .toString();
    }

    /** A model's values and options. It may fit any number of models, and is not safe to share between threads. */
    public static final class Builder {
        private final Draft draft;

        private Builder(Draft draft) {
            this.draft = draft;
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
            draft.columns = List.copyOf(columns);
            return this;
        }

        /** Names the axes. The default is c1, c2 and so on. */
        public Builder axisNames(List<String> names) {
            draft.axisNames = List.copyOf(names);
            return this;
        }

        /**
         * Sets notes that the model carries and saves, such as the units of its axes. They change no answer. A key that starts with
         * {@code required.} marks a note that no reader may pass over: the command line, the Python package, releases before 0.3.0
         * and {@link VoronoiModel#load(Path, Set)} refuse the file unless they follow it.
         */
        public Builder metadata(Map<String, String> notes) {
            draft.metadata = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(notes)));
            return this;
        }

        /** Sets how many nearest rows make a value. The default is 1. With fewer rows than that, all are members. */
        public Builder k(int k) {
            draft.k = k;
            return this;
        }

        /**
         * Sets how the first k members make a value, or with null the default: the mean for numbers, and a vote for labels. A
         * tie rule that is a sum, mean or vote takes its place, and the two must then not differ.
         */
        public Builder combine(@Nullable Combine rule) {
            draft.combine = rule;
            return this;
        }

        /**
         * Weighs each member of a mean or a vote by its distance to the power of minus this. Members at distance 0 share all the
         * weight. The default is 0, which weighs all alike. It changes no member, and is refused for a sum and under {@link
         * Metric#INNER_PRODUCT}.
         */
        public Builder inverseDistance(double power) {
            draft.inverseDistance = power + 0.0;
            return this;
        }

        /** Sets the tie rule. The default is {@link TieRule#FIRST}. */
        public Builder ties(TieRule rule) {
            draft.ties = Objects.requireNonNull(rule);
            return this;
        }

        /** Sets the strategy. The default is {@link Strategy#AUTO}. */
        public Builder strategy(Strategy strategy) {
            draft.strategy = Objects.requireNonNull(strategy);
            return this;
        }

        /**
         * Sets the most threads that the fit or a batch uses: the caller's, and those of the executor. The default is one
         * for each processor.
         */
        public Builder threads(int threads) {
            draft.threads = threads;
            return this;
        }

        /**
         * Sets where the fit and batches find helping threads, or with null the default, which is the common fork-join pool.
         * The caller does whatever work no helper has started, so an executor that is busy, rejects tasks or is shut down only
         * makes a batch slower.
         */
        public Builder executor(@Nullable Executor executor) {
            draft.executor = executor;
            return this;
        }

        /** Gives no member, and no value, to a query with no site within a distance. A site at exactly that distance counts. */
        public Builder maxDistance(double distance) {
            draft.maxDistance = distance;
            return this;
        }

        /** Sets the number that is predicted beyond the maximum distance. The default is NaN. */
        public Builder fill(double fill) {
            draft.fill = fill;
            return this;
        }

        /** Sets the metric. The default is {@link Metric#EUCLIDEAN}. */
        public Builder metric(Metric metric) {
            draft.metric = Objects.requireNonNull(metric);
            return this;
        }

        /** Sets the scale. The default is {@link Scale#NONE}. */
        public Builder scale(Scale scale) {
            draft.scale = Objects.requireNonNull(scale);
            return this;
        }

        /**
         * Leaves out sites with a coordinate that is not finite, and zero vectors under {@link Metric#COSINE}, which are refused by
         * default. They keep their row numbers. It holds for sites that are added later too.
         */
        public Builder skipInvalidSites(boolean skip) {
            draft.skipInvalidSites = skip;
            return this;
        }

        /**
         * Gives no answer to a query with a coordinate that is not finite, or a zero vector under {@link Metric#COSINE},
         * where by default its whole batch is refused. Such a
         * query has no member, its row is -1, its label null and its number NaN, whatever the fill.
         */
        public Builder skipInvalidQueries(boolean skip) {
            draft.skipInvalidQueries = skip;
            return this;
        }

        /**
         * Builds the model.
         *
         * @throws IllegalArgumentException if the samples or options are refused, with the row, column and cause
         */
        public VoronoiModel fit() {
            return draft.fit();
        }
    }
}
