package org.vornet.io.table;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DatePattern;
import org.vornet.io.cell.MissingValues;

/** What the user has settled about a file. A setting that is null is told from the file. Readers never change one. */
public final class ReadSettings {
    public @Nullable Charset encoding;
    public @Nullable Character delimiter;
    public @Nullable Character decimalMark;
    public @Nullable Boolean header;
    public @Nullable Integer skippedLines;
    public @Nullable Boolean dayFirst;
    public @Nullable ZoneId timeZone;
    public @Nullable String sheet;
    public @Nullable DatePattern datePattern;
    public MissingValues missing = MissingValues.NONE;
    public boolean hasUnits;
    public boolean hasQuotes = true;
    public @Nullable String role;
    public Consumer<String> warnings = warning -> {};

    public ReadSettings copy() {
        ReadSettings copy = new ReadSettings();
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.header = header;
        copy.skippedLines = skippedLines;
        copy.dayFirst = dayFirst;
        copy.timeZone = timeZone;
        copy.sheet = sheet;
        copy.datePattern = datePattern;
        copy.missing = missing;
        copy.hasUnits = hasUnits;
        copy.hasQuotes = hasQuotes;
        copy.role = role;
        copy.warnings = warnings;
        return copy;
    }

    /** Spells an option with its value for a hint, so that it holds for this file alone. */
    public String hint(String option, Object value) {
        return option + " " + (role == null ? "" : role + "=") + value;
    }
}
