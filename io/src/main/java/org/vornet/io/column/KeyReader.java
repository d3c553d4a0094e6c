package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.model.Column;

/**
 * Gathers the keys of a join, as they are written. Each column's stand in one text, as the spellings of zeros, since millions
 * of strings would take longer to collect than to read.
 */
public final class KeyReader {
    private final ColumnReader cells;
    private final int[] columns;
    private final StringBuilder[] texts;
    private final int[][] ends;
    private int size;

    public KeyReader(ColumnReader cells) {
        this.cells = cells;
        this.columns = cells.names.keys();
        this.texts = new StringBuilder[columns.length];
        this.ends = new int[columns.length][0];
        for (int i = 0; i < columns.length; i++) {
            texts[i] = new StringBuilder();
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

    /** Adds the keys of all rows but the given ones. */
    public void add(Rows rows, BitSet without) {
        for (int i = 0; i < columns.length; i++) {
            if (size + rows.size > ends[i].length) {
                ends[i] = Arrays.copyOf(ends[i], 2 * size + rows.size);
            }
            int at = size;
            for (int row = without.nextClearBit(0); row < rows.size; row = without.nextClearBit(row + 1)) {
                ends[i][at++] = texts[i].append(rows.text(row, columns[i])).length();
            }
        }
        size += rows.size - without.cardinality();
    }

    public List<Column> toColumns() {
        List<Column> read = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            read.add(Column.ofSpelledNumbers(
                    cells.table.columnName(columns[i]),
                    new double[size],
                    texts[i].toString(),
                    Arrays.copyOf(ends[i], size)));
        }
        return List.copyOf(read);
    }
}
