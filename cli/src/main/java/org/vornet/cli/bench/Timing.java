package org.vornet.cli.bench;

import org.jspecify.annotations.Nullable;

/**
 * The nanoseconds that an item took: the median over the rounds, and their quartiles.
 *
 * @param items how many items a round took in
 * @param doubt why the timing did not settle, or null if it did
 */
public record Timing(
        double median,
        double low,
        double high,
        int items,
        @Nullable String doubt) {}
