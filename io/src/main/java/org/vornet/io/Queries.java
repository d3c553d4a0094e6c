package org.vornet.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.column.Axes;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.column.CoordinateList;
import org.vornet.io.column.CoordinateReader;
import org.vornet.io.column.KeyReader;
import org.vornet.io.column.QueryColumns;
import org.vornet.io.column.SkippedRows;
import org.vornet.io.column.ValueCollector;
import org.vornet.io.doubt.Doubts;
import org.vornet.io.doubt.Survey;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;
import org.vornet.model.Metric;

/** The rows of a table as queries, a batch at a time, so that a file of any length passes through a small heap. Doubts about what they mean are told after the last batch. */
@SuppressWarnings("exports") // Programs need not have JSpecify.
public final class Queries {
    private final TableReader table;
    private final ColumnReader cells;
    private final QueryColumns matcher;
    private final Axes axes;
    private final CoordinateReader reader;
    private final Survey samples;
    private final Survey survey;
    private final int firstCopied;
    private final SkippedRows missing = new SkippedRows();
    private List<Column> models = List.of();
    private int[] valueColumns = {};
    private @Nullable Timeline timeline;
    private boolean isEnded;

    /**
     * Matches a table's columns to the samples'. The table stays the caller's to close.
     *
     * @param coords the coordinate columns, listed as for {@link Samples#read}; if empty, they are found by name where
     *     both files have a header, else at the same positions if the files are equally wide, else they are the first
     */
    public Queries(Table table, Schema schema, List<String> coords) throws IOException {
        this(table, schema, coords, List.of());
    }

    /** Does what {@link #Queries(Table, Schema, List)} does for a join, and lists the columns of its keys. */
    public Queries(Table table, Schema schema, List<String> coords, List<String> keys) throws IOException {
        table.columns.names.selectKeys(keys, "--query-by");
        this.table = table.reader;
        this.cells = table.columns;
        this.samples = schema.survey;
        cells.follow(samples.habits());
        this.matcher = new QueryColumns(schema.columns, cells);
        this.axes = coords.isEmpty() ? matcher.axes() : matcher.listed(coords);
        this.reader = new CoordinateReader(cells, axes, schema.columns.isSphere());
        this.survey = Survey.of(cells, axes, samples.metric());
        boolean dropsCount = this.table.indexColumns() == 1 && this.table.startsWithCount();
        for (int axis = 0; axis < axes.size(); axis++) {
            dropsCount &= axes.column(axis) != 0;
        }
        this.firstCopied = dropsCount ? 1 : 0;
    }

    /** Makes each batch carry the true values of a model's columns, which the table must hold. */
    public void expectValues(List<Column> modelColumns) throws IOException {
        valueColumns = matcher.values(axes);
        models = List.copyOf(modelColumns);
    }

    /** Makes each batch's coordinates the ticks of a timeline, for {@link Timeline#model}. */
    public void countIn(Timeline ticks) {
        timeline = ticks;
    }

    /** Returns the names of the columns that are the coordinates. */
    public List<String> axisNames() {
        return axes.names(table);
    }

    /** Returns the names of the columns that {@link Batch#copyRow} writes: all but one that only counts the rows. */
    public List<String> columnNames() {
        return table.columnNames().subList(firstCopied, table.width());
    }

    /** Reads the next rows, at most that many, or returns null at the end. */
    public @Nullable Batch next(int maxRows) throws IOException {
        if (maxRows < 1) {
            throw new IllegalArgumentException("a batch needs at least one row");
        }
        Rows rows = isEnded ? null : cells.next(maxRows);
        if (rows == null) {
            if (!isEnded) {
                missing.warn(table, "without a prediction for lack of a coordinate");
                survey.finish(cells, axes);
                Doubts.ofQueries(cells, samples, survey);
            }
            isEnded = true;
            return null;
        }
        return new Batch(rows);
    }

    /** Reads the coordinates of all remaining rows that have them, into one array. */
    public double[] readAll() throws IOException {
        CoordinateList all = new CoordinateList(table);
        for (Batch batch = next(ColumnReader.BLOCK_ROWS); batch != null; batch = next(ColumnReader.BLOCK_ROWS)) {
            all.add(batch.coordinates);
        }
        return all.toArray();
    }

    /** Consecutive rows, counted from 0. Those that have all their coordinates, and for a cosine a direction, are its queries. */
    public final class Batch {
        private final Rows rows;
        private final BitSet incomplete = new BitSet();
        private final boolean[] holdsNumbers = new boolean[table.width()];
        private final char[] respelled;
        private final double[] coordinates;
        private final List<Column> expected = new ArrayList<>();
        private final List<Column> keys;

        private Batch(Rows rows) throws IOException {
            this.rows = rows;
            double[] all = reader.read(rows);
            survey.add(reader, rows, all);
            reader.warnOfRounding(timeline != null);
            if (timeline != null) {
                all = timeline.ticks(all, reader.exact());
            }
            for (int i = 0; reader.hasGaps() && i < all.length; i++) {
                if (!Double.isFinite(all[i])) {
                    markIncomplete(i / axes.size(), axes.column(i % axes.size()));
                }
            }
            if (samples.metric() == Metric.COSINE) {
                incomplete.or(missing.addZeroVectors(rows, all));
            }
            coordinates = incomplete.isEmpty() ? all : withoutIncomplete(all);
            for (int i = 0; i < valueColumns.length; i++) {
                expected.add(readValues(valueColumns[i], models.get(i)));
            }
            KeyReader keyReader = new KeyReader(cells);
            keyReader.add(rows, incomplete);
            keys = keyReader.toColumns();
            respelled = cells.marksToRespell(rows);
            for (int axis = 0; axis < axes.size(); axis++) {
                holdsNumbers[axes.column(axis)] = cells.holdsBareNumbers(axes.column(axis));
            }
        }

        private void markIncomplete(int row, int column) throws IOException {
            if (!cells.isMissing(rows, row, column)) {
                throw new IOException(rows.place(row, column) + ": " + cells.fault(rows, row, column));
            }
            incomplete.set(row);
            missing.add(cells, rows, row, column);
        }

        private double[] withoutIncomplete(double[] all) {
            int d = axes.size();
            double[] kept = new double[all.length - incomplete.cardinality() * d];
            int at = 0;
            for (int row = incomplete.nextClearBit(0); row < rows.size; row = incomplete.nextClearBit(row + 1)) {
                System.arraycopy(all, row * d, kept, at, d);
                at += d;
            }
            return kept;
        }

        private Column readValues(int column, Column model) throws IOException {
            ValueCollector values = new ValueCollector(model.name(), !model.isNumeric());
            cells.addValues(rows, column, values);
            if (values.firstText() != null) {
                throw new IOException(values.firstText() + " is not a number, as the samples' values are");
            }
            return values.toColumn(incomplete);
        }

        /** Returns the number of rows. */
        public int size() {
            return rows.size;
        }

        /** Returns whether a row has all its coordinates. */
        public boolean isQuery(int row) {
            return !incomplete.get(row);
        }

        /** Returns the queries, one after another. The array is the batch's own. */
        public double[] coordinates() {
            return coordinates;
        }

        /** Turns a distance between such coordinates into the user's, which differs where they are a timeline's ticks. */
        public double toDistance(double distance) {
            return timeline == null ? distance : timeline.toDistance(distance);
        }

        /** Returns the queries' true values in one of the columns given to {@link #expectValues}. */
        public Column expected(int column) {
            return expected.get(column);
        }

        /** Returns the queries' keys, of which only the texts have a meaning. */
        public List<Column> keys() {
            return keys;
        }

        /** Writes a row's cells as the next fields: as they were written, but numbers with a decimal point. */
        public void copyRow(int row, CsvWriter csv) throws IOException {
            boolean isQuery = isQuery(row);
            for (int column = firstCopied; column < holdsNumbers.length; column++) {
                String plain =
                        respelled[column] == 0 ? null : Numerals.plain(rows.trimmed(row, column), respelled[column]);
                if (plain != null) {
                    csv.field(plain);
                } else if (isQuery && holdsNumbers[column]) {
                    rows.writeNumber(row, column, csv.encoder);
                } else {
                    rows.write(row, column, csv.encoder);
                }
            }
        }

        /**
         * Returns the cells of one of the {@link #columnNames}, for every row: as numbers if the file stores them as binary floats,
         * and else as the texts that {@link #copyRow} writes.
         */
        public Column column(int index) {
            int column = firstCopied + index;
            if (rows.type(column) == Rows.Type.FLOAT) {
                return Column.ofNumbers(table.columnName(column), rows.numbers(new int[] {column}));
            }
            String[] texts = new String[rows.size];
            for (int row = 0; row < texts.length; row++) {
                String plain =
                        respelled[column] == 0 ? null : Numerals.plain(rows.trimmed(row, column), respelled[column]);
                texts[row] = plain != null ? plain : rows.text(row, column);
            }
            return Column.ofLabels(table.columnName(column), texts);
        }

        /** Names the file, line and row of a query, counted among this batch's queries, for a message. */
        public String placeOfQuery(int query) {
            int row = incomplete.nextClearBit(0);
            for (int i = 0; i < query; i++) {
                row = incomplete.nextClearBit(row + 1);
            }
            return rows.place(row);
        }
    }
}
