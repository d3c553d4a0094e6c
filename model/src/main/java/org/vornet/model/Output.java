package org.vornet.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.vornet.core.Decimals;
import org.vornet.core.Tally;
import org.vornet.core.TieRule;

/** One value column of a model: turns what its search found into a value. Duplicates are tallied ahead of any query. */
final class Output {
    /** A larger group keeps its tally, for ties with other sites. */
    private static final int SMALL_GROUP = 64;

    final Column column;
    final Lookup lookup;
    private final TieRule rule;
    private final IntToDoubleFunction values;

    /** For each group, its sum or mean, or the row that wins its vote. */
    private final double[] groupResults;

    private final Map<Integer, Tally> tallies = new HashMap<>();

    Output(Column column, Lookup lookup, TieRule rule) {
        this.column = column;
        this.lookup = lookup;
        this.rule = rule;
        values = rule == TieRule.VOTE ? column.ballots() : column::number;
        groupResults = new double[rule == TieRule.VOTE || rule.isArithmetic() ? lookup.duplicates.groups() : 0];
        for (int group = 0; group < groupResults.length; group++) {
            int[] rows = lookup.duplicates.rows(group);
            Tally tally = Tally.of(rule, rows, values);
            groupResults[group] = rule.isArithmetic()
                    ? tally.result().value()
                    : tally.result().row();
            if (rows.length > SMALL_GROUP) {
                tallies.put(group, tally);
            }
        }
    }

    /** Returns whether the value is computed from several members, and so is no row's own. */
    boolean isComputed(int found) {
        return rule.isArithmetic() && lookup.isTied(found);
    }

    /** Returns the row whose value the query gets, unless that {@link #isComputed}. */
    int row(int found, double[] x, int offset) {
        if (rule != TieRule.VOTE || !lookup.isTied(found)) {
            return Lookup.row(found);
        }
        return found < 0 ? merge(x, offset).row() : (int) groupResults[lookup.duplicates.groupOf(found)];
    }

    double number(int found, double[] x, int offset) {
        if (!isComputed(found)) {
            return column.numbers()[row(found, x, offset)];
        }
        return found < 0 ? merge(x, offset).value() : groupResults[lookup.duplicates.groupOf(found)];
    }

    String text(int found, double[] x, int offset) {
        return isComputed(found) ? Decimals.toString(number(found, x, offset)) : column.text(row(found, x, offset));
    }

    private Tally.Result merge(double[] x, int offset) {
        List<Tally> parts = new ArrayList<>();
        for (int first : lookup.search.members(x, offset)) {
            int group = lookup.duplicates.groupOf(first);
            Tally kept = tallies.get(group);
            parts.add(
                    kept != null
                            ? kept
                            : Tally.of(rule, group < 0 ? new int[] {first} : lookup.duplicates.rows(group), values));
        }
        return Tally.merge(parts);
    }
}
