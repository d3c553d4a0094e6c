package org.vornet.cli.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vornet.model.Column;
import org.vornet.parquet.ParquetWriter;
import org.vornet.parquet.ParquetWriter.Kind;

/** Writes the lines of {@code nearest} as Parquet. */
public final class ParquetPairs implements PairFile {
    private final ParquetWriter parquet;
    private final PairColumns columns;
    private final List<ParquetColumn> stored = new ArrayList<>();
    private List<Column> cells = List.of();
    private long first;
    private boolean isDeclared;

    public ParquetPairs(OutputStream out, PairColumns columns) {
        this.parquet = new ParquetWriter(out);
        this.columns = columns;
    }

    @Override
    public void start(long first, int lines, QueryCells queries) {
        this.first = first;
        cells = IntStream.range(0, columns.queryNames.size())
                .mapToObj(queries::column)
                .toList();
        declare();
    }

    /** Waits for the first queries, which show the columns that are stored as floats. */
    private void declare() {
        if (isDeclared) {
            return;
        }
        columns.own.forEach(name -> parquet.column(name, name.equals("distance") ? Kind.DOUBLE : Kind.LONG));
        for (int i = 0; i < columns.queryNames.size(); i++) {
            stored.add(ParquetColumn.ofCells(cells.isEmpty() ? null : cells.get(i), columns.storedTypes.get(i)));
            stored.get(i).declare(parquet, columns.queryNames.get(i));
        }
        for (int i = 0; i < columns.values.size(); i++) {
            stored.add(ParquetColumn.ofValues(columns.values.get(i), columns.storedTypes.get(stored.size()), ""));
            stored.get(stored.size() - 1).declare(parquet, columns.valueNames.get(i));
        }
        isDeclared = true;
    }

    @Override
    public void pair(int line, int rank, int row, double distance) throws IOException {
        parquet.add(first + line).add((long) rank).add((long) row).add(distance);
        addCells(line);
        for (int i = 0; i < columns.values.size(); i++) {
            stored.get(cells.size() + i).add(parquet, columns.values.get(i), row);
        }
    }

    @Override
    public void count(int line, int count) throws IOException {
        parquet.add(first + line);
        if (count == NO_COUNT) {
            parquet.addNull();
        } else {
            parquet.add((long) count);
        }
        addCells(line);
    }

    private void addCells(int line) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            stored.get(i).add(parquet, cells.get(i), line);
        }
    }

    @Override
    public void finish() throws IOException {
        declare();
        parquet.finish();
    }

    @Override
    public void close() throws IOException {
        parquet.close();
    }
}
