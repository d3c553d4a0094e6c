package org.vornet.model.search;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An index with the rows of it that take part. As a predicate, it admits the places at which any does. */
public final class LiveIndex implements IntPredicate {
    final Index index;

    /** Whether all rows of the index take part. */
    final boolean isWhole;

    private final Mask removed;
    private final @Nullable BitSet missing;
    private final @Nullable IntPredicate filter;

    /**
     * Takes what leaves rows out.
     *
     * @param removed the entries that were removed
     * @param missing the entries that lack a value, or null
     * @param filter admits rows, or is null
     */
    public LiveIndex(Index index, Mask removed, @Nullable BitSet missing, @Nullable IntPredicate filter) {
        this.index = index;
        this.removed = removed;
        this.missing = missing;
        this.filter = filter;
        isWhole = removed.count == 0 && missing == null && filter == null;
    }

    @Override
    public boolean test(int place) {
        int head = index.heads[place];
        return head >= 0 ? admits(index.order[place], head) : count(place, -1, 1) > 0;
    }

    private boolean admits(int entry, int row) {
        return !removed.has(entry) && (missing == null || !missing.get(entry)) && (filter == null || filter.test(row));
    }

    /** Returns the row of one of the copies at a place, or -1 if it takes no part. */
    int row(int place, int copy) {
        int entry = index.entry(place, copy);
        int row = index.rows.row(entry);
        return isWhole || admits(entry, row) ? row : -1;
    }

    /** Returns which of the copies at a place is a row, or -1. */
    int copyOf(int place, int row) {
        int entry = index.rows.entry(row);
        for (int low = 0, high = index.copies(place); entry >= 0 && low < high; ) {
            int middle = (low + high) >>> 1;
            int found = index.entry(place, middle);
            if (found == entry) {
                return middle;
            }
            low = found < entry ? middle + 1 : low;
            high = found < entry ? high : middle;
        }
        return -1;
    }

    /** Returns how many rows but one, which may be -1, take part at a place. It stops at a maximum. */
    int count(int place, int leftOut, int max) {
        int copies = index.copies(place);
        if (isWhole) {
            return Math.min(max, leftOut >= 0 && copyOf(place, leftOut) >= 0 ? copies - 1 : copies);
        }
        int count = 0;
        for (int copy = 0; copy < copies && count < max; copy++) {
            int row = row(place, copy);
            count += row >= 0 && row != leftOut ? 1 : 0;
        }
        return count;
    }
}
