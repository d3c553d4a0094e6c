package org.vornet.io.column;

import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Counts the rows that are passed over for a faulty coordinate, and remembers the first. */
public final class SkippedRows {
    private long count;
    private long lastRow = -1;
    private String first = "";

    public void add(ColumnReader columns, Rows rows, int row, int column) {
        if (count == 0) {
            first = rows.place(row, column) + ": " + columns.fault(rows, row, column);
        }
        count += rows.first + row == lastRow ? 0 : 1;
        lastRow = rows.first + row;
    }

    public long count() {
        return count;
    }

    public String first() {
        return first;
    }

    public void warn(TableReader table, String fate) {
        if (count > 0) {
            table.warn(
                    FileErrors.count(count, "row") + " " + fate + (count == 1 ? ", at " : ", the first at ") + first);
        }
    }
}
