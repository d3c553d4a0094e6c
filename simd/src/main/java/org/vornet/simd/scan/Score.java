package org.vornet.simd.scan;

import java.util.Objects;
import org.vornet.simd.Frame;
import org.vornet.simd.Gate;

/**
 * The one form in which the scan ranks sites under every measure. With t = anchor - S, the score of a point S is
 * {@code weight |t|^2 / 2 + pull . t}. {@link ScanQuery} says what a query's score is.
 *
 * <p><b>The bound.</b> With u = 2^-53, a term rounds t twice over, and three more operations, and the sum rounds it d - 1 times, in
 * any order and with or without FMA. So a score errs by (d + 4) u times the sum of the sizes of its parts, to first order.
 * {@link #error} is more than twice that. No number here passes 2^210, so all underflows together stay under {@link #UNDERFLOW}.
 */
final class Score {
    static final double UNDERFLOW = 0x1p-600;

    /** With fewer axes, the kernel would save too little to be worth compiling. */
    private static final int MIN_VECTOR_AXES = 64;

    private static final Gate<ScoreKernels> FLOAT_GATE = new Gate<>(ScoreKernels::vector);
    private static final Gate<ScoreKernels> DOUBLE_GATE = new Gate<>(ScoreKernels::vector);

    final double[] anchor;
    final double[] pull;
    double weight;

    /** The length of the pull. */
    double strength;

    Score(int dimension) {
        anchor = new double[dimension];
        pull = new double[dimension];
    }

    static double error(int dimension) {
        return (dimension + 8) * 0x1p-52;
    }

    /** Returns the rounded score of a frame's site. */
    double of(Frame frame, int number) {
        if (anchor.length < MIN_VECTOR_AXES) {
            return of(frame, number, ScoreKernels.PLAIN);
        }
        Gate<ScoreKernels> gate = frame.sites.floats != null ? FLOAT_GATE : DOUBLE_GATE;
        long start = gate.now();
        ScoreKernels vector = gate.choose();
        double score = of(frame, number, vector != null ? vector : ScoreKernels.PLAIN);
        gate.report(vector != null, start, anchor.length);
        return score;
    }

    private double of(Frame frame, int number, ScoreKernels kernels) {
        int at = frame.indices[number] * anchor.length;
        float[] floats = frame.sites.floats;
        return floats != null
                ? kernels.score(this, frame.factor(number), floats, at)
                : kernels.score(this, frame.factor(number), Objects.requireNonNull(frame.sites.doubles), at);
    }
}
