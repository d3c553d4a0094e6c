package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.BLOCK;
import static org.vornet.simd.scan.ScanKernels.DOT_STEP;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Frame;

/**
 * Turns points into sketches: a bias and some terms, such that the biases of two points less the products of their terms
 * are never above half their squared distance in the {@link Frame}, however a kernel rounds.
 *
 * <p>A <em>complete</em> sketch has all d coordinates as its terms, rotated or not. A <em>partial</em> one has the first m
 * coordinates in a {@link Basis}, and the length of the remainder. Beside a partial sketch there may be a <em>fine</em> one,
 * which has the same bias and more terms.
 *
 * <p><b>The bound.</b> Take points X and S, with H = (|X|^2 + |S|^2) / 2 and D = |X - S|^2 / 2 = H - X . S. Let v = 2^-24.
 *
 * <ol>
 *   <li>The rotated coordinates y of X are within e |X| of Q X, where Q has orthonormal rows, and e is between 5 v and 2^-8.
 *       Without a basis, Q only orders the axes, and there is no step 2 or 3.
 *   <li>So |Q X|^2 is at least |y|^2 - 2 e (1 + e) |X|^2, and the remainder X - Q' Q X is no longer than r, where r^2 = |X|^2
 *       - |y|^2 + 3 e |X|^2 + {@link Frame#UNDERFLOW}. The third e covers e^2, the sums in doubles and making r a float.
 *   <li>By Cauchy and Schwarz, X . S is at most Q X . Q S + r_X r_S, and Q X . Q S is within (2 e + e^2) H of y_X . y_S.
 *   <li>The biases add up to at most H in size, and the products to (1 + 4 e) H. With t terms, the kernel errs by
 *       2 (t + 2) v H to first order, making floats of the biases by v H, and of unrotated coordinates by 2 v H.
 * </ol>
 *
 * <p>A bias is |X|^2 / 2, lowered by a share {@code slack} = {@link Frame#error}(t) + 3 e of it and by {@link Frame#UNDERFLOW}.
 * That is more than steps 3 and 4 can add, so the result B is at most D.
 *
 * <p>For complete sketches, step 3 errs as little the other way, so D is at most B + 2 slack H + 3 {@link Frame#UNDERFLOW}.
 * As |S|^2 is at most 2 |X|^2 + 4 D, H is at most 1.5 |X|^2 + 2 D, which gives {@link #upperBound}.
 */
final class Sketcher {
    /** The most points that are written together. */
    static final int RUN = 32;

    final Frame frame;

    /** The terms of a sketch that are coordinates. */
    final int coordinates;

    final int terms;

    /** The terms of a fine sketch, padded with zeros, or 0 if there is none. */
    final int fineLength;

    /** The e of the bound. */
    final double drift;

    private final double slack;
    private final int d;
    private final @Nullable Matrix projection;

    /** Without a basis, the axis of each term. */
    private final int[] axes;

    /** The rotated coordinates in a fine sketch, or d if it has the frame's own. */
    private final int fine;

    /** One thread's memory: some points in the frame, and rotated. */
    static final class Work {
        private float[] framed = {};
        private float[] rotated = {};
        private double[] squaredNorms = {};
    }

    private Sketcher(Frame frame, @Nullable Matrix projection, double drift, int[] axes, int coordinates, int fine) {
        this.frame = frame;
        this.projection = projection;
        this.drift = drift;
        this.axes = axes;
        this.coordinates = coordinates;
        this.fine = fine;
        d = frame.dimension();
        terms = coordinates == d ? d : coordinates + 1;
        fineLength = fine == 0 ? 0 : Matrix.pad(Math.min(d, fine + 1), DOT_STEP);
        slack = Frame.error(Math.max(terms, fineLength)) + (projection == null ? 0 : 3 * drift);
    }

    /** Returns a sketcher of complete sketches, with the axes in a given order. */
    static Sketcher plain(Frame frame, int[] axes) {
        return new Sketcher(frame, null, 5 * 0x1p-24, axes, axes.length, 0);
    }

    /**
     * Returns a sketcher for some leading coordinates in a basis, or a plain one if the basis is too skew for the bound.
     *
     * @param fine the coordinates of a fine sketch: 0 for none, or d for the frame's own
     */
    static Sketcher rotated(Frame frame, Basis basis, int coordinates, int fine) {
        int m = fine == frame.dimension() ? coordinates : Math.max(coordinates, fine);
        Matrix projection = basis.projection(m);
        double drift = basis.error(projection, m);
        return drift <= 0x1p-8 ? new Sketcher(frame, projection, drift, new int[0], coordinates, fine) : plain(frame);
    }

    /** Returns a sketcher of complete sketches, with the axes in their own order. */
    static Sketcher plain(Frame frame) {
        int[] axes = new int[frame.dimension()];
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = axis;
        }
        return plain(frame, axes);
    }

    boolean rotates() {
        return projection != null;
    }

    boolean isComplete() {
        return coordinates == d;
    }

    /** Returns whether the sketches or the fine ones are complete. */
    boolean endsComplete() {
        return coordinates == d || fine == d;
    }

    /**
     * Returns what half the squared distance does not pass, given its bound from complete sketches and the query's |X|^2.
     * It is infinite unless both points are so near the origin that neither was clamped.
     */
    double upperBound(float bound, double squaredNorm) {
        double half = (bound + 3 * slack * squaredNorm + 4 * Frame.UNDERFLOW) * (1 + 5 * slack);
        return Frame.holds(4 * (squaredNorm + half)) ? half : Double.POSITIVE_INFINITY;
    }

    /** Makes room for a run of so many points. */
    void start(int count, Work work) {
        int rows = Matrix.pad(count, BLOCK);
        work.squaredNorms = Scratch.atLeast(work.squaredNorms, count);
        work.framed = Scratch.atLeast(work.framed, rows * d);
        work.rotated = Scratch.atLeast(work.rotated, projection == null ? 0 : rows * projection.width);
    }

    /** Sets one point of the run, and returns its |X|^2. */
    double set(int point, double[] x, int offset, Work work) {
        work.squaredNorms[point] = frame.write(x, offset, work.framed, point * d);
        return work.squaredNorms[point];
    }

    /** Rotates the run's points, once they are all set. */
    void rotate(int count, Work work) {
        if (projection != null) {
            projection.multiply(work.framed, d, count, work.rotated);
        }
    }

    /** Writes the sketch of one point of a rotated run. */
    void write(int point, Work work, float[] out, int at) {
        double squaredNorm = work.squaredNorms[point];
        out[at] = (float) (squaredNorm / 2 * (1 - slack) - Frame.UNDERFLOW);
        if (projection != null) {
            writeRotated(work.rotated, point * projection.width, coordinates, squaredNorm, out, at + 1);
            return;
        }
        for (int i = 0; i < d; i++) {
            out[at + 1 + i] = work.framed[point * d + axes[i]];
        }
    }

    /** Writes the terms of its fine sketch, if there is one. */
    void writeFine(int point, Work work, float[] out, int at) {
        if (projection == null || fine == 0) {
            return;
        }
        if (fine == d) {
            System.arraycopy(work.framed, point * d, out, at, d);
        } else {
            writeRotated(work.rotated, point * projection.width, fine, work.squaredNorms[point], out, at);
        }
        Arrays.fill(out, at + Math.min(d, fine + 1), at + fineLength, 0);
    }

    private void writeRotated(float[] rotated, int from, int m, double squaredNorm, float[] out, int at) {
        System.arraycopy(rotated, from, out, at, m);
        if (m < d) {
            double head = sumOfSquares(rotated, from, from + m);
            out[at + m] = (float) Math.sqrt(squaredNorm - head + 3 * drift * squaredNorm + Frame.UNDERFLOW);
        }
    }

    /** Sums in two chains, so that half the additions do not wait for the one before. */
    private static double sumOfSquares(float[] values, int from, int to) {
        double even = 0;
        double odd = (to - from) % 2 == 0 ? 0 : (double) values[to - 1] * values[to - 1];
        for (int i = from; i < to - 1; i += 2) {
            even += (double) values[i] * values[i];
            odd += (double) values[i + 1] * values[i + 1];
        }
        return even + odd;
    }
}
