package org.vornet.cli.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.model.join.Direction;
import picocli.CommandLine.Option;

/** The options that leave a query only some of the samples. One that is not given leaves a model file's own setting. */
public class JoinOptions {
    @Option(
            names = "--by",
            split = ",",
            paramLabel = "COLUMN",
            order = 105,
            description = "Key columns: only samples whose keys equal the query's take part.")
    List<String> keys = new ArrayList<>();

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            order = 107,
            completionCandidates = Directions.class,
            description = "On one axis: backward takes only samples at or before the query, and forward only those"
                    + " at or after it. Default: nearest.")
    @Nullable
    Direction direction;

    /** Returns what the queries call their keys, or nothing if they call them as the samples do. */
    List<String> queryKeys() {
        return List.of();
    }

    /** The same for a command that reads queries. */
    public static final class WithQueries extends JoinOptions {
        @Option(
                names = "--query-by",
                split = ",",
                paramLabel = "COLUMN",
                order = 106,
                description = "The queries' key columns. Default: those named as the samples' are.")
        List<String> queryKeys = new ArrayList<>();

        @Override
        List<String> queryKeys() {
            return queryKeys;
        }
    }

    static final class Directions extends EnumNames {
        Directions() {
            super(Direction.values());
        }
    }
}
