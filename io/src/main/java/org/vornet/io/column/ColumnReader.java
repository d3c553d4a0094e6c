package org.vornet.io.column;

import java.io.IOException;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Reads the blocks of one table as coordinates and values, however its format stores them. */
public final class ColumnReader {
    private final TableReader table;
    private final DecimalMarks marks;
    private final ColumnParser[] parsers;

    public ColumnReader(TableReader table) {
        this.table = table;
        this.marks = new DecimalMarks(table);
        this.parsers = new ColumnParser[table.width()];
    }

    /** Returns columns as coordinates, row after row, with NaN for a cell that holds neither number nor date. */
    public double[] coordinates(Rows rows, int[] columns) throws IOException {
        boolean isBinary = true;
        for (int column : columns) {
            isBinary &= isBinary(rows, column);
        }
        if (isBinary) {
            return rows.numbers(columns);
        }
        double[] coordinates = new double[rows.size * columns.length];
        for (int axis = 0; axis < columns.length; axis++) {
            int column = columns[axis];
            ColumnParser parser = isBinary(rows, column) ? null : parser(column);
            for (int row = 0; row < rows.size; row++) {
                coordinates[row * columns.length + axis] =
                        parser == null ? rows.number(row, column) : parser.coordinate(rows, row);
            }
        }
        return coordinates;
    }

    private static boolean isBinary(Rows rows, int column) {
        return rows.type(column) == Rows.Type.FLOAT || rows.type(column) == Rows.Type.DECIMAL;
    }

    /** Adds a column's cells to a value column. */
    public void addValues(Rows rows, int column, ValueCollector values) throws IOException {
        if (rows.type(column) == Rows.Type.FLOAT) {
            values.addNumbers(rows.numbers(new int[] {column}));
            return;
        }
        ColumnParser parser = parser(column);
        for (int row = 0; row < rows.size; row++) {
            parser.addValue(rows, row, values);
        }
    }

    /** Returns for each column the decimal mark with which its numbers need respelling for output, or 0. */
    public char[] marksToRespell(Rows rows) {
        marks.settleAll(rows);
        char[] respelled = new char[table.width()];
        for (int column = 0; column < respelled.length; column++) {
            respelled[column] = parser(column).markToRespell();
        }
        return respelled;
    }

    /** Returns whether a column has been read as dates. */
    public boolean holdsDates(int column) {
        return parser(column).holdsDates();
    }

    public boolean isMissing(Rows rows, int row, int column) {
        return Numerals.isMissing(rows.trimmed(row, column));
    }

    /** Says why a cell whose coordinate is not finite cannot be one. */
    public String fault(Rows rows, int row, int column) {
        String cell = rows.trimmed(row, column);
        String cause = parser(column).fault(cell);
        if (cause != null) {
            return cause;
        }
        if (Numerals.isMissing(cell)) {
            return "the coordinate is missing (" + (cell.isEmpty() ? "an empty cell" : cell) + ")";
        }
        return FileErrors.quote(cell) + (Numerals.isNumber(cell) ? " is not a finite number" : " is not a number");
    }

    private ColumnParser parser(int column) {
        if (parsers[column] == null) {
            parsers[column] = new ColumnParser(table, marks, column);
        }
        return parsers[column];
    }
}
