package org.vornet.io.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which a cell spells a number, or says that there is none. */
public final class Numerals {
    /** The most characters in a number. Any double written out in full has fewer. */
    private static final int MAX_LENGTH = 1100;

    private static final String GROUP_SPACES = "\u00a0\u202f\u2009'\u2019";

    private Numerals() {}

    /** Returns whether a trimmed cell stands for a missing number. */
    public static boolean isMissing(String cell) {
        return cell.length() <= 4
                && switch (cell.toLowerCase(Locale.ROOT)) {
                    case "", "na", "nan", "-nan", "null", "n/a", "#n/a", "<na>", "nat" -> true;
                    default -> false;
                };
    }

    /** Returns whether a trimmed cell is a number with either decimal mark. */
    public static boolean isNumber(String cell) {
        return plain(cell, '.') != null || plain(cell, ',') != null;
    }

    /**
     * Respells a trimmed cell with a decimal point, an ASCII minus and no thousands marks, and otherwise as it is.
     *
     * @return null if the cell is no number with that decimal mark
     */
    public static @Nullable String plain(String cell, char mark) {
        int length = cell.length();
        if (length == 0 || length > MAX_LENGTH) {
            return null;
        }
        StringBuilder plain = new StringBuilder(length);
        int at = sign(cell, 0, plain);
        String rest = cell.substring(at);
        if (rest.equalsIgnoreCase("inf") || rest.equalsIgnoreCase("infinity")) {
            return plain.append(rest).toString();
        }
        int first = at;
        at = digits(cell, at, plain);
        if (at > first && at - first <= 3 && at < length && cell.charAt(first) != '0') {
            char group = cell.charAt(at);
            boolean isGroupMark = group == (mark == '.' ? ',' : '.') || GROUP_SPACES.indexOf(group) >= 0;
            while (isGroupMark && at < length && cell.charAt(at) == group) {
                int end = digits(cell, at + 1, plain);
                if (end != at + 4) {
                    return null;
                }
                at = end;
            }
        }
        boolean hasDigits = at > first;
        if (at < length && cell.charAt(at) == mark) {
            int end = digits(cell, at + 1, plain.append('.'));
            hasDigits = end > at + 1 || (hasDigits && mark == '.'); // "5," is a number and a delimiter.
            at = end;
        }
        if (at < length && (cell.charAt(at) == 'e' || cell.charAt(at) == 'E')) {
            int exponent = sign(cell, at + 1, plain.append(cell.charAt(at)));
            at = digits(cell, exponent, plain);
            hasDigits &= at > exponent;
        }
        return hasDigits && at == length ? plain.toString() : null;
    }

    /** Returns the nearest double to a spelling that {@link #plain} gave. */
    public static double value(String plain) {
        if (Character.isLetter(plain.charAt(plain.length() - 1))) {
            return plain.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return JavaDoubleParser.parseDouble(plain);
    }

    /**
     * Returns the value of a cell that has the usual spelling, as in -1.5e3, and NaN for any other cell.
     *
     * @param mark the decimal mark, or 0 if it is not known, so that only a number without one is usual
     */
    public static double quickValue(byte[] bytes, int from, int to, char mark) {
        double value = DecimalParser.parse(bytes, from, to, mark);
        return Double.isNaN(value) ? generalValue(bytes, from, to, mark) : value;
    }

    private static double generalValue(byte[] bytes, int from, int to, char mark) {
        int length = to - from;
        if (length == 0 || length > MAX_LENGTH || bytes[from] <= ' ' || !isDigit((char) bytes[to - 1])) {
            return Double.NaN;
        }
        if (mark == '.') {
            return parse(bytes, from, length);
        }
        byte[] pointed = Arrays.copyOfRange(bytes, from, to);
        for (int i = 0; i < length; i++) {
            if (pointed[i] == '.' || (pointed[i] == ',' && (mark != ',' || !isDigit((char) pointed[i + 1])))) {
                return Double.NaN;
            }
            pointed[i] = pointed[i] == ',' ? (byte) '.' : pointed[i];
        }
        return parse(pointed, 0, length);
    }

    private static double parse(byte[] bytes, int from, int length) {
        // The parser also takes Java's own spelling 0x1p3, which is a label here.
        if (length > 3 && ((bytes[from + 1] | 0x20) == 'x' || (bytes[from + 2] | 0x20) == 'x')) {
            return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(bytes, from, length);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Returns whether a spelling that {@link #plain} gave has neither a point nor an exponent. */
    public static boolean isWhole(String plain) {
        return digits(plain, isDigit(plain.charAt(0)) ? 0 : 1, new StringBuilder()) == plain.length();
    }

    /** Widens IEEE 754's binary16, which has 5 bits of exponent and 10 of fraction. */
    public static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size = exponent == 0x1F
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }

    /** Returns whether a character is one that is trimmed from the ends of an unquoted cell. */
    public static boolean isBlank(char c) {
        return c <= ' ' || c == '\u00a0' || c == '\ufeff';
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static int sign(String cell, int at, StringBuilder plain) {
        if (at == cell.length() || "+-\u2212".indexOf(cell.charAt(at)) < 0) {
            return at;
        }
        plain.append(cell.charAt(at) == '+' ? '+' : '-');
        return at + 1;
    }

    private static int digits(String cell, int from, StringBuilder plain) {
        int to = from;
        while (to < cell.length() && isDigit(cell.charAt(to))) {
            to++;
        }
        plain.append(cell, from, to);
        return to;
    }
}
