package org.vornet.model.eval;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Ranking;

/** The members that make one query's value, in their order, with their weights. It is filled again for each query. */
final class MemberList {
    int[] rows = new int[1];

    /** How many of the rows make the value. */
    int count;

    /** Whether there are more than k members. It is false where ties were not looked for. */
    boolean isTied;

    /** Whether the value takes all of a tie, whose farthest rows are not listed: they start at {@link #farthestRank}. */
    boolean isUnlisted;

    /** The rank at which the farthest members start, and the number of rows before them. */
    int farthestRank;

    int nearer;

    /** Whether the rows differ in weight. */
    boolean isWeighted;

    /** From 0 to 1, where the nearest row's is 1. */
    double[] weights = {};

    int ownRow;
    private int listed;
    private @Nullable Ranking ranking;

    /** Takes the nearest row alone, as {@link NearestBatch} gives it. */
    void takeNearest(int found) {
        rows[0] = RowSearch.plain(found);
        count = found == RowSearch.NONE ? 0 : 1;
        listed = count;
        isTied = found < 0 && count > 0;
        isUnlisted = false;
        isWeighted = false;
    }

    /**
     * Takes the members from a finished ranking.
     *
     * @param listsTies whether to list all of a tie that the value takes, however many copies that has
     */
    void take(RowSearch search, Ranking ranking, Settings settings, int ownRow, boolean withTies, boolean listsTies) {
        if (this.ranking != ranking) {
            this.ranking = ranking;
        }
        this.ownRow = ownRow;
        int k = settings.k();
        boolean weighs = settings.inverseDistance() > 0;
        isTied = withTies && k < Ranking.ALL && RankedRows.countMembers(search, ranking, k, ownRow, k + 1) > k;
        isUnlisted = isTied && Settings.usesAllMembers(settings.ties());
        if (isUnlisted) {
            findFarthest(search, ranking, k);
            if (listsTies || (weighs && nearer > 0)) {
                isUnlisted = false;
                k = RankedRows.countMembers(search, ranking, k, ownRow, Integer.MAX_VALUE);
            }
        }
        int capacity = RankedRows.capacity(search, ranking, k);
        rows = Scratch.atLeast(rows, capacity);
        weights = Scratch.atLeast(weights, weighs ? capacity : 0);
        listed = RankedRows.write(search, ranking, k, ownRow, rows, weighs ? weights : null, 0);
        count = listed;
        isWeighted = false;
        if (weighs && count > 1 && !isUnlisted) {
            weigh(search, ranking, settings.inverseDistance());
        }
    }

    private void findFarthest(RowSearch search, Ranking ranking, int k) {
        nearer = 0;
        for (farthestRank = 0; ; ) {
            int end = RankedRows.endOfTie(ranking, farthestRank);
            int more = RankedRows.count(search, ranking, farthestRank, end, ownRow, k - nearer);
            if (nearer + more == k) {
                return;
            }
            nearer += more;
            farthestRank = end;
        }
    }

    /** Turns the distances into weights. Rows that are exactly as far as each other weigh the same, however those were rounded. */
    private void weigh(RowSearch search, Ranking ranking, double power) {
        double least = weights[0];
        for (int rank = 0, end, at = 0; at < count; rank = end) {
            end = RankedRows.endOfTie(ranking, rank);
            int tied = RankedRows.count(search, ranking, rank, end, ownRow, count - at);
            if (at == 0 && tied > 0 && isAtZero(search, ranking, rank, least)) {
                count = tied;
                return;
            }
            double weight = weight(least, weights[at], power);
            isWeighted |= tied > 0 && weight != 1;
            for (int stop = at + tied; at < stop; at++) {
                weights[at] = weight;
            }
        }
    }

    /** A rounded length is 0 just where the true one is. A rounded cosine does not tell. */
    private static boolean isAtZero(RowSearch search, Ranking ranking, int rank, double distance) {
        return search.space.measure == Measure.COSINE
                ? Measure.COSINE.within(ranking.query, 0, RankedRows.site(search, ranking, rank), 0)
                : distance == 0;
    }

    /** Returns (least / distance)^power, which is at most 1, so that no sum of weights overflows. */
    private static double weight(double least, double distance, double power) {
        double near = Math.min(Math.max(least, Double.MIN_VALUE), Double.MAX_VALUE);
        double far = Math.min(Math.max(distance, near), Double.MAX_VALUE);
        double ratio = near / far;
        if (ratio < Double.MIN_NORMAL) {
            return StrictMath.exp(power * (StrictMath.log(near) - StrictMath.log(far)));
        }
        return power == 1 ? ratio : power == 2 ? ratio * ratio : StrictMath.pow(ratio, power);
    }

    Ranking ranking() {
        return Objects.requireNonNull(ranking);
    }

    /** Returns whether these are sure to be the members too among the rows that have a value in a column. */
    boolean holdFor(ColumnData column) {
        for (int i = 0; i < listed; i++) {
            if (column.isMissing(rows[i])) {
                return false;
            }
        }
        return !isTied;
    }
}
