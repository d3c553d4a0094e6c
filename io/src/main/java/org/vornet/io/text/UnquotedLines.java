package org.vornet.io.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Finds the lines at the start of a text that hold no quote, which need no parser. As a reader, it gives the text from the
 * first other line on, and then {@link #END} as a last line.
 */
final class UnquotedLines extends Reader {
    /** A noncharacter. It ends up inside a field if a quote is left open. */
    static final char END = '\uffff';

    private static final int BUFFER_CHARACTERS = 1 << 15;

    final char[] chars = new char[BUFFER_CHARACTERS];

    /** Where the current line's fields lie: field i is between {@code cuts[i]} and {@code cuts[i + 1]}. */
    int[] cuts = new int[64];

    private final Reader rest;
    private final char delimiter;
    private String text;
    private int textPosition;
    private int position;
    private int limit;
    private boolean isEnded;

    /** Reads {@code head} and then {@code rest}. */
    UnquotedLines(String head, Reader rest, char delimiter) {
        this.text = head;
        this.rest = rest;
        this.delimiter = delimiter;
    }

    /**
     * Cuts the next line at its delimiters.
     *
     * @return the number of fields, or -1 if the line holds a quote, is longer than the buffer, or is the last
     */
    int next() throws IOException {
        int fields = cut();
        while (fields == 0) {
            fields = refill() ? cut() : -1;
        }
        return fields;
    }

    /** Returns 0 if the line, or the LF after its CR, is not yet in the buffer. */
    private int cut() {
        int fields = 0;
        cuts[0] = position - 1;
        for (int i = skipOrdinary(position); i < limit; i = skipOrdinary(i + 1)) {
            char c = chars[i];
            if (c == delimiter) {
                cuts[++fields] = i;
                if (fields + 1 == cuts.length) {
                    cuts = Arrays.copyOf(cuts, 2 * cuts.length);
                }
            } else if (c == '\n' || (c == '\r' && i + 1 < limit)) {
                cuts[++fields] = i;
                position = c == '\r' && chars[i + 1] == '\n' ? i + 2 : i + 1;
                return fields;
            } else if (c == '"') {
                return -1;
            }
        }
        return 0;
    }

    private int skipOrdinary(int from) {
        int i = from;
        while (i < limit && chars[i] > '"' && chars[i] != delimiter) {
            i++;
        }
        return i;
    }

    private boolean refill() throws IOException {
        System.arraycopy(chars, position, chars, 0, limit - position);
        limit -= position;
        position = 0;
        int read = limit == chars.length ? -1 : readSource(chars, limit, chars.length - limit);
        limit += Math.max(read, 0);
        return read >= 0;
    }

    /** Returns whether the text itself has been read to its end. */
    boolean isEnded() {
        return isEnded;
    }

    /** Returns whether nothing but {@link #END} is left. */
    boolean isExhausted() {
        return isEnded && textPosition == text.length() && limit - position == 1;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (position == limit) {
            return readSource(into, offset, length);
        }
        int count = Math.min(length, limit - position);
        System.arraycopy(chars, position, into, offset, count);
        position += count;
        return count;
    }

    private int readSource(char[] into, int offset, int length) throws IOException {
        if (textPosition == text.length()) {
            int read = isEnded ? -1 : rest.read(into, offset, length);
            if (read >= 0 || isEnded) {
                return read;
            }
            isEnded = true;
            text = "\n" + END;
            textPosition = 0;
        }
        int count = Math.min(length, text.length() - textPosition);
        text.getChars(textPosition, textPosition + count, into, offset);
        textPosition += count;
        return count;
    }

    @Override
    public void close() {}
}
