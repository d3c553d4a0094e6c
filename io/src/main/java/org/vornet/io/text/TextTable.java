package org.vornet.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder;
import org.vornet.io.table.TextDecoder.BadText;

/** A table of delimited text, read a block of rows at a time. */
public final class TextTable extends TableReader {
    private static final int BLOCK_CHARACTERS = 1 << 21;
    private static final int BLOCK_CELLS = 1 << 19;
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum", "summe", "gesamt");

    private final HeaderSniffer layout;
    private final TextDecoder text;
    private final RecordReader records;
    private long rowsRead;
    private boolean isEnded;
    private boolean isPastHeader;
    private long emptyRowLine;
    private boolean isEmptyRowTold;

    /** The size of the last block, which foretells that of the next. */
    private int lastCharacters = 1 << 12;

    private int lastCells = 1 << 8;

    private TextTable(
            ByteSource source, ReadSettings settings, HeaderSniffer layout, TextDecoder text, RecordReader records) {
        super(source, settings, layout.names);
        this.layout = layout;
        this.text = text;
        this.records = records;
        this.isPastHeader = layout.headerLine == 0;
    }

    /** Tells the dialect from the first lines, and reads the header. */
    public static TextTable open(ByteSource source, ReadSettings settings) throws IOException {
        TextDecoder text = new TextDecoder(source, settings);
        Preview preview = new Preview(text, source.name, settings.skippedLines == null ? 0 : settings.skippedLines);
        HeaderSniffer layout = new HeaderSniffer(preview, source.name, settings);
        RecordReader records =
                new RecordReader(preview.from(layout.dataLine), text, layout.delimiter, layout.dataLine - 1);
        return new TextTable(source, settings, layout, text, records);
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        int rowLimit = Math.max(1, Math.min(maxRows, BLOCK_CELLS / width()));
        FieldBuffer cells = new FieldBuffer(lastCharacters + lastCharacters / 16, lastCells + lastCells / 16);
        LineNumbers lines = new LineNumbers();
        int size = 0;
        try {
            while (size < rowLimit && cells.length() < BLOCK_CHARACTERS && !isEnded) {
                isEnded = !records.next(cells);
                if (!isEnded && accept(cells, size)) {
                    lines.add(size++, records.line());
                } else {
                    cells.truncate(size * width());
                }
            }
        } catch (BadText e) {
            throw new IOException(name() + ", line " + records.line() + ": " + e.getMessage(), e);
        }
        rowsRead += size;
        lastCharacters = cells.length();
        lastCells = cells.size();
        TextRows rows = size == 0 ? null : new TextRows(this, rowsRead - size, size, cells, lines);
        if (rows != null && isEnded) {
            warnOfTotal(rows);
        }
        return rows;
    }

    private void warnOfTotal(TextRows rows) {
        String first = rows.trimmed(rows.size - 1, 0);
        if (TOTALS.contains(first.toLowerCase(Locale.ROOT).replace(":", ""))) {
            warn(rows.place(rows.size - 1) + " starts with " + FileErrors.quote(first)
                    + ", and is read like any other row; if it adds up the others, delete it");
        }
    }

    @Override
    public double shareRead() {
        return isEnded ? 1 : source.shareRead() * records.characters() / (text.characters() + 2);
    }

    /** Returns whether the record just read is a row, and leaves it as wide as the table. */
    private boolean accept(FieldBuffer cells, int row) throws IOException {
        int first = row * width();
        boolean isUsual =
                records.fields() == width() && !cells.isEmpty(first) && cells.chars[cells.start(first)] != '#';
        return (isUsual && isPastHeader && emptyRowLine == 0) || acceptUnusual(cells, row);
    }

    private boolean acceptUnusual(FieldBuffer cells, int row) throws IOException {
        if (!isPastHeader) {
            isPastHeader = true;
            return false;
        }
        int first = row * width();
        int fields = records.fields();
        int filled = fields;
        while (filled > 0 && cells.isEmpty(first + filled - 1)) {
            filled--;
        }
        if (filled == 0 && !(width() == 1 && records.isFirstQuoted())) {
            // Where a table is one column wide, a blank line may be a missing cell.
            emptyRowLine = (fields > 1 || width() == 1) && emptyRowLine == 0 && !isEmptyRowTold
                    ? records.line()
                    : emptyRowLine;
            return false;
        }
        if (!records.isFirstQuoted() && cells.text(first).startsWith("#") && isComment(cells, first)) {
            return false;
        }
        if (fields < width() || filled > width()) {
            throw new IOException(TextRows.place(this, rowsRead + row, records.line()) + ", column "
                    + (Math.min(fields, width()) + 1) + ": the row has " + FileErrors.count(fields, "column") + ", but "
                    + (hasHeader() ? "the header has " : "the table has ") + width()
                    + (fields > width() ? "; a cell that holds the delimiter needs quotes" : ""));
        }
        if (emptyRowLine > 0) {
            warn(name() + ", line " + emptyRowLine + ": rows whose cells are all empty are left out, and not counted");
            emptyRowLine = 0;
            isEmptyRowTold = true;
        }
        cells.truncate(first + width());
        return true;
    }

    private boolean isComment(FieldBuffer cells, int first) {
        List<String> texts = new ArrayList<>();
        for (int cell = first; cell < cells.size(); cell++) {
            texts.add(cells.trimmed(cell));
        }
        return layout.isComment(texts);
    }

    @Override
    public boolean hasHeader() {
        return layout.hasHeader();
    }

    @Override
    public boolean isHeaderDoubtful() {
        return layout.isHeaderComment;
    }

    @Override
    public boolean startsWithCount() {
        return layout.startsWithCount;
    }

    @Override
    public char delimiter() {
        return layout.delimiter;
    }
}
