package org.vornet.io;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import org.vornet.core.Decimals;
import org.vornet.io.csv.CsvEncoder;

/**
 * Writes comma-separated UTF-8 with the quoting of RFC 4180 and LF line ends. The caller flushes it at the end, and
 * closes the stream.
 */
public final class CsvWriter implements Flushable {
    final CsvEncoder encoder;

    /** Makes a writer that guards formulas. */
    public CsvWriter(OutputStream out) {
        this(out, true);
    }

    /**
     * Makes a writer.
     *
     * @param guardsFormulas whether text that a spreadsheet would run, because it starts with one of {@code = + - @},
     *     gets an apostrophe before it. Numbers never do.
     */
    public CsvWriter(OutputStream out, boolean guardsFormulas) {
        this.encoder = new CsvEncoder(out, guardsFormulas);
    }

    /** Writes text as the next field. */
    public void field(String text) throws IOException {
        encoder.field(text);
    }

    /** Writes a number as the next field, so that it reads back as the same double. A whole number has no point. */
    public void field(double number) throws IOException {
        field(Decimals.toString(number));
    }

    /** Ends the row. */
    public void endRow() throws IOException {
        encoder.endRow();
    }

    /** Writes a whole row. */
    public void row(String... texts) throws IOException {
        for (String text : texts) {
            field(text);
        }
        endRow();
    }

    @Override
    public void flush() throws IOException {
        encoder.flush();
    }
}
