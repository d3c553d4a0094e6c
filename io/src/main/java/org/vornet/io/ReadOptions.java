package org.vornet.io;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Settles what a text table leaves open. Whatever is not set here is told from the file. Immutable. */
public final class ReadOptions {
    /** Tells everything from the file, and drops warnings. */
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null, null, warning -> {});

    final @Nullable Charset encoding;
    final @Nullable Character delimiter;
    final @Nullable Character decimalMark;
    final @Nullable Boolean header;
    final @Nullable Integer skippedLines;
    final @Nullable Boolean dayFirst;
    final Consumer<String> warnings;

    private ReadOptions(
            @Nullable Charset encoding,
            @Nullable Character delimiter,
            @Nullable Character decimalMark,
            @Nullable Boolean header,
            @Nullable Integer skippedLines,
            @Nullable Boolean dayFirst,
            Consumer<String> warnings) {
        this.encoding = encoding;
        this.delimiter = delimiter;
        this.decimalMark = decimalMark;
        this.header = header;
        this.skippedLines = skippedLines;
        this.dayFirst = dayFirst;
        this.warnings = warnings;
    }

    /** Names the encoding of a file that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }

    /** Names the character between columns. A space stands for any run of spaces and tabs. */
    public ReadOptions withDelimiter(char delimiter) {
        if (delimiter == '"' || delimiter == '\n' || delimiter == '\r' || delimiter == '#') {
            throw new IllegalArgumentException("the delimiter cannot be a quote, a # or a line break");
        }
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }

    /** Names the decimal mark, {@code '.'} or {@code ','}. The other one may then group thousands. */
    public ReadOptions withDecimalMark(char decimalMark) {
        if (decimalMark != '.' && decimalMark != ',') {
            throw new IllegalArgumentException("the decimal mark must be a point or a comma");
        }
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }

    /** Says whether the table's first line names its columns. */
    public ReadOptions withHeader(boolean header) {
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }

    /** Says how many lines stand above the table. No title is then looked for. */
    public ReadOptions withSkippedLines(int skippedLines) {
        if (skippedLines < 0) {
            throw new IllegalArgumentException("the number of lines to skip cannot be negative");
        }
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }

    /** Says whether 01/02/2024 is the first of February, or else the second of January. */
    public ReadOptions withDayFirst(boolean dayFirst) {
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }

    /** Names the receiver of warnings, each one line that names the file. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return new ReadOptions(encoding, delimiter, decimalMark, header, skippedLines, dayFirst, warnings);
    }
}
