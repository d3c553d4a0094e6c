package org.vornet.io.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.csv.CsvEncoder;
import org.vornet.io.csv.FieldSink;

/**
 * Consecutive rows of a table. Rows count from the first of them, and columns from 0. A format needs only {@link #text}; the
 * other methods spare the spelling and parsing of cells that it stores as numbers or times.
 */
public abstract class Rows {
    /** How a column's cells are stored. */
    public enum Type {
        /** As text, which may spell a number, a time, an angle or a label. */
        TEXT,
        /** As binary floating-point numbers, each of which is its {@link #number}. */
        FLOAT,
        /** As whole or decimal numbers, which {@link #text} spells exactly and {@link #number} rounds. */
        DECIMAL,
        /** As {@link #time}s, which {@link #text} spells as ISO 8601 does. */
        TIME
    }

    public final TableReader table;

    /** The place of the first row among the table's data rows. */
    public final long first;

    public final int size;

    protected Rows(TableReader table, long first, int size) {
        this.table = table;
        this.first = first;
        this.size = size;
    }

    /** Returns a cell of any type as text, which is empty for a null. */
    public abstract String text(int row, int column);

    /** Returns how a column is stored, which is the same in every block. */
    public Type type(int column) {
        return Type.TEXT;
    }

    /** Returns a cell of the type FLOAT or DECIMAL, or NaN for a null. */
    public double number(int row, int column) {
        throw new IllegalStateException("column " + column + " is not stored as numbers");
    }

    /** Returns the {@link #number}s of some columns, row after row. The array may be the block's own. */
    public double[] numbers(int[] columns) {
        double[] numbers = new double[size * columns.length];
        for (int row = 0; row < size; row++) {
            for (int i = 0; i < columns.length; i++) {
                numbers[row * columns.length + i] = number(row, columns[i]);
            }
        }
        return numbers;
    }

    /** Returns a cell of the type TIME, or null. A time that is stored without a zone is in UTC. */
    public @Nullable Instant time(int row, int column) {
        throw new IllegalStateException("column " + column + " is not stored as times");
    }

    /** Returns what {@link Numerals#quickValue} gives for a cell of the type TEXT. */
    public double quickValue(int row, int column, char mark) {
        byte[] bytes = text(row, column).getBytes(StandardCharsets.UTF_8);
        return Numerals.quickValue(bytes, 0, bytes.length, mark);
    }

    /** Writes a cell as the next field. */
    public void write(int row, int column, CsvEncoder csv) throws IOException {
        csv.field(text(row, column));
    }

    /** Hands over a cell that is known to be a number in its plain spelling. */
    public void writeNumber(int row, int column, FieldSink sink) throws IOException {
        byte[] bytes = text(row, column).getBytes(StandardCharsets.UTF_8);
        sink.verbatim(bytes, 0, bytes.length);
    }

    /** Names a row in a message. */
    public String place(int row) {
        return table.name() + ", row " + (first + row);
    }

    /** Names a cell in a message. */
    public final String place(int row, int column) {
        String name = table.hasHeader() ? " (" + FileErrors.printable(table.columnName(column)) + ")" : "";
        return place(row) + ", column " + (column + 1) + name;
    }

    /** Returns a cell without the blanks around it. */
    public final String trimmed(int row, int column) {
        return text(row, column).trim();
    }
}
