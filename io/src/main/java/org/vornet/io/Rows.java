package org.vornet.io;

import java.io.IOException;

/** Consecutive rows of a table. Rows count from the first of them, and columns from 0. */
abstract class Rows {
    final Table table;

    /** The place of the first row among the table's data rows. */
    final long first;

    final int size;

    Rows(Table table, long first, int size) {
        this.table = table;
        this.first = first;
        this.size = size;
    }

    /** Returns columns as coordinates, row after row, with NaN for a cell that holds neither number nor date. */
    abstract double[] coordinates(int[] columns) throws IOException;

    /** Adds a column's cells to a value column. */
    abstract void addValues(int column, ValueCollector values) throws IOException;

    abstract String text(int row, int column);

    /** Respells the numbers of every column with a decimal point, for output. No cell is parsed after that. */
    void respell() {}

    /** Writes a cell as the next field. */
    abstract void write(int row, int column, CsvWriter csv) throws IOException;

    /** Does what {@link #write} does for a cell that gave a number, once it is respelled. */
    void writeNumber(int row, int column, CsvWriter csv) throws IOException {
        write(row, column, csv);
    }

    /** Names a row in a message. */
    String place(int row) {
        return table.name() + ", row " + (first + row);
    }

    /** Names a cell in a message. */
    final String place(int row, int column) {
        String name = table.hasHeader() ? " (" + FileErrors.printable(table.columnName(column)) + ")" : "";
        return place(row) + ", column " + (column + 1) + name;
    }

    final boolean isMissing(int row, int column) {
        return Numerals.isMissing(text(row, column).trim());
    }

    /** Says why a cell whose coordinate is not finite cannot be one. */
    String fault(int row, int column) {
        String cell = text(row, column).trim();
        if (Numerals.isMissing(cell)) {
            return "the coordinate is missing (" + (cell.isEmpty() ? "an empty cell" : cell) + ")";
        }
        return FileErrors.quote(cell) + (Numerals.isNumber(cell) ? " is not a finite number" : " is not a number");
    }
}
