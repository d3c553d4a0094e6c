package org.vornet.model.eval;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.vornet.core.Tally;
import org.vornet.core.TieRule;
import org.vornet.model.search.Duplicates;

/** One column's tallies of the copies of each site, made ahead so that many copies cost a query no more than few. */
final class GroupTallies {
    /** The tally of more rows than this is kept. */
    private static final int FEW_ROWS = 64;

    private final TieRule rule;
    private final IntToDoubleFunction values;
    private final Duplicates duplicates;

    /** For each group, its sum or mean, or the row that wins its vote. */
    private final double[] results;

    private final Map<Run, Tally> kept = new ConcurrentHashMap<>();

    /** Those of the ascending rows at a site whose indices are in [from, to). */
    private record Run(int site, int from, int to) {}

    /** Tallies every group if they are {@code needed}. Otherwise no method may be called. */
    GroupTallies(TieRule rule, IntToDoubleFunction values, Duplicates duplicates, boolean needed) {
        this.rule = rule;
        this.values = values;
        this.duplicates = duplicates;
        results = new double[needed ? duplicates.groups() : 0];
        for (int group = 0; group < results.length; group++) {
            int site = duplicates.firstOfGroup(group);
            Tally.Result result = tally(site, 0, duplicates.count(site)).result();
            results[group] = rule.isArithmetic() ? result.value() : result.row();
        }
    }

    /** Returns the sum or mean at a repeated site. */
    double value(int site) {
        return results[duplicates.groupOf(site)];
    }

    /** Returns the row that wins the vote at a repeated site. */
    int winner(int site) {
        return (int) value(site);
    }

    /**
     * Adds tallies that together cover the rows at a site.
     *
     * @param leftOut a row that they do not cover, or -1. They are then a half, a quarter and so on of the site's rows,
     *     which the other rows there can share.
     */
    void collect(int site, int leftOut, List<Tally> parts) {
        int from = 0;
        int to = duplicates.count(site);
        if (leftOut < 0 || duplicates.first(leftOut) != site) {
            parts.add(tally(site, from, to));
            return;
        }
        while (to - from > 1) {
            int middle = (from + to) >>> 1;
            if (leftOut < duplicates.rowAt(site, middle)) {
                parts.add(tally(site, middle, to));
                to = middle;
            } else {
                parts.add(tally(site, from, middle));
                from = middle;
            }
        }
    }

    private Tally tally(int site, int from, int to) {
        Run run = new Run(site, from, to);
        return to - from > FEW_ROWS ? kept.computeIfAbsent(run, this::count) : count(run);
    }

    private Tally count(Run run) {
        int[] rows = new int[run.to - run.from];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = duplicates.rowAt(run.site, run.from + i);
        }
        return Tally.of(rule, rows, values);
    }
}
