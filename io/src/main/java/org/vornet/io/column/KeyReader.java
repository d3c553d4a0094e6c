package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.model.Column;

/** Gathers the keys of a join, as they are written. */
public final class KeyReader {
    private final ColumnReader cells;
    private final int[] columns;
    private final List<ValueCollector> keys = new ArrayList<>();

    public KeyReader(ColumnReader cells) {
        this.cells = cells;
        this.columns = cells.names.keys();
        for (int column : columns) {
            keys.add(new ValueCollector(cells.table.columnName(column), true));
        }
    }

    /** Refuses a key that is also listed as a coordinate or a value. */
    public void requireApart(Axes axes, int[] values) throws IOException {
        for (int column : columns) {
            boolean isAxis = ColumnNames.toList(axes.columns).contains(column);
            if (isAxis || ColumnNames.toList(values).contains(column)) {
                throw new IOException(cells.table.name() + ": column "
                        + FileErrors.printable(cells.table.columnName(column)) + " is a key of --by, so "
                        + (isAxis ? "--coords" : "--values") + " cannot list it too");
            }
        }
    }

    public void add(Rows rows) throws IOException {
        for (int i = 0; i < columns.length; i++) {
            cells.addValues(rows, columns[i], keys.get(i));
        }
    }

    /** Returns the keys of all rows but the given ones. */
    public List<Column> toColumns(BitSet without) {
        List<Column> read = new ArrayList<>();
        for (ValueCollector key : keys) {
            read.add(key.toColumn(without));
        }
        return List.copyOf(read);
    }
}
