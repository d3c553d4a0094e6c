package org.vornet.model;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.vornet.core.Distances;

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
     * @param nearestRow the lowest member
     * @param nearestDistance the distance to that
     */
    public record Miss(int query, int givenRow, double givenDistance, int nearestRow, double nearestDistance) {
        private double excess() {
            return givenDistance - nearestDistance;
        }
    }

    private Audit() {}

    /**
     * Checks a row for each query. Beyond the model's maximum distance, a number that is no row, such as -1 or n, is right
     * too.
     *
     * @param queries the queries, one after another
     * @param rows the other tool's answers, counted from 0
     * @param worstCount how many wrong answers to keep
     * @throws IllegalArgumentException if a query is refused, or the numbers of queries and rows differ
     */
    public static Audit of(VoronoiModel model, double[] queries, int[] rows, int worstCount) {
        Space space = model.evaluator.space;
        Lookup lookup = model.evaluator.lookup;
        double[] mapped = model.evaluator.mapAll(queries);
        int[] found = model.evaluator.findAll(lookup, mapped);
        if (found.length != rows.length) {
            throw new IllegalArgumentException(
                    "there are " + found.length + " queries but " + rows.length + " rows to audit");
        }
        Audit audit = new Audit();
        for (int query = 0; query < rows.length; query++) {
            int row = rows[query];
            int offset = query * space.mapped;
            boolean isRow = row >= 0 && row < lookup.size;
            boolean tooFar = found[query] == Evaluator.TOO_FAR;
            int nearest = Lookup.row(tooFar ? lookup.search.nearest(mapped, offset) : found[query]);
            if (row == nearest || (tooFar && !isRow)) {
                audit.right++;
                continue;
            }
            double[] given = isRow && !lookup.absent.get(row) ? lookup.site(row) : null;
            double[] site = lookup.site(nearest);
            if (given != null && Distances.compare(mapped, offset, given, site) == 0) {
                audit.otherMember++;
                continue;
            }
            audit.wrong++;
            double distance = given == null ? Double.POSITIVE_INFINITY : space.distance(mapped, offset, given);
            audit.worst.add(new Miss(query, row, distance, nearest, space.distance(mapped, offset, site)));
            if (audit.worst.size() > worstCount) {
                audit.worst.remove();
            }
        }
        return audit;
    }

    /** Returns how many answers are the lowest member. */
    public int right() {
        return right;
    }

    /** Returns how many are another member of a tie. */
    public int otherMember() {
        return otherMember;
    }

    /** Returns how many are no member. */
    public int wrong() {
        return wrong;
    }

    /** Returns the wrong answers that lie farthest beyond the nearest site, worst first. */
    public List<Miss> worst() {
        return worst.stream().sorted(BY_EXCESS.reversed()).toList();
    }
}
