package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.JoinOptions;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.ArrayPredictions;
import org.vornet.cli.pipeline.CsvPredictions;
import org.vornet.cli.pipeline.ParquetPredictions;
import org.vornet.cli.pipeline.PredictionWriter;
import org.vornet.cli.pipeline.QueryStream;
import org.vornet.cli.pipeline.SampleSearch;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.OutputNames;
import org.vornet.io.CsvWriter;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = "Gives each query the value of its nearest sample, or the mean or vote of the K nearest.",
        footer = "  vornet predict examples/samples.csv examples/queries.csv --show row,distance")
final class PredictCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Parameters(index = "1", paramLabel = "QUERIES", description = QueryOptions.QUERIES)
    Path queries;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 1,
            description =
                    "Where to write: CSV, a .parquet file, or for a name in .npy the predicted values alone. A name in .gz is"
                            + " packed. Default: CSV on stdout.")
    @Nullable
    Path file;

    @Option(
            names = "--show",
            split = ",",
            paramLabel = "WHAT",
            order = 2,
            completionCandidates = Extras.class,
            description =
                    "More columns: row (the nearest sample's, from 0), distance, members (all nearest rows), shares (of each"
                            + " label in the vote).")
    List<CsvPredictions.Extra> extras = new ArrayList<>();

    @Option(
            names = "--allow-formulas",
            order = 3,
            description = "Write text that starts with = + - or @ as it is. By default it gets an apostrophe, so that a"
                    + " spreadsheet does not run it.")
    boolean allowsFormulas;

    @Mixin
    ModelOptions options;

    @Mixin
    JoinOptions.WithQueries join;

    @Mixin
    QueryOptions queryOptions;

    @Override
    public Integer call() throws IOException {
        options.input.allowJoin(join);
        String extension = file == null ? "" : Destination.extension(file);
        boolean isArray = extension.equals(".npy");
        if (OutputNames.isOfAnotherFormat(file, ".csv", ".parquet", ".npy")) {
            options.terminal()
                    .warn(file + " will hold comma-separated text; predict writes CSV, Parquet and .npy only");
        }
        if (isArray && !extras.isEmpty()) {
            throw new IllegalArgumentException(
                    "--show needs CSV output or Parquet: a .npy file holds the predicted values alone");
        }
        if (isArray) {
            options.requireNumericFill(extension);
        }
        try (Destination output = Destination.open(options.terminal(), file, samples, queries)) {
            VoronoiModel model = options.exactModel(samples, queryOptions, queries, false);
            SampleSearch search = options.search(isArray && model.columns().isEmpty() ? RowValues.of(model) : model);
            try (QueryStream stream = options.stream(queryOptions, queries, model);
                    PredictionWriter writer = writer(extension, output, search, stream)) {
                stream.forEach(writer);
                writer.finish();
                output.commit();
                search.warnOfUnknownKeys(options.terminal()::warn);
                stream.summarize(writer.summary());
            }
        }
        return 0;
    }

    private PredictionWriter writer(String extension, Destination output, SampleSearch search, QueryStream rows)
            throws IOException {
        VoronoiModel model = search.model();
        return switch (extension) {
            case ".npy" -> new ArrayPredictions(output, search);
            case ".parquet" ->
                new ParquetPredictions(
                        output.stream(),
                        search,
                        queries,
                        rows,
                        options.input.storedTypes(),
                        extras,
                        options.fillText(model),
                        options.terminal()::warn);
            default ->
                new CsvPredictions(
                        new CsvWriter(output.stream(), !allowsFormulas),
                        search,
                        rows.queries().columnNames(),
                        extras,
                        options.fillText(model));
        };
    }

    static final class Extras extends EnumNames {
        Extras() {
            super(CsvPredictions.Extra.values());
        }
    }
}
