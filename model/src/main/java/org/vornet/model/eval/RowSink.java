package org.vornet.model.eval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;

/** Writes each query's first k rows and their distances. Those of query i start at {@code at + i * k}. */
final class RowSink implements Sink {
    private final Evaluator evaluator;
    private final int k;
    private final int[] rows;
    private final double @Nullable [] distances;
    private final int at;

    RowSink(Evaluator evaluator, int k, int[] rows, double @Nullable [] distances, int at) {
        this.evaluator = evaluator;
        this.k = k;
        this.rows = rows;
        this.distances = distances;
        this.at = at;
    }

    /** Marks the entries in [from, to) as having no row. */
    static void pad(int[] rows, double @Nullable [] distances, int from, int to) {
        if (from < to) {
            Arrays.fill(rows, from, to, -1);
            if (distances != null) {
                Arrays.fill(distances, from, to, Double.POSITIVE_INFINITY);
            }
        }
    }

    @Override
    public boolean asksNearest() {
        return k == 1;
    }

    @Override
    public void skip(int position) {
        pad(rows, distances, at + position * k, at + (position + 1) * k);
    }

    @Override
    public void accept(Chunk chunk) {
        if (k == 1 && !chunk.areSamples) {
            NearestBatch found = NearestBatch.of(chunk, evaluator.search, evaluator.limit, distances != null, false);
            for (int from = chunk.from; from < chunk.to; from += NearestBatch.STRIDE) {
                copy(found, from, Math.min(chunk.to, from + NearestBatch.STRIDE));
            }
            return;
        }
        new RankedBatch(chunk, evaluator.search, evaluator.limit, k, null) {
            @Override
            void answer(int query) {
                int start = at + chunk.position(query) * k;
                int count = RankedRows.write(search, ranking, k, chunk.ownRow(query), rows, distances, start);
                pad(rows, distances, start + count, start + k);
            }
        }.run();
    }

    private void copy(NearestBatch found, int from, int to) {
        for (int query = from; query < to; query++) {
            int row = found.rows[query - found.from];
            int position = found.chunk.position(query);
            if (row == RowSearch.NONE) {
                skip(position);
                continue;
            }
            rows[at + position] = RowSearch.plain(row);
            if (distances != null && found.distances != null) {
                distances[at + position] = found.distances[query - found.from];
            }
        }
    }
}
