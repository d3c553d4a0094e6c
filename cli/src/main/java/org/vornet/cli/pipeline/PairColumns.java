package org.vornet.cli.pipeline;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vornet.cli.terminal.Messages;
import org.vornet.model.Column;

/** The columns that {@code nearest} writes: its own, then the queries', then the samples' values. No two share a name. */
public final class PairColumns {
    final List<String> own;
    final List<String> queryNames;
    final List<String> valueNames;
    final List<Column> values;

    private PairColumns(List<String> own, List<String> queries, List<Column> values) {
        this.own = own;
        this.values = values;
        Set<String> taken = new HashSet<>(own);
        valueNames = Messages.apart(Messages.names(values), "value_", taken);
        queryNames = Messages.apart(queries, "query_", taken);
    }

    public static PairColumns ofPairs(List<String> queryNames, List<Column> values) {
        return new PairColumns(List.of("query", "rank", "row", "distance"), queryNames, values);
    }

    public static PairColumns ofCounts(List<String> queryNames) {
        return new PairColumns(List.of("query", "count"), queryNames, List.of());
    }
}
