package org.vornet.model.search;

import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.model.Strategy;

/**
 * Chooses between the tree and the scan, for {@link Strategy#AUTO}. The tree is made for few axes. In more, the scan prunes at
 * least as well and computes faster, unless the sites lie so near a curve or a surface that a query needs only a leaf or two.
 * That is counted on pilot trees over ever larger samples, with held-out sites as queries. No clock is read: the same data gets
 * the same choice.
 */
final class Planner {
    private static final int FEW_AXES = 5;

    /** A small model is too soon searched for a pilot to pay, and the tree's batches serve it best up to so many axes. */
    private static final int SMALL = 512;

    private static final int FEW_AXES_IF_SMALL = 7;

    private static final int FIRST_PILOT = 256;
    private static final int LAST_PILOT = 16_384;
    private static final int GROWTH = 8;
    private static final int PROBES = 16;

    /** The leaves and groups of boxes that a query may take on average. A surface takes 6, and a solid 8 or more. */
    private static final int MOST_STEPS = 7;

    private static final int GLANCE = 128;
    private static final int GLANCE_PROBES = 4;

    /** Among so many sites of a surface, the nearest has about a hundredth of the mean squared distance. */
    private static final double NEAREST_SHARE = 0.1;

    private Planner() {}

    static boolean prefersTree(Points sites, int[] rows, int threads) {
        int n = rows.length;
        if (sites.dimension() <= FEW_AXES || n < SMALL) {
            return sites.dimension() <= FEW_AXES_IF_SMALL;
        }
        if (fillManyAxes(sites, rows)) {
            return false;
        }
        for (int size = FIRST_PILOT; size <= LAST_PILOT; size *= GROWTH) {
            if (!takesFewSteps(sites, rows, Math.min(n, size), threads)) {
                return false;
            }
            if (size >= n) {
                break;
            }
        }
        return true;
    }

    /** Returns whether a few sites have no near neighbour in a small sample, which spares most data a pilot tree. */
    private static boolean fillManyAxes(Points sites, int[] rows) {
        double[] site = new double[sites.dimension()];
        double shares = 0;
        for (int probe = 0; probe < GLANCE_PROBES; probe++) {
            double[] x = sites.get(rows[(int) ((long) probe * rows.length / GLANCE_PROBES)]);
            double least = Double.POSITIVE_INFINITY;
            double sum = 0;
            for (int i = 0; i < GLANCE; i++) {
                // The sample lies between the probes, so that none of them is in it.
                sites.get(rows[(int) ((2L * i + 1) * rows.length / (2 * GLANCE))], site);
                double square = Engines.squaredDistance(x, 0, site);
                least = Math.min(least, square);
                sum += square;
            }
            shares += least * GLANCE / sum;
        }
        return shares > NEAREST_SHARE * GLANCE_PROBES;
    }

    /** Tries a tree over an evenly spread sample. */
    private static boolean takesFewSteps(Points sites, int[] rows, int size, int threads) {
        int[] sampled = new int[size];
        int[] kept = new int[size - PROBES];
        int stride = size / PROBES;
        for (int i = 0, count = 0; i < size; i++) {
            sampled[i] = rows[(int) ((long) i * rows.length / size)];
            if (i % stride != 0 || i >= PROBES * stride) {
                kept[count++] = i;
            }
        }
        Points sample = sites.select(sampled);
        KdTree tree = KdTree.build(sample, kept, threads);
        long steps = 0;
        for (int probe = 0; probe < PROBES && steps <= MOST_STEPS * PROBES; probe++) {
            steps += tree.steps(sample.get(probe * stride));
        }
        return steps <= MOST_STEPS * PROBES;
    }
}
