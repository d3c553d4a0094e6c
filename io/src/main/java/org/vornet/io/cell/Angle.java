package org.vornet.io.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that spells an angle with marks or a letter: 40.71N, W 74.01, 40°42'46"N, 40 42.5 N, -16d42m58s or 6h45m09s.
 *
 * @param degrees the nearest double, negative to the south and the west
 * @param hemisphere N, S, E or W, or 0
 * @param isBare whether it is only a whole number and a letter, as a seat or a flat is too
 */
public record Angle(double degrees, char hemisphere, boolean isBare) {
    private static final int MAX_LENGTH = 60;
    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);

    /** A quotient of so few digits cannot come within 200 digits of halfway between two doubles without being there. */
    private static final MathContext PRECISION = new MathContext(200);

    /** Compiled on first use, which most tables never reach. */
    private static final class Grammar {
        static final String NUMBER = "(\\d+(?:[.,]\\d+)?)";
        static final Pattern SEXAGESIMAL =
                Pattern.compile("[+\u2212-]?\\d{1,3}(:\\d\\d|([: ])\\d\\d\\2\\d\\d(\\.\\d+)?)");
        static final Pattern ANGLE = Pattern.compile("([NSEW+\u2212-])? *" + NUMBER
                + "(?: *([\u00b0\u00ba\u02dadh: ]|deg) *(?:" + NUMBER + "(?: *['\u2032\u2019m: ] *(?:" + NUMBER
                + " *(?:[\"\u2033\u201ds]|''|\u2032\u2032|\u2019\u2019)?)?)?)?)? *([NSEW])?");
    }

    /** Returns null if a trimmed cell is no such angle. */
    public static @Nullable Angle of(String cell) {
        Matcher parts = mayBeOne(cell) ? Grammar.ANGLE.matcher(cell) : null;
        if (parts == null || !parts.matches()) {
            return null;
        }
        String sign = Objects.requireNonNullElse(parts.group(1), "");
        String mark = Objects.requireNonNullElse(parts.group(3), "").trim();
        String letter = parts.group(6) != null ? parts.group(6) : "NSEW".contains(sign) ? sign : "";
        // 12:30:00 is a time of day, and 3d or 6h30m a duration.
        boolean isLettered = mark.equals("d") || mark.equals("h");
        boolean isMarked = isLettered ? parts.group(5) != null : !mark.isEmpty() && !mark.equals(":");
        if ((letter.isEmpty() && !isMarked) || (parts.group(6) != null && !sign.isEmpty())) {
            return null;
        }
        BigDecimal seconds = BigDecimal.ZERO;
        for (int group : new int[] {2, 4, 5}) {
            String digits = parts.group(group);
            BigDecimal part = digits == null ? BigDecimal.ZERO : new BigDecimal(digits.replace(',', '.'));
            if (group > 2 && digits != null && (part.compareTo(SIXTY) > 0 || seconds.scale() > 0)) {
                return null;
            }
            seconds = seconds.multiply(SIXTY).add(part);
        }
        BigDecimal perDegree = BigDecimal.valueOf(mark.equals("h") ? 240 : 3600);
        double size = Numerals.value(seconds.divide(perDegree, PRECISION).toString());
        char hemisphere = letter.isEmpty() ? 0 : letter.charAt(0);
        if (size > (hemisphere == 'N' || hemisphere == 'S' ? 90 : 360)) {
            return null;
        }
        boolean isNegative = hemisphere == 'S' || hemisphere == 'W' || sign.equals("-") || sign.equals("\u2212");
        boolean isBare = !isMarked && parts.group(4) == null && seconds.scale() == 0;
        return new Angle(isNegative ? -size : size, hemisphere, isBare);
    }

    /** Returns whether a cell is only numbers in sixtieths, as 05:54:00.0, -00:30 and +20 00 00 are. */
    public static boolean isSexagesimal(String cell) {
        return cell.length() <= MAX_LENGTH
                && (cell.indexOf(':') > 0 || cell.indexOf(' ') > 0)
                && Grammar.SEXAGESIMAL.matcher(cell).matches();
    }

    /** Reads such a cell as hours or as degrees, or returns null if a part is too large. */
    public static @Nullable Angle ofSexagesimal(String cell, boolean isHours) {
        String full = cell.split("[: ]", -1).length == 2 ? cell + ":00" : cell;
        return of(full.replaceFirst("[: ]", isHours ? "h" : "d") + "s");
    }

    private static boolean mayBeOne(String cell) {
        if (cell.length() < 2 || cell.length() > MAX_LENGTH) {
            return false;
        }
        if ("NSEW".indexOf(cell.charAt(0)) >= 0) {
            return Numerals.isDigit(cell.charAt(1)) || cell.charAt(1) == ' ';
        }
        boolean startsAsNumber = Numerals.isDigit(cell.charAt(0)) || "+-\u2212".indexOf(cell.charAt(0)) >= 0;
        boolean endsAsNumber = Numerals.isDigit(cell.charAt(cell.length() - 1));
        return startsAsNumber
                && (!endsAsNumber || cell.contains("\u00b0") || cell.contains("\u00ba") || cell.contains("m"));
    }
}
