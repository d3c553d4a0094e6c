package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.simd.Frame;

/**
 * An origin and m nearly orthonormal directions, which turn a vector X into a <em>sketch</em>: its coordinates y along them, and
 * the length r of the remainder. Which directions they are affects only speed. Exactness rests on the {@link #drift} e, which is
 * measured on the floats that are used.
 *
 * <p><b>The drift.</b> Let V hold the directions as rows, and let h be the Frobenius norm of V V' - I. Each singular value s of V
 * has |s - 1| at most |s^2 - 1|, which is at most h. Setting them all to 1 gives a matrix Q with exactly orthonormal rows and
 * |V - Q| at most h. Products of floats are exact in doubles, so h is computed within m d 2^-52 and a share of itself that is far
 * under 1%. With v = 2^-24, a coordinate of V X rounds each term t times in the {@link Matrix}, and once more where X was made a float. By Cauchy and
 * Schwarz it errs by (t + 1) v (1 + h) |X| to first order, and all m together by sqrt(m) times that. So y is within e |X| of Q X,
 * where e = 1.01 (h + m d 2^-52 + sqrt(m) (t + 4) v (1 + h)). Underflow is covered by counting |X| as {@link #UNDERFLOW} more.
 *
 * <p><b>The bound.</b> |Q X|^2 is at least |y|^2 - (2e + e^2) |X|^2, so the remainder is no longer than r, where
 * r^2 = (1 + 3e) |X|^2 - |y|^2. By Cauchy and Schwarz, X . S is then at most the product of the sketches plus (2e + e^2) |X| |S|.
 * A sketch's square is (1 + 3e) |S|^2. Take S from the origin, and X as a score's slope there, so that score(S) is
 * score(origin) + w |S|^2 / 2 - X . S. With sketches in their places, that rises by less than 3e |S| (|X| + w |S|). The e to spare
 * in each of these covers e^2, the sums in doubles, and making r a float.
 */
final class Basis {
    static final double UNDERFLOW = 0x1p-60;

    private static final double MAX_DRIFT = 0x1p-6;

    /** So many points are rotated together. */
    private static final int RUN = 32;

    private static final Scratch<Run> OWN = new Scratch<>(workspace -> new Run());

    final double[] origin;

    /** The directions, one after another. */
    final float[] directions;

    final double drift;
    private final int m;

    /** For each axis, its part in each direction. */
    private final float[][] projection;

    private Basis(double[] origin, float[] directions, double[][] rows, double drift) {
        this.origin = origin;
        this.directions = directions;
        this.drift = drift;
        m = rows.length;
        projection = Matrix.zeros(origin.length, m);
        for (int i = 0; i < directions.length; i++) {
            projection[i % origin.length][i / origin.length] = directions[i];
        }
    }

    /** Returns the basis with an origin and some directions, or null if they are too skew for the bound. */
    static @Nullable Basis of(double[] origin, float[] directions) {
        int d = origin.length;
        int m = directions.length / d;
        double[][] rows = new double[m][d];
        double sum = 0;
        for (int row = 0; row < m; row++) {
            for (int axis = 0; axis < d; axis++) {
                rows[row][axis] = directions[row * d + axis];
            }
            for (int other = 0; other <= row; other++) {
                double excess = Frame.dot(rows[row], rows[other]) - (other == row ? 1 : 0);
                sum += (other == row ? 1 : 2) * excess * excess;
            }
        }
        double skew = Math.sqrt(sum);
        double drift =
                1.01 * (skew + 0x1p-52 * m * d + Math.sqrt(m) * (Matrix.roundings(d) + 4) * 0x1p-24 * (1 + skew));
        return drift <= MAX_DRIFT ? new Basis(origin, directions, rows, drift) : null;
    }

    /** Returns the length of a sketch. */
    int axes() {
        return m + 1;
    }

    /** Returns about the first coordinate of each site. */
    float[] leads(Frame frame, int threads) {
        double[] direction = new double[origin.length];
        Arrays.setAll(direction, axis -> directions[axis]);
        double offset = Frame.dot(direction, origin);
        float[] leads = new float[frame.indices.length];
        Parallel.ranges(leads.length, threads, 32 * RUN, (from, to) -> {
            double[] site = new double[origin.length];
            for (int number = from; number < to; number++) {
                frame.read(number, site);
                leads[number] = (float) (Frame.dot(direction, site) - offset);
            }
        });
        return leads;
    }

    /** Returns the sketches of the sites at some places. The frame must have this origin, and hold those sites. */
    Cloud sketch(Frame frame, int[] numbers, int from, int to, int threads) {
        float[][] sketches = new float[numbers.length][];
        Parallel.ranges(to - from, threads, 32 * RUN, (first, end) -> {
            Run run = new Run().fit(origin.length, m);
            for (int start = from + first; start < from + end; start += RUN) {
                int count = Math.min(RUN, from + end - start);
                for (int i = 0; i < count; i++) {
                    frame.read(numbers[start + i], run.vector);
                    Frame.add(run.vector, -1, origin);
                    run.set(i);
                }
                Matrix.addProduct(run.vectors, count, projection, 0, origin.length, run.sketches, run.work);
                for (int i = 0; i < count; i++) {
                    float[] sketch = Arrays.copyOf(run.sketches[i], m + 1);
                    sketch[m] = (float) remainder(sketch, run.squares[i]);
                    sketches[numbers[start + i]] = sketch;
                }
            }
        });
        return new Sketches(sketches, m + 1);
    }

    /** Gives the first so many queries their sketches. A slope may have any size, so it is scaled to about 1 and back. */
    void sketch(Frame frame, ScanQuery[] queries, int size, Workspace workspace) {
        Run run = workspace.get(OWN).fit(origin.length, m);
        for (int start = 0; start < size; start += RUN) {
            int count = Math.min(RUN, size - start);
            for (int i = 0; i < count; i++) {
                queries[start + i].writeSlope(frame, run.vector);
                run.units[i] = Frame.unit(run.vector);
                Frame.multiply(run.vector, run.units[i]);
                run.set(i);
            }
            Matrix.addProduct(run.vectors, count, projection, 0, origin.length, run.sketches, run.work);
            for (int i = 0; i < count; i++) {
                double[] position = queries[start + i].position;
                for (int axis = 0; axis < m; axis++) {
                    position[axis] = run.sketches[i][axis];
                }
                position[m] = remainder(run.sketches[i], run.squares[i]);
                Frame.multiply(position, 1 / run.units[i]);
                queries[start + i].setSketch(drift);
            }
        }
    }

    private double remainder(float[] sketch, double square) {
        double head = 0;
        for (int axis = 0; axis < m; axis++) {
            head += (double) sketch[axis] * sketch[axis];
        }
        return Math.sqrt((1 + 3 * drift) * square - head + drift * UNDERFLOW * UNDERFLOW);
    }

    /** One thread's memory for some vectors that are rotated together. */
    private static final class Run {
        final double[] squares = new double[RUN];
        final double[] units = new double[RUN];
        double[] vector = {};
        float[] work = {};
        float[][] vectors = {};
        float[][] sketches = {{}};

        Run fit(int d, int m) {
            if (vector.length != d || sketches[0].length < m) {
                vector = new double[d];
                vectors = new float[RUN][d];
                sketches = Matrix.zeros(RUN, m);
                work = sketches[0].clone();
            }
            return this;
        }

        /** Makes the vector one of the run. */
        void set(int i) {
            squares[i] = Frame.dot(vector, vector);
            float[] floats = vectors[i];
            for (int axis = 0; axis < floats.length; axis++) {
                floats[axis] = (float) vector[axis];
            }
            Arrays.fill(sketches[i], 0);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Sketches(float[][] sketches, int axes) implements Cloud {
        @Override
        public int splitAxes() {
            return axes - 1;
        }

        @Override
        public double get(int number, int axis) {
            return sketches[number][axis];
        }

        @Override
        public void read(int number, double[] into) {
            float[] sketch = sketches[number];
            for (int axis = 0; axis < sketch.length; axis++) {
                into[axis] = sketch[axis];
            }
        }
    }
}
