package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.simd.Frame;

/**
 * Decides whether sketches pay, and how long. It takes the {@link PrincipalDirections} of one sample of the sites, and has a
 * {@link SketchTrial} try them on another.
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

    /** Clusters can make a few directions pay before many pay far better, so a plateau before this many ends no trial. */
    private static final int FEW_DIRECTIONS = 96;

    private static final int LEARNED = 2048;
    private static final int TRIED = 768;

    /** A probe's nearest among all sites is nearer than that in the sample, and leaves about this share of what that does. */
    private static final double LEFT_BY_ALL = 0.6;

    private final Frame frame;
    private final int n;
    private final int d;
    private final boolean isProduct;
    private final double[] mean;

    private Pilot(Frame frame) {
        this.frame = frame;
        n = frame.indices.length;
        d = frame.dimension;
        isProduct = frame.measure == Measure.INNER_PRODUCT;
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
        double unit = 1 / Math.sqrt(limit + Double.MIN_NORMAL);
        float[][] learned = sample(Math.min(LEARNED, n / 8), 0, limit, unit);
        float[][] tried = sample(Math.min(TRIED, n / 16), 1, limit, unit);
        if (Math.min(tried.length, learned.length) < 2 * SketchTrial.PROBES) {
            return null;
        }
        PrincipalDirections principal = new PrincipalDirections(learned);
        if (isProduct) {
            // Its queries are not taken from the mean, so they lie largely along it.
            principal.add(mean);
        }
        int m = choose(principal, new SketchTrial(tried, isProduct ? Matrix.narrow(unit, mean) : null));
        float[][] directions = principal.get(0, m);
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

    /** Returns typical sites, less the mean and times a unit, from among those with even numbers or with odd ones. */
    private float[][] sample(int size, int parity, double limit, double unit) {
        float[][] sample = new float[size][];
        double[] point = new double[d];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (read(2 * (int) ((long) i * (n / 2) / size) + parity, point) <= limit) {
                sample[count++] = Matrix.narrow(unit, point);
            }
        }
        return Arrays.copyOf(sample, count);
    }

    /**
     * Returns how many directions to keep, which may be none. With the remainder they make a multiple of 8. A fit grows with them, so
     * 2% more must save 1% of a query's cost.
     */
    private int choose(PrincipalDirections principal, SketchTrial trial) {
        // With any more, the two kinds of code would pass two fifths of the size of sites that came as floats.
        int most = Math.max(16, Math.min(MAX_DIRECTIONS, frame.sites.cameAsFloats ? (d - d / 16) / 2 : d - d / 4));
        double least = codeCost(d);
        int best = 0;
        double reached = 1;
        for (int done = 0, m = 15; m < most && reached * codeCost(m) < least; done = m, m += 8) {
            double left = n * trial.lengthen(principal.get(done, m));
            if (done == 0 && !isProduct) {
                // The boxes see these axes alone. They leave about this share, and never fewer than some blocks.
                reached = Math.min(1, Math.sqrt(left / n) + 12.0 * Blocks.SIZE / n);
            }
            double cost = reached * codeCost(m) + d * m / 20.0 + LEFT_BY_ALL * left * (55 + d / 8.0);
            if (cost * (best == 0 ? 1 : Math.sqrt((double) m / best)) < least) {
                least = cost;
                best = m;
            } else if (best > 0 && m > Math.max(FEW_DIRECTIONS, best + 8)) {
                break;
            }
        }
        return best;
    }

    /** Codes of several sections are coarser, and take longer to sum. */
    private double codeCost(int axes) {
        return n * (axes / (axes <= Grid.MAX_SECTION_AXES ? 65.0 : 58.0));
    }
}
