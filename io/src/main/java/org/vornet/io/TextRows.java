package org.vornet.io;

import java.io.IOException;

/** Rows of a text table. */
final class TextRows extends Rows {
    final Fields cells;
    private final TextTable text;
    private final LineNumbers lines;
    private final int width;

    TextRows(TextTable table, long first, int size, Fields cells, LineNumbers lines) {
        super(table, first, size);
        this.text = table;
        this.cells = cells;
        this.lines = lines;
        this.width = table.width();
    }

    int cell(int row, int column) {
        return row * width + column;
    }

    String trimmed(int row, int column) {
        return cells.trimmed(cell(row, column));
    }

    @Override
    double[] coordinates(int[] columns) throws IOException {
        double[] coordinates = new double[size * columns.length];
        for (int axis = 0; axis < columns.length; axis++) {
            ColumnParser parser = text.parser(columns[axis]);
            for (int row = 0; row < size; row++) {
                coordinates[row * columns.length + axis] = parser.coordinate(this, row);
            }
        }
        return coordinates;
    }

    @Override
    void addValues(int column, ValueCollector values) throws IOException {
        ColumnParser parser = text.parser(column);
        for (int row = 0; row < size; row++) {
            parser.addValue(this, row, values);
        }
    }

    @Override
    String text(int row, int column) {
        return cells.text(cell(row, column));
    }

    @Override
    void respell() {
        text.marks.settleAll(this);
        for (int column = 0; column < width; column++) {
            text.parser(column).respell(this);
        }
    }

    @Override
    void write(int row, int column, CsvWriter csv) throws IOException {
        int cell = cell(row, column);
        csv.field(cells.chars, cells.start(cell), cells.end(cell));
    }

    @Override
    void writeNumber(int row, int column, CsvWriter csv) throws IOException {
        int cell = cell(row, column);
        csv.number(cells.chars, cells.start(cell), cells.end(cell));
    }

    @Override
    String place(int row) {
        return place(table, first + row, lines.of(row));
    }

    static String place(Table table, long row, long line) {
        return table.name() + ", line " + line + " (row " + row + ")";
    }

    @Override
    String fault(int row, int column) {
        String cause = text.parser(column).fault(trimmed(row, column));
        return cause != null ? cause : super.fault(row, column);
    }
}
