package org.vornet.model.search;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An index with the rows of it that take part. As a predicate, it admits the places at which any does. */
public final class LiveIndex implements IntPredicate {
    /** What takes a look at more copies than this is kept, so that many copies cost a query no more than few. */
    private static final int FEW_COPIES = 64;

    private static final int ALL_COPIES = -1;

    final Index index;

    /** Whether all rows of the index take part. */
    final boolean isWhole;

    private final Mask removed;
    private final @Nullable BitSet missing;
    private final @Nullable IntPredicate filter;

    /** By a place and a copy, the next copy that takes part, or for {@link #ALL_COPIES} how many do. Threads may race to make it. */
    private volatile @Nullable Map<Long, Integer> kept;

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
        return head >= 0 ? admits(index.order[place], head) : next(place, 0) < index.copies(place);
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

    /** Returns the first copy at a place, from one on, that takes part, or the number of copies. */
    int next(int place, int from) {
        int copies = index.copies(place);
        int copy = from;
        for (; copy < copies && row(place, copy) < 0; copy++) {
            Integer known = copy == from + FEW_COPIES ? kept().get(key(place, from)) : null;
            if (known != null) {
                return known;
            }
        }
        if (copy > from + FEW_COPIES) {
            kept().put(key(place, from), copy);
        }
        return copy;
    }

    /** Returns how many rows but one, which may be -1, take part at a place. It stops at a maximum. */
    int count(int place, int leftOut, int max) {
        int own = leftOut < 0 ? -1 : copyOf(place, leftOut);
        int less = own >= 0 && row(place, own) >= 0 ? 1 : 0;
        int copies = index.copies(place);
        if (isWhole) {
            return Math.min(max, copies - less);
        }
        if (max < copies - 1 || copies <= FEW_COPIES) {
            return Math.min(max, countCopies(place, Math.min(max, copies) + less) - less);
        }
        Integer known = kept().get(key(place, ALL_COPIES));
        if (known == null) {
            known = countCopies(place, copies);
            kept().put(key(place, ALL_COPIES), known);
        }
        return Math.min(max, known - less);
    }

    private int countCopies(int place, int max) {
        int count = 0;
        for (int copy = -1; count < max && (copy = next(place, copy + 1)) < index.copies(place); ) {
            count++;
        }
        return count;
    }

    private static long key(int place, int copy) {
        return (long) place << Integer.SIZE | Integer.toUnsignedLong(copy);
    }

    private Map<Long, Integer> kept() {
        Map<Long, Integer> map = kept;
        if (map == null) {
            map = new ConcurrentHashMap<>();
            kept = map;
        }
        return map;
    }
}
