package org.vornet.io.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder.BadText;

/**
 * Splits text into records, and appends their fields to {@link FieldBuffer}. Unquoted fields are trimmed. FastCSV does it from the
 * first line with a quote on; {@link UnquotedLines} is quicker until then.
 */
public final class RecordReader {
    public static final int MAX_FIELD_LENGTH = 1 << 20;
    public static final int MAX_RECORD_LENGTH = 1 << 23;

    private final char delimiter;
    private final UnquotedLines input;
    private @Nullable Iterator<Boolean> parser;
    private FieldBuffer cells = new FieldBuffer(0, 1);

    /** The lines above the text, and those that were read before the parser took over. */
    private long linesBefore;

    private long line;
    private long characters;
    private int fields;
    private int length;
    private boolean isFirstQuoted;

    /** Reads {@code head} and then {@code rest}, whose first line has the number {@code linesBefore + 1}. */
    RecordReader(String head, Reader rest, char delimiter, long linesBefore) {
        this.delimiter = delimiter;
        this.linesBefore = linesBefore;
        this.line = linesBefore + 1;
        this.input = new UnquotedLines(head, rest, delimiter);
    }

    /**
     * Appends the next record's fields, which for a blank line may be none.
     *
     * @return false at the end of the text
     * @throws BadText if the record that starts on {@link #line} is malformed
     */
    boolean next(FieldBuffer into) throws IOException {
        cells = into;
        if (parser == null) {
            begin(linesBefore + 1);
            int count = input.next();
            if (count > 0) {
                for (int i = 0; i < count; i++) {
                    add(input.chars, input.cuts[i] + 1, input.cuts[i + 1], false);
                }
                linesBefore++;
                return true;
            }
            if (input.isExhausted()) {
                return false;
            }
            parser = CsvReader.builder()
                    .fieldSeparator(delimiter)
                    .trimWhitespacesAroundQuotes(true)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .maxBufferSize(MAX_RECORD_LENGTH)
                    .build(new Handler(), input)
                    .iterator();
        }
        return parse(parser);
    }

    private boolean parse(Iterator<Boolean> records) throws IOException {
        try {
            if (!records.hasNext()) {
                return false;
            }
            records.next();
        } catch (CsvParseException | UncheckedIOException e) {
            throw explain(e);
        }
        int last = cells.size() - 1;
        if (input.isEnded()
                && fields > 0
                && !cells.isEmpty(last)
                && cells.chars[cells.end(last) - 1] == UnquotedLines.END) {
            if (fields > 1 || isFirstQuoted) {
                throw new BadText("the quote that opens column " + fields + " is never closed");
            }
            cells.truncate(last);
            return false;
        }
        return true;
    }

    private void begin(long firstLine) {
        line = firstLine;
        characters += length;
        fields = 0;
        length = 0;
        isFirstQuoted = false;
    }

    private void add(char[] chars, int start, int end, boolean isQuoted) {
        length += end - start + 1;
        int from = start;
        int to = end;
        if (isQuoted) {
            isFirstQuoted |= fields == 0;
        } else if (delimiter == ' ') {
            addWords(chars, from, to);
            return;
        } else {
            while (from < to && Numerals.isBlank(chars[from])) {
                from++;
            }
            while (from < to && Numerals.isBlank(chars[to - 1])) {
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

    /** Returns about how many characters the records so far took. */
    long characters() {
        return characters + length;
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

    private final class Handler extends CsvCallbackHandler<Boolean> {
        @Override
        protected void beginRecord(long startingLine) {
            begin(linesBefore + startingLine);
        }

        @Override
        protected void addField(char[] chars, int offset, int count, boolean quoted) {
            if (count > MAX_FIELD_LENGTH || length + count > MAX_RECORD_LENGTH || fields >= TableReader.MAX_COLUMNS) {
                throw new UncheckedIOException(count > MAX_FIELD_LENGTH ? fieldTooLong() : recordTooLong());
            }
            add(chars, offset, offset + count, quoted);
        }

        private BadText recordTooLong() {
            return new BadText("the line is past the limit of " + MAX_RECORD_LENGTH + " characters or "
                    + TableReader.MAX_COLUMNS + " columns");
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
}
