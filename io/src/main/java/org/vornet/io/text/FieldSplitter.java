package org.vornet.io.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder.BadText;

/** Finds the fields of one record in UTF-8, as RFC 4180 does, with blanks allowed around quotes and unquoted fields trimmed. */
final class FieldSplitter {
    private final ReadSettings settings;
    private final byte[] delimiter;
    private final byte lead;
    private final boolean splitsAtBlanks;

    /** The fields in which a quote is written twice. */
    private final BitSet escaped = new BitSet();

    private byte[] bytes = {};
    private int limit;

    // What the last record was like.
    int fields;
    int innerBreaks;
    boolean isFirstQuoted;
    boolean isQuoteOpen;

    FieldSplitter(char delimiter, ReadSettings settings) {
        this.settings = settings;
        this.delimiter = String.valueOf(delimiter).getBytes(StandardCharsets.UTF_8);
        this.lead = this.delimiter[0];
        this.splitsAtBlanks = delimiter == ' ';
    }

    /** Writes a plain record's bounds from a place on, and returns where the next record starts, or -1. */
    int splitPlain(byte[] text, int from, int[] bounds, int at, int width) {
        int end = from - 1;
        for (int field = 0; field < width; field++) {
            int start = end + 1;
            end = skipOrdinary(text, start, lead);
            if (end == start || (field < width - 1 && text[end] != lead)) {
                return -1;
            }
            bounds[at + 2 * field] = start;
            bounds[at + 2 * field + 1] = end;
        }
        end += text[end] == '\r' ? 1 : 0;
        return text[end] == '\n' && text[from] != '#' && lead > 0 ? end + 1 : -1;
    }

    /**
     * Appends the fields of the record that starts at a position, and returns the place of the line break that ends it.
     *
     * @param text has a line break at the limit
     */
    int split(byte[] text, int position, int limit, FieldBuffer cells) throws BadText {
        this.bytes = text;
        this.limit = limit;
        escaped.clear();
        fields = 0;
        innerBreaks = 0;
        isFirstQuoted = false;
        isQuoteOpen = false;
        for (int start = position; ; ) {
            int end = skipOrdinary(text, start, lead);
            if (end > start && (text[end] == '\n' || text[end] == '\r' || (text[end] == lead && lead > 0))) {
                add(cells, start, end);
            } else {
                end = splitUnusual(cells, start);
            }
            if (text[end] == '\n' || text[end] == '\r') {
                return end;
            }
            start = end + delimiter.length;
        }
    }

    /** Passes over ASCII that is no blank, quote, line break or delimiter. */
    private static int skipOrdinary(byte[] text, int from, byte delimiter) {
        int i = from;
        while (text[i] > '"' && text[i] != delimiter) {
            i++;
        }
        return i;
    }

    private void add(FieldBuffer cells, int start, int end) throws BadText {
        if (fields++ == TableReader.MAX_COLUMNS) {
            throw recordTooLong();
        }
        cells.add(start, end);
    }

    /** Adds a field of any kind, and returns the place of the delimiter or line break after it. */
    private int splitUnusual(FieldBuffer cells, int from) throws BadText {
        int start = from;
        while (isSpace(start) && (splitsAtBlanks || !endsField(start))) {
            start++;
        }
        if (bytes[start] == '"' && settings.hasQuotes) {
            return splitQuoted(cells, start + 1);
        }
        int end = start;
        while (!endsField(end)) {
            end++;
        }
        int stop = end;
        while (start < stop && blankBytes(start, 1) > 0) {
            start += blankBytes(start, 1);
        }
        while (start < stop && blankBytes(stop - 1, -1) > 0) {
            stop -= blankBytes(stop - 1, -1);
        }
        if (start < stop || !splitsAtBlanks) {
            add(cells, start, stop);
        }
        return end;
    }

    private int splitQuoted(FieldBuffer cells, int start) throws BadText {
        isFirstQuoted |= fields == 0;
        int close = start;
        for (; close < limit && (bytes[close] != '"' || bytes[close + 1] == '"'); close++) {
            if (bytes[close] == '"') {
                escaped.set(fields);
                close++;
            } else if (endsLine(close)) {
                innerBreaks++;
            }
        }
        add(cells, start, close);
        isQuoteOpen = close == limit;
        int end = Math.min(limit, close + 1);
        while (!endsField(end) && isSpace(end)) {
            end++;
        }
        if (!endsField(end)) {
            throw new BadText("text follows the closing quote in column " + fields
                    + "; inside quotes, a quote is written twice" + quoteHint());
        }
        return end;
    }

    private boolean endsLine(int at) {
        return bytes[at] == '\n' || (bytes[at] == '\r' && (bytes[at + 1] != '\n' || at + 1 == limit));
    }

    private boolean isSpace(int at) {
        return bytes[at] >= 0 && bytes[at] <= ' ' && bytes[at] != '\n' && bytes[at] != '\r';
    }

    private boolean endsField(int at) {
        return bytes[at] == '\n' || bytes[at] == '\r' || isDelimiter(at);
    }

    private boolean isDelimiter(int at) {
        if (splitsAtBlanks) {
            return isSpace(at);
        }
        return bytes[at] == lead
                && (lead > 0 || Arrays.equals(bytes, at, at + delimiter.length, delimiter, 0, delimiter.length));
    }

    /** Returns the length of the character that starts, or with a step of -1 ends, at a place if it is blank, else 0. */
    private int blankBytes(int at, int step) {
        if (bytes[at] >= 0) {
            return bytes[at] <= ' ' ? 1 : 0;
        }
        int start = at;
        while (step < 0 && (bytes[start] & 0xc0) == 0x80) {
            start--;
        }
        int length = bytes[start] == (byte) 0xc2 ? 2 : bytes[start] == (byte) 0xef ? 3 : 0;
        return length > 0 && Numerals.isBlank(new String(bytes, start, length, StandardCharsets.UTF_8).charAt(0))
                ? length
                : 0;
    }

    /** Returns whether each line of the last record has the delimiters of a whole row. */
    boolean hasEvenLines(int position, int end) {
        int delimiters = 0;
        for (int at = position; at <= end; at++) {
            if (at == end || endsLine(at)) {
                if (delimiters != fields - 1) {
                    return false;
                }
                delimiters = 0;
            } else if (isDelimiter(at)) {
                delimiters++;
            }
        }
        return fields > 1;
    }

    static BadText recordTooLong() {
        return new BadText("the line is past the limit of " + RecordReader.MAX_RECORD_LENGTH + " bytes or "
                + TableReader.MAX_COLUMNS + " columns");
    }

    /** Ends a message about a quote that may be meant as a character. */
    String quoteHint() {
        return "; if a quote is only a character here, give " + settings.hint("--quotes", "none");
    }

    /** Makes one quote of each two in the last record, whose fields start at the given cell. */
    void unescape(FieldBuffer cells, int first) {
        for (int field = escaped.nextSetBit(0); field >= 0; field = escaped.nextSetBit(field + 1)) {
            cells.unescape(first + field);
        }
    }
}
