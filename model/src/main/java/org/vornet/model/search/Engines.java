package org.vornet.model.search;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.index.KdTree;
import org.vornet.model.Strategy;
import org.vornet.runtime.search.Cache;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.simd.scan.Scan;
import org.vornet.simd.sweep.Sweep;

/**
 * Makes the engine of each strategy. A new strategy is added here.
 *
 * @param isChange whether the samples are a change to a model, which is soon merged again if it is small
 * @param saved what a model file kept of the engine, if anything
 */
public record Engines(
        Strategy strategy,
        Measure measure,
        int threads,
        boolean isChange,
        @Nullable Saved saved) {
    /** Up to so many changed sites are only listed, under {@link Strategy#AUTO}. */
    private static final int MAX_LISTED = 32;

    /** An engine's cache, with the strategy that it belongs to. */
    public record Saved(Strategy strategy, Cache cache) {}

    /** Returns these for other sites than those that were saved. */
    public Engines withNothingSaved() {
        return new Engines(strategy, measure, threads, isChange, null);
    }

    /** An engine, with the strategy that it was built for. */
    record Built(Strategy strategy, Engine engine) {}

    /** Builds an engine over some ascending entries, whose sites are distinct. */
    Built build(Coordinates sites, int[] entries) {
        boolean isAuto = strategy == Strategy.AUTO;
        if (entries.length == 0 || (isChange && isAuto && entries.length <= MAX_LISTED)) {
            return new Built(isAuto ? Strategy.SCAN : strategy, new ListEngine(sites, entries));
        }
        if (saved != null && (isAuto || strategy == saved.strategy)) {
            Engine restored = restore(saved, sites, entries);
            if (restored != null) {
                return new Built(saved.strategy, restored);
            }
        }
        if (strategy == Strategy.TREE || (isAuto && KdTree.suits(sites, entries, measure))) {
            return new Built(Strategy.TREE, KdTree.build(sites, entries, measure, threads));
        }
        if (strategy == Strategy.SCAN || isAuto) {
            return new Built(Strategy.SCAN, Scan.build(sites, entries, measure, threads));
        }
        return new Built(
                strategy,
                strategy == Strategy.SWEEP
                        ? Sweep.build(sites, entries, measure)
                        : new NetworkEngine(sites, entries, measure));
    }

    private @Nullable Engine restore(Saved from, Coordinates sites, int[] entries) {
        if (from.strategy == Strategy.TREE) {
            return KdTree.restore(sites, entries, measure, from.cache, threads);
        }
        return from.strategy == Strategy.SCAN ? Scan.restore(sites, entries, measure, from.cache, threads) : null;
    }

    /** Returns the fewest queries that are worth a thread, on n sites in d dimensions. */
    static int grain(Strategy strategy, double n, int d) {
        double steps = n + 1000;
        if (strategy == Strategy.TREE) {
            steps = Math.min(steps, Math.scalb(500.0, d / 2));
        } else if (strategy != Strategy.SCAN) {
            steps = n * n * (strategy == Strategy.NETWORK ? 32 : 1);
        }
        return (int) Math.max(1, Math.min(1 << 16, 4e6 / (steps * d)));
    }
}
