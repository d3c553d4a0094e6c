package org.vornet.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.Axes;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.model.VoronoiModel;

/** The nearest rows that another tool gave, one for each query and counted from 0, read in step with the queries. */
public final class NearestRows {
    private static final int BLOCK_ROWS = 1 << 16;
    private static final List<String> NAMES = List.of("row", "index", "idx", "nearest", "nearest_row", "indices");

    private final TableReader table;
    private final ColumnReader cells;
    private final int[] columns;
    private final int sites;
    private final boolean allowsNone;
    private @Nullable Rows rows;
    private double[] numbers = {};
    private int position;
    private long count;

    /**
     * Reads a table's only column, or else the one called row, index, idx, nearest, nearest_row or indices. If the
     * model's k is above 1, a table of k columns has the first k rows for each query instead, and so do the first k columns of
     * a wider one without a header. The table stays the caller's to close. An entry of -1 says that the tool found no row. If the
     * model has a maximum distance or fewer than k rows, a missing entry or the number of rows says so too.
     */
    public NearestRows(Table table, VoronoiModel model) throws IOException {
        this.table = table.reader;
        this.cells = table.columns;
        this.sites = model.size();
        this.allowsNone = Double.isFinite(model.maxDistance()) || model.k() > sites;
        int first = this.table.indexColumns();
        int width = this.table.width() - first;
        boolean hasLists = model.k() > 1 && (width == model.k() || (width > model.k() && !this.table.hasHeader()));
        if (hasLists && width > model.k()) {
            this.table.warn(table.name() + " has " + width + " rows for each query, of which the first " + model.k()
                    + " are audited");
        }
        this.columns =
                hasLists ? IntStream.range(first, first + model.k()).toArray() : new int[] {chooseColumn(table.reader)};
    }

    private static int chooseColumn(TableReader table) throws IOException {
        if (table.width() - table.indexColumns() == 1) {
            return table.width() - 1;
        }
        ColumnNames names = new ColumnNames(table);
        for (String name : NAMES) {
            if (names.find(name) >= 0) {
                return names.find(name);
            }
        }
        throw new IOException(names.lacks("row")
                + ". It must have one column, or one of that name, or for lists of k rows as many as --k says");
    }

    /**
     * Returns the rows for a batch's queries. The entries of its other rows are passed over, whatever they hold.
     *
     * @throws IOException if the table ends early, or an entry is no row of the samples
     */
    public int[] next(Queries.Batch batch) throws IOException {
        int[] given = new int[batch.size() * columns.length];
        int entries = 0;
        for (int row = 0; row < batch.size(); row++, position++, count++) {
            Rows block = block();
            if (block == null) {
                throw new IOException(table.name() + " has " + FileErrors.count(count, "row")
                        + ", fewer than the queries; it needs one for each");
            }
            for (int place = 0; place < columns.length && batch.isQuery(row); place++) {
                given[entries++] = entry(block, numbers[position * columns.length + place], columns[place]);
            }
        }
        return Arrays.copyOf(given, entries);
    }

    private int entry(Rows block, double number, int column) throws IOException {
        if (number == -1 || (allowsNone && (number == sites || cells.isMissing(block, position, column)))) {
            return -1;
        }
        if (!(number >= 0 && number < sites && number == Math.rint(number)) || cells.holdsDates(column)) {
            throw new IOException(block.place(position, column) + ": " + FileErrors.quote(block.text(position, column))
                    + " is no row of the samples, which count from 0 to " + (sites - 1));
        }
        return (int) number;
    }

    /** Checks that the table ends where the queries did. */
    public void finish() throws IOException {
        if (block() != null) {
            throw new IOException(
                    table.name() + " has more rows than the " + count + " queries; it needs one for each");
        }
    }

    private @Nullable Rows block() throws IOException {
        if (position * columns.length == numbers.length) {
            rows = cells.next(BLOCK_ROWS);
            numbers = rows == null ? new double[0] : cells.coordinates(rows, Axes.of(columns));
            position = 0;
        }
        return rows;
    }
}
