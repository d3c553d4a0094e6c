package org.vornet.parquet.table;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.csv.FieldSink;
import org.vornet.io.table.Rows;
import org.vornet.parquet.page.LeafEntries;

/** Rows of a Parquet file, as its leaves' entries. A cell is converted only when it is asked for. */
final class ParquetRows extends Rows {
    private final boolean[] isWritten;
    private final @Nullable SpelledNumbers[] spelled;
    private final TableColumn[] columns;
    private final LeafEntries[] entries;

    /**
     * Takes the entries by the index of their leaf.
     *
     * @param isWritten the columns of numbers that earlier blocks wrote as text. Spelling a float costs more than all else, so these
     *     are spelled now, on the reader's thread. A mark that is seen late only puts that off.
     */
    ParquetRows(
            ParquetTable table,
            long first,
            int size,
            List<TableColumn> columns,
            LeafEntries[] leaves,
            boolean[] isWritten) {
        super(table, first, size);
        this.columns = columns.toArray(new TableColumn[0]);
        this.entries = new LeafEntries[columns.size()];
        Arrays.setAll(entries, column -> leaves[columns.get(column).leaf().index()]);
        this.isWritten = isWritten;
        this.spelled = new SpelledNumbers[columns.size()];
        for (int column = 0; column < spelled.length; column++) {
            spelled[column] = isWritten[column] && type(column) == Type.FLOAT ? new SpelledNumbers(this, column) : null;
        }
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
    public void writeNumber(int row, int column, FieldSink sink) throws IOException {
        SpelledNumbers ready = spelled[column];
        if (ready != null) {
            ready.write(row, sink);
        } else {
            isWritten[column] = true;
            super.writeNumber(row, column, sink);
        }
    }

    @Override
    public @Nullable Instant time(int row, int column) {
        return ((TableColumn.Scalar) columns[column]).values().time(entries[column], row);
    }
}
