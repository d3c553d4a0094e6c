package org.vornet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vornet.io.Queries;
import org.vornet.io.Table;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Option;

/** Opens QUERIES, once {@link ModelOptions} has read the samples. */
final class QueryOptions {
    static final String QUERIES = "The points to ask about: a text table or a .npy array; - is stdin.";

    @Option(
            names = "--query-coords",
            split = ",",
            paramLabel = "COLUMN",
            order = 102,
            description =
                    "The queries' coordinate columns. Default: matched to the samples' by name, else by position.")
    List<String> coords = new ArrayList<>();

    /** Opens the queries as a stream of batches for a model. */
    QueryStream open(Path file, ModelOptions options, VoronoiModel model) throws IOException {
        Table table = options.files.open(options.terminal(), file, "queries");
        try {
            return new QueryStream(table, new Queries(table, options.schema(), coords), model, options);
        } catch (IOException | RuntimeException e) {
            table.close();
            throw e;
        }
    }

    /** Reads all queries that have their coordinates, row after row, into one array. */
    double[] readAll(Path file, ModelOptions options) throws IOException {
        try (Table table = options.files.open(options.terminal(), file, "queries")) {
            return new Queries(table, options.schema(), coords).readAll();
        }
    }
}
