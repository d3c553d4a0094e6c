package org.vornet.io.cell;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that has the shape of a date, perhaps with a time and an offset.
 *
 * @param month the month, or where the order is open the first of the two numbers
 * @param day the day, or where the order is open the second of the two numbers
 * @param isOrderOpen whether the spelling alone leaves open which number is the day, as 01/02/2024 does
 */
public record DateText(int year, int month, int day, boolean isOrderOpen, String time) {
    private static final int MIN_LENGTH = 7;
    private static final int MAX_LENGTH = 90;

    /** Compiled on first use, which most tables never reach. */
    private static final class Shapes {
        static final String PART = "(\\d{1,4}|[A-Za-z]{3,9})";
        static final Pattern DATE = Pattern.compile(
                PART + "(?:[-/]|[.,]? |\\.)" + PART + "(?:[-/]|[.,]? |\\.)(\\d{1,4})(?:(?:T|,? +)(.+))?");
        static final Pattern TIME = Pattern.compile(
                "(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?(?:[ \u202f]?([AP]M))? ?(Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?",
                Pattern.CASE_INSENSITIVE);
    }

    /** Returns null if a trimmed cell has not the shape of a date with a four-digit year. */
    public static @Nullable DateText of(String cell) {
        if (cell.length() < MIN_LENGTH || cell.length() > MAX_LENGTH || !hasYear(cell) || isDecimal(cell)) {
            return null;
        }
        DateText date = ofUsual(cell);
        boolean mayBeOther = cell.contains(":")
                || cell.contains("-")
                || !cell.toUpperCase(Locale.ROOT).equals(cell.toLowerCase(Locale.ROOT));
        return date == null && mayBeOther ? ofUsual(DateSpellings.usual(cell)) : date;
    }

    private static @Nullable DateText ofUsual(String cell) {
        Matcher date = Shapes.DATE.matcher(cell);
        if (!date.matches()) {
            return null;
        }
        String time = date.group(4) == null ? "" : date.group(4);
        if (!time.isEmpty() && !Shapes.TIME.matcher(time).matches()) {
            return null;
        }
        String first = date.group(1);
        String second = date.group(2);
        int last = Integer.parseInt(date.group(3));
        boolean firstIsName = !Numerals.isDigit(first.charAt(0));
        boolean secondIsName = !Numerals.isDigit(second.charAt(0));
        if (firstIsName ? secondIsName : !secondIsName && cell.charAt(first.length()) == ' ') {
            return null; // Two words, or three numbers in blank-separated columns.
        }
        if (!firstIsName && first.length() == 4) {
            return checked(Integer.parseInt(first), month(second), last, false, time);
        }
        if (date.group(3).length() != 4) {
            return null;
        }
        return secondIsName
                ? checked(last, month(second), Integer.parseInt(first), false, time)
                : checked(last, month(first), Integer.parseInt(second), !firstIsName, time);
    }

    /** Spares the patterns a line of numbers: no date starts as 0.12345 does. */
    private static boolean isDecimal(String cell) {
        int dot = cell.indexOf('.');
        return dot >= 0 && dot < 5 && digits(cell, dot + 1, 5) >= 0;
    }

    private static boolean hasYear(String cell) {
        int run = 0;
        for (int i = 0; i < cell.length() && run < 4; i++) {
            run = Numerals.isDigit(cell.charAt(i)) ? run + 1 : 0;
        }
        return run == 4;
    }

    private static @Nullable DateText checked(int year, int month, int day, boolean isOrderOpen, String time) {
        return month < 0 || month > 99 || day > 99 ? null : new DateText(year, month, day, isOrderOpen, time);
    }

    private static int month(String part) {
        if (Numerals.isDigit(part.charAt(0))) {
            return Integer.parseInt(part);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(part.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return -1;
    }

    /**
     * Returns the time to the nanosecond, in UTC unless the cell gives an offset.
     *
     * @throws DateTimeException if there is no such date or time
     */
    public Instant instant(boolean dayFirst) {
        LocalDate date = isOrderOpen && dayFirst ? LocalDate.of(year, day, month) : LocalDate.of(year, month, day);
        Matcher clock = Shapes.TIME.matcher(time);
        if (!clock.matches()) {
            return Instant.ofEpochSecond(date.toEpochSecond(LocalTime.MIDNIGHT, ZoneOffset.UTC));
        }
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            if (hour > 12) {
                throw new DateTimeException("the hour is past 12");
            }
            hour = hour % 12 + (clock.group(5).equalsIgnoreCase("PM") ? 12 : 0);
        }
        int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
        long whole = date.toEpochSecond(
                LocalTime.of(hour, Integer.parseInt(clock.group(2)), second),
                clock.group(7) == null ? ZoneOffset.UTC : ZoneOffset.of(clock.group(7)));
        String fraction = Objects.requireNonNullElse(clock.group(4), "") + "000000000";
        return Instant.ofEpochSecond(whole, Integer.parseInt(fraction, 0, 9, 10));
    }

    public Zoning zoning() {
        Matcher clock = Shapes.TIME.matcher(time);
        return !clock.matches()
                ? Zoning.DATE
                : clock.group(6) == null && clock.group(7) == null ? Zoning.LOCAL : Zoning.ZONED;
    }

    /** Returns whether the time has digits that {@link #instant} leaves out. */
    public boolean isFinerThanNanoseconds() {
        Matcher clock = Shapes.TIME.matcher(time);
        return clock.matches() && clock.group(4) != null && !clock.group(4).matches("\\d{0,9}0*");
    }

    /**
     * Reads the spelling that most programs write, 2024-03-01 12:30:00.5+01:00 and its shorter forms, many times as fast as
     * {@link #of} does. Returns null for any other cell.
     */
    public static @Nullable Instant iso(String cell) {
        int length = cell.length();
        if (!has(cell, 4, '-') || !has(cell, 7, '-')) {
            return null;
        }
        int year = digits(cell, 0, 4);
        int at = 10;
        int hour = 0;
        int minute = 0;
        int second = 0;
        int nanos = 0;
        int offset = 0;
        if ((has(cell, 10, 'T') || has(cell, 10, ' ')) && has(cell, 13, ':')) {
            hour = digits(cell, 11, 2);
            minute = digits(cell, 14, 2);
            at = has(cell, 16, ':') ? 19 : 16;
            second = at == 19 ? digits(cell, 17, 2) : 0;
            if (at == 19 && has(cell, 19, '.') && digits(cell, 20, 1) >= 0) {
                at++;
                for (int unit = 100_000_000; unit > 0 && digits(cell, at, 1) >= 0; unit /= 10) {
                    nanos += unit * digits(cell, at++, 1);
                }
            }
            if (has(cell, at, 'Z')) {
                at++;
            } else if ((has(cell, at, '+') || has(cell, at, '-')) && has(cell, at + 3, ':')) {
                int hours = digits(cell, at + 1, 2);
                int minutes = digits(cell, at + 4, 2);
                if (hours < 0 || hours > 17 || minutes < 0 || minutes > 59) {
                    return null;
                }
                offset = (has(cell, at, '+') ? 60 : -60) * (60 * hours + minutes);
                at += 6;
            }
        }
        if (at != length || year < 0) {
            return null;
        }
        try {
            long days =
                    LocalDate.of(year, digits(cell, 5, 2), digits(cell, 8, 2)).toEpochDay();
            return Instant.ofEpochSecond(
                    86_400 * days + LocalTime.of(hour, minute, second).toSecondOfDay() - offset, nanos);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static boolean has(String cell, int at, char c) {
        return at < cell.length() && cell.charAt(at) == c;
    }

    /** Returns the number that so many digits spell, or -1. */
    private static int digits(String cell, int from, int count) {
        int number = 0;
        for (int i = from; i < from + count; i++) {
            if (i >= cell.length() || !Numerals.isDigit(cell.charAt(i))) {
                return -1;
            }
            number = 10 * number + cell.charAt(i) - '0';
        }
        return number;
    }

    /** Returns the nearest double to the seconds since 1970. */
    public static double seconds(Instant time) {
        if (time.getNano() % 1000 == 0 && Math.abs(time.getEpochSecond()) < 1L << 33) {
            // The microseconds are below 2^53, so only the division rounds.
            return (double) (time.getEpochSecond() * 1_000_000 + time.getNano() / 1000) / 1e6;
        }
        return Numerals.value(BigDecimal.valueOf(time.getNano(), 9)
                .add(BigDecimal.valueOf(time.getEpochSecond()))
                .toString());
    }
}
