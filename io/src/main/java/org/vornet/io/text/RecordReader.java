package org.vornet.io.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TextDecoder;
import org.vornet.io.table.TextDecoder.BadText;

/** Reads text record by record. It is UTF-8 in one array for many records, and fields are noted where they lie. */
public final class RecordReader {
    public static final int MAX_FIELD_LENGTH = 1 << 20;
    public static final int MAX_RECORD_LENGTH = 1 << 23;

    /** The delimiter of a table whose lines are one cell each. */
    static final char NO_DELIMITER = '\n';

    private static final int BLOCK_BYTES = 1 << 21;
    private static final int LOOKAHEAD_BYTES = 1 << 16;
    private static final int LONGEST_CHARACTER = 4;

    private final FieldSplitter splitter;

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

    private boolean mayBeSeveralRows;

    /** Reads {@code start}, whose first line has the given number, and then {@code rest}. */
    RecordReader(String start, @Nullable TextDecoder rest, char delimiter, long firstLine, ReadSettings settings) {
        this.splitter = new FieldSplitter(delimiter, settings);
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
        int end = position < limit ? splitter.split(bytes, position, limit, cells) : limit;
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
        mayBeSeveralRows = splitter.innerBreaks > 0 && splitter.hasEvenLines(position, end);
        splitter.unescape(cells, first);
        nextLine += 1 + splitter.innerBreaks;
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
        for (int end = limit - LOOKAHEAD_BYTES - 1; count < maxRecords && position < end; count++) {
            int next = splitter.splitPlain(bytes, position, cells.bounds, 2 * (cells.size() + count * width), width);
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

    /** Reads on until the record, and the LF after its CR, is in the array. */
    private int splitAtLimit(FieldBuffer cells, int first, int endSoFar) throws IOException {
        int end = endSoFar;
        while (end + 1 >= limit && rest != null) {
            requireWithinLimits(cells, first, end);
            bytes = Arrays.copyOf(bytes, bytes.length + Math.max(LOOKAHEAD_BYTES, limit - position));
            fill(rest);
            cells.resize(first);
            end = position < limit ? splitter.split(bytes, position, limit, cells) : limit;
        }
        if (end == limit && fault != null) {
            throw fault;
        }
        if (splitter.isQuoteOpen) {
            throw new BadText("the quote that opens column " + splitter.fields + " is never closed" + quoteHint());
        }
        return end;
    }

    private void requireWithinLimits(FieldBuffer cells, int first, int end) throws BadText {
        for (int cell = first; cell < cells.size(); cell++) {
            if (cells.end(cell) - cells.start(cell) > MAX_FIELD_LENGTH) {
                throw new BadText("column " + (cell - first + 1) + " is longer than the limit of " + MAX_FIELD_LENGTH
                        + " bytes" + (splitter.innerBreaks > 0 ? ", as if a quote were left open" + quoteHint() : ""));
            }
        }
        if (end - position > MAX_RECORD_LENGTH) {
            throw FieldSplitter.recordTooLong();
        }
    }

    /** Ends a message about a quote that may be meant as a character. */
    String quoteHint() {
        return splitter.quoteHint();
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
        return splitter.fields;
    }

    boolean isFirstQuoted() {
        return splitter.isFirstQuoted;
    }

    /** Returns the number of line breaks inside the last record's quotes. */
    int innerBreaks() {
        return splitter.innerBreaks;
    }

    /** Returns whether the last record's quotes join lines of which each would be a row without them. */
    boolean mayBeSeveralRows() {
        return mayBeSeveralRows;
    }
}
