package org.vornet.io.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder;
import org.vornet.io.table.TextDecoder.BadText;

/**
 * Splits text into records as RFC 4180 does, with blanks allowed around quotes and unquoted fields trimmed. The text is UTF-8
 * in one array for many records, and fields are noted where they lie.
 */
public final class RecordReader {
    public static final int MAX_FIELD_LENGTH = 1 << 20;
    public static final int MAX_RECORD_LENGTH = 1 << 23;

    /** The delimiter of a table whose lines are one cell each. */
    static final char NO_DELIMITER = '\n';

    private static final int BLOCK_BYTES = 1 << 21;
    private static final int LOOKAHEAD_BYTES = 1 << 16;
    private static final int LONGEST_CHARACTER = 4;

    private final ReadSettings settings;
    private final byte[] delimiter;
    private final byte lead;
    private final boolean splitsAtBlanks;
    private final BitSet escaped = new BitSet();

    /** What follows the buffer, or null if nothing does. */
    private @Nullable TextDecoder rest;

    /** A fault in what follows the buffer, which is reported once its line is known. */
    private @Nullable BadText fault;

    /** Holds text up to the limit and a line break there, which ends every scan. */
    private byte[] bytes;

    private int position;
    private int limit;
    private long bytesDropped;
    private long line;
    private long nextLine;
    private int fields;
    private int innerBreaks;
    private boolean isFirstQuoted;
    private boolean isQuoteOpen;
    private boolean mayBeSeveralRows;

    /** Reads {@code start}, whose first line has the given number, and then {@code rest}. */
    RecordReader(String start, @Nullable TextDecoder rest, char delimiter, long firstLine, ReadSettings settings) {
        this.settings = settings;
        this.delimiter = String.valueOf(delimiter).getBytes(StandardCharsets.UTF_8);
        this.lead = this.delimiter[0];
        this.splitsAtBlanks = delimiter == ' ';
        this.rest = rest;
        this.bytes = start.concat("\n").getBytes(StandardCharsets.UTF_8);
        this.limit = bytes.length - 1;
        this.nextLine = firstLine;
    }

    /** Moves on to a new array if little is left in this one, which the fields so far go on using. */
    void beginBlock() throws IOException {
        if (rest != null && limit - position < BLOCK_BYTES / 2) {
            bytes = Arrays.copyOfRange(bytes, position, position + BLOCK_BYTES);
            bytesDropped += position;
            limit -= position;
            position = 0;
            fill(rest);
        }
    }

    /** Returns whether the array is nearly used up, so that the block should end. */
    boolean isBlockFull() {
        return rest != null && limit - position < LOOKAHEAD_BYTES;
    }

    private void fill(TextDecoder text) throws IOException {
        try {
            while (rest != null && bytes.length - limit > LONGEST_CHARACTER) {
                int read = text.readUtf8(bytes, limit, bytes.length - 1 - limit);
                limit += Math.max(read, 0);
                rest = read < 0 ? null : text;
            }
        } catch (BadText e) {
            fault = e;
            rest = null;
        }
        bytes[limit] = '\n';
    }

    /**
     * Appends the next record's fields, which for a blank line may be none.
     *
     * @return false at the end of the text
     * @throws BadText if the record that starts on {@link #line} is malformed
     */
    boolean next(FieldBuffer cells) throws IOException {
        int first = cells.size();
        line = nextLine;
        int end = position < limit ? split(cells) : limit;
        if (end + 1 >= limit) {
            end = splitAtLimit(cells, first, end);
            if (position >= limit) {
                return false;
            }
        }
        cells.bytes = bytes;
        if (end - position > MAX_FIELD_LENGTH) {
            requireWithinLimits(cells, first, end);
        }
        mayBeSeveralRows = innerBreaks > 0 && hasEvenLines(end);
        if (!escaped.isEmpty()) {
            for (int cell = escaped.nextSetBit(0); cell >= 0; cell = escaped.nextSetBit(cell + 1)) {
                cells.unescape(first + cell);
            }
            escaped.clear();
        }
        nextLine += 1 + innerBreaks;
        position = Math.min(limit, bytes[end] == '\r' && bytes[end + 1] == '\n' ? end + 2 : end + 1);
        return true;
    }

    /**
     * Appends up to so many records, as long as they are plain: far from the end, no comment, and a given number of filled fields
     * of ASCII without quotes or blanks. That is nearly every row of most large files, and needs much less code to be compiled.
     *
     * @return the number of records
     */
    int nextPlain(FieldBuffer cells, int width, int maxRecords) {
        int count = 0;
        cells.reserve(maxRecords * width);
        for (int end = limit - LOOKAHEAD_BYTES - 1; count < maxRecords && position < end && lead > 0; count++) {
            int next = splitPlain(bytes, position, lead, cells.bounds, 2 * (cells.size() + count * width), width);
            if (next < 0 || next - position > LOOKAHEAD_BYTES) {
                break;
            }
            position = next;
        }
        cells.resize(cells.size() + count * width);
        cells.bytes = bytes;
        nextLine += count;
        return count;
    }

    /** Writes a plain record's bounds from a place on, and returns where the next record starts, or -1. */
    private static int splitPlain(byte[] text, int from, byte delimiter, int[] bounds, int at, int width) {
        int end = from - 1;
        for (int field = 0; field < width; field++) {
            int start = end + 1;
            end = skipOrdinary(text, start, delimiter);
            if (end == start || (field < width - 1 && text[end] != delimiter)) {
                return -1;
            }
            bounds[at + 2 * field] = start;
            bounds[at + 2 * field + 1] = end;
        }
        end += text[end] == '\r' ? 1 : 0;
        return text[end] == '\n' && text[from] != '#' ? end + 1 : -1;
    }

    /** Reads on until the record, and the LF after its CR, is in the array. */
    private int splitAtLimit(FieldBuffer cells, int first, int endSoFar) throws IOException {
        int end = endSoFar;
        while (end + 1 >= limit && rest != null) {
            requireWithinLimits(cells, first, end);
            bytes = Arrays.copyOf(bytes, bytes.length + Math.max(LOOKAHEAD_BYTES, limit - position));
            fill(rest);
            cells.resize(first);
            escaped.clear();
            end = position < limit ? split(cells) : limit;
        }
        if (end == limit && fault != null) {
            throw fault;
        }
        if (isQuoteOpen) {
            throw new BadText("the quote that opens column " + fields + " is never closed" + quoteHint());
        }
        return end;
    }

    /** Returns the place of the line break that ends the record. */
    private int split(FieldBuffer cells) throws BadText {
        byte[] text = bytes;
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

    /** Returns whether each line of the record has the delimiters of a whole row. */
    private boolean hasEvenLines(int end) {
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

    private void requireWithinLimits(FieldBuffer cells, int first, int end) throws BadText {
        for (int cell = first; cell < cells.size(); cell++) {
            if (cells.end(cell) - cells.start(cell) > MAX_FIELD_LENGTH) {
                throw new BadText("column " + (cell - first + 1) + " is longer than the limit of " + MAX_FIELD_LENGTH
                        + " bytes" + (innerBreaks > 0 ? ", as if a quote were left open" + quoteHint() : ""));
            }
        }
        if (end - position > MAX_RECORD_LENGTH) {
            throw recordTooLong();
        }
    }

    private static BadText recordTooLong() {
        return new BadText("the line is past the limit of " + MAX_RECORD_LENGTH + " bytes or " + TableReader.MAX_COLUMNS
                + " columns");
    }

    /** Ends a message about a quote that may be meant as a character. */
    String quoteHint() {
        return "; if a quote is only a character here, give " + settings.hint("--quotes", "none");
    }

    /** Returns whether so little text is left that {@link #remainder} can give it. */
    boolean isNearEnd() {
        return rest == null && fault == null && limit - position < LOOKAHEAD_BYTES;
    }

    /** Returns the text after the last record, if it {@link #isNearEnd}. */
    String remainder() {
        return new String(bytes, position, limit - position, StandardCharsets.UTF_8);
    }

    /** Returns the share of the text so far that the records have taken. */
    double shareTaken() {
        return (double) (bytesDropped + position) / (double) Math.max(1, bytesDropped + limit);
    }

    /** Returns the line, from 1, on which the last record starts. */
    long line() {
        return line;
    }

    /** Returns the line on which the next record starts. */
    long nextLine() {
        return nextLine;
    }

    int fields() {
        return fields;
    }

    boolean isFirstQuoted() {
        return isFirstQuoted;
    }

    /** Returns the number of line breaks inside the last record's quotes. */
    int innerBreaks() {
        return innerBreaks;
    }

    /** Returns whether the last record's quotes join lines of which each would be a row without them. */
    boolean mayBeSeveralRows() {
        return mayBeSeveralRows;
    }
}
