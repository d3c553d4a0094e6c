package org.vornet.model.eval;

import org.jspecify.annotations.Nullable;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;

/** A chunk whose queries each get a ranking, in any order. */
abstract class RankedBatch extends Batch {
    final Chunk chunk;
    final RowSearch search;
    final Ranking ranking;

    /** Asks for enough sites to give k rows. */
    RankedBatch(Chunk chunk, RowSearch search, Limit limit, int k, int @Nullable [] winners) {
        super(
                chunk.x,
                chunk.from,
                chunk.to,
                search.ranking(chunk.memory.workspace, limit, sitesFor(k, chunk.areSamples)),
                winners);
        this.chunk = chunk;
        this.search = search;
        ranking = (Ranking) collector;
    }

    /** Returns how many sites give k rows. A sample's own row may be all that one of them has. */
    static int sitesFor(int k, boolean leavesOneOut) {
        return leavesOneOut && k < Ranking.ALL ? k + 1 : k;
    }

    final void run() {
        search.search(this);
    }

    @Override
    public final void finish(int query) {
        search.searchOthers(ranking);
        ranking.finish();
        answer(query);
    }

    /** Takes a query's finished {@link #ranking}. */
    abstract void answer(int query);
}
