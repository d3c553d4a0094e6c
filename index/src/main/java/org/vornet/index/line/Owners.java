package org.vornet.index.line;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a small line into slots so narrow that most lie within one cell, and names that cell's row. A query there needs no
 * comparison.
 *
 * <p><b>The bound.</b> Two neighbours' cells meet at their midpoint. Halving both and adding rounds by at most a unit in the last
 * place, underflow included, so the midpoint lies between the doubles next to the result. The map to slots keeps order, whatever
 * it rounds. So a query in a slot before that of the lower double is strictly before the midpoint, and one in a slot after that of
 * the upper double is strictly after it. The slots from the one to the other are left to the search.
 */
public final class Owners {
    /** The table of so many sites takes 1 MB, and a larger one would not stay in the cache. */
    public static final int MOST_SITES = 1 << 14;

    private static final int SLOTS_PER_SITE = 16;
    private static final int LEAST_SLOTS = 1 << 12;

    /** In place of a row, where more than one cell may meet a slot. */
    private static final int SHARED = -1;

    private final SortedLine line;
    private final int[] rows;
    private final double low;
    private final double density;

    private Owners(SortedLine line, int[] order) {
        this.line = line;
        rows = new int[Math.max(LEAST_SLOTS, SLOTS_PER_SITE * order.length)];
        low = line.low;
        density = rows.length / line.width;
        Arrays.fill(rows, SHARED);
        int from = 0;
        for (int place = 0; place + 1 < order.length; place++) {
            double middle = line.site(place) / 2 + line.site(place + 1) / 2;
            Arrays.fill(rows, from, Math.max(from, slot(Math.nextDown(middle))), order[place]);
            from = slot(Math.nextUp(middle)) + 1;
        }
        Arrays.fill(rows, from, rows.length, order[order.length - 1]);
    }

    /** Returns the table for a line with these rows, or null if its sites crowd so that it would often be of no help. */
    public static @Nullable Owners of(SortedLine line, int[] order) {
        Owners owners = new Owners(line, order);
        int shared = 0;
        for (int place = 0; place < order.length; place++) {
            shared += owners.rows[owners.slot(line.site(place))] == SHARED ? 1 : 0;
        }
        return shared <= order.length / 4 ? owners : null;
    }

    /** A NaN, which makes 0, comes only where all numbers go to 0, or at the low end. */
    private int slot(double x) {
        return Math.max(0, Math.min(rows.length - 1, (int) ((x - low) * density)));
    }

    /** Does what {@link SortedLine#nearest(double)} does. */
    public int nearest(double x) {
        int slot = (int) ((x - low) * density);
        int row = slot >= 0 && slot < rows.length ? rows[slot] : rows[slot(x)];
        return row != SHARED ? row : line.nearest(x);
    }

    /** Does the same for the queries in [from, to). */
    public void nearest(double[] queries, int from, int to, int[] found) {
        for (int first = from; first < to; first += Long.SIZE) {
            nearestInBlock(queries, first, Math.min(to, first + Long.SIZE), found);
        }
    }

    private void nearestInBlock(double[] queries, int from, int to, int[] found) {
        long shared = 0;
        for (int i = from; i < to; i++) {
            int row = rows[slot(queries[i])];
            found[i] = row;
            shared = shared << 1 | row >>> 31;
        }
        for (; shared != 0; shared &= shared - 1) {
            int i = to - 1 - Long.numberOfTrailingZeros(shared);
            found[i] = line.nearest(queries[i]);
        }
    }
}
