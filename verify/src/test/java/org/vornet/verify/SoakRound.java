package org.vornet.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.vornet.core.Distances;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** One set of sites with its options and its ever larger batches, all made from a seed. */
final class SoakRound {
    /** The shapes on which a query stays cheap among very many sites. */
    private static final List<Shape> ORDINARY = List.of(
            Shape.UNIFORM,
            Shape.CLUSTERED,
            Shape.INTEGER_GRID,
            Shape.DECIMAL_GRID,
            Shape.LARGE_OFFSET,
            Shape.CONSTANT_AXIS,
            Shape.NEARLY_COSPHERICAL);

    final int k;
    final int d;

    /** Holds a few rows around most queries, or is NaN if the round asks for the k nearest. */
    final double radius;

    private final long seed;
    private final Shape shape;
    private final double[][] sites;
    private final double maxDistance;
    private final boolean coherent;

    SoakRound(long seed) {
        this.seed = seed;
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Shape[] shapes = Shape.values();
        shape = random.nextBoolean()
                ? shapes[random.nextInt(shapes.length)]
                : ORDINARY.get(random.nextInt(ORDINARY.size()));
        d = pick(random, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 6, 10, 17, 40, 100);
        int most = !ORDINARY.contains(shape) ? 2000 : d <= 4 ? 100_000 : 5000;
        sites = shape.points((int) Math.exp(random.nextDouble(Math.log(8), Math.log(most))), d, random);
        k = random.nextInt(3) > 0 ? 1 : pick(random, 2, 3, 4, 5, 10, 17, 60);
        coherent = random.nextBoolean();
        maxDistance = random.nextInt(5) > 0
                ? Double.POSITIVE_INFINITY
                : Distances.between(sites[0], 0, sites[1]) / (1 << random.nextInt(6));
        radius = random.nextInt(4) > 0 ? Double.NaN : distanceOfRank(random.nextInt(1, 8));
    }

    /** Returns the rounded distance from the first site to the one at a rank among its neighbours. */
    private double distanceOfRank(int rank) {
        return Arrays.stream(sites)
                .mapToDouble(site -> Distances.between(sites[0], 0, site))
                .sorted()
                .toArray()[rank];
    }

    private static int pick(Random random, int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    VoronoiModel model(Strategy strategy, int threads) {
        return VoronoiModel.builder(sites)
                .strategy(strategy)
                .threads(threads)
                .maxDistance(maxDistance)
                .fit();
    }

    /** Returns the strategies that can answer whole batches in about the time that the fastest does. */
    List<Strategy> affordable() {
        if (sites.length <= 20) {
            return List.of(Strategy.SWEEP, Strategy.SCAN, Strategy.TREE);
        }
        return sites.length <= 500 || d > 4
                ? List.of(Strategy.SCAN, Strategy.TREE, Strategy.AUTO)
                : List.of(Strategy.TREE, Strategy.AUTO);
    }

    /** Returns the number of queries in a batch. */
    int size(int batch) {
        return Math.min(16 << (2 * Math.min(batch, 8)), (1 << 22) / Math.max(d, k));
    }

    /**
     * Returns a batch. Its queries lie between sites: anywhere, or a few ulps from halfway between two. Coherent ones come in
     * runs that move along a line, as the pixels of a raster do, or that cross a midpoint ulp by ulp.
     */
    double[] queries(int batch) {
        SplittableRandom random = new SplittableRandom(seed * 1000 + batch);
        double[] queries = new double[size(batch) * d];
        for (int at = 0; at < queries.length; ) {
            int row = random.nextInt(sites.length);
            double[] a = sites[row];
            double[] b = sites[random.nextInt(sites.length)];
            int run = Math.min(coherent ? random.nextInt(1, 600) : 1, (queries.length - at) / d);
            boolean atMidpoint = random.nextInt(8) == 0;
            if (atMidpoint && coherent && sites.length <= 2000) {
                b = sites[neighbour(row)];
            }
            double start = random.nextDouble();
            double step = (1 - start) / run / (1 << random.nextInt(8));
            int moved = random.nextInt(d);
            for (int i = 0; i < run; i++, at += d) {
                double share = atMidpoint ? 0.5 : start + i * step;
                for (int axis = 0; axis < d; axis++) {
                    queries[at + axis] = finite(a[axis] * (1 - share) + b[axis] * share);
                }
                if (atMidpoint) {
                    queries[at + moved] = finite(queries[at + moved] + (i - run / 2) * Math.ulp(queries[at + moved]));
                }
            }
        }
        return queries;
    }

    /** Returns a site that is about the nearest to a row's, so that their midpoint is likely to be on a boundary. */
    private int neighbour(int row) {
        int nearest = row;
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < sites.length; other++) {
            double sum = 0;
            for (int axis = 0; axis < d; axis++) {
                sum += Math.abs(sites[other][axis] - sites[row][axis]);
            }
            if (sum > 0 && sum < least) {
                least = sum;
                nearest = other;
            }
        }
        return nearest;
    }

    private static double finite(double x) {
        return Double.isFinite(x) ? x : Math.copySign(Double.MAX_VALUE, x);
    }

    /** Returns a query's first k rows from the exact comparison alone. */
    int[] byDefinition(double[] queries, int query) {
        int[] first = new int[k + 1];
        int count = 0;
        for (int row = 0; row < sites.length; row++) {
            int place = count;
            for (;
                    place > 0 && Distances.compare(queries, query * d, sites[row], sites[first[place - 1]]) < 0;
                    place--) {
                first[place] = first[place - 1];
            }
            first[place] = row;
            count = Math.min(k, count + 1);
        }
        int found = count;
        return IntStream.range(0, k)
                .map(i ->
                        i < found && Distances.within(queries, query * d, sites[first[i]], maxDistance) ? first[i] : -1)
                .toArray();
    }

    /** Returns the rows within the radius of a query from the exact comparison alone. */
    int[] withinByDefinition(double[] queries, int query) {
        return IntStream.range(0, sites.length)
                .filter(row -> Distances.within(queries, query * d, sites[row], Math.min(radius, maxDistance)))
                .boxed()
                .sorted((a, b) -> Distances.compare(queries, query * d, sites[a], sites[b]))
                .mapToInt(row -> row)
                .toArray();
    }

    @Override
    public String toString() {
        return "round " + seed + " (" + shape + ", n = " + sites.length + ", d = " + d + ", k = " + k + ", within "
                + maxDistance + ", radius " + radius + (coherent ? ", coherent)" : ", shuffled)");
    }
}
