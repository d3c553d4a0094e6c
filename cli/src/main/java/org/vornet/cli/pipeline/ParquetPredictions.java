package org.vornet.cli.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vornet.cli.pipeline.CsvPredictions.Extra;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.Queries.Batch;
import org.vornet.io.column.ShareColumn;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.BatchAnswers;
import org.vornet.parquet.ParquetWriter;
import org.vornet.parquet.ParquetWriter.Kind;

/** Writes the columns that {@link CsvPredictions} does, as Parquet. */
public final class ParquetPredictions implements PredictionWriter {
    private final ParquetWriter parquet;
    private final SampleSearch search;
    private final VoronoiModel model;
    private final List<String> copiedNames;
    private final Map<String, String> queryTypes;
    private final List<ParquetColumn> copies = new ArrayList<>();
    private final ParquetColumn[] kinds;
    private final Extra[] extras;
    private final List<ShareColumn> shares;
    private final String fill;
    private final Consumer<String> warnings;
    private final TieCounts counts = new TieCounts();
    private boolean isDeclared;

    /**
     * Starts the file.
     *
     * @param file where the queries are read from; if that is a Parquet file, its columns are copied as they are stored
     * @param valueTypes the types that the samples' file stores its columns in
     * @param fill what stands where there is no value, or nothing for a null
     */
    public ParquetPredictions(
            OutputStream out,
            SampleSearch search,
            Path file,
            QueryStream queries,
            Map<String, String> valueTypes,
            List<Extra> shown,
            String fill,
            Consumer<String> warnings)
            throws IOException {
        this.search = search;
        this.model = search.model;
        this.extras = CsvPredictions.extras(model, shown);
        this.shares = CsvPredictions.shares(model, shown);
        this.fill = fill;
        this.warnings = warnings;
        this.kinds = IntStream.range(0, model.columns().size())
                .mapToObj(column -> kind(column, valueTypes))
                .toArray(ParquetColumn[]::new);
        this.queryTypes = queries.storedTypes();
        boolean isParquet = isParquet(file);
        this.copiedNames = isParquet ? List.of() : queries.queries().columnNames();
        this.parquet = isParquet ? ParquetWriter.extending(file, out) : new ParquetWriter(out);
    }

    private static boolean isParquet(Path file) throws IOException {
        if (Terminal.isDash(file) || !Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(5), ISO_8859_1).equals("PAR1\u0015");
        }
    }

    private ParquetColumn kind(int index, Map<String, String> types) {
        Column column = model.columns().get(index);
        boolean hasSeveral = model.k() > 1 || model.ties().isArithmetic();
        ParquetColumn kind = hasSeveral && model.combine(index) != Combine.VOTE
                ? ParquetColumn.DOUBLES
                : ParquetColumn.ofValues(column, types.get(column.name()), fill);
        if (fill.isEmpty() || kind.takesText()) {
            return kind;
        }
        if (Double.isNaN(model.fill()) && !fill.equalsIgnoreCase("nan")) {
            throw new IllegalArgumentException(
                    "--fill must be a number for column " + column.name() + " of a .parquet file, not " + fill);
        }
        return kind.kind() == Kind.DOUBLE || model.fill() == (long) model.fill() ? kind : ParquetColumn.DOUBLES;
    }

    /** Takes the first batch's own columns, which show those that are stored as floats. */
    private void declare(List<Column> own) {
        for (int i = 0; i < copiedNames.size(); i++) {
            copies.add(ParquetColumn.ofCells(own.isEmpty() ? null : own.get(i), queryTypes.get(copiedNames.get(i))));
            declare(copiedNames.get(i), copies.get(i));
        }
        for (int i = 0; i < kinds.length; i++) {
            declare("predicted_" + model.columns().get(i).name(), kinds[i]);
        }
        for (Extra extra : extras) {
            declare(
                    EnumNames.of(extra),
                    new ParquetColumn(
                            switch (extra) {
                                case ROW -> Kind.LONG;
                                case DISTANCE, SHARES -> Kind.DOUBLE;
                                case MEMBERS -> Kind.LONG_LIST;
                            },
                            null));
        }
        shares.forEach(share -> declare(share.name(), ParquetColumn.DOUBLES));
        isDeclared = true;
    }

    private void declare(String name, ParquetColumn column) {
        String given = column.declare(parquet, name);
        if (!given.equals(name)) {
            warnings.accept("the output already has a column " + name + ", so the second is called " + given);
        }
    }

    @Override
    public void accept(Batch batch) throws IOException {
        List<Column> own =
                IntStream.range(0, copiedNames.size()).mapToObj(batch::column).toList();
        if (!isDeclared) {
            declare(own);
        }
        BatchAnswers predictions = search.evaluate(batch);
        int query = 0;
        for (int row = 0; row < batch.size(); row++) {
            for (int i = 0; i < own.size(); i++) {
                copies.get(i).add(parquet, own.get(i), row);
            }
            if (batch.isQuery(row)) {
                write(batch, predictions, query++);
            } else {
                for (int i = 0; i < kinds.length + extras.length + shares.size(); i++) {
                    parquet.addNull();
                }
            }
        }
    }

    private void write(Batch batch, BatchAnswers predictions, int query) throws IOException {
        for (int column = 0; column < kinds.length; column++) {
            if (predictions.hasValue(query, column)) {
                int index = column;
                double number = kinds[column].takesText() ? Double.NaN : predictions.number(query, column);
                kinds[column].add(parquet, number, () -> predictions.text(query, index));
            } else if (fill.isEmpty()) {
                parquet.addNull();
            } else if (kinds[column].takesText()) {
                parquet.add(fill);
            } else if (kinds[column].kind() == Kind.LONG) {
                parquet.add((long) model.fill());
            } else {
                parquet.add(model.fill());
            }
        }
        for (Extra extra : extras) {
            if (predictions.row(query) < 0) {
                parquet.addNull();
            } else if (extra == Extra.ROW) {
                parquet.add((long) predictions.row(query));
            } else if (extra == Extra.DISTANCE) {
                parquet.add(batch.toDistance(predictions.distance(query)));
            } else {
                parquet.add(predictions.members(query));
            }
        }
        for (ShareColumn share : shares) {
            ParquetColumn.DOUBLES.add(parquet, predictions.share(query, share.column(), share.label()), () -> "");
        }
        counts.add(predictions, query);
    }

    @Override
    public void finish() throws IOException {
        if (!isDeclared) {
            declare(List.of());
        }
        parquet.finish();
    }

    @Override
    public String summary() {
        return counts.summary(search);
    }

    @Override
    public void close() throws IOException {
        parquet.close();
    }
}
