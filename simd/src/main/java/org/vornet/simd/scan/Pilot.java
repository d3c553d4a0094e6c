package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.simd.Frame;

/**
 * Finds the principal directions of one sample of the sites, and measures on another whether sketches pay, and how long. For each
 * of a few probes it counts the sites that a sketch would leave, given the probe's nearest one.
 *
 * <p>No clock is read, so the same sites get the same plan. Costs are nanoseconds for a query in a batch, on 256-bit vectors.
 */
final class Pilot {
    /** With fewer sites, coordinates or axes than these, a scan is quick already, and a basis would be most of its fit. */
    private static final int MIN_SITES = 2048;

    private static final int MIN_COORDINATES = 400_000;
    private static final int MIN_AXES = 32;
    private static final int MIN_SITES_PER_AXIS = 12;
    private static final int MAX_DIRECTIONS = 512;

    /** Where there may be twice as many, so many directions are tried first. Images need no more, and they are found far sooner. */
    private static final int FEW_DIRECTIONS = 128;

    private static final int LEARNED = 2048;
    private static final int TRIED = 768;
    private static final int STEPS = 2;
    private static final int PROBES = 32;

    /** A probe's nearest among all sites is nearer than that in the sample, and leaves about this share of what that does. */
    private static final double LEFT_BY_ALL = 0.6;

    /** Once sketches cost no more than this share of a scan without them, more directions are not looked for. */
    private static final double CHEAP = 0.25;

    /** How many directions to keep, which may be none, and what a query is then expected to cost. */
    private record Choice(int directions, double cost) {}

    private final Frame frame;
    private final int n;
    private final int d;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] mean;

    private Pilot(Frame frame) {
        this.frame = frame;
        n = frame.indices.length;
        d = frame.dimension;
        mean = frame.origin.clone();
    }

    /** Returns the basis that is expected to make the scan fastest, or null if it is best without one. */
    static @Nullable Basis plan(Frame frame) {
        int n = frame.indices.length;
        int d = frame.dimension;
        return d < MIN_AXES || n < MIN_SITES || n * d < MIN_COORDINATES || n / MIN_SITES_PER_AXIS < d
                ? null
                : new Pilot(frame).plan();
    }

    private @Nullable Basis plan() {
        double limit = centre();
        float[][] learned = sample(Math.min(LEARNED, n / 8), 0, limit);
        float[][] tried = sample(Math.min(TRIED, n / 16), 1, limit);
        if (tried.length < 2 * PROBES || learned.length < 2 * PROBES) {
            return null;
        }
        float[][] covariance = Matrix.gram(learned);
        // For sites that are floats, any more would take the two kinds of code together past two fifths of their size.
        int most = Math.max(16, Math.min(MAX_DIRECTIONS, ((frame.sites.floats != null ? d - d / 16 : d) / 2) & -8));
        float[][] directions = principal(learned, covariance, most < 2 * FEW_DIRECTIONS ? most : FEW_DIRECTIONS);
        Choice choice = cheapest(tried, directions);
        if (directions.length < most && choice.cost > CHEAP * codeCost(d)) {
            directions = principal(learned, covariance, most);
            choice = cheapest(tried, directions);
        }
        int m = choice.directions;
        float[] kept = new float[m * d];
        // They are dealt out among a grid's sections, since the longest section sets the step of all.
        int sections = Grid.bounds(Grid.padded(m + 1)).length - 1;
        for (int section = 0, at = 0; section < sections; section++) {
            for (int row = section; row < m; row += sections, at += d) {
                System.arraycopy(directions[row], 0, kept, at, d);
            }
        }
        return m == 0 ? null : Basis.of(mean, kept);
    }

    /** Moves the mean to that of the typical sites, and returns the squared distance from it beyond which a site is left out. */
    private double centre() {
        double[][] points = new double[Math.min(TRIED / 4, n / 32)][d];
        double[] squares = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            squares[i] = read((int) ((long) i * n / points.length), points[i]);
        }
        double[] sorted = squares.clone();
        Arrays.sort(sorted);
        double limit = 64 * sorted[sorted.length / 2];
        for (int i = 0; i < points.length; i++) {
            if (squares[i] <= limit && Frame.holds(squares[i])) {
                Frame.add(mean, 1.0 / points.length, points[i]);
            }
        }
        return limit;
    }

    private double read(int number, double[] point) {
        frame.read(number, point);
        Frame.add(point, -1, mean);
        return Frame.dot(point, point);
    }

    /** Returns typical sites, less the mean, from among those with even numbers or with odd ones. */
    private float[][] sample(int size, int parity, double limit) {
        float[][] sample = new float[size][d];
        double[] point = new double[d];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (read(2 * (int) ((long) i * (n / 2) / size) + parity, point) <= limit) {
                narrow(point, 1 / Math.sqrt(limit + Double.MIN_NORMAL), sample[count++]);
            }
        }
        return Arrays.copyOf(sample, count);
    }

    /** Iterates on a subspace, from sampled points, which lean towards the principal directions already. */
    private float[][] principal(float[][] sample, float[][] covariance, int size) {
        float[][] directions = new float[size][];
        Arrays.setAll(directions, row -> sample[row * sample.length / size]);
        double[][] units = new double[size][d];
        for (int step = 0; step < STEPS; step++) {
            // Rows that are nearly principal already can take more products before rounding drowns them.
            for (int product = 0; product <= step; product++) {
                directions = Matrix.product(directions, covariance);
            }
            for (int row = 0; row < size; row++) {
                for (int axis = 0; axis < d; axis++) {
                    units[row][axis] = directions[row][axis];
                }
                // Queries for an inner product are not taken from the mean, so they lie largely along it.
                if (row == 0 && frame.measure == Measure.INNER_PRODUCT) {
                    System.arraycopy(mean, 0, units[0], 0, d);
                }
                orthonormalize(units, row);
                narrow(units[row], 1, directions[row]);
            }
        }
        return directions;
    }

    /** One step of Gram and Schmidt. Where the sample has no further direction, any will do. */
    private void orthonormalize(double[][] units, int row) {
        double[] unit = units[row];
        while (true) {
            double before = Frame.dot(unit, unit);
            for (int other = 0; other < row; other++) {
                Frame.add(unit, -Frame.dot(unit, units[other]), units[other]);
            }
            double after = Frame.dot(unit, unit);
            if (after > 0x1p-36 * before) {
                Frame.multiply(unit, 1 / Math.sqrt(after));
                return;
            }
            Arrays.setAll(unit, axis -> random.nextDouble() - 0.5);
        }
    }

    private static void narrow(double[] doubles, double factor, float[] floats) {
        for (int i = 0; i < doubles.length; i++) {
            floats[i] = (float) (factor * doubles[i]);
        }
    }

    /** With the remainder, the directions of a choice make a multiple of 8. */
    private Choice cheapest(float[][] sample, float[][] directions) {
        float[][] axes = Matrix.transpose(sample, d);
        float[][] exact = Matrix.product(Arrays.copyOf(sample, PROBES), axes);
        float[][] coordinates = Matrix.product(directions, axes);
        float[][] probes = Matrix.transpose(coordinates, PROBES);
        float[][] products = new float[PROBES][sample.length];
        float[] squares = new float[sample.length];
        addSquares(axes, 0, d, squares);
        float[] limits = limits(exact, squares);
        float[] heads = new float[sample.length];
        double least = codeCost(d);
        int best = 0;
        double reached = 1;
        for (int done = 0, m = 15; m < directions.length && reached * codeCost(m) < least; done = m, m += 8) {
            Matrix.addProduct(probes, coordinates, done, m, products);
            addSquares(coordinates, done, m, heads);
            double left = left(limits, products, squares, heads);
            if (done == 0) {
                // The boxes see these axes alone. They leave about this share of the sites, and never fewer than some
                // blocks.
                reached = Math.min(1, Math.sqrt(Math.max(0, left) / n) + 12.0 * Blocks.SIZE / n);
            }
            double cost = reached * codeCost(m) + d * m / 20.0 + LEFT_BY_ALL * left * (55 + d / 8.0);
            if (cost < least) {
                least = cost;
                best = m;
            }
        }
        return new Choice(best, least);
    }

    private double codeCost(int axes) {
        return n * (axes / 65.0);
    }

    private static void addSquares(float[][] rows, int from, int to, float[] sums) {
        for (int row = from; row < to; row++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += rows[row][i] * rows[row][i];
            }
        }
    }

    /** Returns the score of each probe's nearest other site. The margin stands for the one that the drift brings. */
    private float[] limits(float[][] exact, float[] squares) {
        float[] limits = new float[PROBES];
        for (int probe = 0; probe < PROBES; probe++) {
            float nearest = Float.POSITIVE_INFINITY;
            for (int i = 0; i < squares.length; i++) {
                float score = squares[i] / 2 - exact[probe][i];
                nearest = i != probe && score < nearest ? score : nearest;
            }
            limits[probe] = nearest + squares[probe] * d * 0x1p-18f;
        }
        return limits;
    }

    /** Returns how many of all sites a query is expected to leave. */
    private double left(float[] limits, float[][] products, float[] squares, float[] heads) {
        float[] remainders = new float[squares.length];
        for (int i = 0; i < squares.length; i++) {
            remainders[i] = (float) Math.sqrt(Math.max(0, squares[i] - heads[i]));
        }
        int count = -2 * PROBES;
        for (int probe = 0; probe < PROBES; probe++) {
            for (int i = 0; i < squares.length; i++) {
                count += squares[i] / 2 - products[probe][i] - remainders[probe] * remainders[i] <= limits[probe]
                        ? 1
                        : 0;
            }
        }
        return (double) count / PROBES * n / squares.length;
    }
}
