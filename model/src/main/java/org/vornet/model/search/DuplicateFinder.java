package org.vornet.model.search;

import java.util.concurrent.ThreadLocalRandom;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.search.Coordinates;

/**
 * Finds equal sites. Most sites have no copy, and are passed over by a filter that takes some bytes a site and looks at a
 * few axes. Only the rest go into a hash table. The hash has random multipliers, which change no result and leave no input that
 * makes it slow.
 *
 * <p>The loops take short ranges, so that a new JVM compiles them after a few calls.
 */
final class DuplicateFinder implements Parallel.Range {
    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final int STRIDE = 256;

    /** In many dimensions the filter reads three runs of this many axes, each a cache line or two. */
    private static final int RUN = 8;

    private final Coordinates sites;
    private final int[] rows;

    /** Two for each axis. */
    private final long[] multipliers;

    private final boolean hashesAllAxes;
    private final int[] hashes;

    /** For each of 32 slots a word, whether a hash fell there, in the low half, and whether two did, in the high half. */
    private final long[] filter;

    private final int slotShift;
    private int suspects;

    private DuplicateFinder(Coordinates sites, int[] rows) {
        this.sites = sites;
        this.rows = rows;
        hashesAllAxes = sites.dimension <= 4 * RUN;
        multipliers = new long[2 * sites.dimension];
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = ThreadLocalRandom.current().nextLong();
        }
        hashes = new int[rows.length];
        filter = new long
                [Math.min(1 << 26, Integer.highestOneBit(hashesAllAxes ? rows.length / 2 + 1 : 2 * rows.length + 1))];
        slotShift = Integer.numberOfLeadingZeros(32 * filter.length - 1);
    }

    /**
     * Looks among some ascending rows of the sites.
     *
     * @return for each site, 1 more than the lowest row that it repeats, or 0; or an empty array if there is no copy
     */
    static int[] find(Coordinates sites, int[] rows, int threads) {
        DuplicateFinder finder = new DuplicateFinder(sites, rows);
        Parallel.ranges(rows.length, threads, 100_000, finder);
        for (int start = 0; start < rows.length; start += STRIDE) {
            finder.mark(start, Math.min(rows.length, start + STRIDE));
        }
        return finder.link();
    }

    @Override
    public void run(int from, int to) {
        for (int start = from; start < to; start += STRIDE) {
            hashRows(start, Math.min(to, start + STRIDE));
        }
    }

    /** Each run has a pass of its own, in which several rows are waited for at once. */
    private void hashRows(int from, int to) {
        int d = sites.dimension;
        for (int run = 1; run <= (hashesAllAxes ? 1 : 3); run++) {
            int start = hashesAllAxes ? 0 : run * d / 5;
            int end = hashesAllAxes ? d : start + RUN;
            for (int i = from; i < to; i++) {
                hashes[i] += finish(mix(rows[i], start, end));
            }
        }
    }

    /** No term waits for another. The high half of a coordinate has a term of its own, as a product keeps little of it. */
    private long mix(int row, int fromAxis, int toAxis) {
        long hash = 0;
        for (int axis = fromAxis; axis < toAxis; axis++) {
            long bits = Double.doubleToRawLongBits(sites.get(row * sites.dimension + axis) + 0.0);
            hash += bits * multipliers[2 * axis] + (bits >>> 32) * multipliers[2 * axis + 1];
        }
        return hash;
    }

    private static int finish(long hash) {
        return (int) (((hash ^ hash >>> 32) * MIXER) >>> 32);
    }

    /** Fills the filter, and counts no fewer than half the rows that share a slot. */
    private void mark(int from, int to) {
        int shared = 0;
        for (int i = from; i < to; i++) {
            int slot = hashes[i] >>> slotShift;
            long word = filter[slot >>> 5];
            long bit = 1L << (slot & 31);
            filter[slot >>> 5] = word | bit | (word & bit) << 32;
            shared += (int) (word >>> (slot & 31)) & 1;
        }
        suspects += shared;
    }

    private int[] link() {
        int[] indices = new int[(int) Math.min(rows.length, 2L * suspects) + 1];
        int count = 0;
        for (int start = 0; start < rows.length; start += STRIDE) {
            count = collect(start, Math.min(rows.length, start + STRIDE), indices, count);
        }
        int[] table = new int[Integer.highestOneBit(count | 1) << 2];
        int[] links = {};
        for (int suspect = 0; suspect < count; suspect++) {
            int earlier = insert(indices[suspect], table);
            if (earlier >= 0) {
                links = links.length == 0 ? new int[sites.size] : links;
                links[rows[indices[suspect]]] = earlier + 1;
            }
        }
        return links;
    }

    private int collect(int from, int to, int[] indices, int count) {
        for (int i = from; i < to; i++) {
            int slot = hashes[i] >>> slotShift;
            indices[count] = i;
            count += (int) (filter[slot >>> 5] >>> (32 + (slot & 31))) & 1;
        }
        return count;
    }

    /** Returns the lowest row with the site of {@code rows[i]}, or -1 if it is new. The table holds 1 more than indices. */
    private int insert(int i, int[] table) {
        if (!hashesAllAxes) {
            hashes[i] = finish(mix(rows[i], 0, sites.dimension));
        }
        int slot = hashes[i] & (table.length - 1);
        for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            int other = table[slot] - 1;
            if (hashes[other] == hashes[i] && equal(sites, rows[other], rows[i])) {
                return rows[other];
            }
        }
        table[slot] = i + 1;
        return -1;
    }

    /** Returns whether two rows have one site. */
    private static boolean equal(Coordinates sites, int a, int b) {
        for (int axis = 0; axis < sites.dimension; axis++) {
            if (sites.get(a * sites.dimension + axis) != sites.get(b * sites.dimension + axis)) {
                return false;
            }
        }
        return true;
    }
}
