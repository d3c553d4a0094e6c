package org.vornet.io.cell;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a cell that holds a point as well-known text: POINT (1 2), POINT Z (1 2 3) or SRID=4326;POINT(1 2). */
public final class WktPoint {
    private WktPoint() {}

    /** Returns x, y and perhaps z, none for POINT EMPTY, or null if a trimmed cell is no point. A measure is left out. */
    public static double @Nullable [] of(String cell) {
        int start = cell.regionMatches(true, 0, "SRID=", 0, 5) ? cell.indexOf(';') + 1 : 0;
        if (!cell.regionMatches(true, start, "POINT", 0, 5)) {
            return null;
        }
        int open = cell.indexOf('(');
        String tag = cell.substring(start + 5, open < start + 5 ? cell.length() : open)
                .trim()
                .toUpperCase(Locale.ROOT);
        if (open < start + 5 || !cell.endsWith(")")) {
            return tag.endsWith("EMPTY") ? new double[0] : null;
        }
        double[] numbers = new double[4];
        int count = 0;
        for (String word : cell.substring(open + 1, cell.length() - 1).split(" ", -1)) {
            if (!word.isEmpty()) {
                String plain = word.indexOf(',') < 0 ? Numerals.plain(word, '.') : null;
                if (plain == null || count == numbers.length) {
                    return null;
                }
                numbers[count++] = Numerals.value(plain);
            }
        }
        boolean fits = switch (tag) {
            case "" -> count >= 2;
            case "Z", "M" -> count == 3;
            case "ZM" -> count == 4;
            default -> false;
        };
        return fits ? Arrays.copyOf(numbers, tag.equals("M") ? 2 : Math.min(count, 3)) : null;
    }
}
