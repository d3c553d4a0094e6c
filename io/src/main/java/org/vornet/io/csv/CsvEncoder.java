package org.vornet.io.csv;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.vornet.io.cell.Angle;
import org.vornet.io.cell.Numerals;

/** Turns fields into the bytes of CSV, straight from the reader's buffer: a library writer would need a string for each. */
public final class CsvEncoder implements FieldSink, Flushable {
    private static final String UNITS_OF_NUMBERS = "%\u2030$\u20ac\u00a3\u00a5";

    private final OutputStream out;
    private final boolean guardsFormulas;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int fields;
    private boolean isLastEmpty;

    public CsvEncoder(OutputStream out, boolean guardsFormulas) {
        this.out = out;
        this.guardsFormulas = guardsFormulas;
    }

    /** Writes text as the next field. */
    public void field(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        field(bytes, 0, bytes.length);
    }

    /** Writes text in UTF-8 as the next field. */
    public void field(byte[] bytes, int from, int to) throws IOException {
        if (from == to || isPlain(bytes, from, to)) {
            verbatim(bytes, from, to);
        } else {
            byte[] escaped = escape(new String(bytes, from, to - from, StandardCharsets.UTF_8))
                    .getBytes(StandardCharsets.UTF_8);
            verbatim(escaped, 0, escaped.length);
        }
    }

    @Override
    public void verbatim(byte[] bytes, int from, int to) throws IOException {
        int length = to - from;
        if (length >= buffer.length - position) {
            drain();
        }
        if (fields++ > 0) {
            buffer[position++] = ',';
        }
        isLastEmpty = length == 0;
        if (length >= buffer.length) {
            drain();
            out.write(bytes, from, length);
        } else {
            System.arraycopy(bytes, from, buffer, position, length);
            position += length;
        }
    }

    /** Ends the row. */
    public void endRow() throws IOException {
        if (buffer.length - position < 3) {
            drain();
        }
        if (fields == 1 && isLastEmpty) {
            // A blank line would be no row.
            buffer[position++] = '"';
            buffer[position++] = '"';
        }
        buffer[position++] = '\n';
        fields = 0;
    }

    @Override
    public void flush() throws IOException {
        drain();
        out.flush();
    }

    /** Returns whether a field is ASCII that plainly needs neither quotes nor a guard. */
    private static boolean isPlain(byte[] bytes, int from, int to) {
        byte first = bytes[from];
        if (first <= '#' || first == '=' || first == '@' || first == '+' || bytes[to - 1] <= ' ') {
            return false;
        }
        for (int i = from; i < to; i++) {
            byte b = bytes[i];
            if (b <= ',' ? b < ' ' || b == '"' || b == ',' : b == ';') {
                return false;
            }
        }
        return first != '-' || isDecimal(bytes, from + 1, to);
    }

    private static boolean isDecimal(byte[] bytes, int from, int to) {
        int points = 0;
        for (int i = from; i < to; i++) {
            if (!Numerals.isDigit((char) bytes[i])) {
                points += bytes[i] == '.' ? 1 : 2;
            }
        }
        return points <= 1 && to - from > points;
    }

    private boolean isFormula(String text) {
        String bare = text.trim();
        if (!guardsFormulas || bare.length() < 2 || "=+-@".indexOf(bare.charAt(0)) < 0) {
            return false;
        }
        return !Numerals.isNumber(bare) && !Numerals.isNumber(withoutUnit(bare)) && Angle.of(bare) == null;
    }

    /** A spreadsheet reads -4.5% and -$5 as numbers. */
    private static String withoutUnit(String signed) {
        int last = signed.length() - 1;
        if (UNITS_OF_NUMBERS.indexOf(signed.charAt(last)) >= 0) {
            return signed.substring(0, Character.isSpaceChar(signed.charAt(last - 1)) ? last - 1 : last);
        }
        return UNITS_OF_NUMBERS.indexOf(signed.charAt(1)) >= 0 ? signed.charAt(0) + signed.substring(2) : signed;
    }

    private String escape(String text) {
        String guarded = isFormula(text) ? "'" + text : text;
        // Quotes also keep blanks at the ends, and keep the text from being taken for a comment or other columns.
        boolean needsQuotes = text.charAt(0) == '#'
                || Numerals.isBlank(text.charAt(0))
                || Numerals.isBlank(text.charAt(text.length() - 1));
        for (int i = 0; i < text.length() && !needsQuotes; i++) {
            needsQuotes = ",\"\n\r\t;".indexOf(text.charAt(i)) >= 0;
        }
        return needsQuotes ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }

    private void drain() throws IOException {
        out.write(buffer, 0, position);
        position = 0;
    }
}
