package org.vornet.simd.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.vornet.runtime.Scatter;
import org.vornet.simd.Frame;

/**
 * The directions in which a sample varies most, about in that order. They are found by iterating on a subspace, from sampled points,
 * which lean towards them already. Each depends only on those before it, so none is found long before it is asked for.
 */
final class PrincipalDirections {
    /** So many are found together, which keeps the covariances in cache. */
    private static final int GROUP = 16;

    private final float[][] sample;
    private final float[][] covariance;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The directions so far, which are orthonormal. */
    private final List<double[]> units = new ArrayList<>();

    /** Takes points whose mean is about 0. */
    PrincipalDirections(float[][] sample) {
        this.sample = sample;
        covariance = Matrix.gram(sample);
    }

    /** Makes a vector's direction the next one, whatever the sample does. */
    void add(double[] vector) {
        append(vector.clone());
    }

    /** Returns a range of the directions. */
    float[][] get(int from, int to) {
        while (units.size() < to) {
            findGroup(units.size());
        }
        float[][] range = new float[to - from][];
        for (int i = 0; i < range.length; i++) {
            range[i] = Matrix.narrow(1, units.get(from + i));
        }
        return range;
    }

    /** The second step replaces the rows of the first. Those are nearly principal, so they can take two products before rounding drowns them. */
    private void findGroup(int first) {
        float[][] rows = new float[Math.min(GROUP, covariance.length - first)][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = sample[Scatter.index(first + i, sample.length)];
        }
        for (int products = 1; products <= 2; products++) {
            for (int i = 0; i < products; i++) {
                rows = Matrix.product(rows, covariance);
            }
            units.subList(first, units.size()).clear();
            for (int i = 0; i < rows.length; i++) {
                rows[i] = Matrix.narrow(1, append(Matrix.widen(rows[i])));
            }
        }
    }

    /** Makes a vector the next unit by a step of Gram and Schmidt, in place. Where the sample has no further direction, any will do. */
    private double[] append(double[] vector) {
        while (true) {
            double before = Frame.dot(vector, vector);
            for (int i = 0; i < units.size(); i++) {
                Frame.add(vector, -Frame.dot(vector, units.get(i)), units.get(i));
            }
            double after = Frame.dot(vector, vector);
            if (after > 0x1p-36 * before) {
                Frame.multiply(vector, 1 / Math.sqrt(after));
                units.add(vector);
                return vector;
            }
            Arrays.setAll(vector, axis -> random.nextDouble() - 0.5);
        }
    }
}
