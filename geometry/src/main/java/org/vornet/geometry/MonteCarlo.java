package org.vornet.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.geometry.ErrorBound.Figures;

/**
 * Estimates the error bound's figures in a box of any dimension. Uniform random points give the integral. They seldom
 * fall near a cell's corners, so the farthest of them then climb, by random steps of shrinking length, towards the
 * worst point and towards the ends of a cell's longest chord.
 */
final class MonteCarlo {
    private static final int BATCH_COORDINATES = 1 << 18;
    private static final int CELLS_SEARCHED = 32;
    private static final int CLIMBERS = 64;
    private static final int STEPS = 600;

    private final ScaledSites sites;
    private final Points points;
    private final Clip box;
    private final int d;
    private final SplittableRandom random;

    // For each cell, the distance and the seed of the farthest point drawn in it.
    private final double[] farthest;
    private final long[] farthestSeeds;

    /** What a climber tries to increase. */
    private interface Height {
        double at(int climber, double[] point, int cell);
    }

    MonteCarlo(ScaledSites sites, long seed) {
        this.sites = sites;
        points = sites.points();
        box = sites.box();
        d = points.dimension();
        random = new SplittableRandom(seed);
        farthest = new double[points.size()];
        farthestSeeds = new long[points.size()];
        Arrays.fill(farthest, -1);
    }

    Figures estimate(int draws) {
        // No distance is more than twice this unit, so no square overflows.
        double[] lower = IntStream.range(0, d).mapToDouble(box::lower).toArray();
        double[] upper = IntStream.range(0, d).mapToDouble(box::upper).toArray();
        double unit =
                Math.max(Distances.between(lower, 0, upper), distance(lower, sites.nearest(new double[][] {lower})[0]));
        if (Double.isInfinite(unit)) {
            return new Figures(unit, unit, unit, unit, List.of());
        }
        double mean = 0;
        double deviations = 0;
        int count = 0;
        while (count < draws) {
            for (double distance : drawDistances(Math.min(draws - count, BATCH_COORDINATES / d))) {
                double square = (distance / unit) * (distance / unit);
                double before = square - mean;
                count++;
                mean += before / count;
                deviations += before * (square - mean);
            }
        }
        // To first order, the error of a square root is that of its argument over twice the root.
        double error = mean == 0 ? 0 : Math.sqrt(deviations / (draws - 1) / draws) / (2 * Math.sqrt(mean));

        int[] cells = widestCells();
        double[][] climbers = starts(cells);
        double[] heights = new double[CLIMBERS];
        Arrays.setAll(heights, i -> farthest[cells[i]]);
        for (int step = 0; step < STEPS; step++) {
            climb(climbers, heights, stride(cells, step), (i, point, cell) -> distance(point, cell));
        }
        int best = IntStream.range(0, CLIMBERS)
                .reduce((a, b) -> heights[b] > heights[a] ? b : a)
                .orElseThrow();
        List<Double> worst = IntStream.range(0, d)
                .mapToObj(axis -> sites.unscale(axis, climbers[best][axis]))
                .toList();
        return new Figures(unit * Math.sqrt(mean), unit * error, longestChord(cells), heights[best], worst);
    }

    /** Draws some points, and returns the distance from each to its nearest site. */
    private double[] drawDistances(int count) {
        long[] seeds = random.longs(count).toArray();
        double[][] drawn = Arrays.stream(seeds).mapToObj(this::draw).toArray(double[][]::new);
        int[] cells = sites.nearest(drawn);
        double[] distances = new double[count];
        for (int i = 0; i < count; i++) {
            distances[i] = distance(drawn[i], cells[i]);
            if (distances[i] > farthest[cells[i]]) {
                farthest[cells[i]] = distances[i];
                farthestSeeds[cells[i]] = seeds[i];
            }
        }
        return distances;
    }

    /** Returns a cell for each climber. */
    private int[] widestCells() {
        int[] widest = IntStream.range(0, farthest.length)
                .filter(cell -> farthest[cell] >= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -farthest[cell]))
                .limit(CELLS_SEARCHED)
                .mapToInt(Integer::intValue)
                .toArray();
        return IntStream.range(0, CLIMBERS).map(i -> widest[i % widest.length]).toArray();
    }

    private double longestChord(int[] cells) {
        double[][][] ends = {starts(cells), starts(cells)};
        double[] lengths = new double[CLIMBERS];
        for (int step = 0; step < 2 * STEPS; step++) {
            double[][] fixed = ends[1 - step % 2];
            climb(
                    ends[step % 2],
                    lengths,
                    stride(cells, step / 2),
                    (i, point, cell) -> cell == cells[i] ? Distances.between(point, 0, fixed[i]) : 0);
        }
        return Arrays.stream(lengths).max().orElseThrow();
    }

    /** Lets each climber try one step, and keeps those that lead higher. */
    private void climb(double[][] climbers, double[] heights, double stride, Height height) {
        double[][] tried = new double[CLIMBERS][d];
        for (int i = 0; i < CLIMBERS; i++) {
            for (int axis = 0; axis < d; axis++) {
                tried[i][axis] = box.clamp(axis, climbers[i][axis] + stride * (2 * random.nextDouble() - 1));
            }
        }
        int[] cells = sites.nearest(tried);
        for (int i = 0; i < CLIMBERS; i++) {
            double reached = height.at(i, tried[i], cells[i]);
            if (reached > heights[i]) {
                heights[i] = reached;
                climbers[i] = tried[i];
            }
        }
    }

    /** Falls from the widest cell's radius to a thousandth of it. */
    private double stride(int[] cells, int step) {
        return farthest[cells[0]] * StrictMath.pow(1000, -(double) step / STEPS);
    }

    private double[][] starts(int[] cells) {
        return Arrays.stream(cells).mapToObj(cell -> draw(farthestSeeds[cell])).toArray(double[][]::new);
    }

    private double[] draw(long seed) {
        SplittableRandom coordinates = new SplittableRandom(seed);
        double[] point = new double[d];
        for (int axis = 0; axis < d; axis++) {
            point[axis] = box.along(axis, coordinates.nextDouble());
        }
        return point;
    }

    private double distance(double[] point, int cell) {
        return Distances.between(point, 0, points.get(cell));
    }
}
