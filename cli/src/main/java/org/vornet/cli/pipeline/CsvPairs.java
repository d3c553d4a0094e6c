package org.vornet.cli.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.vornet.io.CsvWriter;
import org.vornet.model.Column;

/** Writes the lines of {@code nearest} as CSV. */
public final class CsvPairs implements PairFile {
    private final CsvWriter csv;
    private final PairColumns columns;
    private QueryCells cells = QueryCells.NONE;
    private long first;

    public CsvPairs(CsvWriter csv, PairColumns columns) throws IOException {
        this.csv = csv;
        this.columns = columns;
        csv.row(Stream.of(columns.own, columns.queryNames, columns.valueNames)
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    @Override
    public void start(long first, int lines, QueryCells cells) {
        this.first = first;
        this.cells = columns.queryNames.isEmpty() ? QueryCells.NONE : cells;
    }

    @Override
    public void pair(int line, int rank, int row, double distance) throws IOException {
        csv.field((double) (first + line));
        csv.field(rank);
        csv.field(row);
        csv.field(distance);
        cells.copy(line, csv);
        for (Column column : columns.values) {
            csv.field(column.text(row));
        }
        csv.endRow();
    }

    @Override
    public void count(int line, int count) throws IOException {
        csv.field((double) (first + line));
        csv.field(count == NO_COUNT ? "" : Integer.toString(count));
        cells.copy(line, csv);
        csv.endRow();
    }

    @Override
    public void finish() throws IOException {
        csv.flush();
    }
}
