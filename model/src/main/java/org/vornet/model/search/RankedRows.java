package org.vornet.model.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Ranking;

/**
 * Turns the distinct sites of a finished ranking into rows, by exact distance and then by row. No copy beyond those that are asked
 * for is looked at. Each method takes a row to leave out, which may be -1.
 */
public final class RankedRows {
    private static final Scratch<RankedRows> OWN = new Scratch<>(workspace -> new RankedRows());

    /** Room for so many rows costs less than counting them. */
    private static final int FEW_REPEATS = 1 << 14;

    /** The rows of equally far sites, each above its site's rank. */
    private long[] keys = new long[16];

    private double[] site = {};

    private RankedRows() {}

    /** Writes the first k rows, or all if there are fewer, and returns how many those are. */
    public static int write(
            RowSearch search, Ranking ranking, int k, int leftOut, int[] rows, double @Nullable [] distances, int at) {
        return search.isWhole && !ranking.mayHaveTies()
                ? writeUntied(search, ranking, k, leftOut, rows, distances, at)
                : writeAny(search, ranking, k, leftOut, rows, distances, at);
    }

    /** The usual case, in which the rows of each site simply follow those of the one before. */
    private static int writeUntied(
            RowSearch search, Ranking ranking, int k, int leftOut, int[] rows, double @Nullable [] distances, int at) {
        Index index = search.first;
        int count = 0;
        for (int rank = 0; rank < ranking.size() && count < k; rank++) {
            int place = ranking.ids[rank];
            int row = index.heads[place];
            double distance = distances == null ? 0 : distance(search, ranking, rank);
            if (row >= 0) {
                count += put(row, distance, leftOut, rows, distances, at + count);
                continue;
            }
            for (int copy = index.starts[place]; copy != index.starts[place + 1] && count < k; copy++) {
                count += put(index.rows.row(index.copies[copy]), distance, leftOut, rows, distances, at + count);
            }
        }
        return count;
    }

    /** Writes a row unless it is left out, and returns how many it wrote. */
    private static int put(int row, double distance, int leftOut, int[] rows, double @Nullable [] distances, int at) {
        if (row == leftOut) {
            return 0;
        }
        rows[at] = row;
        if (distances != null) {
            distances[at] = distance;
        }
        return 1;
    }

    private static int writeAny(
            RowSearch search, Ranking ranking, int k, int leftOut, int[] rows, double @Nullable [] distances, int at) {
        int size = ranking.size();
        int next = at;
        for (int rank = 0; rank < size && next - at < k; ) {
            int head = search.head(ranking.id(rank));
            int end = endOfTie(ranking, rank);
            if (head < 0 || end > rank + 1) {
                RankedRows memory = ranking.workspace.get(OWN);
                int count = memory.interleave(search, ranking, rank, end, k - (next - at), leftOut);
                memory.copy(search, ranking, count, rows, distances, next);
                next += count;
            } else {
                double distance = distances == null ? 0 : distance(search, ranking, rank);
                next += put(head, distance, leftOut, rows, distances, next);
            }
            rank = end;
        }
        return next - at;
    }

    /** Returns a number of rows that {@link #write} does not pass. */
    public static int capacity(RowSearch search, Ranking ranking, int k) {
        return search.repeats > FEW_REPEATS
                ? count(search, ranking, 0, ranking.size(), -1, k)
                : (int) Math.min(k, ranking.size() + search.repeats);
    }

    /** Returns the number of rows than which fewer than k are strictly nearer. It stops at a maximum. */
    public static int countMembers(RowSearch search, Ranking ranking, int k, int leftOut, int max) {
        int count = 0;
        for (int rank = 0, end; rank < ranking.size() && count < k; rank = end) {
            end = endOfTie(ranking, rank);
            count += count(search, ranking, rank, end, leftOut, max - count);
        }
        return count;
    }

    /** Returns those rows. */
    public static int[] members(RowSearch search, Ranking ranking, int k, int leftOut) {
        int[] rows = new int[countMembers(search, ranking, k, leftOut, Integer.MAX_VALUE)];
        write(search, ranking, rows.length, leftOut, rows, null, 0);
        return rows;
    }

    /** Returns the number of rows at the ranks in [from, to). It stops at a maximum. */
    public static int count(RowSearch search, Ranking ranking, int from, int to, int leftOut, int max) {
        int count = 0;
        for (int rank = from; rank < to && count < max; rank++) {
            count += search.count(ranking.id(rank), leftOut, max - count);
        }
        return count;
    }

    /** Returns the rank after the last site that is exactly as far as the one at a rank. */
    public static int endOfTie(Ranking ranking, int rank) {
        int end = rank + 1;
        while (end < ranking.size() && ranking.tiesWithPrevious(end)) {
            end++;
        }
        return end;
    }

    private static double distance(RowSearch search, Ranking ranking, int rank) {
        return search.space.isSphere
                ? search.space.distance(ranking.query, 0, site(search, ranking, rank))
                : ranking.distance(rank);
    }

    /** Returns the mapped site at a rank, in an array that the next call fills again. */
    public static double[] site(RowSearch search, Ranking ranking, int rank) {
        RankedRows memory = ranking.workspace.get(OWN);
        if (memory.site.length != ranking.query.length) {
            memory.site = new double[ranking.query.length];
        }
        search.site(ranking.id(rank), memory.site);
        return memory.site;
    }

    /** Puts the lowest rows of equally far sites first in {@link #keys}, and returns how many of the wanted there are. */
    private int interleave(RowSearch search, Ranking ranking, int from, int to, int wanted, int leftOut) {
        int length = 0;
        int cutoff = Integer.MAX_VALUE;
        for (int rank = from; rank < to; rank++) {
            int id = ranking.id(rank);
            for (int copy = -1, copies = search.copies(id), taken = 0;
                    taken < wanted && (copy = search.next(id, copy + 1)) < copies; ) {
                int row = search.row(id, copy);
                if (row > cutoff) {
                    break;
                }
                if (row != leftOut) {
                    keys = length < keys.length ? keys : Arrays.copyOf(keys, 2 * length);
                    keys[length++] = (long) row << 32 | rank;
                    taken++;
                }
            }
            if (length / 2 >= wanted) {
                Arrays.sort(keys, 0, length);
                length = wanted;
                cutoff = (int) (keys[wanted - 1] >>> 32);
            }
        }
        if (to - from > 1) {
            Arrays.sort(keys, 0, length);
        }
        return Math.min(length, wanted);
    }

    private void copy(RowSearch search, Ranking ranking, int count, int[] rows, double @Nullable [] distances, int at) {
        for (int i = 0; i < count; i++) {
            rows[at + i] = (int) (keys[i] >>> 32);
            if (distances != null) {
                boolean isCopy = i > 0 && (int) keys[i] == (int) keys[i - 1];
                distances[at + i] = isCopy ? distances[at + i - 1] : distance(search, ranking, (int) keys[i]);
            }
        }
    }
}
