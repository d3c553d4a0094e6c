package org.vornet.model.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;

/**
 * One query's distinct sites, by exact distance and then by row, and how they expand into rows. As in an engine's output, an
 * entry is a row, or its complement if it is exactly as far as the entry before. Each thread has one of these.
 */
public final class SiteList {
    private static final Scratch<SiteList> OWN = new Scratch<>(SiteList::new);

    int[] entries = {};
    double[] distances = {};
    int size;

    private double[] site = {};

    /** The rows of equally far sites, each above its site's place. */
    private long[] keys = {};

    private SiteList() {}

    static SiteList ofThisThread() {
        return OWN.get();
    }

    /** Returns an array for one site. */
    double[] site(int dimension) {
        if (site.length != dimension) {
            site = new double[dimension];
        }
        return site;
    }

    /** Sets the size, and leaves the content unspecified. */
    void resize(int length) {
        if (entries.length < length) {
            entries = new int[Math.max(length, entries.length + entries.length / 2)];
            distances = new double[entries.length];
        }
        size = length;
    }

    public int size() {
        return size;
    }

    /** Returns the lowest row of the site at a place. */
    public int row(int place) {
        return Lookup.row(entries[place]);
    }

    /** Returns the place after the last site that is exactly as far as the one at a place. */
    public int endOfTie(int place) {
        int end = place + 1;
        while (end < size && entries[end] < 0) {
            end++;
        }
        return end;
    }

    /** Returns the number of rows at the sites in [from, to). */
    public int countRows(Duplicates duplicates, int from, int to) {
        int count = 0;
        for (int place = from; place < to; place++) {
            count += duplicates.count(row(place));
        }
        return count;
    }

    /**
     * Writes the first k rows of these sites as entries, or all if there are fewer. No copy beyond them is looked at.
     *
     * @return how many it wrote
     */
    public int expand(Duplicates duplicates, int k, int[] rows, double @Nullable [] rowDistances, int at) {
        int written = 0;
        for (int from = 0, to; from < size && written < k; from = to) {
            to = endOfTie(from);
            int count = Math.min(k - written, countRows(duplicates, from, to));
            if (to - from > 1) {
                interleave(duplicates, from, to, count);
            }
            for (int i = 0; i < count; i++, written++) {
                int row = to - from > 1 ? (int) (keys[i] >>> 32) : duplicates.rowAt(row(from), i);
                rows[at + written] = i == 0 ? row : ~row;
                if (rowDistances != null) {
                    rowDistances[at + written] = distances[to - from > 1 ? (int) keys[i] : from];
                }
            }
        }
        return written;
    }

    /** Puts the lowest rows of equally far sites first in {@link #keys}. */
    private void interleave(Duplicates duplicates, int from, int to, int wanted) {
        int length = 0;
        long cutoff = Long.MAX_VALUE;
        for (int place = from; place < to; place++) {
            int count = Math.min(wanted, duplicates.count(row(place)));
            for (int i = 0; i < count; i++) {
                long key = (long) duplicates.rowAt(row(place), i) << 32 | place;
                if (key > cutoff) {
                    break;
                }
                if (length == keys.length) {
                    keys = Arrays.copyOf(keys, Math.max(16, 2 * length));
                }
                keys[length++] = key;
            }
            if (length / 2 >= wanted) {
                Arrays.sort(keys, 0, length);
                length = wanted;
                cutoff = keys[wanted - 1];
            }
        }
        Arrays.sort(keys, 0, length);
    }
}
