package org.vornet.model.join;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.model.VoronoiModel;
import org.vornet.runtime.Parallel;

/**
 * Some rows of a model, grouped by key. A row's <em>position</em> is its place in that order. A subclass finds the first k of
 * a group, and every other question is made of that one.
 */
abstract class Groups {
    /** Fills a query's list where no row is left. */
    static final int NONE = -1;

    /** A greater k most often means all within a radius, so lists then start short, and grow for the queries that fill them. */
    private static final int MAX_BATCHED = 256;

    private static final int FIRST_LENGTH = 16;
    private static final int CHUNK_ENTRIES = 1 << 20;
    private static final int QUERIES_PER_THREAD = 1024;

    final VoronoiModel model;

    /** For each key, its first position. One more entry ends the last. */
    final int[] starts;

    /** The row at each position. */
    final int[] rows;

    private final int threads;

    /** Takes a query's nearest positions, in order. */
    interface Visitor {
        void accept(int query, int[] positions);
    }

    Groups(VoronoiModel model, KeyNumbers keys, BitSet taken, int threads) {
        this.model = model;
        this.threads = threads;
        starts = new int[keys.count() + 1];
        rows = new int[taken.cardinality()];
        for (int row = taken.nextSetBit(0); row >= 0; row = taken.nextSetBit(row + 1)) {
            starts[keys.of(row)]++;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        for (int row = taken.length() - 1; row >= 0; row = taken.previousSetBit(row - 1)) {
            rows[--starts[keys.of(row)]] = row;
        }
    }

    /**
     * Writes the first k positions within the maximum distance, by exact distance and then by row, for each query in [from, to)
     * whose key is known.
     *
     * @param out has k entries for each query from {@code origin} on, which are {@link #NONE} at first
     */
    abstract void nearest(KeyedQueries queries, int from, int to, int k, int[] out, int origin);

    /** Returns whether two positions are exactly as far from a query. */
    abstract boolean areTied(KeyedQueries queries, int query, int position, int other);

    /** Hands over each query's first k positions, in the queries' order and on the calling thread. */
    final void forEach(KeyedQueries queries, int k, Visitor visitor) {
        int length = (k <= MAX_BATCHED ? k : FIRST_LENGTH) + (queries.ownRow(0) < 0 ? 0 : 1);
        int chunk = Math.min(queries.size(), CHUNK_ENTRIES / length);
        int[] found = new int[chunk * length];
        for (int start = 0; start < queries.size(); start += chunk) {
            int origin = start;
            int count = Math.min(chunk, queries.size() - start);
            Arrays.fill(found, NONE);
            Parallel.ranges(
                    count,
                    threads,
                    QUERIES_PER_THREAD,
                    (from, to) -> nearest(queries, origin + from, origin + to, length, found, origin));
            for (int i = 0; i < count; i++) {
                int[] first = listed(found, i * length, length, queries.ownRow(start + i), k);
                boolean isWhole = first.length == k || found[(i + 1) * length - 1] == NONE;
                visitor.accept(start + i, isWhole ? first : first(queries, start + i, k));
            }
        }
    }

    /** Returns the positions than which fewer than k are strictly nearer. */
    final int[] members(KeyedQueries queries, int query, int k) {
        for (long asked = k + 1L; ; asked *= 4) {
            int[] first = first(queries, query, (int) Math.min(asked, rows.length + 1L));
            int end = Math.min(k, first.length);
            while (end < first.length && areTied(queries, query, first[k - 1], first[end])) {
                end++;
            }
            if (end < asked) {
                return Arrays.copyOf(first, end);
            }
        }
    }

    /** Returns the rows at the first of some positions. */
    final int[] rowsAt(int[] positions, int count) {
        int[] found = new int[count];
        for (int i = 0; i < count; i++) {
            found[i] = rows[positions[i]];
        }
        return found;
    }

    private int[] first(KeyedQueries queries, int query, int k) {
        for (long length = Math.min(k + 1L, 4 * FIRST_LENGTH); ; length = Math.min(k + 1L, 4 * length)) {
            int[] found = new int[(int) Math.min(length, rows.length + 1L)];
            Arrays.fill(found, NONE);
            nearest(queries, query, query + 1, found.length, found, query);
            if (length > k || found[found.length - 1] == NONE) {
                return listed(found, 0, found.length, queries.ownRow(query), k);
            }
        }
    }

    /** Returns the first k entries of a list, without the query's own row. */
    private int[] listed(int[] found, int from, int length, int ownRow, int k) {
        int count = 0;
        for (int i = from; i < from + length && count < k && found[i] != NONE; i++) {
            count += ownRow < 0 || rows[found[i]] != ownRow ? 1 : 0;
        }
        int[] list = new int[count];
        for (int i = from, kept = 0; kept < count; i++) {
            if (ownRow < 0 || rows[found[i]] != ownRow) {
                list[kept++] = found[i];
            }
        }
        return list;
    }
}
