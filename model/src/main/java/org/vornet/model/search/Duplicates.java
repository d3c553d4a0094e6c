package org.vornet.model.search;

import java.util.Arrays;

/**
 * The groups of rows whose sites are equal. An engine sees only the lowest row of each group, so that copies cost a query
 * nothing.
 */
public final class Duplicates {
    private static final int[] NONE = {};

    /** Each row's group, or -1. It is empty where there is no group at all. */
    private final int[] groupOf;

    /** A bit for each row that has a group, which stays in cache where {@link #groupOf} would not. */
    private final long[] repeated;

    private final int[] starts;
    private final int[] rows;

    /**
     * Makes groups from links.
     *
     * @param links for each row, 1 more than the lowest row with its site, or 0 if it is the lowest; it is overwritten
     */
    public Duplicates(int[] links) {
        int[] sizes = new int[links.length];
        int groups = 0;
        int copies = 0;
        for (int link : links) {
            if (link > 0) {
                groups += sizes[link - 1]++ == 0 ? 1 : 0;
                copies++;
            }
        }
        groupOf = groups == 0 ? NONE : links;
        starts = new int[groups + 1];
        rows = new int[groups + copies];
        repeated = new long[groups == 0 ? 0 : links.length / 64 + 1];
        int[] filled = new int[groups];
        for (int row = 0, next = 0; row < groupOf.length; row++) {
            if (sizes[row] > 0) {
                starts[next + 1] = starts[next] + sizes[row] + 1;
                groupOf[row] = next++;
            } else {
                groupOf[row] = links[row] > 0 ? groupOf[links[row] - 1] : -1;
            }
            if (groupOf[row] >= 0) {
                repeated[row >>> 6] |= 1L << row;
                rows[starts[groupOf[row]] + filled[groupOf[row]]++] = row;
            }
        }
    }

    public int groups() {
        return starts.length - 1;
    }

    /** Returns the number of rows that repeat a lower one. */
    int copies() {
        return rows.length - groups();
    }

    /** Returns whether another row has a row's site. */
    public boolean isRepeated(int row) {
        return repeated.length > 0 && (repeated[row >>> 6] >>> row & 1) != 0;
    }

    /** Returns the index of the first of an engine's entries in [from, to) that is a repeated site, or {@code to}. */
    int nextRepeated(int[] entries, int from, int to) {
        for (int i = from; i < to; i++) {
            int row = Lookup.row(entries[i]);
            if (row >>> 6 < repeated.length && (repeated[row >>> 6] >>> row & 1) != 0) {
                return i;
            }
        }
        return to;
    }

    /** Returns a row's group, or -1 if no other row has its site. */
    public int groupOf(int row) {
        return isRepeated(row) ? groupOf[row] : -1;
    }

    /** Returns the lowest row with a row's site. */
    public int first(int row) {
        return rowAt(row, 0);
    }

    /** Returns the number of rows with a row's site. */
    public int count(int row) {
        return isRepeated(row) ? starts[groupOf[row] + 1] - starts[groupOf[row]] : 1;
    }

    /** Returns one of the ascending rows with a row's site. */
    public int rowAt(int row, int index) {
        return isRepeated(row) ? rows[starts[groupOf[row]] + index] : row;
    }

    /** Returns a group's lowest row. */
    public int firstOfGroup(int group) {
        return rows[starts[group]];
    }

    /** Returns those of some rows that repeat no lower one. They include every row that has a group. */
    public int[] firsts(int[] candidates) {
        if (groups() == 0) {
            return candidates;
        }
        int[] firsts = new int[candidates.length - copies()];
        int count = 0;
        for (int row : candidates) {
            if (first(row) == row) {
                firsts[count++] = row;
            }
        }
        return firsts;
    }

    /** Returns all rows with the sites of some ascending first rows, ascending. */
    public int[] expand(int[] firsts) {
        if (groups() == 0) {
            return firsts;
        }
        int total = 0;
        for (int first : firsts) {
            total += count(first);
        }
        int[] all = new int[total];
        for (int first : firsts) {
            for (int index = count(first) - 1; index >= 0; index--) {
                all[--total] = rowAt(first, index);
            }
        }
        Arrays.sort(all);
        return all;
    }
}
