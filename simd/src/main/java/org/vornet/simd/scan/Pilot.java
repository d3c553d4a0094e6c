package org.vornet.simd.scan;

import static org.vornet.simd.scan.Sample.PROBES;
import static org.vornet.simd.scan.ScanKernels.PANEL;

import org.vornet.simd.Frame;

/**
 * Measures on a sample whether pruning by principal directions pays, and with how many. For each probe it counts the sampled
 * sites that a bound would leave, given the probe's nearest distance. A count c among s sampled sites is taken to mean
 * c^(log n / log s) among all n, which is right for both c = 1 and c = s.
 *
 * <p>No clock is read, and all arithmetic is the same on every machine, so the same sites get the same plan. Costs are
 * nanoseconds for a query in a batch, on 256-bit vectors.
 */
final class Pilot {
    /** With fewer sites or axes than these, rotating a query costs more than it could save. */
    private static final int FEWEST_SITES = 512;

    private static final int FEWEST_AXES = 5;

    /** The numbers of leading coordinates that are tried. With the remainder, the larger ones fill whole panels. */
    private static final int[] LENGTHS = {4, 8, 12, 16, 24, 31, 40, 48, 63, 79, 95, 127, 159, 191, 255};

    /** The directions that are found at first, and where those prune much but not enough. */
    private static final int DIRECTIONS = 128;

    private static final int MOST_DIRECTIONS = 256;

    /** Boxes leave about one and a half times the sites that a bound on so many axes does, and a dozen tiles. */
    private static final int BOX_AXES = 4;

    /** A query's limit is loose at first, and it may want several sites, so more pass than the probes show. */
    private static final double LOOSENESS = 3;

    /** A rotation must be expected to cost at most this share of the plain scan. */
    private static final double WORTHWHILE = 0.85;

    private final Sample sample;
    private final int n;
    private final int d;
    private final int width;

    /** For each probe, half the squared distance to its nearest other point. */
    private final float[] nearest = new float[PROBES];

    /** The coordinates in the sketches and in the fine ones, as {@link Sketcher#rotated} takes them, and their cost. */
    private record Plan(Basis basis, int coordinates, int fine, double cost) {}

    private Pilot(Sample sample, int n) {
        this.sample = sample;
        this.n = n;
        d = sample.axes.height;
        width = sample.axes.width;
        float[] probes = new float[PROBES * d];
        for (int probe = 0; probe < PROBES; probe++) {
            System.arraycopy(sample.points, sample.probe(probe) * d, probes, probe * d, d);
        }
        float[] products = new float[PROBES * width];
        sample.axes.multiply(probes, d, PROBES, products);
        for (int probe = 0; probe < PROBES; probe++) {
            int self = sample.probe(probe);
            float least = Float.POSITIVE_INFINITY;
            for (int i = 0; i < sample.size; i++) {
                float half = (sample.squaredNorms[self] + sample.squaredNorms[i]) / 2 - products[probe * width + i];
                least = i != self && half < least ? half : least;
            }
            nearest[probe] = least;
        }
    }

    /** Returns how many of n sites to sample. */
    static int sampleSize(int n) {
        return n < FEWEST_SITES ? Math.min(n, 64) : Math.max(256, Math.min(2048, n / 8));
    }

    /** Returns what is expected to make the scan of n sites fastest. */
    static TiledScan.Layout plan(Frame frame, Sample sample, int n) {
        int[] axes = sample.axesByVariance();
        if (n < FEWEST_SITES || axes.length < FEWEST_AXES) {
            return new TiledScan.Layout(Sketcher.plain(frame, axes), true);
        }
        Pilot pilot = new Pilot(sample, n);
        int leading = Math.min(axes.length, 2 * BOX_AXES);
        Bounds unrotated = pilot.new Bounds(pilot.columns(axes, leading), leading);
        double plainCost = tileCost(pilot.boxed(unrotated), axes.length);
        Plan plan = pilot.cheapest();
        return plan.cost < WORTHWHILE * plainCost
                ? new TiledScan.Layout(Sketcher.rotated(frame, plan.basis, plan.coordinates, plan.fine), true)
                : new TiledScan.Layout(Sketcher.plain(frame, axes), unrotated.left(leading, false) < WORTHWHILE * n);
    }

    private Plan cheapest() {
        int most = d <= PANEL ? d : Math.min(Matrix.pad(d / 2, PANEL), sample.size / 2 / PANEL * PANEL);
        Plan plan = cheapest(Math.min(most, DIRECTIONS));
        boolean wantsMore = plan.cost > 3 * tileCost(n, DIRECTIONS) / 2 && plan.cost < 4 * tileCost(n, d);
        return most > DIRECTIONS && wantsMore ? cheapest(Math.min(most, MOST_DIRECTIONS)) : plan;
    }

    /** Returns the cheapest plan that so many principal directions allow, and that takes no more memory than the sites. */
    private Plan cheapest(int size) {
        Basis basis = Basis.principal(sample, size);
        float[] scores = new float[Matrix.pad(size, ScanKernels.BLOCK) * width];
        sample.axes.multiply(basis.directions, d, size, scores);
        Bounds bounds = new Bounds(scores, size);
        double boxed = boxed(bounds);
        Plan best =
                new Plan(basis, d, 0, size == d ? projectionCost(d) + tileCost(boxed, d) : Double.POSITIVE_INFINITY);
        double[] left = new double[LENGTHS.length];
        for (int i = 0; i < LENGTHS.length && LENGTHS[i] < size; i++) {
            int m = LENGTHS[i];
            left[i] = LOOSENESS * bounds.left(m, true);
            double cost = projectionCost(m) + tileCost(boxed, m + 1);
            best = cheaper(best, m, 0, cost + left[i] * squareCost(d));
            best = cheaper(best, m, d, cost + left[i] * dotCost(d));
            for (int j = 0; j < i && (m + 1) % PANEL == 0; j++) {
                double coarseCost = projectionCost(m) + tileCost(boxed, LENGTHS[j] + 1);
                best = cheaper(best, LENGTHS[j], m, coarseCost + left[j] * dotCost(m) + left[i] * squareCost(d));
            }
        }
        return best;
    }

    /** Besides its sketches, a site takes a bias, two indices, a length and its share of both kinds of boxes. */
    private Plan cheaper(Plan best, int coordinates, int fine, double cost) {
        boolean fits = coordinates + Matrix.pad(fine, ScanKernels.DOT_STEP) + 8 + d / 12 <= 2 * d;
        return fits && cost < best.cost ? new Plan(best.basis, coordinates, fine, cost) : best;
    }

    /** Returns the sample's coordinates on the first few of some axes, axis by axis. */
    private float[] columns(int[] axes, int count) {
        float[] columns = new float[count * width];
        for (int row = 0; row < count; row++) {
            for (int i = 0; i < sample.size; i++) {
                columns[row * width + i] = sample.points[i * d + axes[row]];
            }
        }
        return columns;
    }

    private double boxed(Bounds bounds) {
        return Math.min(n, 12 * ScanKernels.TILE + 1.5 * bounds.left(BOX_AXES, false));
    }

    /** Returns the cost of bounds with so many terms for some sites. */
    static double tileCost(double sites, int terms) {
        return sites * (terms + 8) / 45;
    }

    /** Returns the cost of one site's fine bound. */
    static double dotCost(int length) {
        return 14 + length / 6.0;
    }

    /** Returns the cost of one site's distance in doubles. */
    static double squareCost(int d) {
        return 30 + d * 0.7;
    }

    private double projectionCost(int m) {
        return 10 + d * Matrix.pad(m, PANEL) / 30.0;
    }

    /** The bounds between probes and sample, on more and more of some orthonormal directions. */
    private final class Bounds {
        private final float[] scores;
        private final Matrix matrix;
        private final float[] probes;
        private final float[] products = new float[PROBES * width];
        private final float[] heads = new float[width];
        private int done;

        /** Takes the sample's coordinates, direction by direction. */
        Bounds(float[] scores, int size) {
            this.scores = scores;
            matrix = new Matrix(scores, size, width, sample.size, 1);
            probes = new float[PROBES * size];
            for (int i = 0; i < probes.length; i++) {
                probes[i] = scores[i % size * width + sample.probe(i / size)];
            }
        }

        /** Returns how many of all sites the bound on m directions is expected to leave. It must not be asked for fewer. */
        double left(int m, boolean withRemainders) {
            matrix.addProduct(probes, matrix.height, PROBES, done, m, products);
            for (; done < m; done++) {
                for (int i = 0; i < width; i++) {
                    heads[i] += scores[done * width + i] * scores[done * width + i];
                }
            }
            float[] squares = withRemainders ? sample.squaredNorms : heads;
            float[] remainders = new float[sample.size];
            for (int i = 0; i < sample.size; i++) {
                remainders[i] = (float) Math.sqrt(Math.max(0, squares[i] - heads[i]));
            }
            double sum = 0;
            for (int probe = 0; probe < PROBES; probe++) {
                int self = sample.probe(probe);
                float limit = nearest[probe] - squares[self] / 2;
                int count = -1;
                for (int i = 0; i < sample.size; i++) {
                    float bound = squares[i] / 2 - products[probe * width + i] - remainders[self] * remainders[i];
                    count += Float.floatToRawIntBits(bound - limit) >>> 31;
                }
                sum += StrictMath.pow(Math.max(1, count), StrictMath.log(n) / StrictMath.log(sample.size));
            }
            return sum / PROBES;
        }
    }
}
