package org.vornet.model.eval;

import org.vornet.model.search.RowSearch;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Count;
import org.vornet.runtime.search.Limit;

/** Writes the number of rows within a limit of each query. */
final class CountSink implements Sink {
    private final Evaluator evaluator;
    private final Limit limit;
    private final int[] counts;

    CountSink(Evaluator evaluator, Limit limit, int[] counts) {
        this.evaluator = evaluator;
        this.limit = limit;
        this.counts = counts;
    }

    @Override
    public void skip(int position) {
        counts[position] = 0;
    }

    @Override
    public void accept(Chunk chunk) {
        RowSearch search = evaluator.search;
        Count count = search.count(chunk.memory.workspace, limit);
        search.search(new Batch(chunk.x, chunk.from, chunk.to, count, null) {
            @Override
            public void finish(int query) {
                search.searchOthers(count);
                // Under the inner product, a site may be beyond the limit from itself.
                boolean countedItself = chunk.areSamples
                        && evaluator.hasFirstValue(chunk.ownRow(query))
                        && limit.admits(count.query, 0, count.query);
                counts[chunk.position(query)] = count.count() - (countedItself ? 1 : 0);
            }
        });
    }
}
