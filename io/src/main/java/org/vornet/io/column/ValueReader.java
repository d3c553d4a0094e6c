package org.vornet.io.column;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.MissingValues;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.Rows;

/** Reads the cells of one column as values: numbers with their spelling, labels, or gaps. */
final class ValueReader {
    private final ColumnParser parser;
    private final MissingValues missing;
    private final DecimalMarks marks;
    private final int column;
    private final ValueCollector values;

    ValueReader(ColumnReader cells, int column, ValueCollector values) {
        this.parser = cells.parser(column);
        this.missing = cells.table.settings.missing;
        this.marks = cells.marks;
        this.column = column;
        this.values = values;
    }

    /** Adds a block's cells. */
    void read(Rows rows) throws IOException {
        if (rows.type(column) == Rows.Type.FLOAT && !values.isText()) {
            values.addNumbers(withoutMissing(rows.numbers(new int[] {column})));
            return;
        }
        int row = 0;
        while (row < rows.size) {
            if (!values.isText() && missing.isEmpty() && marks.of(column) != ',') {
                row = values.addUsual(
                        rows, row, Math.min(row + ColumnParser.USUAL_ROWS, rows.size - 1), column, marks.of(column));
            }
            addValue(rows, row++);
        }
    }

    private void addValue(Rows rows, int row) throws IOException {
        String cell = rows.text(row, column);
        if (!missing.isEmpty() && parser.isMissing(rows, row) && isDeclared(cell.trim())) {
            values.addMissing("");
            return;
        }
        if (values.isText()) {
            values.addText(cell);
            return;
        }
        double number = marks.of(column) == ',' ? Double.NaN : rows.quickValue(row, column, marks.of(column));
        if (!Double.isNaN(number)) {
            values.addNumber(number, cell, cell);
        } else if (Numerals.isMissing(cell.trim())) {
            values.addMissing(cell);
        } else {
            String plain = plainValue(rows, row);
            if (plain == null) {
                values.becomeText(rows.place(row, column), cell);
            } else {
                values.addNumber(Numerals.value(plain), plain, cell);
            }
        }
    }

    /** Among labels NA is Namibia, unless the user has listed it. */
    private boolean isDeclared(String missingCell) {
        return missing.has(missingCell) || Numerals.isNumber(missingCell);
    }

    private @Nullable String plainValue(Rows rows, int row) throws IOException {
        try {
            return parser.plain(rows, row);
        } catch (IOException doubt) {
            if (DecimalMarks.hasText(rows, column)) {
                return null; // Among labels, 1,234 is one more label.
            }
            throw doubt;
        }
    }

    private double[] withoutMissing(double[] numbers) {
        return missing.isEmpty()
                ? numbers
                : Arrays.stream(numbers)
                        .map(number -> missing.has(number, true) ? Double.NaN : number)
                        .toArray();
    }
}
