package org.vornet.cli.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Messages;
import org.vornet.model.Column;

/** The columns that {@code nearest} writes: its own, then the queries', then the samples' values. No two share a name. */
public final class PairColumns {
    /** Some columns or their names, and by name the types that their file stores them in. */
    public record Source<T>(List<T> columns, Map<String, String> types) {}

    final List<String> own;
    final List<String> queryNames;
    final List<String> valueNames;
    final List<Column> values;

    /** The type that each of the queries' columns is stored in, and then each value column, or null. */
    final List<@Nullable String> storedTypes = new ArrayList<>();

    private PairColumns(List<String> own, Source<String> queries, Source<Column> samples) {
        List<Column> values = samples.columns;
        queries.columns.forEach(name -> storedTypes.add(queries.types.get(name)));
        values.forEach(column -> storedTypes.add(samples.types.get(column.name())));
        this.own = own;
        this.values = values;
        Set<String> taken = new HashSet<>(own);
        valueNames = Messages.apart(Messages.names(values), "value_", taken);
        queryNames = Messages.apart(queries.columns, "query_", taken);
    }

    public static PairColumns ofPairs(Source<String> queries, Source<Column> values) {
        return new PairColumns(List.of("query", "rank", "row", "distance"), queries, values);
    }

    public static PairColumns ofCounts(Source<String> queries) {
        return new PairColumns(List.of("query", "count"), queries, new Source<>(List.of(), Map.of()));
    }
}
