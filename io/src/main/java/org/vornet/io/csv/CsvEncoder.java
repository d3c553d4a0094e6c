package org.vornet.io.csv;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.vornet.io.cell.Numerals;

/** Turns fields into the bytes of CSV, straight from the reader's buffer: a library writer would need a string for each. */
public final class CsvEncoder implements Flushable {
    private final OutputStream out;
    private final boolean guardsFormulas;
    private final byte[] buffer = new byte[1 << 16];
    private char[] scratch = new char[64];
    private int position;
    private int fields;
    private boolean isLastEmpty;

    public CsvEncoder(OutputStream out, boolean guardsFormulas) {
        this.out = out;
        this.guardsFormulas = guardsFormulas;
    }

    /** Writes text as the next field. */
    public void field(String text) throws IOException {
        if (scratch.length < text.length()) {
            scratch = new char[text.length()];
        }
        text.getChars(0, text.length(), scratch, 0);
        field(scratch, 0, text.length());
    }

    /** Ends the row. */
    public void endRow() throws IOException {
        if (fields == 1 && isLastEmpty) {
            put("\"\""); // A blank line would be no row.
        }
        put((byte) '\n');
        fields = 0;
    }

    @Override
    public void flush() throws IOException {
        drain();
        out.flush();
    }

    public void field(char[] chars, int from, int to) throws IOException {
        if (fields++ > 0) {
            put((byte) ',');
        }
        isLastEmpty = from == to;
        if (to - from > buffer.length - position) {
            drain();
        }
        if (!isLastEmpty && (to - from > buffer.length || !copyPlain(chars, from, to))) {
            putText(new String(chars, from, to - from));
        }
    }

    /** Writes a field that is known to be a number in its plain spelling. */
    public void number(char[] chars, int from, int to) throws IOException {
        if (to - from >= buffer.length - position) {
            drain();
        }
        if (fields++ > 0) {
            buffer[position++] = ',';
        }
        isLastEmpty = false;
        int shift = position - from;
        for (int i = from; i < to; i++) {
            buffer[shift + i] = (byte) chars[i];
        }
        position += to - from;
    }

    /** Copies a field that is ASCII and needs neither quotes nor a guard, or returns false. */
    private boolean copyPlain(char[] chars, int from, int to) {
        char first = chars[from];
        if (first == '=' || first == '@') {
            return false;
        }
        int shift = position - from;
        int outside = 0;
        for (int i = from; i < to; i++) {
            char c = chars[i];
            outside |= (c - '-') | ('~' - c) | ((c ^ ';') - 1); // Negative below '-', above '~' and at ';'.
            buffer[shift + i] = (byte) c;
        }
        if (outside < 0 || (first == '-' && !isDecimal(chars, from + 1, to))) {
            return false;
        }
        position += to - from;
        return true;
    }

    private static boolean isDecimal(char[] chars, int from, int to) {
        int points = 0;
        for (int i = from; i < to; i++) {
            if (!Numerals.isDigit(chars[i])) {
                points += chars[i] == '.' ? 1 : 2;
            }
        }
        return points <= 1 && to - from > points;
    }

    private boolean isFormula(String text) {
        String bare = text.trim();
        return guardsFormulas && bare.length() > 1 && "=+-@".indexOf(bare.charAt(0)) >= 0 && !Numerals.isNumber(bare);
    }

    private void putText(String text) throws IOException {
        String guarded = isFormula(text) ? "'" + text : text;
        // Quotes also keep blanks at the ends, and keep the text from being taken for a comment or other columns.
        boolean needsQuotes = text.charAt(0) == '#'
                || Numerals.isBlank(text.charAt(0))
                || Numerals.isBlank(text.charAt(text.length() - 1));
        for (int i = 0; i < text.length() && !needsQuotes; i++) {
            needsQuotes = ",\"\n\r\t;".indexOf(text.charAt(i)) >= 0;
        }
        put(needsQuotes ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded);
    }

    private void put(String text) throws IOException {
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            put(b);
        }
    }

    private void put(byte b) throws IOException {
        if (position == buffer.length) {
            drain();
        }
        buffer[position++] = b;
    }

    private void drain() throws IOException {
        out.write(buffer, 0, position);
        position = 0;
    }
}
