package org.vornet.io.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.text.PreviewLine.CellKind;

/** Tells a note below a table from a faulty last row. */
final class Footnotes {
    private static final int MAX_LINES = 100;

    private static final Pattern OPENING = Pattern.compile(
            "(?iu)[*\u2020\u00a9]|\\(c\\)|[\\p{L} ]+: |(data )?(sources?|notes?|quelle|fuente|copyright|generated|exported)\\b");

    private final HeaderSniffer header;
    private final ReadSettings settings;

    Footnotes(HeaderSniffer header, ReadSettings settings) {
        this.header = header;
        this.settings = settings;
    }

    /** Returns whether a line starts a note that the rest of the text goes on with. */
    boolean startAt(PreviewLine line, RecordReader records) throws IOException {
        if (!mayStart(line)) {
            return false;
        }
        RecordReader below =
                new RecordReader(records.remainder().replace("\"", ""), null, header.delimiter, 1, settings);
        for (FieldBuffer cells = new FieldBuffer(16); below.next(cells); cells.resize(0)) {
            if (below.line() > MAX_LINES || isRow(new PreviewLine(0, true, false, cells.trimmedFrom(0), settings))) {
                return false;
            }
        }
        return true;
    }

    private boolean mayStart(PreviewLine line) {
        if (line.kind(0) != CellKind.TEXT || isRow(line)) {
            return false;
        }
        String text = header.delimiter == ' ' ? String.join(" ", line.cells) : line.cells.get(0);
        boolean isProse = text.contains(" ") || text.endsWith(":");
        boolean isSetOff = !line.isAttached || OPENING.matcher(text).lookingAt();
        int width = header.names.size();
        // Where rows start with a name, a row that lacks its numbers looks much like a note.
        boolean cannotBeRow = header.kinds.startsWithNumbers()
                && width > 1
                && (isProse ? line.width() != width || line.filled() == 1 : line.width() == 1);
        return (isProse && isSetOff) || cannotBeRow;
    }

    private boolean isRow(PreviewLine line) {
        if (line.kind(0) == CellKind.NUMBER && line.count(CellKind.TEXT) == 0) {
            return true;
        }
        return header.kinds.hasNumbersOfARow(line)
                && !(header.kinds.startsWithNumbers() && line.kind(0) == CellKind.TEXT);
    }
}
