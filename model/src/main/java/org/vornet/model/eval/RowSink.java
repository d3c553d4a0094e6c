package org.vornet.model.eval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.model.search.RowSearch;

/** Writes each query's first k rows and their distances. Those of query i start at {@code at + i * k}. */
final class RowSink implements Sink {
    private final RowSearch search;
    private final int k;
    private final int[] rows;
    private final double @Nullable [] distances;
    private final int at;

    RowSink(RowSearch search, int k, int[] rows, double @Nullable [] distances, int at) {
        this.search = search;
        this.k = k;
        this.rows = rows;
        this.distances = distances;
        this.at = at;
    }

    @Override
    public int width() {
        return Math.min(k, search.lookup.size);
    }

    @Override
    public void accept(Chunk chunk) {
        int start = at + chunk.first * k;
        if (k > 1 && !chunk.own && chunk.invalid.isEmpty()) {
            search.rank(chunk.x, chunk.from, chunk.from + chunk.count, k, rows, distances, start);
            RowSearch.toRows(rows, start, chunk.count * k, rows, start);
            return;
        }
        Matches matches = chunk.matches;
        matches.find(search, k, false, distances != null);
        if (matches.width == k && matches.k == k) {
            copy(matches, 0, chunk.count * k, start);
            return;
        }
        for (int query = 0; query < chunk.count; query++, start += k) {
            copy(matches, query, matches.k, start);
            Arrays.fill(rows, start + matches.k, start + k, -1);
            if (distances != null) {
                Arrays.fill(distances, start + matches.k, start + k, Double.POSITIVE_INFINITY);
            }
        }
    }

    private void copy(Matches matches, int query, int length, int start) {
        RowSearch.toRows(matches.entries, matches.start(query), length, rows, start);
        if (distances != null) {
            System.arraycopy(matches.distances, query * matches.width, distances, start, length);
        }
    }
}
