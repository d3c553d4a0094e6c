package org.vornet.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.core.TieRule;
import org.vornet.io.column.Axes;
import org.vornet.io.column.ColumnChoice;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.column.CoordinateList;
import org.vornet.io.column.CoordinateReader;
import org.vornet.io.column.ExactValues;
import org.vornet.io.column.KeyReader;
import org.vornet.io.column.SkippedRows;
import org.vornet.io.column.SkippedValues;
import org.vornet.io.column.ValueCollector;
import org.vornet.io.doubt.Doubts;
import org.vornet.io.doubt.Survey;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.PointBuffer;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/** The sites and value columns of a table, in memory. */
public final class Samples {
    private final PointBuffer sites;
    private final List<Column> columns = new ArrayList<>();
    private final List<Column> keys;
    private final List<String> firstTexts = new ArrayList<>();
    private final Map<String, String> metadata = new HashMap<>();
    private final boolean skipsInvalid;
    private final Metric metric;
    private final Scale scale;
    private final Schema schema;

    private Samples(Reading reading, ColumnChoice choice) throws IOException {
        this.skipsInvalid = reading.skipsInvalid;
        this.metric = reading.metricOrDefault();
        this.scale = reading.scale;
        ColumnReader cells = reading.table.columns;
        TableReader table = cells.table;
        Axes axes = choice.axes();
        int[] values = choice.values();
        List<ValueCollector> collectors = new ArrayList<>();
        for (int column : values) {
            collectors.add(new ValueCollector(table.columnName(column), false));
        }
        CoordinateReader reader = new CoordinateReader(cells, axes, metric == Metric.SPHERE);
        CoordinateList coordinates = new CoordinateList(table, axes, metric != Metric.SPHERE && axes.size() > 1);
        Survey survey = Survey.of(cells, axes, metric);
        ExactValues exact = new ExactValues();
        SkippedRows invalid = new SkippedRows();
        KeyReader keyReader = new KeyReader(cells);
        keyReader.requireApart(axes, values);
        for (Rows rows = cells.next(ColumnReader.BLOCK_ROWS);
                rows != null;
                rows = cells.next(ColumnReader.BLOCK_ROWS)) {
            double[] block = reader.read(rows);
            if (reader.hasGaps()) {
                check(cells, rows, block, axes, invalid);
            }
            if (metric == Metric.COSINE && !invalid.addZeroVectors(rows, block).isEmpty() && !skipsInvalid) {
                throw new IOException(invalid.first() + "; --skip-invalid skips such rows");
            }
            survey.add(reader, rows, block);
            coordinates.add(block);
            keyReader.add(rows, new BitSet());
            if (axes.size() == 1) {
                exact.setAll((int) rows.first, reader.exact());
            }
            for (int i = 0; i < values.length; i++) {
                cells.addValues(rows, values[i], collectors.get(i));
            }
        }
        sites = coordinates.toBuffer();
        keys = keyReader.toColumns();
        if (invalid.count() * axes.size() == coordinates.length()) {
            throw new IOException(invalid.first() + ", and no row has valid coordinates");
        }
        invalid.warn(table, "skipped for a missing or invalid coordinate");
        survey.finish(cells, axes);
        addColumns(table, collectors, choice, reading.keepsGaps);
        schema = new Schema(choice.result(), survey);
        survey.setChoices(
                schema.columns.valueNames(), choice.areAxesDefault(), reading.metric == null, scale != Scale.NONE);
        Doubts.ofSamples(cells, survey, reading.isAlone);
        metadata.putAll(survey.notes());
        describe(exact, coordinates);
        reader.warnOfRounding(reading.isForTimeline && Timeline.existsFor(axes.size(), metadata));
        if (table.settings.datePattern != null && !metadata.containsKey(Schema.DATE_AXES)) {
            table.warn(table.name() + ": no coordinate column fits --date-format " + table.settings.datePattern);
        }
    }

    /**
     * Reads all rows of a table. Columns are chosen by name, by position from 1, or by a range such as 1-64. If only
     * one list is given, the other is the rest. If both are empty, the last column is the value. An unnamed first
     * column is never chosen by default. {@link #from} has more choices.
     *
     * @param skipInvalid whether a row with a missing or invalid coordinate is skipped, keeping its row number, or else
     *     an error
     */
    public static Samples read(Table table, List<String> coords, List<String> values, boolean skipInvalid)
            throws IOException {
        return from(table)
                .coords(coords)
                .values(values)
                .skipInvalid(skipInvalid)
                .read();
    }

    /** Starts to say how a table is read as samples. The table stays the caller's to close. */
    public static Reading from(Table table) {
        return new Reading(table);
    }

    private void check(ColumnReader cells, Rows rows, double[] block, Axes axes, SkippedRows invalid)
            throws IOException {
        for (int i = 0; i < block.length; i++) {
            if (!Double.isFinite(block[i])) {
                int row = i / axes.size();
                int column = axes.column(i % axes.size());
                if (!skipsInvalid) {
                    throw new IOException(rows.place(row, column) + ": " + cells.fault(rows, row, column)
                            + (cells.isMissing(rows, row, column)
                                    ? "; --skip-invalid skips such rows"
                                    : "; --coords chooses the coordinate columns, and --skip-invalid skips such rows"));
                }
                invalid.add(cells, rows, row, column);
            }
        }
    }

    /** Lets go of each collector as its column is made, so that no more than one column is held twice. */
    private void addColumns(TableReader table, List<ValueCollector> collectors, ColumnChoice choice, boolean keepsGaps)
            throws IOException {
        SkippedValues gaps = new SkippedValues();
        for (int position : choice.values()) {
            ValueCollector collector = collectors.remove(0);
            Column column = collector.toColumn(new BitSet());
            int missing = 0;
            for (int row = 0; row < column.size(); row++) {
                missing += column.isMissing(row) ? 1 : 0;
            }
            if (missing == column.size()) {
                choice.leaveOutBlank(position);
                continue;
            }
            if (collector.firstText() != null) {
                firstTexts.add(collector.firstText());
            }
            Doubts.ofValues(table, column, collector);
            gaps.add(column, keepsGaps ? 0 : missing);
            columns.add(keepsGaps ? column.withGapsKept() : column);
        }
        gaps.warn(table);
    }

    /** Notes for the model, and so for its file, what its sites and names do not tell. */
    private void describe(ExactValues exact, CoordinateList coordinates) {
        StringJoiner dateAxes = new StringJoiner(" ");
        for (int axis = 0; axis < schema.axisNames().size(); axis++) {
            if (schema.holdsDates(axis)) {
                metadata.put(
                        Schema.DATE_AXES, dateAxes.add(Integer.toString(axis)).toString());
            }
        }
        if (schema.isReordered() && !schema.columns.barePositions().isEmpty()) {
            metadata.put(Schema.LONGITUDE_FIRST, "");
        }
        String residuals =
                schema.axisNames().size() == 1 ? exact.residuals(coordinates.toArray(), schema.holdsDates(0)) : null;
        if (residuals != null) {
            metadata.put(Timeline.RESIDUALS, residuals);
        }
    }

    /**
     * Returns a builder that holds the sites, the axes' names, the value columns, the metric and the scale, and has that tie rule.
     *
     * @throws IllegalArgumentException with the place of the first text, if the rule cannot be applied to it
     */
    public VoronoiModel.Builder builder(TieRule ties) {
        if (ties.isArithmetic() && !firstTexts.isEmpty()) {
            throw new IllegalArgumentException(firstTexts.get(0) + " is text, which has no "
                    + (ties == TieRule.SUM ? "sum" : "mean") + "; for labels use --ties first, vote or error");
        }
        return VoronoiModel.builder(sites, schema.axisNames().size())
                .axisNames(schema.axisNames())
                .values(columns)
                .skipInvalidSites(skipsInvalid)
                .metric(metric)
                .scale(scale)
                .metadata(metadata)
                .ties(ties);
    }

    /** Returns the columns of {@link Reading#keys}, of which only the texts have a meaning. */
    public List<Column> keys() {
        return keys;
    }

    /** Returns what the columns of queries are matched to. */
    public Schema schema() {
        return schema;
    }

    /** How a table is read as samples. Columns are listed by name, by position from 1, or by a range such as 1-64. */
    public static final class Reading {
        private final Table table;
        private List<String> coords = List.of();
        private List<String> values = List.of();
        private List<String> keys = List.of();
        private boolean skipsInvalid;
        private boolean keepsGaps;
        private boolean isForTimeline;
        private boolean isAlone;
        private @Nullable Metric metric;
        private Scale scale = Scale.NONE;
        private @Nullable Table queries;
        private boolean isTest;
        private @Nullable Predicate<String> lastColumnJudge;

        private Reading(Table table) {
            this.table = table;
        }

        /** Lists the coordinate columns. The default is those that the format marks, else all but the values and any id. */
        public Reading coords(List<String> columns) {
            coords = List.copyOf(columns);
            return this;
        }

        /** Lists the value columns. The default is the last, or, once the coordinates are known, the rest, which may be none. */
        public Reading values(List<String> columns) {
            values = List.copyOf(columns);
            return this;
        }

        /** Lists the keys of a join, which are neither coordinates nor values. The default is none. */
        public Reading keys(List<String> columns) {
            keys = List.copyOf(columns);
            return this;
        }

        /** Skips a row with a missing or invalid coordinate, which is refused by default. It keeps its row number. */
        public Reading skipInvalid(boolean skip) {
            skipsInvalid = skip;
            return this;
        }

        /**
         * Lets a sample whose value is missing answer with an empty text, or NaN. By default it is no site for that column, so
         * the columns of one answer may come from different samples.
         */
        public Reading keepGaps(boolean keep) {
            keepsGaps = keep;
            return this;
        }

        /** Sets the scale, and so says that axes in different units are meant to be. */
        public Reading scale(Scale scale) {
            this.scale = Objects.requireNonNull(scale);
            return this;
        }

        /** Says that no {@link Queries} will follow, so that doubts which they would settle are tried on the samples themselves. */
        public Reading withoutQueries(boolean alone) {
            isAlone = alone;
            return this;
        }

        private Metric metricOrDefault() {
            return metric != null ? metric : Metric.EUCLIDEAN;
        }

        /**
         * Sets the metric. On the sphere, the default coordinates are the latitude and the longitude, in that order. If none is set,
         * it is Euclidean, and degrees may get a warning.
         */
        public Reading metric(Metric metric) {
            this.metric = Objects.requireNonNull(metric);
            return this;
        }

        /**
         * Lets the header of a table of queries choose the coordinates where the default would be refused.
         *
         * @param holdValues whether the queries are to hold their true values too
         */
        public Reading queries(Table queries, boolean holdValues) {
            this.queries = queries;
            this.isTest = holdValues;
            return this;
        }

        /** Says that the model is to be asked through its {@link Timeline}, so that digits which that keeps get no warning. */
        public Reading forTimeline(boolean used) {
            isForTimeline = used;
            return this;
        }

        /**
         * Lets the caller decide where the last column, which is the value by default, may well be a coordinate.
         *
         * @param isCoordinate gets the warning that would be given, and returns whether the column is a coordinate
         */
        public Reading judgeLastColumn(Predicate<String> isCoordinate) {
            lastColumnJudge = isCoordinate;
            return this;
        }

        /** Reads all rows. */
        public Samples read() throws IOException {
            table.columns.names.selectKeys(keys, "--by");
            ColumnChoice choice = new ColumnChoice(
                    table.columns,
                    coords,
                    values,
                    metric == Metric.SPHERE,
                    queries == null ? null : queries.columns,
                    isTest,
                    lastColumnJudge);
            if (choice.axes().size() > Points.MAX_DIMENSION) {
                throw new IOException(table.name() + " has " + choice.axes().size()
                        + " coordinates to a row; the limit is " + Points.MAX_DIMENSION);
            }
            return new Samples(this, choice);
        }
    }
}
