package org.vornet.io;

/** Counts the rows that are passed over for a faulty coordinate, and remembers the first. */
final class Omissions {
    private long count;
    private long lastRow = -1;
    private String first = "";

    void add(Rows rows, int row, int column) {
        if (count == 0) {
            first = rows.place(row, column) + ": " + rows.fault(row, column);
        }
        count += rows.first + row == lastRow ? 0 : 1;
        lastRow = rows.first + row;
    }

    long count() {
        return count;
    }

    String first() {
        return first;
    }

    void warn(Table table, String fate) {
        if (count > 0) {
            table.warn(
                    FileErrors.count(count, "row") + " " + fate + (count == 1 ? ", at " : ", the first at ") + first);
        }
    }
}
