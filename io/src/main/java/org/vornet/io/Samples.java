package org.vornet.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vornet.core.Points;
import org.vornet.core.TieRule;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.column.CoordinateList;
import org.vornet.io.column.SkippedRows;
import org.vornet.io.column.ValueCollector;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** The sites and value columns of a table, in memory. */
public final class Samples {
    private static final int BLOCK_ROWS = 1 << 18;

    private final double[] sites;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> firstTexts = new ArrayList<>();
    private final boolean skipsInvalid;
    private final Schema schema;

    private Samples(TableReader table, ColumnReader cells, int[] axes, int[] values, boolean skipsInvalid)
            throws IOException {
        this.skipsInvalid = skipsInvalid;
        List<ValueCollector> collectors = new ArrayList<>();
        for (int column : values) {
            collectors.add(new ValueCollector(table.columnName(column), false));
        }
        CoordinateList coordinates = new CoordinateList(table);
        SkippedRows invalid = new SkippedRows();
        for (Rows rows = table.next(BLOCK_ROWS); rows != null; rows = table.next(BLOCK_ROWS)) {
            double[] block = cells.coordinates(rows, axes);
            check(cells, rows, block, axes, invalid);
            coordinates.add(block);
            for (int i = 0; i < values.length; i++) {
                cells.addValues(rows, values[i], collectors.get(i));
            }
        }
        sites = coordinates.toArray();
        if (sites.length == 0) {
            throw new IOException(table.name() + " has no rows" + (table.hasHeader() ? " below its header" : ""));
        }
        if (invalid.count() * axes.length == sites.length) {
            throw new IOException(invalid.first() + ", and no row has valid coordinates");
        }
        invalid.warn(table, "skipped for a missing or invalid coordinate");
        for (ValueCollector collector : collectors) {
            addColumn(table, collector);
        }
        schema = Schema.of(table, cells, axes, values);
    }

    /**
     * Reads all rows of a table. Columns are chosen by name, by position from 1, or by a range such as 1-64. If only
     * one list is given, the other is the rest. If both are empty, the last column is the value. An unnamed first
     * column is never chosen by default.
     *
     * @param skipInvalid whether a row with a missing or invalid coordinate is skipped, keeping its row number, or else
     *     an error
     */
    public static Samples read(Table table, List<String> coords, List<String> values, boolean skipInvalid)
            throws IOException {
        ColumnNames names = new ColumnNames(table.reader);
        int[] axes = names.select(coords, "--coords");
        int[] valueColumns = names.select(values, "--values");
        if (values.isEmpty()) {
            valueColumns = coords.isEmpty() ? new int[] {table.reader.width() - 1} : names.rest(axes);
        }
        if (coords.isEmpty()) {
            axes = names.rest(valueColumns);
        }
        if (axes.length == 0 || valueColumns.length == 0) {
            boolean isOneText = table.reader.width() == 1 && table.reader.delimiter() != 0;
            throw new IOException(table.name() + " has " + FileErrors.count(table.reader.width(), "column")
                    + ", which leaves none for " + (axes.length == 0 ? "a coordinate" : "a value")
                    + (isOneText ? "; if it has more, name their separator with --delimiter" : ""));
        }
        if (axes.length > Points.MAX_DIMENSION) {
            throw new IOException(table.name() + " has " + axes.length + " coordinates to a row; the limit is "
                    + Points.MAX_DIMENSION);
        }
        return new Samples(table.reader, table.columns, axes, valueColumns, skipInvalid);
    }

    private void check(ColumnReader cells, Rows rows, double[] block, int[] axes, SkippedRows invalid)
            throws IOException {
        for (int i = 0; i < block.length; i++) {
            if (!Double.isFinite(block[i])) {
                int row = i / axes.length;
                int column = axes[i % axes.length];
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

    private void addColumn(TableReader table, ValueCollector collector) throws IOException {
        Column column = collector.toColumn(new BitSet());
        int missing = 0;
        for (int row = 0; row < column.size(); row++) {
            missing += column.isMissing(row) ? 1 : 0;
        }
        String name = FileErrors.printable(column.name());
        if (missing == column.size()) {
            throw new IOException(table.name() + ": every value in column " + name + " is missing; "
                    + "--values chooses the value columns");
        }
        if (missing > 0) {
            table.warn(table.name() + ": " + FileErrors.count(missing, "row") + " of " + column.size()
                    + " skipped for column " + name + ", where the value is missing");
        }
        if (collector.firstText() != null) {
            firstTexts.add(collector.firstText());
            if (collector.isMostlyNumbers()) {
                table.warn(collector.firstText() + " is not a number, so the whole column is read as text labels");
            }
        }
        columns.add(column);
    }

    /**
     * Returns a builder that holds the sites, the axes' names and the value columns, and has that tie rule.
     *
     * @throws IllegalArgumentException with the place of the first text, if the rule cannot be applied to it
     */
    public VoronoiModel.Builder builder(TieRule ties) {
        if (ties.isArithmetic() && !firstTexts.isEmpty()) {
            throw new IllegalArgumentException(firstTexts.get(0) + " is text, which has no "
                    + (ties == TieRule.SUM ? "sum" : "mean") + "; for labels use --ties first, vote or error");
        }
        return VoronoiModel.builder(sites, schema.axisNames.size())
                .axisNames(schema.axisNames)
                .values(columns)
                .skipInvalidSites(skipsInvalid)
                .ties(ties);
    }

    /** Returns what the columns of queries are matched to. */
    public Schema schema() {
        return schema;
    }
}
