package org.vornet.runtime.search;

import org.jspecify.annotations.Nullable;

/**
 * Queries that one thread answers with one collector. For each, an engine calls {@link #start}, offers its sites, and calls
 * {@link #finish}, with no other query in between. At any time it may ask the collector for its k, its limit and what it admits.
 */
public abstract class Batch {
    /** Holds the queries one after another. They are numbered from its start. */
    public final double[] queries;

    public final int from;
    public final int to;
    public final Collector collector;

    /**
     * If there is such an array, an engine may answer a query by writing at {@code query - from} the place of the admitted site
     * that is strictly nearer than all others, or of any if none is within the limit. Such a query is neither started nor
     * finished.
     */
    public final int @Nullable [] winners;

    protected Batch(double[] queries, int from, int to, Collector collector, int @Nullable [] winners) {
        this.queries = queries;
        this.from = from;
        this.to = to;
        this.collector = collector;
        this.winners = winners;
    }

    /** Returns whether a winner may as well be the one with the lowest {@linkplain Engine#order index} among equally near sites. */
    public boolean ignoresTies() {
        return false;
    }

    public final void start(int query) {
        collector.start(queries, query * collector.query.length);
    }

    /** Takes the answer from the collector, and leaves that {@linkplain Collector#select selected} as it found it. */
    public abstract void finish(int query);
}
