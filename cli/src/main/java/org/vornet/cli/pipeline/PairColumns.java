package org.vornet.cli.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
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
        valueNames = apart(Messages.names(values), "value_", taken);
        queryNames = apart(queries, "query_", taken);
    }

    public static PairColumns ofPairs(List<String> queryNames, List<Column> values) {
        return new PairColumns(List.of("query", "rank", "row", "distance"), queryNames, values);
    }

    public static PairColumns ofCounts(List<String> queryNames) {
        return new PairColumns(List.of("query", "count"), queryNames, List.of());
    }

    private static List<String> apart(List<String> wanted, String prefix, Set<String> taken) {
        List<String> names = new ArrayList<>();
        for (String given : wanted) {
            String name = given;
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = prefix + name;
            }
            names.add(name);
        }
        return names;
    }
}
