package org.vornet.model;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/**
 * The groups of rows whose sites are equal. A search sees only the lowest row of each group, so that copies cost a query
 * nothing.
 */
final class Duplicates {
    private static final int[] NONE = {};

    /** Each row's group, or -1. It is empty where there is no group at all. */
    private final int[] groupOf;

    private final int[] starts;
    private final int[] rows;

    /**
     * Makes groups from links.
     *
     * @param links for each row, 1 more than the lowest row with its site, or 0 if it is the lowest; it is overwritten
     */
    Duplicates(int[] links) {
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
        int[] filled = new int[groups];
        for (int row = 0, next = 0; row < groupOf.length; row++) {
            if (sizes[row] > 0) {
                starts[next + 1] = starts[next] + sizes[row] + 1;
                groupOf[row] = next++;
            } else {
                groupOf[row] = links[row] > 0 ? groupOf[links[row] - 1] : -1;
            }
            if (groupOf[row] >= 0) {
                rows[starts[groupOf[row]] + filled[groupOf[row]]++] = row;
            }
        }
    }

    /**
     * Finds the groups among some ascending rows. Rows are dealt into buckets by hash, so that each bucket's table stays in
     * cache. The hash has a random seed, which changes no result and leaves no input that makes it slow.
     */
    static Duplicates find(Points sites, int[] rows, int threads) {
        long seed = ThreadLocalRandom.current().nextLong();
        int[] hashes = new int[rows.length];
        Parallel.ranges(rows.length, threads, 50_000, (from, to) -> {
            for (int i = from; i < to; i++) {
                hashes[i] = hash(sites, rows[i], seed);
            }
        });
        int buckets = Integer.highestOneBit(Math.min(1024, 1 + rows.length / 8192));
        int[] ends = new int[buckets + 1];
        for (int hash : hashes) {
            ends[(hash & (buckets - 1)) + 1]++;
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            ends[bucket + 1] += ends[bucket];
        }
        int[] starts = ends.clone();
        long[] entries = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            entries[ends[hashes[i] & (buckets - 1)]++] = (long) hashes[i] << 32 | (rows[i] + 1);
        }
        int[] links = new int[sites.size()];
        Parallel.ranges(buckets, threads, 4, (from, to) -> {
            long[] table = {};
            for (int bucket = from; bucket < to; bucket++) {
                int slots = Integer.highestOneBit(Math.min(1 << 27, ends[bucket] - starts[bucket]) | 1) << 3;
                table = table.length < slots ? new long[slots] : table;
                Arrays.fill(table, 0, slots, 0);
                for (int i = starts[bucket]; i < ends[bucket]; i++) {
                    link(sites, entries[i], table, slots, links);
                }
            }
        });
        return new Duplicates(links);
    }

    /** An entry is a hash over 1 more than a row. */
    private static void link(Points sites, long entry, long[] table, int slots, int[] links) {
        int slot = (int) (((entry >>> 32) * slots) >>> 32);
        for (; table[slot] != 0; slot = (slot + 1) & (slots - 1)) {
            if ((table[slot] ^ entry) >>> 32 == 0 && equal(sites, (int) table[slot] - 1, (int) entry - 1)) {
                links[(int) entry - 1] = (int) table[slot];
                return;
            }
        }
        table[slot] = entry;
    }

    private static int hash(Points sites, int row, long seed) {
        long hash = seed;
        for (int axis = 0; axis < sites.dimension(); axis++) {
            hash ^= Double.doubleToRawLongBits(sites.get(row, axis) + 0.0);
            hash = hash * 0x9E3779B97F4A7C15L ^ Math.multiplyHigh(hash, 0x9E3779B97F4A7C15L);
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
    }

    static boolean equal(Points sites, int a, int b) {
        for (int axis = 0; axis < sites.dimension(); axis++) {
            if (sites.get(a, axis) != sites.get(b, axis)) {
                return false;
            }
        }
        return true;
    }

    int groups() {
        return starts.length - 1;
    }

    /** Returns the number of rows that repeat a lower one. */
    int copies() {
        return rows.length - groups();
    }

    /** Returns a row's group, or -1 if no other row has its site. */
    int groupOf(int row) {
        return groupOf.length == 0 ? -1 : groupOf[row];
    }

    /** Returns the lowest row with a row's site. */
    int first(int row) {
        return groupOf(row) < 0 ? row : rows[starts[groupOf[row]]];
    }

    /** Returns a group's rows, ascending. */
    int[] rows(int group) {
        return Arrays.copyOfRange(rows, starts[group], starts[group + 1]);
    }

    /** Returns those of some rows that repeat no lower one. */
    int[] firsts(int[] candidates) {
        return groups() == 0
                ? candidates
                : Arrays.stream(candidates).filter(row -> first(row) == row).toArray();
    }

    /** Returns all rows with the sites of some ascending first rows, ascending. */
    int[] expand(int[] firsts) {
        if (groups() == 0) {
            return firsts;
        }
        return Arrays.stream(firsts)
                .flatMap(row -> Arrays.stream(groupOf[row] < 0 ? new int[] {row} : rows(groupOf[row])))
                .sorted()
                .toArray();
    }
}
