package org.vornet.io.table;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file. A setting that is null is told from the file. Readers never change one. */
public final class ReadSettings {
    public @Nullable Charset encoding;
    public @Nullable Character delimiter;
    public @Nullable Character decimalMark;
    public @Nullable Boolean header;
    public @Nullable Integer skippedLines;
    public @Nullable Boolean dayFirst;
    public @Nullable String sheet;
    public Consumer<String> warnings = warning -> {};

    public ReadSettings copy() {
        ReadSettings copy = new ReadSettings();
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.header = header;
        copy.skippedLines = skippedLines;
        copy.dayFirst = dayFirst;
        copy.sheet = sheet;
        copy.warnings = warnings;
        return copy;
    }
}
