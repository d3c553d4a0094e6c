package org.vornet.io;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.vornet.io.TextDecoder.BadText;

/** Splits text into records with FastCSV, and appends their fields to {@link Fields}. Unquoted fields are trimmed. */
final class Records {
    static final int MAX_FIELD_LENGTH = 1 << 20;
    static final int MAX_RECORD_LENGTH = 1 << 23;
    static final int MAX_FIELDS = 1 << 17;

    /** A noncharacter. It follows the text as a last line, and ends up inside a field if a quote is left open. */
    private static final char END = '\uffff';

    private final boolean isBlankSeparated;
    private final long linesBefore;
    private final Iterator<Boolean> parser;
    private final Input input;
    private Fields cells = new Fields(0, 1);
    private long line;
    private int fields;
    private int length;
    private boolean isFirstQuoted;

    /** Reads {@code head} and then {@code rest}, whose first line has the number {@code linesBefore + 1}. */
    Records(String head, Reader rest, char delimiter, long linesBefore) {
        this.isBlankSeparated = delimiter == ' ';
        this.linesBefore = linesBefore;
        this.line = linesBefore + 1;
        this.input = new Input(head, rest);
        this.parser = CsvReader.builder()
                .fieldSeparator(delimiter)
                .trimWhitespacesAroundQuotes(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(MAX_RECORD_LENGTH)
                .build(new Handler(), input)
                .iterator();
    }

    /**
     * Appends the next record's fields, which for a blank line may be none.
     *
     * @return false at the end of the text
     * @throws BadText if the record that starts on {@link #line} is malformed
     */
    boolean next(Fields into) throws IOException {
        cells = into;
        try {
            if (!parser.hasNext()) {
                return false;
            }
            parser.next();
        } catch (CsvParseException | UncheckedIOException e) {
            throw explain(e);
        }
        int last = cells.size() - 1;
        if (input.isEnded && fields > 0 && !cells.isEmpty(last) && cells.chars[cells.end(last) - 1] == END) {
            if (fields > 1 || isFirstQuoted) {
                throw new BadText("the quote that opens column " + fields + " is never closed");
            }
            cells.truncate(last);
            return false;
        }
        return true;
    }

    /** Returns the line, from 1, on which the last record starts. */
    long line() {
        return line;
    }

    int fields() {
        return fields;
    }

    boolean isFirstQuoted() {
        return isFirstQuoted;
    }

    private IOException explain(RuntimeException failure) {
        Throwable cause = failure;
        while (!(cause instanceof IOException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof IOException known) {
            return known;
        }
        return String.valueOf(cause.getMessage()).contains("closing quote")
                ? new BadText("text follows the closing quote in column " + (fields + 1)
                        + "; inside quotes, a quote is written twice")
                : fieldTooLong();
    }

    private BadText fieldTooLong() {
        return new BadText("column " + (fields + 1) + " is longer than the limit of " + MAX_FIELD_LENGTH
                + " characters; is a quote left open?");
    }

    static boolean isBlank(char c) {
        return c <= ' ' || c == '\u00a0' || c == '\ufeff';
    }

    private final class Handler extends CsvCallbackHandler<Boolean> {
        @Override
        protected void beginRecord(long startingLine) {
            line = linesBefore + startingLine;
            fields = 0;
            length = 0;
            isFirstQuoted = false;
        }

        @Override
        protected void addField(char[] chars, int offset, int count, boolean quoted) {
            length += count + 1;
            if (count > MAX_FIELD_LENGTH || length > MAX_RECORD_LENGTH || fields >= MAX_FIELDS) {
                throw new UncheckedIOException(count > MAX_FIELD_LENGTH ? fieldTooLong() : recordTooLong());
            }
            int from = offset;
            int to = offset + count;
            if (quoted) {
                isFirstQuoted |= fields == 0;
            } else if (isBlankSeparated) {
                addWords(chars, from, to);
                return;
            } else {
                while (from < to && isBlank(chars[from])) {
                    from++;
                }
                while (from < to && isBlank(chars[to - 1])) {
                    to--;
                }
            }
            cells.add(chars, from, to - from);
            fields++;
        }

        private void addWords(char[] chars, int from, int to) {
            int start = from;
            for (int i = from; i <= to; i++) {
                if (i == to || chars[i] <= ' ') {
                    if (i > start) {
                        cells.add(chars, start, i - start);
                        fields++;
                    }
                    start = i + 1;
                }
            }
        }

        private BadText recordTooLong() {
            return new BadText(
                    "the line is past the limit of " + MAX_RECORD_LENGTH + " characters or " + MAX_FIELDS + " columns");
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return fields;
        }

        @Override
        protected void setComment(char[] chars, int offset, int count) {}

        @Override
        protected void setEmpty() {}

        @Override
        protected Boolean buildRecord() {
            return true;
        }
    }

    /** The head, the rest, and the line that marks the end. */
    private static final class Input extends Reader {
        private final Reader rest;
        private String text;
        private int position;
        boolean isEnded;

        Input(String head, Reader rest) {
            this.text = head;
            this.rest = rest;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (position == text.length()) {
                int read = isEnded ? -1 : rest.read(into, offset, length);
                if (read >= 0 || isEnded) {
                    return read;
                }
                isEnded = true;
                text = "\n" + END;
                position = 0;
            }
            int count = Math.min(length, text.length() - position);
            text.getChars(position, position + count, into, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
