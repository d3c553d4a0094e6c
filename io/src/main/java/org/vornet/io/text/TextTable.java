package org.vornet.io.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder;
import org.vornet.io.table.TextDecoder.BadText;

/** A table of delimited text, read a block of rows at a time. */
public final class TextTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 19;
    private static final int PLAIN_ROWS = 256;

    private final HeaderSniffer header;
    private final RecordReader records;
    private long rowsRead;
    private boolean isEnded;
    private long lastFilledLine;
    private long emptyRowLine;
    private boolean isEmptyRowTold;
    private boolean isJoinTold;

    /** The size of the last block, which foretells that of the next. */
    private int lastCells = 1 << 8;

    private TextTable(ByteSource source, ReadSettings settings, HeaderSniffer header, RecordReader records) {
        super(source, settings, header.names);
        this.header = header;
        this.records = records;
    }

    /** Tells the dialect from the first lines, and reads the header. */
    public static TextTable open(ByteSource source, ReadSettings settings) throws IOException {
        TextDecoder text = new TextDecoder(source, settings);
        Preview preview = new Preview(text, source.name, settings.skippedLines == null ? 0 : settings.skippedLines);
        if (settings.skippedLines == null) {
            OtherLayouts.refuse(preview, source.name);
            long arff = OtherLayouts.endOfArffHeader(preview);
            if (arff > 0) {
                preview.passOver(arff);
                settings.warnings.accept(source.name + " is ARFF, whose header is passed over; for its names and types,"
                        + " convert it to CSV with scipy.io.arff.loadarff and pandas");
            }
        }
        HeaderSniffer header = new HeaderSniffer(preview, source.name, settings);
        RecordReader records = new RecordReader(
                preview.from(header.dataLine),
                preview.isWhole() ? null : text,
                header.delimiter,
                header.dataLine,
                settings);
        return new TextTable(source, settings, header, records);
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        int rowLimit = Math.max(1, Math.min(maxRows, BLOCK_CELLS / width()));
        FieldBuffer cells = new FieldBuffer(lastCells + lastCells / 16);
        LineNumbers lines = new LineNumbers();
        int size = 0;
        try {
            while (size < rowLimit && !isEnded && (size == 0 || !records.isBlockFull())) {
                if (size == 0) {
                    records.beginBlock();
                }
                int plain = addPlainRows(cells, lines, size, Math.min(rowLimit - size, PLAIN_ROWS));
                size += plain > 0 ? plain : addRow(cells, lines, size) ? 1 : 0;
            }
        } catch (BadText e) {
            throw new IOException(name() + ", line " + records.line() + ": " + e.getMessage(), e);
        }
        rowsRead += size;
        if (isEnded && header.statedRows >= 0 && header.statedRows != rowsRead) {
            throw new IOException(name() + " starts with the number " + header.statedRows
                    + ", which should count its rows, but it has " + rowsRead + "; if that line is a title, give "
                    + settings.hint("--skip-lines", 1));
        }
        lastCells = cells.size();
        return size == 0 ? null : new TextRows(this, rowsRead - size, size, cells, lines);
    }

    @Override
    public double shareRead() {
        return isEnded ? 1 : source.shareRead() * records.shareTaken();
    }

    /** Reads the rows that need no look, if the last line was a row too. */
    private int addPlainRows(FieldBuffer cells, LineNumbers lines, int row, int maxRows) {
        long line = records.nextLine();
        int count = rowsRead + row > 0 && line == lastFilledLine + 1 ? records.nextPlain(cells, width(), maxRows) : 0;
        if (count > 0) {
            lines.add(row, line, count);
            lastFilledLine += count;
        }
        return count;
    }

    /** Reads a record, and keeps it, as wide as the table, if it is a row. */
    private boolean addRow(FieldBuffer cells, LineNumbers lines, int row) throws IOException {
        int first = cells.size();
        isEnded = !records.next(cells);
        boolean isUsual = !isEnded
                && records.fields() == width()
                && !cells.isEmpty(first)
                && cells.bytes[cells.start(first)] != '#'
                && records.line() == lastFilledLine + 1
                && rowsRead + row > 0
                && records.innerBreaks() == 0
                && !(records.isNearEnd() && mayBeNote(cells, first));
        if (!isUsual && (isEnded || !acceptUnusual(cells, row))) {
            cells.resize(first);
            return false;
        }
        lastFilledLine = records.line() + records.innerBreaks();
        lines.add(row, records.line(), 1);
        return true;
    }

    /** Lets most rows pass at a glance: a note starts with no digit, and stands in a column of numbers or fills few. */
    private boolean mayBeNote(FieldBuffer cells, int first) {
        byte start = cells.bytes[cells.start(first)];
        return !Numerals.isDigit((char) start)
                && start != '-'
                && (header.kinds.startsWithNumbers() || cells.isEmpty(first + width() - 1));
    }

    private boolean acceptUnusual(FieldBuffer cells, int row) throws IOException {
        if (records.line() == header.headerLine || records.line() == header.unitsLine) {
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
        boolean isHash = !records.isFirstQuoted() && !cells.isEmpty(first) && cells.bytes[cells.start(first)] == '#';
        if (isHash && header.kinds.isComment(cells.trimmedFrom(first))) {
            return false;
        }
        if (rowsRead + row > 0
                && records.isNearEnd()
                && (fields != width() || mayBeNote(cells, first))
                && isNote(cells, first)) {
            warn(name() + ", line " + records.line() + ": " + FileErrors.quote(cells.text(first))
                    + " is taken for the start of a note below the table, and left out");
            isEnded = true;
            return false;
        }
        if (fields < width() || filled > width()) {
            throw wrongWidth(row);
        }
        warnOfOddities();
        cells.resize(first + width());
        return true;
    }

    private boolean isNote(FieldBuffer cells, int first) throws IOException {
        boolean isAttached = records.line() == lastFilledLine + 1;
        PreviewLine line = new PreviewLine(records.line(), isAttached, false, cells.trimmedFrom(first), settings);
        return new Footnotes(header, settings).startAt(line, records);
    }

    private IOException wrongWidth(int row) {
        int fields = records.fields();
        String advice = fields > width() ? "; a cell that holds the delimiter needs quotes" : "";
        if (records.innerBreaks() > 0) {
            advice = records.quoteHint();
        } else if (header.delimiter == ' ') {
            advice += "; if the table is fixed-width, with aligned columns, " + OtherLayouts.FIXED_WIDTH;
        }
        return new IOException(TextRows.place(this, rowsRead + row, records.line()) + ", column "
                + (Math.min(fields, width()) + 1) + ": the row has " + FileErrors.count(fields, "column") + ", but "
                + (hasHeader() ? "the header has " : "the table has ") + width() + advice);
    }

    private void warnOfOddities() {
        if (emptyRowLine > 0) {
            warn(name() + ", line " + emptyRowLine + ": rows whose cells are all empty are left out, and not counted");
            emptyRowLine = 0;
            isEmptyRowTold = true;
        }
        if (records.mayBeSeveralRows() && !isJoinTold) {
            warn(name() + ", lines " + records.line() + " to " + (records.line() + records.innerBreaks())
                    + " are one row, joined by quotes, though each has the cells of a row" + records.quoteHint());
            isJoinTold = true;
        }
    }

    @Override
    public boolean hasHeader() {
        return header.hasHeader();
    }

    @Override
    public boolean isHeaderDoubtful() {
        return header.isHeaderComment;
    }

    @Override
    public boolean startsWithCount() {
        return header.startsWithCount;
    }

    @Override
    public String unit(int column) {
        return column < header.units.size() ? header.units.get(column) : "";
    }

    @Override
    public char delimiter() {
        return header.delimiter;
    }
}
