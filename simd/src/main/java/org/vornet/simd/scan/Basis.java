package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.Frame;

/**
 * An origin and m nearly orthonormal directions, which turn a vector X into a <em>sketch</em>: its coordinates y along them, and
 * the length r of the remainder. Which directions they are affects only speed. Exactness rests on the {@link #drift} e, which is
 * measured on the floats that are used.
 *
 * <p><b>The drift.</b> Let V hold the directions as rows, and let h be the Frobenius norm of V V' - I. Each singular value s of V
 * has |s - 1| at most |s^2 - 1|, which is at most h. Setting them all to 1 gives a matrix Q with exactly orthonormal rows and
 * |V - Q| at most h. Products of floats are exact in doubles, so h is computed within m d 2^-52 and a share of itself that is far
 * under 1%. With v = 2^-24, a coordinate of V X rounds each term t times in the {@link Projection}, and once more
 * where X was made a float, and a site's twice more where it is scaled. By Cauchy and Schwarz it errs by (t + 3) v (1 + h) |X| to first order. A site's is then rounded to a short,
 * by at most s |X|, where s is half of 1 / {@link #LEVELS}. All m together err by sqrt(m) times that. So y is within e |X| of Q X, where
 * e = 1.01 (h + m d 2^-52 + sqrt(m) ((t + 4) v (1 + h) + s) + 2s). Underflow is covered by counting |X| as {@link #TINY} more.
 *
 * <p><b>The bound.</b> |Q X|^2 is at least |y|^2 - (2e + e^2) |X|^2, so the remainder is no longer than r, where
 * r^2 = (1 + 3e) |X|^2 - |y|^2, and e TINY^2 more. By Cauchy and Schwarz, X . S is then at most the product of the sketches plus (2e + e^2) |X| |S|.
 * A sketch's square is (1 + 3e) |S|^2. Take S from the origin, and X as a score's slope there, so that score(S) is
 * score(origin) + w |S|^2 / 2 - X . S. With sketches in their places, that rises by less than 3e |S| (|X| + w |S|). The e to spare
 * in each of these covers e^2, underflow, the sums in doubles, and rounding r to a short.
 */
final class Basis {
    static final double TINY = 0x1p-60;

    private static final double MAX_DRIFT = 0x1p-6;

    /** A site's sketch is rounded to whole multiples of its distance from the origin over this, which fit a short. */
    static final double LEVELS = 31_000;

    final double[] origin;

    /** The directions, one after another. */
    final float[] directions;

    final double drift;
    private final int m;

    final Projection projection;

    private Basis(double[] origin, float[] directions, double drift) {
        this.origin = origin;
        this.directions = directions;
        this.drift = drift;
        m = directions.length / origin.length;
        projection = new Projection(directions, origin.length);
    }

    /** Returns the basis with an origin and some directions, or null if they are too skew for the bound. */
    static @Nullable Basis of(double[] origin, float[] directions) {
        int d = origin.length;
        int m = directions.length / d;
        double[][] rows = new double[m][];
        double sum = 0;
        for (int row = 0; row < m; row++) {
            rows[row] = Matrix.widen(Arrays.copyOfRange(directions, row * d, (row + 1) * d));
            for (int other = 0; other <= row; other++) {
                double excess = Frame.dot(rows[row], rows[other]) - (other == row ? 1 : 0);
                sum += (other == row ? 1 : 2) * excess * excess;
            }
        }
        double skew = Math.sqrt(sum);
        double rounding = (Projection.roundings(d) + 4) * 0x1p-24 * (1 + skew);
        double drift = 1.01 * (skew + 0x1p-52 * m * d + Math.sqrt(m) * rounding + (Math.sqrt(m) + 2) / (2 * LEVELS));
        return drift <= MAX_DRIFT && d <= RowCodes.MAX_AXES ? new Basis(origin, directions, drift) : null;
    }

    /** Returns the length of a sketch. */
    int axes() {
        return m + 1;
    }
}
