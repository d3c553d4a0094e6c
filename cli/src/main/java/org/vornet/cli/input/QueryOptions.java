package org.vornet.cli.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.Queries;
import org.vornet.io.Table;
import org.vornet.io.Timeline;
import picocli.CommandLine.Option;

/** Opens QUERIES, once {@link SampleOptions} has read the samples. */
public final class QueryOptions {
    public static final String QUERIES =
            "The points to ask about: CSV, Parquet, .xlsx, GeoJSON, PLY or .npy; - is stdin.";

    @Option(
            names = "--query-coords",
            split = ",",
            paramLabel = "COLUMN",
            order = 102,
            description =
                    "The queries' coordinate columns. Default: matched to the samples' by name, else by position.")
    List<String> coords = new ArrayList<>();

    /**
     * Names the queries before the samples are read, so that their header can help to choose the samples' columns.
     *
     * @param holdValues whether the queries are to hold their true values too
     */
    public void announce(Path file, boolean holdValues, SampleOptions samples) {
        samples.hasQueries = true;
        if (coords.isEmpty()) {
            samples.expectQueries(file, holdValues);
        }
    }

    /**
     * Lets a command decide whether the samples' last column is a coordinate, where that is in doubt and no option settles it.
     *
     * @param isCoordinate gets the warning that would be given
     */
    public void judgeLastColumn(SampleOptions samples, Predicate<String> isCoordinate) {
        if (coords.isEmpty()) {
            samples.judgeLastColumn(isCoordinate);
        }
    }

    /** Opens the queries, and matches their columns to those of the samples. */
    public QueryFile open(Terminal terminal, Path file, SampleOptions samples) throws IOException {
        Table table = samples.openQueries(terminal, file);
        try {
            Queries queries = new Queries(table, samples.schema(), coords, samples.queryKeys());
            samples.checkQueryAxes(terminal, queries.axisNames());
            Timeline timeline = samples.timeline();
            if (timeline != null) {
                queries.countIn(timeline);
            }
            return new QueryFile(table, queries);
        } catch (IOException | RuntimeException e) {
            table.close();
            throw e;
        }
    }
}
