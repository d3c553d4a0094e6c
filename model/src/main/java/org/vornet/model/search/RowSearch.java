package org.vornet.model.search;

import java.util.function.IntUnaryOperator;
import org.vornet.model.Strategy;
import org.vornet.model.space.Space;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Count;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;
import org.vornet.runtime.search.Sites;

/**
 * Takes a collector through the engines of a model's segments, the largest first. The collector knows a site by its <em>id</em>,
 * which counts through the places of all of them. As a function, this gives the number of rows at an id.
 */
public final class RowSearch implements Sites, IntUnaryOperator {
    /** In place of a row, where a query has none. */
    public static final int NONE = Integer.MIN_VALUE;

    public final Space space;

    /** The largest segment's engine. Its places are the first ids. */
    public final Engine engine;

    /** Whether that engine has all rows, and all take part. */
    public final boolean isWhole;

    /** The number of rows that repeat the site of another in their segment. */
    final long repeats;

    /** The largest segment's index. */
    final Index first;

    private final LiveIndex[] indexes;

    /** The first id of each index, and then the number of ids. */
    private final int[] bases;

    private final int[] firstHeads;
    private final Sites sites;

    /** Takes one index at least. */
    public RowSearch(LiveIndex[] indexes, Space space) {
        this.indexes = indexes;
        this.space = space;
        bases = new int[indexes.length + 1];
        long allRepeats = 0;
        for (int i = 0; i < indexes.length; i++) {
            bases[i + 1] = bases[i] + indexes[i].index.distinct();
            allRepeats += indexes[i].index.repeats();
        }
        repeats = allRepeats;
        first = indexes[0].index;
        engine = first.engine;
        firstHeads = first.heads;
        isWhole = indexes.length == 1 && indexes[0].isWhole;
        sites = indexes.length == 1 ? engine : this;
    }

    /** Returns a collector for the first k distinct sites within a limit. */
    public Ranking ranking(Workspace workspace, Limit limit, int k) {
        return Ranking.of(workspace, sites, limit, k > distinct() ? Collector.ALL : k);
    }

    /** Returns a collector that counts the rows within a limit. */
    public Count count(Workspace workspace, Limit limit) {
        return Count.of(workspace, sites, limit, repeats > 0 ? this : null);
    }

    /** Returns the finished ranking for one mapped query. */
    public Ranking rank(Workspace workspace, double[] x, int offset, Limit limit, int k) {
        Ranking ranking = ranking(workspace, limit, k);
        ranking.start(x, offset);
        if (isWhole) {
            engine.search(ranking);
        } else {
            searchFrom(0, ranking);
        }
        ranking.finish();
        return ranking;
    }

    /** Has the largest engine search for a batch, which calls {@link #searchOthers} whenever it finishes a query. */
    public void search(Batch batch) {
        select(0, batch.collector);
        engine.search(batch);
    }

    /** Offers a batch's collector the sites of the other engines. */
    public void searchOthers(Collector collector) {
        if (indexes.length > 1) {
            searchFrom(1, collector);
            select(0, collector);
        }
    }

    private void searchFrom(int from, Collector collector) {
        for (int i = from; i < indexes.length; i++) {
            select(i, collector);
            indexes[i].index.engine.search(collector);
        }
    }

    private void select(int i, Collector collector) {
        collector.select(bases[i], indexes[i].isWhole ? null : indexes[i]);
    }

    /** Returns whether a site that wins in the largest engine wins in all. */
    public boolean hasOneEngine() {
        return indexes.length == 1;
    }

    /** Returns the lowest row at a place of the largest engine that is admitted, complemented if there is another. */
    public int nearestAt(int place) {
        int head = firstHeads[place];
        if (head >= 0 || isWhole) {
            return head;
        }
        return row(place, next(place, 0)) ^ (count(place, -1, 2) > 1 ? -1 : 0);
    }

    /** Returns a row that may be complemented, plain. */
    public static int plain(int row) {
        return row ^ (row >> 31);
    }

    /** Returns the lowest row at an id, complemented if it has copies. */
    int head(int id) {
        if (id < firstHeads.length) {
            return firstHeads[id];
        }
        int i = indexOf(id);
        return indexes[i].index.heads[id - bases[i]];
    }

    /** Returns the number of copies at an id, whether they take part or not. */
    public int copies(int id) {
        int i = indexOf(id);
        return indexes[i].index.copies(id - bases[i]);
    }

    /** Returns the row of one of the ascending copies at an id, or -1 if it takes no part. */
    public int row(int id, int copy) {
        int i = indexOf(id);
        return indexes[i].row(id - bases[i], copy);
    }

    /** Returns the first copy at an id, from one on, that takes part, or the number of copies. */
    int next(int id, int from) {
        int i = indexOf(id);
        return indexes[i].isWhole ? from : indexes[i].next(id - bases[i], from);
    }

    /** Returns which of the copies at an id is a row, or -1. */
    public int copyOf(int id, int row) {
        int i = indexOf(id);
        return indexes[i].copyOf(id - bases[i], row);
    }

    /** Returns how many rows but one, which may be -1, take part at an admitted id. It stops at a maximum. */
    int count(int id, int leftOut, int max) {
        int head = head(id);
        if (head >= 0) {
            return head == leftOut ? 0 : 1;
        }
        int i = indexOf(id);
        return indexes[i].count(id - bases[i], leftOut, max);
    }

    @Override
    public int applyAsInt(int id) {
        return count(id, -1, Integer.MAX_VALUE);
    }

    @Override
    public void site(int id, double[] into) {
        int i = indexOf(id);
        indexes[i].index.engine.site(id - bases[i], into);
    }

    private int indexOf(int id) {
        int i = 0;
        while (id >= bases[i + 1]) {
            i++;
        }
        return i;
    }

    /** Returns the number of ids. */
    public int distinct() {
        return bases[indexes.length];
    }

    /** Returns the largest engine's strategy. */
    public Strategy strategy() {
        return first.strategy;
    }

    /** Returns the fewest queries that are worth a thread. */
    public int grain() {
        return Engines.grain(strategy(), distinct(), space.mapped);
    }

    /** Builds what the engines would build under load. */
    public void warmUp() {
        for (LiveIndex live : indexes) {
            live.index.engine.warmUp();
        }
    }
}
