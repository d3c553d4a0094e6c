package org.vornet.model.search;

import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.model.Strategy;
import org.vornet.simd.Engine;
import org.vornet.simd.scan.Scan;
import org.vornet.simd.sweep.Sweep;

/** The engine of each strategy. A new strategy is added here. */
final class Engines {
    private Engines() {}

    /** Builds a strategy's engine over some ascending rows, whose sites are distinct. */
    static Engine build(Strategy strategy, Points sites, int[] rows, int threads) {
        return switch (strategy) {
            case NETWORK -> new NetworkEngine(sites, rows);
            case SWEEP -> new Sweep(sites, rows);
            case SCAN -> Scan.build(sites, rows, threads);
            case TREE -> KdTree.build(sites, rows, threads);
            case AUTO ->
                Planner.prefersTree(sites, rows, threads)
                        ? KdTree.build(sites, rows, threads)
                        : Scan.build(sites, rows, threads);
        };
    }

    static Strategy strategyOf(Engine engine) {
        if (engine instanceof KdTree) {
            return Strategy.TREE;
        }
        if (engine instanceof Scan) {
            return Strategy.SCAN;
        }
        return engine instanceof Sweep ? Strategy.SWEEP : Strategy.NETWORK;
    }

    /** Returns the fewest queries that are worth a thread, on n sites in d dimensions. */
    static int grain(Strategy strategy, double n, int d) {
        double steps = switch (strategy) {
            case NETWORK -> n * n * 32;
            case SWEEP -> n * n;
            case SCAN -> n + 1000;
            default -> Math.min(n + 1000, Math.scalb(500.0, d / 2));
        };
        return (int) Math.max(1, Math.min(1 << 16, 4e6 / (steps * d)));
    }

    /** Returns a squared distance in plain floating point. */
    static double squaredDistance(double[] x, int offset, double[] site) {
        double sum = 0;
        for (int axis = 0; axis < site.length; axis++) {
            double difference = site[axis] - x[offset + axis];
            sum += difference * difference;
        }
        return sum;
    }
}
