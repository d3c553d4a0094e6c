package org.vornet.cli.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.vornet.io.CsvWriter;
import org.vornet.model.Column;
import org.vornet.parquet.ParquetWriter;
import org.vornet.parquet.ParquetWriter.Kind;

/** Where pairs of a query and a neighbour are written, each with the neighbour's values. */
public interface PairFile extends Closeable {
    /** The columns that come before the values. */
    List<String> OWN_COLUMNS = List.of("query", "rank", "row", "distance");

    void write(long query, int rank, int row, double distance) throws IOException;

    /** Writes what is left after the last pair. */
    void finish() throws IOException;

    /** Frees what the writer holds, but not its output. */
    @Override
    default void close() throws IOException {}

    /** Writes the header of a CSV file. */
    static PairFile csv(CsvWriter csv, List<Column> columns) throws IOException {
        csv.row(Stream.concat(OWN_COLUMNS.stream(), valueNames(columns).stream())
                .toArray(String[]::new));
        return new PairFile() {
            @Override
            public void write(long query, int rank, int row, double distance) throws IOException {
                csv.field((double) query);
                csv.field(rank);
                csv.field(row);
                csv.field(distance);
                for (Column column : columns) {
                    csv.field(column.text(row));
                }
                csv.endRow();
            }

            @Override
            public void finish() throws IOException {
                csv.flush();
            }
        };
    }

    /** Starts a Parquet file. */
    static PairFile parquet(OutputStream out, List<Column> columns) {
        ParquetWriter parquet = new ParquetWriter(out);
        OWN_COLUMNS.forEach(name -> parquet.column(name, name.equals("distance") ? Kind.DOUBLE : Kind.LONG));
        Kind[] kinds = columns.stream()
                .map(column -> ParquetValues.kind(column, false))
                .toArray(Kind[]::new);
        List<String> names = valueNames(columns);
        for (int i = 0; i < kinds.length; i++) {
            parquet.column(names.get(i), kinds[i]);
        }
        return new PairFile() {
            @Override
            public void write(long query, int rank, int row, double distance) throws IOException {
                parquet.add(query).add((long) rank).add((long) row).add(distance);
                for (int i = 0; i < kinds.length; i++) {
                    Column column = columns.get(i);
                    double number = kinds[i] == Kind.TEXT || column.isMissing(row) ? Double.NaN : column.number(row);
                    ParquetValues.add(parquet, kinds[i], number, () -> column.text(row));
                }
            }

            @Override
            public void finish() throws IOException {
                parquet.finish();
            }

            @Override
            public void close() throws IOException {
                parquet.close();
            }
        };
    }

    private static List<String> valueNames(List<Column> columns) {
        Set<String> taken = new HashSet<>(OWN_COLUMNS);
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            String name = column.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = "value_" + name;
            }
            names.add(name);
        }
        return names;
    }
}
