package org.vornet.model.eval;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vornet.core.Tally;
import org.vornet.core.TieRule;
import org.vornet.model.search.RowSearch;

/** One column's tallies of the copies of each site. Large ones are kept, so that many copies cost a query no more than few. */
final class CopyTallies {
    /** The tally of more copies than this is kept. */
    private static final int FEW_COPIES = 16;

    private final TieRule rule;
    private final IntToDoubleFunction values;
    private final RowSearch search;
    private final Map<Run, Optional<Tally>> kept = new ConcurrentHashMap<>();

    /** Those of the ascending copies at an id whose indices are in [from, to). */
    private record Run(int id, int from, int to) {}

    CopyTallies(TieRule rule, IntToDoubleFunction values, RowSearch search) {
        this.rule = rule;
        this.values = values;
        this.search = search;
    }

    /**
     * Adds tallies that together cover the rows at an id.
     *
     * @param leftOut a row that they do not cover, or -1. They are then a half, a quarter and so on of the site's rows,
     *     which the other rows there can share.
     */
    void collect(int id, int leftOut, List<Tally> parts) {
        int from = 0;
        int to = search.copies(id);
        int own = leftOut < 0 ? -1 : search.copyOf(id, leftOut);
        if (own < 0) {
            add(new Run(id, from, to), parts);
            return;
        }
        while (to - from > 1) {
            int middle = (from + to) >>> 1;
            if (own < middle) {
                add(new Run(id, middle, to), parts);
                to = middle;
            } else {
                add(new Run(id, from, middle), parts);
                from = middle;
            }
        }
    }

    private void add(Run run, List<Tally> parts) {
        (run.to - run.from > FEW_COPIES ? kept.computeIfAbsent(run, this::count) : count(run)).ifPresent(parts::add);
    }

    private Optional<Tally> count(Run run) {
        int[] rows = IntStream.range(run.from, run.to)
                .map(copy -> search.row(run.id, copy))
                .filter(row -> row >= 0)
                .toArray();
        return rows.length == 0 ? Optional.empty() : Optional.of(Tally.of(rule, rows, values));
    }
}
