package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.JoinOptions;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleCells;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.CsvPairs;
import org.vornet.cli.pipeline.GroundTruthFile;
import org.vornet.cli.pipeline.NeighbourCounts;
import org.vornet.cli.pipeline.NeighbourLines;
import org.vornet.cli.pipeline.NeighbourPairs;
import org.vornet.cli.pipeline.PairColumns;
import org.vornet.cli.pipeline.PairColumns.Source;
import org.vornet.cli.pipeline.PairFile;
import org.vornet.cli.pipeline.ParquetPairs;
import org.vornet.cli.pipeline.QueryCells;
import org.vornet.cli.pipeline.QueryStream;
import org.vornet.cli.pipeline.SampleSearch;
import org.vornet.cli.pipeline.TimeForecast;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.OutputNames;
import org.vornet.cli.terminal.Progress;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.TieRule;
import org.vornet.io.CsvWriter;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "nearest",
        description =
                "Lists each query's nearest samples, or all within a distance, one pair on a line: query, rank, row,"
                        + " distance and the sample's values. Without QUERIES, lists each sample's own neighbours.",
        footer = {
            "  vornet nearest examples/samples.csv examples/queries.csv --k 3",
            "  vornet nearest examples/stations.csv --coords latitude,longitude --metric sphere --within 80"
        })
final class NearestCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Parameters(index = "1", arity = "0..1", paramLabel = "QUERIES", description = QueryOptions.QUERIES)
    @Nullable
    Path queries;

    @Option(
            names = "--within",
            paramLabel = "R",
            order = 1,
            description = "List every sample at a distance of at most R, or with --k the first K of them.")
    @Nullable
    Double within;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 2,
            description =
                    "The CSV or .parquet file to write, or as ground truth a .npy or .ivecs file with K sample rows"
                            + " for each query. A name in .gz is packed. Default: stdout.")
    @Nullable
    Path file;

    @Option(
            names = "--count",
            order = 3,
            description = "With --within, write how many samples each query has in reach.")
    boolean counts;

    @Option(
            names = "--with-queries",
            order = 4,
            description = "Add the query's own columns to each line. A name that is taken gets query_ before it.")
    boolean hasQueries;

    @Option(
            names = "--allow-formulas",
            order = 5,
            description = "Leave text that a spreadsheet would run as a formula unguarded.")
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
        options.input.listSamples();
        requireValid();
        Terminal terminal = options.terminal();
        if (queries != null) {
            terminal.input(queries);
        }
        try (Destination output = Destination.open(terminal, file, samples)) {
            if (GroundTruthFile.isNamedBy(file)) {
                queryOptions.judgeLastColumn(options.input, warning -> takeLastColumnAsAxis());
            }
            VoronoiModel given = options.modelFor(samples, queryOptions, queries, false);
            warnIfAxisIsValue(given);
            VoronoiModel model = options.input.exact(terminal, samples, given);
            double radius = within == null ? Double.POSITIVE_INFINITY : options.input.fromDistance(within);
            SampleSearch search = options.search(NeighbourPairs.sites(model, k(), radius));
            if (queries == null) {
                writeOwn(given, search, output);
            } else {
                write(queries, model.columns(), search, output);
            }
        }
        return 0;
    }

    private int k() {
        return Objects.requireNonNullElse(options.k, within == null ? 1 : VoronoiModel.ALL);
    }

    private void write(Path queries, List<Column> values, SampleSearch search, Destination output) throws IOException {
        try (QueryStream stream = options.stream(queryOptions, queries, search.model());
                PairFile written = open(
                        output,
                        new Source<>(hasQueries ? stream.queries().columnNames() : List.of(), stream.storedTypes()),
                        values)) {
            NeighbourLines lines = lines(written, search);
            stream.forEach(lines);
            written.finish();
            output.commit();
            search.warnOfUnknownKeys(options.terminal()::warn);
            stream.summarize(lines.summary());
        }
    }

    private void writeOwn(VoronoiModel given, SampleSearch search, Destination output) throws IOException {
        Terminal terminal = options.terminal();
        TimeForecast.warnIfLong(terminal, search.model(), given.size());
        List<Column> cells = hasQueries
                ? SampleCells.of(
                        given, options.input.schema(), options.input.join().keys())
                : List.of();
        try (PairFile written = open(output, new Source<>(Messages.names(cells), ownTypes(given)), given.columns())) {
            NeighbourLines lines = lines(written, search);
            try (Progress progress = terminal.progress("samples")) {
                lines.writeOwn(QueryCells.of(cells), progress);
            }
            written.finish();
            output.commit();
            terminal.note("each sample against the others" + lines.summary());
        }
    }

    /** The coordinates are spelled anew, so only the other columns keep their types. */
    private Map<String, String> ownTypes(VoronoiModel model) {
        Map<String, String> types = new HashMap<>(options.input.storedTypes());
        model.axisNames().forEach(types::remove);
        return types;
    }

    private PairFile open(Destination output, Source<String> queryNames, List<Column> values) throws IOException {
        if (file != null && GroundTruthFile.isNamedBy(file)) {
            return new GroundTruthFile(output, file, k());
        }
        PairColumns columns = counts
                ? PairColumns.ofCounts(queryNames)
                : PairColumns.ofPairs(queryNames, new Source<>(values, options.input.storedTypes()));
        return file != null && Destination.extension(file).equals(".parquet")
                ? new ParquetPairs(output.stream(), columns)
                : new CsvPairs(new CsvWriter(output.stream(), !allowsFormulas), columns);
    }

    private NeighbourLines lines(PairFile written, SampleSearch search) {
        if (counts) {
            return new NeighbourCounts(written, search);
        }
        NeighbourPairs pairs = new NeighbourPairs(written, search, k(), options.input::toDistance);
        if (options.ties == TieRule.ERROR || !options.terminal().isQuiet()) {
            pairs.watchTies(options.ties == TieRule.ERROR);
        }
        return pairs;
    }

    /** Ground truth holds no values, and is made for vectors that have none. */
    private boolean takeLastColumnAsAxis() {
        options.terminal()
                .warn(Terminal.name(samples) + ": for ground truth, the last column is taken for a coordinate too;"
                        + " if it is a value, name it with --values");
        return true;
    }

    /** Points often come without values, and here no queries' header shows that the last column is one more axis. */
    private void warnIfAxisIsValue(VoronoiModel model) throws IOException {
        if (queries != null
                || options.isGiven("--coords")
                || options.isGiven("--values")
                || model.columns().size() != 1
                || SampleOptions.isModelFile(samples)) {
            return;
        }
        Column last = model.columns().get(0);
        if (last.isNumeric() && last.name().matches("(?i)[xyzb]|blue|lat(itude)?|lon(g|gitude)?|lng|northing|.*\\d")) {
            options.terminal()
                    .warn(Terminal.name(samples) + ": the last column, " + last.name() + ", is taken for the value;"
                            + " if it is a coordinate, list all coordinates with --coords, and if not, give --values "
                            + last.name());
        }
    }

    private void requireValid() throws IOException {
        options.requireDistance("--within", within, samples);
        if (counts && (within == null || options.k != null)) {
            throw new IllegalArgumentException(
                    "--count counts all samples in reach, so it needs --within and takes no --k");
        }
        boolean makesValue = options.ties != null && options.ties != TieRule.FIRST && options.ties != TieRule.ERROR;
        if (makesValue || options.combine != null || options.inverseDistance != null || options.fill != null) {
            throw new IllegalArgumentException(
                    "nearest lists samples and makes no value of them, so it takes no --combine, --inverse-distance or --fill,"
                            + " and of --ties only first and error; predict --k makes one value");
        }
        if (GroundTruthFile.isNamedBy(file) && (counts || hasQueries || k() == VoronoiModel.ALL)) {
            throw new IllegalArgumentException("cannot write " + file + ": it holds just K rows for each query, so it"
                    + " takes no --count or --with-queries, and --within needs --k");
        }
        if (OutputNames.isOfAnotherFormat(file, ".csv", ".parquet", ".npy", ".ivecs")) {
            throw new IllegalArgumentException(
                    "cannot write " + file + ": nearest writes CSV, Parquet, .npy and .ivecs only");
        }
    }
}
