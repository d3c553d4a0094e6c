package org.vornet.io;

import java.io.IOException;
import java.time.DateTimeException;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one text column as numbers or dates, and holds all its rows to one way of writing them. */
final class ColumnParser {
    private final TextTable table;
    private final int column;
    private char[] scratch = new char[0];
    private boolean hasNumbers;
    private boolean hasDates;
    private boolean hasOddSpellings;
    private @Nullable Boolean dayFirst;

    ColumnParser(TextTable table, int column) {
        this.table = table;
        this.column = column;
        this.dayFirst = table.options.dayFirst;
    }

    boolean holdsDates() {
        return hasDates;
    }

    /** Returns a cell's number or its date in seconds, or NaN if it holds neither. */
    double coordinate(TextRows rows, int row) throws IOException {
        double number = hasDates ? Double.NaN : quickValue(rows.cells, rows.cell(row, column));
        if (Double.isNaN(number)) {
            return slowCoordinate(rows, row);
        }
        hasNumbers = true;
        return number;
    }

    private double slowCoordinate(TextRows rows, int row) throws IOException {
        String plain = hasDates ? null : plain(rows, row);
        if (plain != null) {
            hasNumbers = true;
            return Numerals.value(plain);
        }
        DateText date = hasNumbers ? null : DateText.of(rows.trimmed(row, column));
        if (date == null) {
            return Double.NaN;
        }
        hasDates = true;
        try {
            return date.seconds(date.isOrderOpen() && date.day() != date.month() && isDayFirst(rows, row));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Adds a cell to a value column. */
    void addValue(TextRows rows, int row, ValueCollector values) throws IOException {
        String cell = rows.text(row, column);
        if (values.isText()) {
            values.addText(cell);
            return;
        }
        double number = table.marks.of(column) == ',' ? Double.NaN : quickValue(rows.cells, rows.cell(row, column));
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

    private @Nullable String plainValue(TextRows rows, int row) throws IOException {
        try {
            return plain(rows, row);
        } catch (IOException doubt) {
            if (DecimalMarks.hasText(rows, column)) {
                return null; // Among labels, 1,234 is one more label.
            }
            throw doubt;
        }
    }

    /** Returns the value of a cell with the usual spelling for this column's decimal mark, else NaN. */
    private double quickValue(Fields cells, int cell) {
        int from = cells.start(cell);
        int to = cells.end(cell);
        char mark = table.marks.of(column);
        if (mark == '.') {
            return Numerals.quickValue(cells.chars, from, to);
        }
        if (scratch.length < to - from) {
            scratch = new char[to - from];
        }
        for (int i = from; i < to; i++) {
            char c = cells.chars[i];
            if (c == '.' || (c == ',' && mark != ',')) {
                return Double.NaN;
            }
            scratch[i - from] = c == ',' ? '.' : c;
        }
        return Numerals.quickValue(scratch, 0, to - from);
    }

    private @Nullable String plain(TextRows rows, int row) throws IOException {
        String cell = rows.trimmed(row, column);
        char mark = table.marks.of(column);
        if (mark == DecimalMarks.UNKNOWN) {
            boolean isMarked = cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
            mark = isMarked && Numerals.isNumber(cell) ? table.marks.settle(rows, row, column) : '.';
        }
        String plain = Numerals.plain(cell, mark);
        hasOddSpellings |= plain != null && !plain.equals(rows.text(row, column));
        return plain;
    }

    private boolean isDayFirst(TextRows rows, int row) throws IOException {
        for (int i = row; dayFirst == null && i < rows.size; i++) {
            DateText date = DateText.of(rows.trimmed(i, column));
            if (date != null && date.isOrderOpen() && (date.month() > 12) != (date.day() > 12)) {
                dayFirst = date.month() > 12;
            }
        }
        if (dayFirst == null) {
            throw new IOException(rows.place(row, column) + ": " + FileErrors.quote(rows.trimmed(row, column))
                    + " may have the day or the month first; settle it with --date-order dmy or --date-order mdy");
        }
        return dayFirst;
    }

    /** Rewrites this column's numbers in their plain spelling. */
    void respell(TextRows rows) {
        boolean hasComma = table.marks.of(column) == ',';
        for (int row = 0; (hasComma || hasOddSpellings) && row < rows.size; row++) {
            String plain = Numerals.plain(rows.trimmed(row, column), hasComma ? ',' : '.');
            if (plain != null) {
                rows.cells.shorten(rows.cell(row, column), plain);
            }
        }
    }

    /** Says why a cell does not fit the rest of the column, or returns null if it would fit no column. */
    @Nullable
    String fault(String cell) {
        String shown = FileErrors.quote(cell);
        DateText date = DateText.of(cell);
        if (date != null) {
            String order =
                    dayFirst == null ? "" : " with the " + (dayFirst ? "day" : "month") + " first (--date-order)";
            return hasNumbers
                    ? shown + " is a date, but the rows above hold numbers"
                    : shown + " is no valid date" + (date.isOrderOpen() ? order : "");
        }
        if (hasDates && !Numerals.isMissing(cell)) {
            return shown + " is not a date, as the rows above are";
        }
        char mark = table.marks.of(column);
        if (mark != DecimalMarks.UNKNOWN && Numerals.plain(cell, mark) == null && Numerals.isNumber(cell)) {
            return shown + " is not a number with this column's decimal " + (mark == ',' ? "comma" : "point")
                    + " (--decimal)";
        }
        return cell.matches("\\d{1,2}([-/.])\\d{1,2}\\1\\d\\d")
                ? shown + " is no date: the year needs four digits"
                : null;
    }
}
