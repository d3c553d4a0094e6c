package org.vornet.io.text;

import java.io.IOException;
import org.vornet.io.cell.Numerals;
import org.vornet.io.csv.CsvEncoder;
import org.vornet.io.csv.FieldSink;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Rows of a text table. */
final class TextRows extends Rows {
    private final FieldBuffer cells;
    private final LineNumbers lines;
    private final int width;

    TextRows(TextTable table, long first, int size, FieldBuffer cells, LineNumbers lines) {
        super(table, first, size);
        this.cells = cells;
        this.lines = lines;
        this.width = table.width();
    }

    @Override
    public String text(int row, int column) {
        return cells.text(row * width + column);
    }

    @Override
    public double quickValue(int row, int column, char mark) {
        int cell = row * width + column;
        return Numerals.quickValue(cells.bytes, cells.start(cell), cells.end(cell), mark);
    }

    @Override
    public void write(int row, int column, CsvEncoder csv) throws IOException {
        int cell = row * width + column;
        csv.field(cells.bytes, cells.start(cell), cells.end(cell));
    }

    @Override
    public void writeNumber(int row, int column, FieldSink sink) throws IOException {
        int cell = row * width + column;
        sink.verbatim(cells.bytes, cells.start(cell), cells.end(cell));
    }

    @Override
    public String place(int row) {
        return place(table, first + row, lines.of(row));
    }

    static String place(TableReader table, long row, long line) {
        return table.name() + ", line " + line + " (row " + row + ")";
    }
}
