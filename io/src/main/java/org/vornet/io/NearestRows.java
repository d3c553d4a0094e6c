package org.vornet.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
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
    private final int column;
    private final int sites;
    private final boolean allowsNone;
    private @Nullable Rows rows;
    private double[] numbers = {};
    private int position;
    private long count;

    /**
     * Reads a table's only column, or else the one called row, index, idx, nearest, nearest_row or indices. The table
     * stays the caller's to close. If the model has a maximum distance, a missing entry, -1 or the number of rows says
     * that there is no row within it.
     */
    public NearestRows(Table table, VoronoiModel model) throws IOException {
        this.table = table.reader;
        this.cells = table.columns;
        this.sites = model.size();
        this.allowsNone = Double.isFinite(model.maxDistance());
        this.column = chooseColumn(table.reader);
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
        throw new IOException(names.lacks("row") + ". It must have one column, or one of that name");
    }

    /**
     * Returns the rows for a batch's queries. The entries of its other rows are passed over, whatever they hold.
     *
     * @throws IOException if the table ends early, or an entry is no row of the samples
     */
    public int[] next(Queries.Batch batch) throws IOException {
        int[] given = new int[batch.size()];
        int queries = 0;
        for (int row = 0; row < given.length; row++, position++, count++) {
            Rows block = block();
            if (block == null) {
                throw new IOException(table.name() + " has " + FileErrors.count(count, "row")
                        + ", fewer than the queries; it needs one for each");
            }
            if (batch.isQuery(row)) {
                double number = numbers[position];
                if (allowsNone && (number == -1 || number == sites || cells.isMissing(block, position, column))) {
                    number = -1;
                } else if (!(number >= 0 && number < sites && number == Math.rint(number))
                        || cells.holdsDates(column)) {
                    throw new IOException(block.place(position, column) + ": "
                            + FileErrors.quote(block.text(position, column))
                            + " is no row of the samples, which count from 0 to " + (sites - 1));
                }
                given[queries++] = (int) number;
            }
        }
        return Arrays.copyOf(given, queries);
    }

    /** Checks that the table ends where the queries did. */
    public void finish() throws IOException {
        if (block() != null) {
            throw new IOException(
                    table.name() + " has more rows than the " + count + " queries; it needs one for each");
        }
    }

    private @Nullable Rows block() throws IOException {
        if (position == numbers.length) {
            rows = cells.next(BLOCK_ROWS);
            numbers = rows == null ? new double[0] : cells.coordinates(rows, Axes.of(column));
            position = 0;
        }
        return rows;
    }
}
