package org.vornet.model.eval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vornet.model.PairConsumer;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Ranking;

/** The pairs of a block of queries, which threads add in any order and the caller then delivers. Queries count from the block's start. */
final class PairBlock {
    /** About the most pairs that one list takes. The queries that come after that are left out. */
    static final int MAX_PAIRS = 1 << 21;

    private static final int LEFT_OUT = -1;

    /** For each query, three numbers: its list, where its pairs start there, and how many they are. */
    private int[] spans = {};

    private final List<PairList> lists = new ArrayList<>();
    private int listsInUse;

    void clear(int queries) {
        spans = Scratch.atLeast(spans, 3 * queries);
        listsInUse = 0;
    }

    /** Returns an empty list, for one thread. */
    synchronized PairList newList() {
        if (listsInUse == lists.size()) {
            lists.add(new PairList(listsInUse));
        }
        lists.get(listsInUse).size = 0;
        return lists.get(listsInUse++);
    }

    void skip(int query) {
        spans[3 * query + 2] = 0;
    }

    /** Hands over a query's pairs under its position in the batch, and returns how many they are, or -1 if it was left out. */
    int deliver(int query, int position, PairConsumer consumer) {
        int count = spans[3 * query + 2];
        if (count > 0) {
            PairList list = lists.get(spans[3 * query]);
            deliver(position, list.rows, list.distances, spans[3 * query + 1], count, consumer);
        }
        return count;
    }

    static void deliver(int position, int[] rows, double[] distances, int start, int count, PairConsumer consumer) {
        for (int i = 0; i < count; i++) {
            consumer.accept(position, i + 1, rows[start + i], distances[start + i]);
        }
    }

    final class PairList {
        private final int number;
        private int[] rows = {};
        private double[] distances = {};
        private int size;

        private PairList(int number) {
            this.number = number;
        }

        /** Adds a query's first k rows, unless the list is full. */
        void add(int query, RowSearch search, Ranking ranking, int k, int ownRow) {
            if (size >= MAX_PAIRS) {
                spans[3 * query + 2] = LEFT_OUT;
                return;
            }
            int needed = size + RankedRows.capacity(search, ranking, k);
            if (needed > rows.length) {
                rows = Arrays.copyOf(rows, Math.max(needed, Math.min(MAX_PAIRS + MAX_PAIRS / 8, 4 * size)));
                distances = Arrays.copyOf(distances, rows.length);
            }
            int count = RankedRows.write(search, ranking, k, ownRow, rows, distances, size);
            spans[3 * query] = number;
            spans[3 * query + 1] = size;
            spans[3 * query + 2] = count;
            size += count;
        }
    }
}
