package org.vornet.model.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.core.Tally;
import org.vornet.core.TieRule;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;

/** Makes one column's value of a query's members, by the combining rule and the tie rule. */
final class ColumnRule {
    /** In place of a row, where the value is computed from several members. */
    static final int COMPUTED = -2;

    private static final int NO_VALUE = -1;

    final ColumnData column;

    /** Searches the rows that have a value in this column. */
    final RowSearch search;

    /** Whether the value is always the nearest row's. */
    final boolean takesNearest;

    private final TieRule rule;
    private final double fill;

    /** Made for the first tie that needs it. Threads that race for it only count twice. */
    private volatile @Nullable Ties ties;

    ColumnRule(ColumnData column, RowSearch search, Settings settings) {
        this.column = column;
        this.search = search;
        fill = settings.fill();
        takesNearest = settings.k() == 1 && !Settings.usesAllMembers(settings.ties());
        rule = takesNearest
                ? TieRule.FIRST
                : TieRule.valueOf(settings.combine(column).name());
    }

    boolean isArithmetic() {
        return rule.isArithmetic();
    }

    /** Returns a query's number, or the fill if it has no member. */
    double number(MemberList members) {
        int row = pick(members);
        if (row == NO_VALUE) {
            return fill;
        }
        return row == COMPUTED ? compute(members) : column.number(row);
    }

    @Nullable
    String text(MemberList members) {
        int row = pick(members);
        if (row == NO_VALUE) {
            return null;
        }
        return row == COMPUTED ? Decimals.toString(compute(members)) : column.text(row);
    }

    /** Returns the row whose value a query gets, {@link #COMPUTED}, or -1 if it has no member. */
    int pick(MemberList members) {
        if (members.count <= 1 && !members.isUnlisted) {
            return members.count == 0 ? NO_VALUE : members.rows[0];
        }
        if (isArithmetic()) {
            return COMPUTED;
        }
        if (!members.isUnlisted) {
            return Vote.winner(column, members);
        }
        int row = ties().tallyAll(members).row();
        return row >= 0 ? row : members.rows[members.nearer + row];
    }

    /** Returns the sum or mean for a query whose value is {@link #COMPUTED}. */
    double compute(MemberList members) {
        if (members.isUnlisted) {
            return ties().tallyAll(members).value();
        }
        if (members.isWeighted) {
            return weightedMean(members);
        }
        double result = RoundedSum.of(column, members.rows, members.count, rule == TieRule.MEAN ? members.count : 1);
        return Double.isNaN(result)
                ? ties().tally(members, members.count).result().value()
                : result;
    }

    /**
     * Adds up each value times its share of the weight, in the members' order. The shares' sum may round to a little more than 1, so
     * the result is held between the least and the greatest value, and cannot overflow.
     */
    private double weightedMean(MemberList members) {
        double total = 0;
        for (int i = 0; i < members.count; i++) {
            total += members.weights[i];
        }
        double mean = 0;
        double special = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < members.count; i++) {
            double value = column.number(members.rows[i]);
            special += Double.isFinite(value) ? 0 : value;
            mean += members.weights[i] / total * value;
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        if (special != 0) {
            return Double.isNaN(special)
                    ? Double.NaN
                    : special; // Processors differ in the bits of the NaN that they make.
        }
        return Math.min(Math.max(mean, least), greatest);
    }

    private Ties ties() {
        Ties made = ties;
        if (made == null) {
            made = new Ties();
            ties = made;
        }
        return made;
    }

    /** Tallies members exactly. As a function it gives a row's number, or for a vote on texts a code for its text. */
    private final class Ties implements IntToDoubleFunction {
        private final Map<String, Integer> codes = new ConcurrentHashMap<>();
        private final AtomicInteger nextCode = new AtomicInteger();
        private final CopyTallies copies = new CopyTallies(rule, this, search);

        @Override
        public double applyAsDouble(int row) {
            return rule == TieRule.VOTE && column.hasTexts
                    ? codes.computeIfAbsent(column.text(row), unused -> nextCode.getAndIncrement())
                    : column.number(row);
        }

        /**
         * Tallies the first so many members. A tally meets its members in the order of their rows, so these take the numbers from
         * {@code -count} to -1 in place of theirs, which also puts them ahead of any that they are merged with.
         */
        Tally tally(MemberList members, int count) {
            int[] places = IntStream.range(-count, 0).toArray();
            return Tally.of(rule, places, place -> applyAsDouble(members.rows[count + place]));
        }

        /** Tallies all members of a tie. The farthest are taken site by site, so that their copies cost nothing. */
        Tally.Result tallyAll(MemberList members) {
            List<Tally> parts = new ArrayList<>();
            if (members.nearer > 0) {
                parts.add(tally(members, members.nearer));
            }
            int end = RankedRows.endOfTie(members.ranking(), members.farthestRank);
            for (int rank = members.farthestRank; rank < end; rank++) {
                copies.collect(members.ranking().id(rank), members.ownRow, parts);
            }
            return Tally.merge(parts);
        }
    }
}
