package org.vornet.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;

/**
 * An exact check of the nearest rows that another tool gave. It counts the queries whose answer is right, and measures the
 * <em>recall</em>: the share of the places that hold a distinct member, in whatever order. Members are decided exactly, so any
 * of several equally far rows will do, and a row that is farther by the least amount will not. An audit is immutable.
 */
public final class Audit {
    private static final Comparator<Miss> BY_EXCESS = Comparator.comparingDouble(Miss::excess)
            .thenComparing(Comparator.comparingInt(Miss::query).reversed());

    private final int worstCount;
    private final PriorityQueue<Miss> worst = new PriorityQueue<>(BY_EXCESS);
    private final NavigableMap<Double, Integer> queriesByRecall = new TreeMap<>();
    private int right;
    private int otherMember;
    private int wrong;
    private long places;
    private long hits;

    /**
     * A wrong answer. The distances are rounded, so they may look equal.
     *
     * @param query the query's place, from 0
     * @param givenRow the row that the other tool gave
     * @param givenDistance the distance to it, or infinity if it is no site of the model
     * @param nearestRow the row that belongs in that place, or -1 if there is none
     * @param nearestDistance the distance to that
     */
    public record Miss(int query, int givenRow, double givenDistance, int nearestRow, double nearestDistance) {
        private double excess() {
            return givenDistance - nearestDistance;
        }
    }

    private Audit(int worstCount) {
        this.worstCount = worstCount;
    }

    /**
     * Checks the nearest row of each query, or its first k rows in their order, where k is the model's. A number that is no
     * row, such as -1 or n, is a miss. In a place where no row is left within the model's maximum distance it is right, and
     * that place plays no part in the recall. A query counts once, and its first wrong place is the one that is reported.
     *
     * @param queries the queries, one after another
     * @param rows the other tool's answers, counted from 0: one for each query, or k for each
     * @param worstCount how many wrong answers to keep
     * @throws IllegalArgumentException if a query is refused, or the number of rows is neither of those
     */
    public static Audit of(VoronoiModel model, double[] queries, int[] rows, int worstCount) {
        model.mapped(queries); // Refuses invalid queries, even where the model would skip them.
        int d = model.dimension();
        int count = queries.length / d;
        if (rows.length != count && rows.length != (long) count * model.k()) {
            throw new IllegalArgumentException("there are " + count + " queries but " + rows.length + " rows to audit"
                    + (model.k() > 1 ? ": give 1 or " + model.k() + " for each" : ""));
        }
        int k = rows.length == count ? 1 : model.k();
        int[] members = new int[rows.length];
        model.nearest(queries, k, members, null);
        VoronoiModel unlimited = Members.withoutLimit(model);
        Audit audit = new Audit(worstCount);
        for (int query = 0, at = 0; query < count; query++, at += k) {
            int[] given = Arrays.copyOfRange(rows, at, at + k);
            int[] first = Arrays.copyOfRange(members, at, at + k);
            int places = Members.countRows(first);
            if (Arrays.equals(given, first)) {
                audit.right++;
                audit.addRecall(places, places);
            } else {
                double[] x = Arrays.copyOfRange(queries, query * d, (query + 1) * d);
                audit.judgeOrder(unlimited, query, x, given, first);
                audit.addRecall(places == 0 ? 0 : countMembers(model, x, given, first[places - 1]), places);
            }
        }
        return audit;
    }

    /** Returns the audit of this one's queries followed by another's, for answers that come in batches. */
    public Audit followedBy(Audit next) {
        Audit both = new Audit(Math.max(worstCount, next.worstCount));
        for (Audit part : List.of(this, next)) {
            int first = both.queries();
            for (Miss miss : part.worst) {
                both.keep(new Miss(
                        first + miss.query, miss.givenRow, miss.givenDistance, miss.nearestRow, miss.nearestDistance));
            }
            part.queriesByRecall.forEach((recall, count) -> both.queriesByRecall.merge(recall, count, Math::addExact));
            both.right = Math.addExact(both.right, part.right);
            both.otherMember = Math.addExact(both.otherMember, part.otherMember);
            both.wrong = Math.addExact(both.wrong, part.wrong);
            both.places += part.places;
            both.hits += part.hits;
        }
        return both;
    }

    /** Counts the distinct rows that are no farther than the last of the first k members. */
    private static int countMembers(VoronoiModel model, double[] x, int[] given, int last) {
        return (int) Arrays.stream(given)
                .distinct()
                .filter(row -> Members.takesPart(model, row) && model.compareDistances(x, row, last) <= 0)
                .count();
    }

    private void addRecall(int found, int wanted) {
        hits += found;
        places += wanted;
        queriesByRecall.merge(wanted == 0 ? 1 : (double) found / wanted, 1, Integer::sum);
    }

    /** Counts a query as right, as right but for the choice among equally far rows, or as wrong. */
    private void judgeOrder(VoronoiModel unlimited, int query, double[] x, int[] given, int[] members) {
        int[] ranked = members;
        if (members[members.length - 1] < 0) {
            // A tool that knows of no maximum distance is right to go on beyond it.
            ranked = new int[members.length];
            unlimited.nearest(x, ranked.length, ranked, null);
        }
        Set<Integer> seen = new HashSet<>();
        boolean same = true;
        for (int place = 0; place < given.length; place++) {
            int row = given[place];
            int expected = ranked[place];
            if ((row < 0 || row >= unlimited.size()) && members[place] < 0) {
                continue;
            }
            boolean isSite = Members.takesPart(unlimited, row);
            if (!isSite || !seen.add(row) || expected < 0 || unlimited.compareDistances(x, row, expected) != 0) {
                wrong++;
                double distance = isSite ? unlimited.distance(row, x) : Double.POSITIVE_INFINITY;
                double least = expected < 0 ? Double.POSITIVE_INFINITY : unlimited.distance(expected, x);
                keep(new Miss(query, row, distance, expected, least));
                return;
            }
            same &= row == expected;
        }
        right += same ? 1 : 0;
        otherMember += same ? 0 : 1;
    }

    private void keep(Miss miss) {
        worst.add(miss);
        if (worst.size() > worstCount) {
            worst.remove();
        }
    }

    /** Returns the number of queries. */
    public int queries() {
        return Math.addExact(Math.addExact(right, otherMember), wrong);
    }

    /** Returns how many answers are the first member, or the first k in their order. */
    public int right() {
        return right;
    }

    /** Returns how many differ from that only among rows that are equally far. */
    public int otherMember() {
        return otherMember;
    }

    /** Returns how many are neither. */
    public int wrong() {
        return wrong;
    }

    /** Returns the share of the places of all queries that hold a distinct member, from 0 to 1. With no place it is 1. */
    public double recall() {
        return places == 0 ? 1 : (double) hits / places;
    }

    /** Returns the least recall of one query. */
    public double leastRecall() {
        return recallPercentile(0);
    }

    /**
     * Returns a percentile of the queries' own recalls, by nearest rank: the least of them that so many percent of the queries
     * do not exceed. With no query it is 1.
     *
     * @throws IllegalArgumentException unless the percentage is 0 to 100
     */
    public double recallPercentile(double percent) {
        if (!(percent >= 0 && percent <= 100)) {
            throw new IllegalArgumentException("a percentile must be 0 to 100, not " + percent);
        }
        long seen = 0;
        for (Map.Entry<Double, Integer> entry : queriesByRecall.entrySet()) {
            seen += entry.getValue();
            if (100.0 * seen >= percent * queries()) {
                return entry.getKey();
            }
        }
        return 1;
    }

    /** Returns the wrong answers that lie farthest beyond the nearest site, worst first. */
    public List<Miss> worst() {
        return worst.stream().sorted(BY_EXCESS.reversed()).toList();
    }
}
