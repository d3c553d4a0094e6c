package org.vornet.model.search;

import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.model.Strategy;
import org.vornet.simd.scan.Scan;

/**
 * Chooses between the tree and the scan, for {@link Strategy#AUTO}. The scan's cost follows from n and d. The tree's depends
 * on how the sites lie, so it is counted on pilot trees over ever larger samples, with held-out sites as queries. No clock is
 * read: the same data gets the same choice.
 *
 * <p>Costs are nanoseconds for a query in a batch, fitted to the grid that {@code bench/run --map} measures.
 */
final class Planner {
    private static final int FIRST_PILOT = 4096;
    private static final int GROWTH = 8;
    private static final int PROBES = 32;

    /** Where the tree still loses, its steps are taken to grow at least as this power of the number of sites. */
    private static final double SLOWEST_GROWTH = 1 / 3.0;

    private Planner() {}

    static boolean prefersTree(Points sites, int[] rows, int threads) {
        int n = rows.length;
        int d = sites.dimension();
        if (n <= 16 || d <= 4) {
            return n > 16 || d < 4;
        }
        for (int size = Math.min(n, FIRST_PILOT); ; size = (int) Math.min(n, (long) GROWTH * size)) {
            double steps = pilotSteps(sites, rows, size, threads);
            if (treeCost(size, d, steps) < scanCost(size, d)) {
                return true;
            }
            if (treeCost(n, d, steps * Math.pow((double) n / size, SLOWEST_GROWTH)) >= scanCost(n, d)) {
                return false;
            }
        }
    }

    /** Returns the mean steps of a query in a tree over an evenly spread sample. */
    private static double pilotSteps(Points sites, int[] rows, int size, int threads) {
        Points sample = sites.select(IntStream.range(0, size)
                .map(i -> rows[(int) ((long) i * rows.length / size)])
                .toArray());
        int stride = Math.max(16, size / PROBES);
        KdTree tree = KdTree.build(
                sample, IntStream.range(0, size).filter(i -> i % stride != 1).toArray(), threads);
        return IntStream.iterate(1, i -> i < size, i -> i + stride)
                .mapToLong(i -> tree.steps(sample.get(i)))
                .average()
                .orElseThrow();
    }

    private static double treeCost(int n, int d, double steps) {
        double bytes = (double) Double.BYTES * n * d;
        double cacheMisses = bytes < 1e5 ? 1 : bytes < 8e6 ? 1.25 : bytes < 3e7 ? 1.9 : 4.5;
        return 14 + 1.7 * d + steps * (4 + 1.2 * width(d)) * cacheMisses;
    }

    private static double scanCost(int n, int d) {
        int tile = Scan.tileSites(n, d);
        double inDoubles = Math.ceil((double) Math.min(n, tile) / 16) * (13 + 1.25 * width(d));
        double floatsPerDouble = 2;
        double inFloats = n <= tile ? 0 : n * width(d + 1) / (45 * floatsPerDouble) + 2.0 * n / tile;
        return 8 + inDoubles + inFloats;
    }

    /** Returns the work of d axes, in units of one axis on 512-bit vectors. */
    private static double width(int d) {
        return d;
    }
}
