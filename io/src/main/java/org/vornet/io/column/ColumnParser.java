package org.vornet.io.column;

import java.io.IOException;
import java.time.DateTimeException;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DateText;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Reads the cells of one text column as numbers or dates, and holds all its rows to one way of writing them. */
final class ColumnParser {
    private final DecimalMarks marks;
    private final int column;
    private boolean hasNumbers;
    private boolean hasDates;
    private boolean hasOddSpellings;
    private @Nullable Boolean dayFirst;

    ColumnParser(TableReader table, DecimalMarks marks, int column) {
        this.marks = marks;
        this.column = column;
        this.dayFirst = table.settings.dayFirst;
    }

    boolean holdsDates() {
        return hasDates;
    }

    /** Returns a cell's number or its date in seconds, or NaN if it holds neither. */
    double coordinate(Rows rows, int row) throws IOException {
        double number = hasDates ? Double.NaN : rows.quickValue(row, column, marks.of(column));
        if (Double.isNaN(number)) {
            return slowCoordinate(rows, row);
        }
        hasNumbers = true;
        return number;
    }

    private double slowCoordinate(Rows rows, int row) throws IOException {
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
    void addValue(Rows rows, int row, ValueCollector values) throws IOException {
        String cell = rows.text(row, column);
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

    private @Nullable String plainValue(Rows rows, int row) throws IOException {
        try {
            return plain(rows, row);
        } catch (IOException doubt) {
            if (DecimalMarks.hasText(rows, column)) {
                return null; // Among labels, 1,234 is one more label.
            }
            throw doubt;
        }
    }

    private @Nullable String plain(Rows rows, int row) throws IOException {
        String cell = rows.trimmed(row, column);
        char mark = marks.of(column);
        if (mark == DecimalMarks.UNKNOWN) {
            boolean isMarked = cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
            mark = isMarked && Numerals.isNumber(cell) ? marks.settle(rows, row, column) : '.';
        }
        String plain = Numerals.plain(cell, mark);
        hasOddSpellings |= plain != null && !plain.equals(rows.text(row, column));
        return plain;
    }

    private boolean isDayFirst(Rows rows, int row) throws IOException {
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

    /** Returns the decimal mark with which this column's numbers need respelling for output, or 0 if they do not. */
    char markToRespell() {
        return marks.of(column) == ',' ? ',' : hasOddSpellings ? '.' : 0;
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
        char mark = marks.of(column);
        if (mark != DecimalMarks.UNKNOWN && Numerals.plain(cell, mark) == null && Numerals.isNumber(cell)) {
            return shown + " is not a number with this column's decimal " + (mark == ',' ? "comma" : "point")
                    + " (--decimal)";
        }
        return cell.matches("\\d{1,2}([-/.])\\d{1,2}\\1\\d\\d")
                ? shown + " is no date: the year needs four digits"
                : null;
    }
}
