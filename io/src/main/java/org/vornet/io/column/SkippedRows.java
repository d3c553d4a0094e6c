package org.vornet.io.column;

import java.util.BitSet;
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

    /** Adds the rows of a block whose coordinates are all 0, which have no direction for a cosine, and returns them. */
    public BitSet addZeroVectors(Rows rows, double[] coordinates) {
        BitSet zeros = new BitSet();
        int d = coordinates.length / rows.size;
        for (int row = 0; row < rows.size; row++) {
            int axis = 0;
            while (axis < d && coordinates[row * d + axis] == 0) {
                axis++;
            }
            if (axis == d) {
                zeros.set(row);
                first = count++ == 0 ? rows.place(row) + ": a zero vector has no direction, and so no cosine" : first;
            }
        }
        return zeros;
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
