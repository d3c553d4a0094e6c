package org.vornet.model.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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

    /** Up to this many votes are counted pair by pair. */
    private static final int FEW_VOTES = 48;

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
    double number(Neighbours members) {
        int row = pick(members);
        if (row == NO_VALUE) {
            return fill;
        }
        return row == COMPUTED ? compute(members) : column.number(row);
    }

    @Nullable
    String text(Neighbours members) {
        int row = pick(members);
        if (row == NO_VALUE) {
            return null;
        }
        return row == COMPUTED ? Decimals.toString(compute(members)) : column.text(row);
    }

    /** Returns the row whose value a query gets, {@link #COMPUTED}, or -1 if it has no member. */
    int pick(Neighbours members) {
        if (members.count <= 1 && !members.isUnlisted) {
            return members.count == 0 ? NO_VALUE : members.rows[0];
        }
        if (isArithmetic()) {
            return COMPUTED;
        }
        if (!members.isUnlisted) {
            return members.count > FEW_VOTES ? voteOfMany(members) : vote(members);
        }
        int row = ties().tallyAll(members).row();
        return row >= 0 ? row : members.rows[members.nearer + row];
    }

    /** Returns the sum or mean for a query whose value is {@link #COMPUTED}. */
    double compute(Neighbours members) {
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
    private double weightedMean(Neighbours members) {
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

    /** Returns what is equal just for rows that a vote counts together. Adding 0 turns -0.0 into 0.0. */
    private Object ballot(int row) {
        return column.hasTexts ? column.text(row) : (Object) (column.number(row) + 0.0);
    }

    private static double weight(Neighbours members, int i) {
        return members.isWeighted ? members.weights[i] : 1;
    }

    private int vote(Neighbours members) {
        int winner = 0;
        double most = 0;
        long counted = 0;
        for (int i = 0; members.count - i > most; i++) {
            if ((counted >>> i & 1) != 0) {
                continue;
            }
            Object ballot = ballot(members.rows[i]);
            double votes = weight(members, i);
            for (int j = i + 1; j < members.count; j++) {
                if ((counted >>> j & 1) == 0 && ballot.equals(ballot(members.rows[j]))) {
                    votes += weight(members, j);
                    counted |= 1L << j;
                }
            }
            if (votes > most) {
                most = votes;
                winner = i;
            }
        }
        return members.rows[winner];
    }

    private int voteOfMany(Neighbours members) {
        Votes winner = new Votes(NO_VALUE, 0);
        for (Votes votes : countVotes(members).values()) {
            winner = votes.weight > winner.weight ? votes : winner;
        }
        return winner.firstRow;
    }

    /** Returns the share of the listed members' weight that each value has, by its text. */
    Map<String, Double> shares(Neighbours members) {
        double total = 0;
        for (int i = 0; i < members.count; i++) {
            total += weight(members, i);
        }
        Map<String, Double> shares = new LinkedHashMap<>();
        for (Votes votes : countVotes(members).values()) {
            shares.put(column.text(votes.firstRow), votes.weight / total);
        }
        return shares;
    }

    /** Returns the votes for each ballot, in the order in which they are met. */
    private Map<Object, Votes> countVotes(Neighbours members) {
        Map<Object, Votes> votes = new LinkedHashMap<>();
        for (int i = 0; i < members.count; i++) {
            votes.merge(ballot(members.rows[i]), new Votes(members.rows[i], weight(members, i)), Votes::plus);
        }
        return votes;
    }

    private record Votes(int firstRow, double weight) {
        Votes plus(Votes later) {
            return new Votes(firstRow, weight + later.weight);
        }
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
        Tally tally(Neighbours members, int count) {
            int[] places = IntStream.range(-count, 0).toArray();
            return Tally.of(rule, places, place -> applyAsDouble(members.rows[count + place]));
        }

        /** Tallies all members of a tie. The farthest are taken site by site, so that their copies cost nothing. */
        Tally.Result tallyAll(Neighbours members) {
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
