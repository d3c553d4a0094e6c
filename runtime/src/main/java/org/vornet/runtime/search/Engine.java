package org.vornet.runtime.search;

/**
 * A strategy's way through one or more distinct sites. It numbers them from 0 in an order of its own, and a site's number is its
 * <em>place</em>. An engine is safe to share between threads.
 *
 * <p>Only {@link #search(Collector)} must be written. The other searches are there to be made faster.
 */
public interface Engine extends Sites {
    /** In place of a place, where a shortcut cannot tell. */
    int OPEN = -1;

    /** Returns, for each place, its site's index in the coordinates that the engine was built on. It is not to be changed. */
    int[] order();

    /** Offers a started collector, once each, all sites that it admits and that are not provably beyond its bound. */
    void search(Collector collector);

    /** Answers each query of a batch once, in any order. */
    default void search(Batch batch) {
        for (int query = batch.from; query < batch.to; query++) {
            batch.start(query);
            search(batch.collector);
            batch.finish(query);
        }
    }

    /** Returns the place of the nearest site, with the lowest index in a tie, if a shortcut shows it, and else {@link #OPEN}. */
    default int nearest(double[] x, int offset) {
        return OPEN;
    }

    /** Builds what would otherwise be built under load. */
    default void warmUp() {}

    /** Returns the share of the sites that a query is expected to rule out unseen, or NaN if that was not measured. */
    default double expectedPruning() {
        return Double.NaN;
    }

    /** Returns what a model file should keep, so that loading it need not fit this engine again. */
    default Cache cache() {
        return Cache.EMPTY;
    }
}
