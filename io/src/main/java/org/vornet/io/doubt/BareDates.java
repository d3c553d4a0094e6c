package org.vornet.io.doubt;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DatePattern;
import org.vornet.io.cell.MissingValues;
import org.vornet.io.column.AxisRole;
import org.vornet.io.column.NamingHabits;

/** Dates that are written without marks, as 20240101 is, and so pass for numbers. */
final class BareDates {
    private static final String YEAR_FIRST = "uuuuMMddHHmmss";
    private static final String MONTHS = "uuuuMM";

    /** Fewer six-digit numbers may spell months by chance, as eastings do. */
    private static final int MIN_MONTHS = 12;

    /** So many numbers fit these that only a column's name can tell. */
    private static final List<String> UNDER_A_NAME = List.of("uuuuDDD", "ddMMuuuu", "MMdduuuu", "uuMMdd", "ddMMuu");

    private static final int ROWS_TO_TRY = 200;

    private BareDates() {}

    static @Nullable String doubt(Survey file) {
        for (int axis = 0; axis < file.axes.size(); axis++) {
            String pattern = file.holdsDates(axis) ? null : patternOf(file.axes.get(axis), file.excerpt.axis(axis));
            if (pattern != null) {
                return file.file + ": column " + file.shown(axis) + " is read as numbers, but looks like dates; to read"
                        + " it as dates, give --date-format " + pattern;
            }
        }
        return null;
    }

    /** Returns the pattern in which all of a column's numbers are dates, or null. */
    private static @Nullable String patternOf(String name, double[] numbers) {
        String pattern = null;
        for (double number : numbers) {
            if (isFilled(number)) {
                String fitting = yearFirst(number);
                if (fitting == null || (pattern != null && !pattern.equals(fitting))) {
                    return number > 10_000 && NamingHabits.isDate(name) ? otherPattern(numbers) : null;
                }
                pattern = fitting;
            }
        }
        boolean isChance = MONTHS.equals(pattern)
                && !NamingHabits.isTime(name)
                && (numbers.length < MIN_MONTHS || AxisRole.of(name) != AxisRole.NONE);
        return isChance ? null : pattern;
    }

    private static boolean isFilled(double number) {
        return !MissingValues.isWellKnown(number);
    }

    /** Returns how a number spells a month, day, hour, minute or second of the years 1800 to 2199, or null. */
    private static @Nullable String yearFirst(double number) {
        if (number < 180_001 || number >= 1e14 || number != Math.rint(number)) {
            return null;
        }
        String digits = Long.toString((long) number);
        int[] least = {18, 0, 1, 1, 0, 0, 0};
        int[] greatest = {21, 99, 12, 31, 23, 59, 59};
        for (int i = 0; i < digits.length() / 2; i++) {
            int pair = Integer.parseInt(digits, 2 * i, 2 * i + 2, 10);
            if (pair < least[i] || pair > greatest[i]) {
                return null;
            }
        }
        return digits.length() % 2 == 0 ? YEAR_FIRST.substring(0, digits.length()) : null;
    }

    private static @Nullable String otherPattern(double[] numbers) {
        for (String pattern : UNDER_A_NAME) {
            DatePattern dates = new DatePattern(pattern);
            boolean fits = true;
            for (int i = 0; fits && i < Math.min(numbers.length, ROWS_TO_TRY); i++) {
                fits = !isFilled(numbers[i]) || spellsDate(numbers[i], dates, pattern.length());
            }
            if (fits) {
                return pattern;
            }
        }
        return null;
    }

    /** A number has lost the zero before a day or a month. A year before 1800 or after 2199 is no year. */
    private static boolean spellsDate(double number, DatePattern dates, int length) {
        Instant time = number == Math.rint(number)
                ? dates.parse(String.format(Locale.ROOT, "%0" + length + "d", (long) number))
                : null;
        int year = time == null ? 0 : time.atOffset(ZoneOffset.UTC).getYear();
        return year >= 1800 && year < 2200;
    }
}
