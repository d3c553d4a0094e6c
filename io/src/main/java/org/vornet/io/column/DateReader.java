package org.vornet.io.column;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DatePattern;
import org.vornet.io.cell.DateText;
import org.vornet.io.cell.Zoning;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;

/** Reads the dates of one column, and holds them all to one pattern, or to one order of day and month. */
final class DateReader {
    private static final int ROWS_TO_FIT_PATTERN = 200;

    private final ColumnReader cells;
    private final ReadSettings settings;
    private final int column;
    private @Nullable Boolean dayFirst;
    private @Nullable Boolean fitsPattern;

    /** The ways in which the times so far have stated their zones. */
    final Set<Zoning> zonings = new HashSet<>();

    private @Nullable Zoning lastZoning;

    DateReader(ColumnReader cells, int column) {
        this.cells = cells;
        this.settings = cells.table.settings;
        this.column = column;
        this.dayFirst = settings.dayFirst;
    }

    /** Returns whether most of the column's first cells fit the date format that the user gave. */
    boolean fitsPattern(Rows rows) {
        DatePattern pattern = settings.datePattern;
        if (pattern != null && fitsPattern == null) {
            int filled = 0;
            int fitting = 0;
            for (int row = 0; row < rows.size && filled < ROWS_TO_FIT_PATTERN; row++) {
                if (!cells.isMissing(rows, row, column)) {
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
        Boolean ofSamples = cells.habits.dayFirst();
        if (dayFirst == null && ofSamples != null) {
            dayFirst = ofSamples;
            rows.table.warn(
                    rows.place(row, column) + ": " + FileErrors.quote(rows.trimmed(row, column)) + " is read with the "
                            + (ofSamples ? "day" : "month") + " first, as the samples are; --date-order settles it");
        }
        if (dayFirst == null) {
            throw new IOException(rows.place(row, column) + ": " + FileErrors.quote(rows.trimmed(row, column))
                    + " may have the day or the month first; settle it with "
                    + settings.hint("--date-order", "dmy") + " or " + settings.hint("--date-order", "mdy"));
        }
        return dayFirst;
    }

    /** Returns whether the day has been found or said to come first, or null. */
    @Nullable
    Boolean shownOrder() {
        return dayFirst;
    }

    /** Moves a time that was read as UTC for want of a zone into the zone that the user names, if any. */
    @Nullable
    Instant inZone(@Nullable Instant time, Zoning zoning) {
        ZoneId zone = settings.timeZone;
        if (time != null && zoning != lastZoning) {
            lastZoning = zoning;
            boolean isStated = zone != null
                    || ColumnNames.words(cells.table.columnName(column)).contains("utc");
            zonings.add(isStated ? Zoning.ZONED : zoning);
        }
        return time == null || zone == null || zoning == Zoning.ZONED
                ? time
                : LocalDateTime.ofInstant(time, ZoneOffset.UTC).atZone(zone).toInstant();
    }

    static boolean isTimeOfDay(String cell) {
        return cell.matches("\\d\\d?:\\d\\d.*");
    }

    /** Returns the time of the date in a row, or null if there is no such day. */
    @Nullable
    Instant instant(DateText date, Rows rows, int row) throws IOException {
        try {
            boolean isDayFirst = date.isOrderOpen() && date.day() != date.month() && isDayFirst(rows, row);
            return inZone(date.instant(isDayFirst), date.zoning());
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
