package org.vornet.model.eval;

import org.vornet.model.PairConsumer;
import org.vornet.model.samples.Settings;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Limit;

/**
 * Hands each query's rows within a radius to a consumer, in order and in bounded memory. The model's threads search a block of
 * queries, and then the caller's thread delivers it. Blocks are sized by the pairs that the last one had. A query that found its
 * block full is searched again when its turn comes.
 */
public final class PairStream {
    private static final int FIRST_BLOCK = 1 << 10;
    private static final int MAX_BLOCK = 1 << 17;
    private static final int MAX_GROWTH = 32;

    private final Evaluator evaluator;
    private final BatchQueries queries;
    private final BatchRunner runner;
    private final Limit limit;
    private final int k;

    public PairStream(Evaluator evaluator, BatchQueries queries, double radius, int k) {
        Settings.requireK(k);
        this.evaluator = evaluator;
        this.queries = queries;
        this.k = k;
        limit = evaluator.within(radius);
        runner = new BatchRunner(evaluator, queries);
    }

    public void forEach(PairConsumer consumer) {
        try (Workspace workspace = Workspace.open()) {
            PairBlock block = workspace.get(Memory.OWN).pairs;
            long size = Math.max(FIRST_BLOCK, PairBlock.MAX_PAIRS / k);
            for (int from = 0, count; from < queries.count; from += count) {
                count = (int) Math.min(Math.min(size, MAX_BLOCK), queries.count - from);
                search(block, from, count);
                long pairs = 1;
                for (int query = 0; query < count; query++) {
                    int delivered = block.deliver(query, from + query, consumer);
                    pairs += delivered >= 0 ? delivered : deliverAlone(from + query, consumer);
                }
                size = Math.max(1, Math.min((long) MAX_GROWTH * count, count * (PairBlock.MAX_PAIRS / 2L) / pairs));
            }
        }
    }

    private int deliverAlone(int position, PairConsumer consumer) {
        try (Workspace workspace = Workspace.open()) {
            PairBlock block = workspace.get(Memory.OWN).pairs;
            search(block, position, 1);
            return block.deliver(0, position, consumer);
        }
    }

    private void search(PairBlock block, int first, int count) {
        block.clear(count);
        runner.run(first, first + count, new Sink() {
            @Override
            public void skip(int position) {
                block.skip(position - first);
            }

            @Override
            public void accept(Chunk chunk) {
                PairBlock.PairList list = block.newList();
                new RankedBatch(chunk, evaluator.search, limit, k, null) {
                    @Override
                    void answer(int query) {
                        list.add(chunk.position(query) - first, search, ranking, k, chunk.ownRow(query));
                    }
                }.run();
            }
        });
    }
}
