package org.vornet.io;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.vornet.io.cell.DatePattern;
import org.vornet.io.cell.MissingValues;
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
        changed.hasUnits = false;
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

    /**
     * Names the zone of coordinates that are times and state none. The default is UTC. An hour that the clocks show twice is the
     * earlier one.
     */
    public ReadOptions withTimeZone(ZoneId zone) {
        ReadSettings changed = settings.copy();
        changed.timeZone = zone;
        return new ReadOptions(changed);
    }

    /** Chooses a workbook's sheet, by its name or else its number from 1. Other formats ignore it. */
    public ReadOptions withSheet(String sheet) {
        ReadSettings changed = settings.copy();
        changed.sheet = sheet;
        return new ReadOptions(changed);
    }

    /** Says that the table's first line names its columns and that the second holds their units. */
    public ReadOptions withUnitsRow() {
        ReadSettings changed = settings.copy();
        changed.header = true;
        changed.hasUnits = true;
        return new ReadOptions(changed);
    }

    /** Says whether quotes enclose cells, as they do by default, or are characters like any other. */
    public ReadOptions withQuotes(boolean quotes) {
        ReadSettings changed = settings.copy();
        changed.hasQuotes = quotes;
        return new ReadOptions(changed);
    }

    /**
     * Names a way of writing dates, in the letters of {@link java.time.format.DateTimeFormatter}, such as {@code uuuuMMdd}. It
     * holds for each coordinate column that mostly fits it.
     *
     * @throws IllegalArgumentException if the pattern is malformed, or its fields do not make a date or a time
     */
    public ReadOptions withDateFormat(String pattern) {
        ReadSettings changed = settings.copy();
        changed.datePattern = new DatePattern(pattern);
        return new ReadOptions(changed);
    }

    /** Names cells that stand for no value, such as -9999 or n.d. A number matches however it is spelled. */
    public ReadOptions withMissingValues(List<String> cells) {
        ReadSettings changed = settings.copy();
        changed.missing = new MissingValues(cells);
        return new ReadOptions(changed);
    }

    /** Names the file's part in a run, so that a message's hint is for this file alone: {@code --skip-lines samples=1}. */
    public ReadOptions withRole(String role) {
        ReadSettings changed = settings.copy();
        changed.role = role;
        return new ReadOptions(changed);
    }

    /** Names the receiver of warnings, each one line that names the file. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        ReadSettings changed = settings.copy();
        changed.warnings = warnings;
        return new ReadOptions(changed);
    }
}
