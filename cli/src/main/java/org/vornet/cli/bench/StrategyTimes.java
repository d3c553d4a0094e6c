package org.vornet.cli.bench;

import org.vornet.model.Strategy;

/**
 * What was measured of one strategy. Times are in nanoseconds.
 *
 * @param batch a query's share of a batch
 * @param single a query's share of a round of single calls
 * @param p50 the 50th percentile of single calls that were timed one by one
 * @param p99 their 99th
 * @param heapBytes what the model holds, besides the value columns that it was given
 */
public record StrategyTimes(
        Strategy strategy, double build, Timing batch, Timing single, double p50, double p99, long heapBytes) {
    /** Returns whether both timings settled. */
    public boolean isSettled() {
        return batch.doubt() == null && single.doubt() == null;
    }
}
