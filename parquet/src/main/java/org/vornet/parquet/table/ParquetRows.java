package org.vornet.parquet.table;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.Rows;
import org.vornet.parquet.page.Entries;

/** Rows of a Parquet file, as its leaves' entries. A cell is converted only when it is asked for. */
final class ParquetRows extends Rows {
    private final TableColumn[] columns;
    private final Entries[] entries;

    /** Takes the entries by the index of their leaf. */
    ParquetRows(ParquetTable table, long first, int size, List<TableColumn> columns, Entries[] leaves) {
        super(table, first, size);
        this.columns = columns.toArray(new TableColumn[0]);
        this.entries = new Entries[columns.size()];
        Arrays.setAll(entries, column -> leaves[columns.get(column).leaf().index()]);
    }

    @Override
    public Type type(int column) {
        return columns[column].type();
    }

    @Override
    public String text(int row, int column) {
        return columns[column].text(entries[column], row);
    }

    @Override
    public double number(int row, int column) {
        return columns[column].number(entries[column], row);
    }

    @Override
    public @Nullable Instant time(int row, int column) {
        return ((TableColumn.Scalar) columns[column]).values().time(entries[column], row);
    }
}
