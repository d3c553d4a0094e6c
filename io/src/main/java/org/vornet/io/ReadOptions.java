package org.vornet.io;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.vornet.io.table.ReadSettings;

/** Settles what a text table leaves open. Whatever is not set here is told from the file. Immutable. */
public final class ReadOptions {
    /** Tells everything from the file, and drops warnings. */
    public static final ReadOptions DETECT = new ReadOptions(new ReadSettings());

    final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Names the encoding of a file that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        ReadSettings changed = settings.copy();
        changed.encoding = encoding;
        return new ReadOptions(changed);
    }

    /** Names the character between columns. A space stands for any run of spaces and tabs. */
    public ReadOptions withDelimiter(char delimiter) {
        if (delimiter == '"' || delimiter == '\n' || delimiter == '\r' || delimiter == '#') {
            throw new IllegalArgumentException("the delimiter cannot be a quote, a # or a line break");
        }
        ReadSettings changed = settings.copy();
        changed.delimiter = delimiter;
        return new ReadOptions(changed);
    }

    /** Names the decimal mark, {@code '.'} or {@code ','}. The other one may then group thousands. */
    public ReadOptions withDecimalMark(char decimalMark) {
        if (decimalMark != '.' && decimalMark != ',') {
            throw new IllegalArgumentException("the decimal mark must be a point or a comma");
        }
        ReadSettings changed = settings.copy();
        changed.decimalMark = decimalMark;
        return new ReadOptions(changed);
    }

    /** Says whether the table's first line names its columns. */
    public ReadOptions withHeader(boolean header) {
        ReadSettings changed = settings.copy();
        changed.header = header;
        return new ReadOptions(changed);
    }

    /** Says how many lines stand above the table. No title is then looked for. */
    public ReadOptions withSkippedLines(int skippedLines) {
        if (skippedLines < 0) {
            throw new IllegalArgumentException("the number of lines to skip cannot be negative");
        }
        ReadSettings changed = settings.copy();
        changed.skippedLines = skippedLines;
        return new ReadOptions(changed);
    }

    /** Says whether 01/02/2024 is the first of February, or else the second of January. */
    public ReadOptions withDayFirst(boolean dayFirst) {
        ReadSettings changed = settings.copy();
        changed.dayFirst = dayFirst;
        return new ReadOptions(changed);
    }

    /** Chooses a workbook's sheet, by its name or else its number from 1. Other formats ignore it. */
    public ReadOptions withSheet(String sheet) {
        ReadSettings changed = settings.copy();
        changed.sheet = sheet;
        return new ReadOptions(changed);
    }

    /** Names the receiver of warnings, each one line that names the file. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        ReadSettings changed = settings.copy();
        changed.warnings = warnings;
        return new ReadOptions(changed);
    }
}
