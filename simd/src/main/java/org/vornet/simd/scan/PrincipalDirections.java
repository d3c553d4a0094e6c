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

    /** The orthonormal rows after the first step, and after the second. */
    private final List<double[]> rough = new ArrayList<>();

    private final List<double[]> fine = new ArrayList<>();

    /** Takes points whose mean is about 0. */
    PrincipalDirections(float[][] sample) {
        this.sample = sample;
        covariance = Matrix.gram(sample);
    }

    /** Makes a vector's direction the next one, whatever the sample does. */
    void add(double[] vector) {
        orthonormalize(vector.clone(), rough);
        orthonormalize(vector.clone(), fine);
    }

    /** Returns a range of the directions. */
    float[][] get(int from, int to) {
        while (fine.size() < to) {
            float[][] rows = new float[Math.min(GROUP, covariance.length - fine.size())][];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = sample[Scatter.index(fine.size() + i, sample.length)];
            }
            // Rows that are nearly principal already can take more products before rounding drowns them.
            step(Matrix.product(step(rows, rough), covariance), fine);
        }
        float[][] range = new float[to - from][];
        for (int i = 0; i < range.length; i++) {
            range[i] = Matrix.narrow(1, fine.get(from + i));
        }
        return range;
    }

    /** Multiplies some rows by the covariances, and adds them to an orthonormal list. */
    private float[][] step(float[][] rows, List<double[]> units) {
        float[][] products = Matrix.product(rows, covariance);
        for (int i = 0; i < products.length; i++) {
            products[i] = Matrix.narrow(1, orthonormalize(Matrix.widen(products[i]), units));
        }
        return products;
    }

    /** One step of Gram and Schmidt, in place. Where the sample has no further direction, any will do. */
    private double[] orthonormalize(double[] vector, List<double[]> units) {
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
