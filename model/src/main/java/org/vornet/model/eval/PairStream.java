package org.vornet.model.eval;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vornet.model.PairConsumer;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.Duplicates;
import org.vornet.model.search.Lookup;
import org.vornet.model.search.RowSearch;
import org.vornet.model.search.SiteList;

/**
 * Hands each query's rows within a radius to a consumer, in order and in bounded memory. The model's threads search a block
 * of queries, and then the caller's thread delivers it. The arrays belong to this call, so the consumer may use the model.
 */
public final class PairStream {
    /** About the most pairs that a thread collects for a block. */
    private static final int PAIRS = 1 << 18;

    /** Up to this k, room for k rows a query costs little even where the radius leaves few. */
    private static final int SMALL_K = 64;

    private final Evaluator evaluator;
    private final RowSearch search;
    private final CoordinateSource queries;
    private final int k;
    private final int count;

    public PairStream(Evaluator evaluator, CoordinateSource queries, double radius, int k) {
        Settings.requireK(k);
        this.evaluator = evaluator;
        this.search = evaluator.within(radius);
        this.queries = queries;
        this.k = Math.min(k, search.lookup.size);
        count = queries.countRows("query", evaluator.space.given);
        evaluator.check(queries, count);
    }

    public void forEach(PairConsumer consumer) {
        if (k <= SMALL_K || (!search.limit.isFinite() && k <= PAIRS / SMALL_K)) {
            deliverFirstK(consumer);
        } else {
            deliverLists(consumer);
        }
    }

    private void deliverFirstK(PairConsumer consumer) {
        int block = Math.min(count, 2 * PAIRS / k);
        int[] rows = new int[block * k];
        double[] distances = new double[block * k];
        for (int from = 0, size; from < count; from += size) {
            size = Math.min(block, count - from);
            evaluator.run(queries, from, from + size, new RowSink(search, k, rows, distances, -from * k));
            for (int query = 0; query < size; query++) {
                for (int place = 0, at = query * k; place < k && rows[at] >= 0; place++, at++) {
                    consumer.accept(from + query, place + 1, rows[at], distances[at]);
                }
            }
        }
    }

    /** A thread stops when its list is full. What comes after that is searched again, in a block that fits better. */
    private void deliverLists(PairConsumer consumer) {
        int block = Math.min(256, evaluator.chunkSize());
        for (int next = 0; next < count; ) {
            int from = next;
            int to = from + Math.min(block, count - from);
            ListSink sink = new ListSink();
            evaluator.run(queries, from, to, sink);
            int longest = 0;
            for (PairList list; (list = sink.lists.remove(next)) != null; next += list.queries) {
                list.deliver(next, consumer);
                longest = Math.max(longest, list.size);
            }
            if (next < to) {
                block = next - from;
            } else if (longest < PAIRS / 4) {
                block = Math.min(2 * block, Math.min(1 << 16, evaluator.chunkSize()));
            }
        }
    }

    private final class ListSink implements Sink {
        /** By the place of their first query. */
        final Map<Integer, PairList> lists = new ConcurrentHashMap<>();

        @Override
        public int width() {
            return 1;
        }

        @Override
        public void accept(Chunk chunk) {
            PairList list = new PairList(chunk.count);
            for (int query = 0; query < chunk.count && list.size < PAIRS; query++) {
                if (!chunk.invalid.get(query)) {
                    int wanted = chunk.own ? k + 1 : k;
                    SiteList sites = search.sites(chunk.x, chunk.offset(query), wanted, true);
                    list.append(sites, search.lookup.duplicates, k, chunk.ownRow(query));
                }
                list.ends[list.queries++] = list.size;
            }
            lists.put(chunk.first, list);
        }
    }

    /** The pairs of consecutive queries. */
    private static final class PairList {
        final int[] ends;
        int queries;
        int size;
        private int[] rows = {};
        private double[] distances = {};

        PairList(int mostQueries) {
            ends = new int[mostQueries];
        }

        void append(SiteList sites, Duplicates duplicates, int k, int ownRow) {
            int count = Math.min(ownRow < 0 ? k : k + 1, sites.countRows(duplicates, 0, sites.size()));
            if (size + count > rows.length) {
                rows = Arrays.copyOf(rows, Math.max(size + count, Math.min(PAIRS + PAIRS / 8, 4 * size)));
                distances = Arrays.copyOf(distances, rows.length);
            }
            int start = size;
            sites.expand(duplicates, count, rows, distances, start);
            for (int i = start; i < start + count && size - start < k; i++) {
                rows[size] = Lookup.row(rows[i]);
                distances[size] = distances[i];
                size += rows[size] == ownRow ? 0 : 1;
            }
        }

        void deliver(int firstQuery, PairConsumer consumer) {
            for (int query = 0, at = 0; query < queries; query++) {
                for (int rank = 1; at < ends[query]; rank++, at++) {
                    consumer.accept(firstQuery + query, rank, rows[at], distances[at]);
                }
            }
        }
    }
}
