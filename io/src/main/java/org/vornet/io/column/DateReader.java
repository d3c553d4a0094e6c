package org.vornet.io.column;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DatePattern;
import org.vornet.io.cell.DateText;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;

/** Reads the dates of one column, and holds them all to one pattern, or to one order of day and month. */
final class DateReader {
    private static final int ROWS_TO_FIT_PATTERN = 200;

    private final ReadSettings settings;
    private final int column;
    private @Nullable Boolean dayFirst;
    private @Nullable Boolean fitsPattern;

    DateReader(ReadSettings settings, int column) {
        this.settings = settings;
        this.column = column;
        this.dayFirst = settings.dayFirst;
    }

    /** Returns whether most of the column's first cells fit the date format that the user gave. */
    boolean fitsPattern(Rows rows, ColumnParser cells) {
        DatePattern pattern = settings.datePattern;
        if (pattern != null && fitsPattern == null) {
            int filled = 0;
            int fitting = 0;
            for (int row = 0; row < rows.size && filled < ROWS_TO_FIT_PATTERN; row++) {
                if (!cells.isMissing(rows, row)) {
                    filled++;
                    fitting += pattern.parse(rows.trimmed(row, column)) == null ? 0 : 1;
                }
            }
            fitsPattern = filled == 0 ? null : Boolean.valueOf(2 * fitting >= filled);
        }
        return fitsPattern != null && fitsPattern;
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
                    + " may have the day or the month first; settle it with "
                    + settings.hint("--date-order", "dmy") + " or " + settings.hint("--date-order", "mdy"));
        }
        return dayFirst;
    }

    static boolean isTimeOfDay(String cell) {
        return cell.matches("\\d\\d?:\\d\\d.*");
    }

    /** Returns the time of the date in a row, or null if there is no such day. */
    @Nullable
    Instant instant(DateText date, Rows rows, int row) throws IOException {
        try {
            return date.instant(date.isOrderOpen() && date.day() != date.month() && isDayFirst(rows, row));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /**
     * Says why a cell gives no time, or returns null if nothing in it looks like one.
     *
     * @param hasNumbers whether the rows above hold numbers
     */
    @Nullable
    String fault(String cell, boolean hasNumbers) {
        if (fitsPattern != null && fitsPattern) {
            return "does not fit --date-format " + settings.datePattern;
        }
        DateText date = DateText.of(cell);
        if (date == null) {
            return null;
        }
        String order = dayFirst == null ? "" : " with the " + (dayFirst ? "day" : "month") + " first (--date-order)";
        return hasNumbers
                ? "is a date, but the rows above hold numbers"
                : "is no valid date" + (date.isOrderOpen() ? order : "");
    }
}
