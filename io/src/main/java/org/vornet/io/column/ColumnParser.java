package org.vornet.io.column;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Angle;
import org.vornet.io.cell.DatePattern;
import org.vornet.io.cell.DateText;
import org.vornet.io.cell.MissingValues;
import org.vornet.io.cell.Numerals;
import org.vornet.io.cell.WktPoint;
import org.vornet.io.cell.Zoning;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Reads the cells of one column as numbers, times, angles or points, and holds all its rows to one way of writing them. */
final class ColumnParser {
    /** Seconds since 1970 with eight decimals or more, as ROS and packet captures write them. */
    private static final String FINE_SECONDS = "\\d{10}\\.\\d{7,}[1-9]0*";

    /** A short loop that is called often is compiled sooner, and more cheaply, than a long one. */
    static final int USUAL_ROWS = 256;

    private final TableReader table;
    private final MissingValues missing;
    private final DecimalMarks marks;
    private final int column;
    final DateReader dates;
    private @Nullable Zoning storedZoning;
    private @Nullable AxisRole role;

    /** That of the points so far: 0 before the first, and -1 once they differ. */
    private int pointDimension;

    private boolean hasHeights;
    private boolean hasNumbers;
    private boolean hasOddSpellings;

    boolean hasDates;

    /** Whether a coordinate came from an angle or a point, and so may need quotes in CSV. */
    boolean hasMarkedCells;

    boolean hasAngles;

    /** The letter of the last angle that had one, or 0. */
    char hemisphere;

    /** The exact times of the last block. */
    ExactValues exact = new ExactValues();

    /** The place and text of the first cell with digits that its double cannot tell apart, or null. */
    @Nullable
    String firstRounded;

    /** Whether a time has digits that are not kept even among the exact ones. */
    boolean hasLostDigits;

    ColumnParser(ColumnReader cells, int column) {
        this.table = cells.table;
        this.missing = table.settings.missing;
        this.marks = cells.marks;
        this.column = column;
        this.dates = new DateReader(cells, column);
    }

    private boolean fitsPattern(Rows rows) {
        boolean fits = dates.fitsPattern(rows);
        hasDates |= fits;
        return fits;
    }

    /** Returns whether the column's cells are numbers as they are stored. */
    boolean isBinary(Rows rows) {
        return (rows.type(column) == Rows.Type.FLOAT || rows.type(column) == Rows.Type.DECIMAL) && !fitsPattern(rows);
    }

    /** Puts each row's coordinate, or NaN if it has none, at every stride-th place from an offset on. */
    void read(Rows rows, int part, double[] out, int offset, int stride) throws IOException {
        exact = new ExactValues();
        hasHeights = stride > 2;
        boolean isBinary = isBinary(rows);
        boolean isText = rows.type(column) == Rows.Type.TEXT && part == Axes.WHOLE && !fitsPattern(rows);
        int row = 0;
        while (row < rows.size) {
            if (isText && hasNumbers && missing.isEmpty()) {
                row = readUsual(rows, row, marks.of(column), out, offset, stride);
            }
            out[offset + row * stride] = isText ? text(rows, row) : other(rows, row, part, isBinary);
            row++;
        }
    }

    /** Reads some of the rows that hold numbers in the usual spelling, and returns the first row that is left. */
    private int readUsual(Rows rows, int from, char mark, double[] out, int offset, int stride) {
        int end = Math.min(from + USUAL_ROWS, rows.size - 1);
        int row = from;
        for (; row < end; row++) {
            double number = rows.quickValue(row, column, mark);
            if (Double.isNaN(number)) {
                break;
            }
            out[offset + row * stride] = number;
        }
        return row;
    }

    private double text(Rows rows, int row) throws IOException {
        double number = hasDates ? Double.NaN : rows.quickValue(row, column, marks.of(column));
        return Double.isNaN(number) ? unusual(rows, row) : number(number);
    }

    private double number(double number) {
        if (missing.has(number, false)) {
            return Double.NaN;
        }
        hasNumbers = true;
        return number;
    }

    private double other(Rows rows, int row, int part, boolean isBinary) throws IOException {
        if (isBinary) {
            double number = rows.number(row, column);
            return missing.has(number, rows.type(column) == Rows.Type.FLOAT) ? Double.NaN : number;
        }
        if (rows.type(column) == Rows.Type.TIME) {
            hasDates = true;
            Instant time = rows.time(row, column);
            if (time != null && storedZoning == null) {
                storedZoning = Zoning.ofIso(rows.text(row, column));
            }
            return seconds(rows, row, storedZoning == null ? null : dates.inZone(time, storedZoning));
        }
        if (part == Axes.WHOLE) {
            return unusual(rows, row);
        }
        hasMarkedCells = true;
        double[] point = WktPoint.of(rows.trimmed(row, column));
        if (part == 0 && point != null && point.length > 0 && point.length != pointDimension) {
            if (pointDimension > 0 && !hasHeights) {
                table.warn(rows.place(row, column) + ": only some points have a height, so it is no coordinate");
            }
            pointDimension = pointDimension == 0 ? point.length : -1;
        }
        return point == null || part >= point.length ? Double.NaN : point[part];
    }

    private double unusual(Rows rows, int row) throws IOException {
        String cell = rows.trimmed(row, column);
        if (missing.has(cell)) {
            return Double.NaN;
        }
        DatePattern pattern = table.settings.datePattern;
        if (pattern != null && fitsPattern(rows)) {
            return seconds(rows, row, dates.inZone(pattern.parse(cell), pattern.zoning()));
        }
        String plain = hasDates ? null : plain(rows, row);
        if (plain != null) {
            return number(Numerals.value(plain));
        }
        Instant time = hasNumbers ? null : time(rows, row, cell);
        Angle angle = time != null || hasDates ? null : angle(cell);
        if (angle == null) {
            return seconds(rows, row, time);
        }
        hasNumbers = true;
        hasMarkedCells = true;
        hasAngles = true;
        hemisphere = angle.hemisphere() == 0 ? hemisphere : angle.hemisphere();
        return angle.degrees();
    }

    /** 12E is a seat and 05:54:00 a time of day, unless the column is known to hold angles. */
    private @Nullable Angle angle(String cell) {
        role = role != null ? role : AxisRole.of(table.columnName(column));
        if (role != AxisRole.NONE && !role.isCartesian() && Angle.isSexagesimal(cell)) {
            boolean isHours = role == AxisRole.RIGHT_ASCENSION
                    && !AxisUnits.inName(table.columnName(column)).equals("deg");
            return Angle.ofSexagesimal(cell, isHours);
        }
        Angle angle = Angle.of(cell);
        return angle != null && angle.isBare() && !hasMarkedCells && role == AxisRole.NONE ? null : angle;
    }

    private @Nullable Instant time(Rows rows, int row, String cell) throws IOException {
        Instant time = DateText.iso(cell);
        DateText date = time == null ? DateText.of(cell) : null;
        hasDates |= time != null || date != null;
        if (date != null && date.isFinerThanNanoseconds()) {
            hasLostDigits = true;
            noteRounded(rows, row);
        }
        return date == null ? dates.inZone(time, Zoning.ofIso(cell)) : dates.instant(date, rows, row);
    }

    private double seconds(Rows rows, int row, @Nullable Instant time) {
        if (time == null) {
            return Double.NaN;
        }
        exact.set(row, time.getEpochSecond(), time.getNano());
        double seconds = DateText.seconds(time);
        if (firstRounded == null
                && time.getNano() != 0
                && (double) lastDigit(time.getNano()) < 1e9 * Math.ulp(seconds)) {
            noteRounded(rows, row);
        }
        return seconds;
    }

    /** Looks at a number of 2^53 or more, from where on not every whole number is a double. */
    void noteLarge(Rows rows, int row, double number) {
        boolean isSpelled = rows.type(column) == Rows.Type.TEXT || rows.type(column) == Rows.Type.DECIMAL;
        String plain = isSpelled && !hasDates ? Numerals.plain(rows.trimmed(row, column), markOrPoint()) : null;
        if (plain == null || !Numerals.isWhole(plain)) {
            return;
        }
        if (Math.abs(number) < 0x1p63) {
            exact.set(row, Long.parseLong(plain), 0);
        }
        if (firstRounded == null) {
            BigDecimal whole = new BigDecimal(plain).stripTrailingZeros();
            if (whole.ulp().doubleValue() <= Math.ulp(number) && whole.compareTo(new BigDecimal(number)) != 0) {
                noteRounded(rows, row);
            }
        }
    }

    /** Looks among a column's first rows for seconds since 1970 whose decimals go past those of any double's spelling. */
    void noteFineSeconds(Rows rows, int count) {
        for (int row = 0; row < count && firstRounded == null && rows.type(column) != Rows.Type.FLOAT; row++) {
            if (rows.trimmed(row, column).matches(FINE_SECONDS)) {
                hasLostDigits = true;
                noteRounded(rows, row);
            }
        }
    }

    /** Returns what the last digit that is not 0 counts. Two values can become one double only if that is below its gap. */
    private static int lastDigit(int number) {
        int unit = 1;
        while (number / unit % 10 == 0) {
            unit *= 10;
        }
        return unit;
    }

    private void noteRounded(Rows rows, int row) {
        if (firstRounded == null) {
            firstRounded = rows.place(row, column) + ": " + FileErrors.quote(rows.trimmed(row, column));
        }
    }

    private char markOrPoint() {
        return marks.of(column) == ',' ? ',' : '.';
    }

    boolean isMissing(Rows rows, int row) {
        String cell = rows.trimmed(row, column);
        if (Numerals.isMissing(cell) || missing.has(cell) || cell.equalsIgnoreCase("POINT EMPTY")) {
            return true;
        }
        String plain = missing.isEmpty() ? null : Numerals.plain(cell, markOrPoint());
        return plain != null && missing.has(Numerals.value(plain), rows.type(column) == Rows.Type.FLOAT);
    }

    /** Returns whether a cell could be a coordinate. */
    boolean isCoordinate(Rows rows, int row) {
        String cell = rows.trimmed(row, column);
        return Numerals.isNumber(cell)
                || fitsPattern(rows)
                || DateText.iso(cell) != null
                || DateText.of(cell) != null
                || angle(cell) != null;
    }

    /** Returns a cell in its plain spelling, or null if it is no number. */
    @Nullable
    String plain(Rows rows, int row) throws IOException {
        String cell = rows.trimmed(row, column);
        char mark = marks.of(column);
        if (table.delimiter() == 0 && cell.indexOf(',') >= 0) {
            return null; // Nothing in such a format tells which mark the comma is.
        }
        if (mark == DecimalMarks.UNKNOWN) {
            boolean isMarked = cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
            mark = isMarked && Numerals.isNumber(cell) ? marks.settle(rows, row, column) : '.';
        }
        String plain = Numerals.plain(cell, mark);
        hasOddSpellings |= plain != null && !plain.equals(rows.text(row, column));
        return plain;
    }

    /** Returns the decimal mark with which this column's numbers need respelling for output, or 0 if they do not. */
    char markToRespell() {
        return marks.of(column) == ',' ? ',' : hasOddSpellings ? '.' : 0;
    }

    /** Says why a cell does not fit the rest of the column, or returns null if it would fit no column. */
    @Nullable
    String fault(String cell) {
        String shown = FileErrors.quote(cell);
        String cause = dates.fault(cell, hasNumbers);
        if (cause != null) {
            return shown + " " + cause;
        }
        if (hasDates) {
            return shown + " is not a date, as the rows above are";
        }
        char mark = marks.of(column);
        if (mark != DecimalMarks.UNKNOWN && Numerals.plain(cell, mark) == null && Numerals.isNumber(cell)) {
            return shown + " is not a number with this column's decimal " + (mark == ',' ? "comma" : "point")
                    + " (--decimal)";
        }
        if (DateReader.isTimeOfDay(cell)) {
            return shown + " is not a number; for times of day give " + table.settings.hint("--date-format", "H:mm:ss")
                    + " or the like";
        }
        return cell.matches("\\d{1,2}([-/.])\\d{1,2}\\1\\d\\d( .*)?")
                ? shown + " is no date: the year needs four digits, or a pattern such as "
                        + table.settings.hint("--date-format", "dd/MM/uu")
                : null;
    }
}
