package org.vornet.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.vornet.io.cell.Numerals;
import org.vornet.parquet.ParquetWriter.Kind;

/** Finds the narrowest kind of column that holds some cells of text without losing a digit of a whole number or a code. */
final class CellTypes {
    private static final int EXACT_DIGITS = 15;

    private enum Spelling {
        WHOLE,
        FRACTION,
        OTHER
    }

    private boolean hasNumber;
    private boolean hasFraction;
    private boolean hasLongWhole;
    private boolean hasText;

    void add(String cell) {
        if (hasText) {
            return;
        }
        String bare = cell.trim();
        Spelling shape = shape(bare);
        hasNumber |= shape != Spelling.OTHER;
        hasFraction |= shape == Spelling.FRACTION;
        if (shape == Spelling.OTHER) {
            hasText = !Numerals.isMissing(bare);
        } else if (shape == Spelling.WHOLE && bare.length() > EXACT_DIGITS) {
            hasText = bare.length() > 20 || new BigInteger(bare).bitLength() >= Long.SIZE;
            hasLongWhole |= new BigDecimal(bare).compareTo(new BigDecimal(hasText ? 0 : Numerals.value(bare))) != 0;
        }
    }

    Kind kind() {
        if (hasText || !hasNumber || (hasFraction && hasLongWhole)) {
            return Kind.TEXT;
        }
        return hasFraction ? Kind.DOUBLE : Kind.LONG;
    }

    static boolean isNumber(String cell) {
        return shape(cell) != Spelling.OTHER;
    }

    /** A leading zero marks a code, such as a postal code, and a leading plus a telephone number. */
    private static Spelling shape(String cell) {
        int start = cell.startsWith("-") ? 1 : 0;
        int end = digitsFrom(cell, start);
        if (end > start + 1 && cell.charAt(start) == '0') {
            return Spelling.OTHER;
        }
        if (end == cell.length()) {
            return end > start ? Spelling.WHOLE : Spelling.OTHER;
        }
        int digits = end - start;
        if (cell.charAt(end) == '.') {
            end = digitsFrom(cell, end + 1);
            digits = end - start - 1;
        }
        if (digits > 0 && end < cell.length() - 1 && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
            int exponent = cell.charAt(end + 1) == '-' || cell.charAt(end + 1) == '+' ? end + 2 : end + 1;
            end = exponent < cell.length() ? digitsFrom(cell, exponent) : -1;
        }
        return digits > 0 && end == cell.length() ? Spelling.FRACTION : Spelling.OTHER;
    }

    private static int digitsFrom(String cell, int start) {
        int end = start;
        while (end < cell.length() && Numerals.isDigit(cell.charAt(end))) {
            end++;
        }
        return end;
    }
}
