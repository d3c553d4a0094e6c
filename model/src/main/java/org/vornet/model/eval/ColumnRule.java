package org.vornet.model.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.core.Tally;
import org.vornet.core.TieRule;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.Duplicates;
import org.vornet.model.search.Lookup;
import org.vornet.model.search.SiteList;
import org.vornet.simd.Engine;

/** Makes one column's value of a query's members, by the combining rule and the tie rule. */
final class ColumnRule {
    /** In place of a row, where the value is computed from several members. */
    static final int COMPUTED = -2;

    private static final int NO_VALUE = -1;

    /** Up to this many votes are counted pair by pair. */
    private static final int FEW_VOTES = 48;

    final ColumnData column;

    /** The place of its lookup among the model's. */
    final int lookup;

    /** Whether the value is always the nearest row's. */
    final boolean takesNearest;

    private final TieRule rule;
    private final boolean usesAllMembers;
    private final double fill;
    private final Duplicates duplicates;

    /** Each row's number, or its ballot for a vote. */
    private final IntToDoubleFunction values;

    private final GroupTallies groups;

    ColumnRule(ColumnData column, int lookup, Duplicates duplicates, Settings settings) {
        this.column = column;
        this.lookup = lookup;
        this.duplicates = duplicates;
        fill = settings.fill();
        usesAllMembers = Settings.usesAllMembers(settings.ties());
        takesNearest = settings.k() == 1 && !usesAllMembers;
        rule = takesNearest
                ? TieRule.FIRST
                : TieRule.valueOf(settings.combine(column).name());
        values = rule == TieRule.VOTE ? column.ballots() : column;
        groups = new GroupTallies(rule, values, duplicates, usesAllMembers);
    }

    boolean isArithmetic() {
        return rule.isArithmetic();
    }

    /** Returns a query's number: the fill beyond the maximum distance, and NaN for one that is not finite. */
    double number(Matches matches, int query) {
        int row = pick(matches, query);
        if (row == NO_VALUE) {
            return matches.chunk.invalid.get(query) ? Double.NaN : fill;
        }
        return row == COMPUTED ? compute(matches, query) : column.numbers()[row];
    }

    @Nullable
    String text(Matches matches, int query) {
        int row = pick(matches, query);
        if (row == NO_VALUE) {
            return null;
        }
        return row == COMPUTED ? Decimals.toString(compute(matches, query)) : column.text(row);
    }

    /** Returns the row whose value a query gets, {@link #COMPUTED}, or -1 if it has no member. */
    int pick(Matches matches, int query) {
        int nearest = matches.nearest(query);
        if (nearest == Engine.NONE) {
            return NO_VALUE;
        }
        if (usesAllMembers && matches.isTied(query)) {
            if (isArithmetic()) {
                return COMPUTED;
            }
            return !matches.ranked && nearest >= 0 ? groups.winner(nearest) : voteOfAll(matches, query);
        }
        int count = matches.ranked ? matches.count(query) : 1;
        if (count == 1) {
            return Lookup.row(nearest);
        }
        return isArithmetic() ? COMPUTED : vote(matches.entries, matches.start(query), count);
    }

    /** Returns the sum or mean for a query whose value is {@link #COMPUTED}. */
    double compute(Matches matches, int query) {
        if (usesAllMembers && matches.isTied(query)) {
            return !matches.ranked && matches.nearest(query) >= 0
                    ? groups.value(matches.nearest(query))
                    : tallyAll(matches, query).value();
        }
        int start = matches.start(query);
        int count = matches.count(query);
        double result =
                RoundedSum.of(column.numbers(), matches.entries, start, count, rule == TieRule.MEAN ? count : 1);
        return Double.isNaN(result)
                ? tally(matches.entries, start, count).result().value()
                : result;
    }

    private int vote(int[] entries, int start, int count) {
        if (count > FEW_VOTES) {
            return Lookup.row(entries[
                    start + count + tally(entries, start, count).result().row()]);
        }
        int winner = 0;
        int most = 0;
        for (int i = 0; count - i > most; i++) {
            double ballot = values.applyAsDouble(Lookup.row(entries[start + i]));
            int votes = 1;
            for (int j = i + 1; j < count; j++) {
                double other = values.applyAsDouble(Lookup.row(entries[start + j]));
                votes += other == ballot || (Double.isNaN(other) && Double.isNaN(ballot)) ? 1 : 0;
            }
            if (votes > most) {
                most = votes;
                winner = i;
            }
        }
        return Lookup.row(entries[start + winner]);
    }

    /**
     * Tallies ranked entries. A tally meets its members in the order of their rows, so these take the numbers from
     * {@code -count} to -1 in place of theirs, which also puts them ahead of any that they are merged with.
     */
    private Tally tally(int[] entries, int start, int count) {
        int[] places = IntStream.range(-count, 0).toArray();
        return Tally.of(rule, places, place -> values.applyAsDouble(Lookup.row(entries[start + count + place])));
    }

    private int voteOfAll(Matches matches, int query) {
        int row = tallyAll(matches, query).row();
        return row >= 0 ? row : Lookup.row(matches.entries[matches.start(query) + countNearer(matches, query) + row]);
    }

    /** Returns how many members are strictly nearer than the last. */
    private static int countNearer(Matches matches, int query) {
        int count = matches.k - 1;
        while (count > 0 && matches.entries[matches.start(query) + count] < 0) {
            count--;
        }
        return count;
    }

    /** Tallies all members of a tie. The farthest are taken site by site, so that their copies cost nothing. */
    private Tally.Result tallyAll(Matches matches, int query) {
        List<Tally> parts = new ArrayList<>();
        int nearer = countNearer(matches, query);
        if (nearer > 0) {
            parts.add(tally(matches.entries, matches.start(query), nearer));
        }
        for (int site : farthestSites(matches, query, nearer)) {
            groups.collect(site, matches.chunk.ownRow(query), parts);
        }
        return Tally.merge(parts);
    }

    private int[] farthestSites(Matches matches, int query, int nearer) {
        Chunk chunk = matches.chunk;
        if (!matches.ranked) {
            return matches.search().lookup.engine.members(chunk.x, chunk.offset(query));
        }
        int lowest = duplicates.first(matches.entries[matches.start(query) + nearer]);
        SiteList sites = matches.search().sites(chunk.x, chunk.offset(query), nearer + (chunk.own ? 2 : 1), false);
        int from = 0;
        while (sites.row(from) != lowest) {
            from++;
        }
        return IntStream.range(from, sites.endOfTie(from)).map(sites::row).toArray();
    }
}
