package org.vornet.cli.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.vornet.model.Column;
import org.vornet.parquet.ParquetWriter;
import org.vornet.parquet.ParquetWriter.Kind;

/** Writes the lines of {@code nearest} as Parquet. */
public final class ParquetPairs implements PairFile {
    private final ParquetWriter parquet;
    private final PairColumns columns;
    private final Kind[] kinds;
    private List<Column> cells = List.of();
    private long first;
    private boolean isDeclared;

    public ParquetPairs(OutputStream out, PairColumns columns) {
        this.parquet = new ParquetWriter(out);
        this.columns = columns;
        this.kinds = columns.values.stream()
                .map(column -> ParquetValues.kind(column, false))
                .toArray(Kind[]::new);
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
            parquet.column(columns.queryNames.get(i), ParquetValues.kindOfCells(cells, i));
        }
        for (int i = 0; i < kinds.length; i++) {
            parquet.column(columns.valueNames.get(i), kinds[i]);
        }
        isDeclared = true;
    }

    @Override
    public void pair(int line, int rank, int row, double distance) throws IOException {
        parquet.add(first + line).add((long) rank).add((long) row).add(distance);
        ParquetValues.addCells(parquet, cells, line);
        for (int i = 0; i < kinds.length; i++) {
            Column column = columns.values.get(i);
            double number = kinds[i] == Kind.TEXT || column.isMissing(row) ? Double.NaN : column.number(row);
            ParquetValues.add(parquet, kinds[i], number, () -> column.text(row));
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
        ParquetValues.addCells(parquet, cells, line);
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
