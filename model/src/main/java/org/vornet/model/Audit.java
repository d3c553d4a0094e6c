package org.vornet.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.vornet.core.Distances;
import org.vornet.model.search.Lookup;
import org.vornet.model.search.RowSearch;
import org.vornet.model.space.Space;

/** An exact check of the nearest rows that another tool gave. */
public final class Audit {
    private static final Comparator<Miss> BY_EXCESS = Comparator.comparingDouble(Miss::excess)
            .thenComparing(Comparator.comparingInt(Miss::query).reversed());

    private final PriorityQueue<Miss> worst = new PriorityQueue<>(BY_EXCESS);
    private int right;
    private int otherMember;
    private int wrong;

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

    private Audit() {}

    /**
     * Checks the nearest row of each query, or its first k rows in their order, where k is the model's. In a place where no
     * row is left within the model's maximum distance, a number that is no row, such as -1 or n, is right too. A query
     * counts once, and its first wrong place is the one that is reported.
     *
     * @param queries the queries, one after another
     * @param rows the other tool's answers, counted from 0: one for each query, or k for each
     * @param worstCount how many wrong answers to keep
     * @throws IllegalArgumentException if a query is refused, or the number of rows is neither of those
     */
    public static Audit of(VoronoiModel model, double[] queries, int[] rows, int worstCount) {
        Space space = model.evaluator.space;
        double[] mapped = space.mapAll(queries);
        int count = mapped.length / space.mapped;
        if (rows.length != count && rows.length != (long) count * model.k()) {
            throw new IllegalArgumentException("there are " + count + " queries but " + rows.length + " rows to audit"
                    + (model.k() > 1 ? ": give 1 or " + model.k() + " for each" : ""));
        }
        int k = rows.length == count ? 1 : model.k();
        int[] members = new int[rows.length];
        model.nearest(queries, k, members, null);
        RowSearch unlimited = new RowSearch(model.evaluator.search.lookup, space, Double.POSITIVE_INFINITY);
        Audit audit = new Audit();
        for (int query = 0, at = 0; query < count; query++, at += k) {
            if (Arrays.equals(rows, at, at + k, members, at, at + k)) {
                audit.right++;
                continue;
            }
            double[] x = Arrays.copyOfRange(mapped, query * space.mapped, (query + 1) * space.mapped);
            audit.judge(
                    unlimited, query, x, Arrays.copyOfRange(rows, at, at + k), Arrays.copyOfRange(members, at, at + k));
            if (audit.worst.size() > worstCount) {
                audit.worst.remove();
            }
        }
        return audit;
    }

    private void judge(RowSearch unlimited, int query, double[] x, int[] given, int[] members) {
        Lookup lookup = unlimited.lookup;
        int[] ranked = members;
        if (members[members.length - 1] < 0) {
            ranked = new int[members.length];
            unlimited.rank(x, 0, 1, ranked.length, ranked, null, 0);
            RowSearch.toRows(ranked, 0, ranked.length, ranked, 0);
        }
        Set<Integer> seen = new HashSet<>();
        boolean same = true;
        for (int place = 0; place < given.length; place++) {
            int row = given[place];
            int expected = ranked[place];
            boolean isRow = row >= 0 && row < lookup.size;
            if (!isRow && members[place] < 0) {
                continue;
            }
            boolean isSite = isRow && !lookup.absent.get(row);
            if (!isSite
                    || !seen.add(row)
                    || expected < 0
                    || Distances.compare(x, 0, lookup.site(row), lookup.site(expected)) != 0) {
                wrong++;
                double distance = isSite ? unlimited.distance(x, 0, row) : Double.POSITIVE_INFINITY;
                double least = expected < 0 ? Double.POSITIVE_INFINITY : unlimited.distance(x, 0, expected);
                worst.add(new Miss(query, row, distance, expected, least));
                return;
            }
            same &= row == expected;
        }
        right += same ? 1 : 0;
        otherMember += same ? 0 : 1;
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

    /** Returns the wrong answers that lie farthest beyond the nearest site, worst first. */
    public List<Miss> worst() {
        return worst.stream().sorted(BY_EXCESS.reversed()).toList();
    }
}
