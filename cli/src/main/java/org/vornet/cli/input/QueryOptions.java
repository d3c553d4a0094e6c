package org.vornet.cli.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.Queries;
import org.vornet.io.Table;
import picocli.CommandLine.Option;

/** Opens QUERIES, once {@link SampleOptions} has read the samples. */
public final class QueryOptions {
    public static final String QUERIES = "The points to ask about: a text table or a .npy array; - is stdin.";

    @Option(
            names = "--query-coords",
            split = ",",
            paramLabel = "COLUMN",
            order = 102,
            description =
                    "The queries' coordinate columns. Default: matched to the samples' by name, else by position.")
    List<String> coords = new ArrayList<>();

    /** Opens the queries, and matches their columns to those of the samples. */
    public QueryFile open(Terminal terminal, Path file, SampleOptions samples) throws IOException {
        Table table = samples.files.open(terminal, file, "queries");
        try {
            return new QueryFile(table, new Queries(table, samples.schema(), coords));
        } catch (IOException | RuntimeException e) {
            table.close();
            throw e;
        }
    }
}
