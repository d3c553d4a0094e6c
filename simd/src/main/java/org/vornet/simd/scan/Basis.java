package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.BLOCK;

import java.util.SplittableRandom;

/**
 * Nearly orthonormal directions, of which the first hold most of a sample's variance. How well they do so affects only
 * speed. Exactness rests on {@link #error}, which is measured on the floats that are used.
 *
 * <p><b>The bound.</b> Let V hold m directions as rows, and let h be the Frobenius norm of V V' - I. Each singular value
 * s of V has |s - 1| at most |s^2 - 1|, which is at most h. Setting them all to 1 gives a matrix Q with exactly
 * orthonormal rows and |V - Q| at most h. Products of floats are exact in doubles, so each entry of V V' is computed
 * within d 2^-52, and h within m d 2^-52 and a share of itself that is far under the 1% added below.
 *
 * <p>With v = 2^-24, a coordinate of V X rounds each term t times in the {@link Matrix} and once more where X was made
 * a float. By Cauchy and Schwarz it errs by (t + 1) v (1 + h) |X| to first order, and all m together by sqrt(m) times
 * that. So the computed vector is within e |X| of Q X, where e = 1.01 (h + m d 2^-52 + sqrt(m) (t + 4) v (1 + h)), and
 * the same holds for any number of leading rows. Underflow adds less than 2^-120.
 */
final class Basis {
    /** A sample of this size stands for so many sites that a third step of the iteration costs little beside them. */
    private static final int LARGE_SAMPLE = 1024;

    /** The directions, row by row, padded with zeros to whole blocks. */
    final float[] directions;

    final int size;
    private final int d;

    Basis(float[] directions, int size, int d) {
        this.directions = directions;
        this.size = size;
        this.d = d;
    }

    /** Finds the leading principal directions of a sample by subspace iteration, which leaves out its probes. */
    static Basis principal(Sample sample, int size) {
        int d = sample.axes.height;
        Matrix points = sample.asRows();
        int rows = Matrix.pad(size, BLOCK);
        float[] scores = new float[rows * sample.axes.width];
        float[] images = new float[rows * points.width];
        float[] directions = new float[rows * d];
        SplittableRandom random = new SplittableRandom(1);
        // Sampled points lean towards the principal directions already, which saves half a step.
        for (int row = 0; row < size; row++) {
            int point = (int) ((1 + (long) row * sample.size / size) % sample.size);
            System.arraycopy(sample.points, point * d, directions, row * d, d);
        }
        int steps = sample.size < LARGE_SAMPLE ? 2 : 3;
        double[][] units = new double[size][d];
        for (int step = 0; step < steps; step++) {
            sample.axes.multiply(directions, d, size, scores);
            sample.clearProbes(scores, size);
            points.multiply(scores, sample.axes.width, size, images);
            for (int row = 0; row < size; row++) {
                widen(images, row * points.width, units[row]);
                orthonormalize(units, row, random);
                narrow(units[row], directions, row * d);
            }
        }
        return new Basis(directions, size, d);
    }

    /** One step of Gram and Schmidt. Where the sample has no further direction, any will do. */
    private static void orthonormalize(double[][] units, int row, SplittableRandom random) {
        double[] unit = units[row];
        while (true) {
            double before = dot(unit, unit);
            for (int other = 0; other < row; other++) {
                subtract(unit, dot(unit, units[other]), units[other]);
            }
            double after = dot(unit, unit);
            if (after > 0x1p-36 * before) {
                double factor = 1 / Math.sqrt(after);
                for (int axis = 0; axis < unit.length; axis++) {
                    unit[axis] *= factor;
                }
                return;
            }
            for (int axis = 0; axis < unit.length; axis++) {
                unit[axis] = random.nextDouble() - 0.5;
            }
        }
    }

    /** Returns the matrix that takes rows of coordinates to their first m coordinates in this basis. */
    Matrix projection(int m) {
        return new Matrix(directions, d, 1, m, d);
    }

    /** Returns e for the projection on the first m directions. */
    double error(Matrix projection, int m) {
        double[][] rows = new double[m][d];
        double sum = 0;
        for (int row = 0; row < m; row++) {
            widen(directions, row * d, rows[row]);
            double excess = dot(rows[row], rows[row]) - 1;
            sum += excess * excess;
            for (int other = 0; other < row; other++) {
                double overlap = dot(rows[row], rows[other]);
                sum += 2 * overlap * overlap;
            }
        }
        double skew = Math.sqrt(sum);
        return 1.01 * (skew + 0x1p-52 * m * d + Math.sqrt(m) * (projection.roundings() + 4) * 0x1p-24 * (1 + skew));
    }

    private static void widen(float[] floats, int from, double[] doubles) {
        for (int i = 0; i < doubles.length; i++) {
            doubles[i] = floats[from + i];
        }
    }

    private static void narrow(double[] doubles, float[] floats, int from) {
        for (int i = 0; i < doubles.length; i++) {
            floats[from + i] = (float) doubles[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            sum0 += a[i] * b[i];
            sum1 += a[i + 1] * b[i + 1];
            sum2 += a[i + 2] * b[i + 2];
            sum3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            sum0 += a[i] * b[i];
        }
        return sum0 + sum1 + sum2 + sum3;
    }

    private static void subtract(double[] from, double factor, double[] unit) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= factor * unit[i];
        }
    }
}
