package org.vornet.model.eval;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.model.search.Lookup;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;

/**
 * What a search found for a chunk: {@link #width} entries a query. An entry is a row, its complement, or {@link Engine#NONE}.
 *
 * <p>If they are {@link #ranked}, a complement marks a row that is as far as the one before, and each copy of a site has an
 * entry. Otherwise there is just the nearest site, which is faster to find, and a complement says that another is as near.
 */
final class Matches {
    final Chunk chunk;
    int[] entries = {};
    double[] distances = {};
    int width;
    boolean ranked;

    /** The number of rows that were asked for, or all if there are fewer. */
    int k;

    private int base;
    private @Nullable RowSearch search;

    Matches(Chunk chunk) {
        this.chunk = chunk;
    }

    /** Searches for the first k rows, and for one more if it must be known whether they are tied. */
    void find(RowSearch search, int k, boolean withTies, boolean withDistances) {
        this.search = search;
        this.k = Math.min(k, search.lookup.size);
        ranked = k > 1 || chunk.own;
        width = ranked ? this.k + (withTies ? 1 : 0) + (chunk.own ? 1 : 0) : 1;
        base = ranked ? 0 : chunk.from;
        entries = Scratch.atLeast(entries, start(chunk.count));
        distances = withDistances ? Scratch.atLeast(distances, chunk.count * width) : distances;
        int to = chunk.from + chunk.count;
        if (ranked) {
            search.rank(chunk.x, chunk.from, to, width, entries, withDistances ? distances : null, 0);
        } else {
            search.nearest(chunk.x, chunk.from, to, entries);
            if (withDistances) {
                search.measureNearest(chunk.x, chunk.from, to, entries, distances, 0);
            }
        }
        for (int query = 0; chunk.own && query < chunk.count; query++) {
            leaveOut(query, withDistances);
        }
        for (int query = chunk.invalid.nextSetBit(0); query >= 0; query = chunk.invalid.nextSetBit(query + 1)) {
            Arrays.fill(entries, start(query), start(query + 1), Engine.NONE);
            if (withDistances) {
                Arrays.fill(distances, query * width, (query + 1) * width, Double.POSITIVE_INFINITY);
            }
        }
    }

    /** Closes up over a sample's own row, or drops the spare entry if that row is not among them. */
    private void leaveOut(int query, boolean withDistances) {
        int last = start(query + 1) - 1;
        int at = start(query);
        while (at < last && Lookup.row(entries[at]) != chunk.ownRow(query)) {
            at++;
        }
        if (at < last && entries[at] >= 0 && entries[at + 1] != Engine.NONE) {
            entries[at + 1] = Lookup.row(entries[at + 1]);
        }
        System.arraycopy(entries, at + 1, entries, at, last - at);
        entries[last] = Engine.NONE;
        if (withDistances) {
            System.arraycopy(distances, at + 1, distances, at, last - at);
        }
    }

    RowSearch search() {
        return Objects.requireNonNull(search);
    }

    void release() {
        search = null;
    }

    /** Returns where a query's entries start. Its distances start at {@code query * width}. */
    int start(int query) {
        return base + query * width;
    }

    /** Returns a query's first entry. */
    int nearest(int query) {
        return entries[start(query)];
    }

    /** Returns how many of the first k ranked entries hold a row. */
    int count(int query) {
        return RowSearch.countEntries(entries, start(query), k);
    }

    /** Returns whether a query has more than k members. Ranked entries must have been found with ties. */
    boolean isTied(int query) {
        if (!ranked) {
            return nearest(query) != Engine.NONE && search().lookup.isTied(nearest(query));
        }
        int next = entries[start(query) + k];
        return next < 0 && next != Engine.NONE;
    }

    int[] members(int query) {
        return search().members(chunk.x, chunk.offset(query), k, chunk.ownRow(query));
    }
}
