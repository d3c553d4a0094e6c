package org.vornet.cli.paper;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * A function of the paper's section 4, on the cube [low, 1]^d. It uses {@link StrictMath}, so that a seed gives the
 * same figures on every machine.
 *
 * @param lipschitz the largest length of the gradient, which is infinite for a function with jumps
 */
record PaperFunction(String formula, int dimension, double low, double lipschitz, ToDoubleFunction<double[]> f) {
    /** Returns sin(k pi (x1 + ... + xd)). */
    static PaperFunction sine(int dimension, int k) {
        String sum = dimension == 1 ? "x" : dimension == 2 ? "(x₁ + x₂)" : " Σxᵢ";
        double omega = k * Math.PI;
        return new PaperFunction(
                "sin(" + (k == 1 ? "" : k) + "π" + sum + ")", dimension, 0, omega * Math.sqrt(dimension), x -> {
                    double total = 0;
                    for (double coordinate : x) {
                        total += coordinate;
                    }
                    return StrictMath.sin(omega * total);
                });
    }

    /** Returns exp(-r^2 / 4). Its slope r/2 exp(-r^2 / 4) peaks at r^2 = 2, which the cube reaches from d = 2 on. */
    static PaperFunction gaussian(int dimension) {
        return new PaperFunction("exp(−|x|²/4)", dimension, -1, Math.sqrt(0.5 / Math.E), x -> {
            double squared = 0;
            for (double coordinate : x) {
                squared += coordinate * coordinate;
            }
            return StrictMath.exp(-squared / 4);
        });
    }

    static PaperFunction jumps() {
        return new PaperFunction(
                "3s(x − 0.313) + s(x − 0.747) + 2cos(4πx)",
                1,
                0,
                Double.POSITIVE_INFINITY,
                x -> (x[0] >= 0.313 ? 3 : 0) + (x[0] >= 0.747 ? 1 : 0) + 2 * StrictMath.cos(4 * Math.PI * x[0]));
    }

    boolean isSmooth() {
        return Double.isFinite(lipschitz);
    }

    /** Returns the values at points that stand one after another. */
    double[] at(double[] points) {
        double[] values = new double[points.length / dimension];
        double[] point = new double[dimension];
        for (int i = 0; i < values.length; i++) {
            System.arraycopy(points, i * dimension, point, 0, dimension);
            values[i] = f.applyAsDouble(point);
        }
        return values;
    }

    double[] randomPoints(int count, SplittableRandom random) {
        return random.doubles((long) count * dimension)
                .map(u -> low + (1 - low) * u)
                .toArray();
    }

    /** Returns points that divide [0, 1] evenly, each at the same share of its interval. */
    static double[] evenPoints(int count, double share) {
        double[] points = new double[count];
        for (int i = 0; i < count; i++) {
            points[i] = (i + share) / count;
        }
        return points;
    }
}
