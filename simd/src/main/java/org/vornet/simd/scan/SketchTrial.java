package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tries ever longer sketches on a sample. Its first points are the probes, and each looks for its nearest other one. */
final class SketchTrial {
    static final int PROBES = 32;

    /** The sample, with a row for each axis. */
    private final float[][] axes;

    /** A point's score is its bias less its product with the probe. */
    private final float[] biases;

    /** For each probe, the score of its nearest point. */
    private final float[] limits = new float[PROBES];

    /** What the directions so far give of those products, and what they leave of each point's square. */
    private final float[][] products;

    private final float[] rests;

    /** Takes points less their mean. For an inner product it also takes that mean, which a query has added to it. */
    SketchTrial(float[][] sample, float @Nullable [] mean) {
        axes = Matrix.transpose(sample, sample[0].length);
        products = new float[PROBES][sample.length];
        rests = new float[sample.length];
        addSquares(1, axes);
        biases = new float[sample.length];
        if (mean == null) {
            Matrix.addOne(0.5f, rests, biases);
        } else {
            Matrix.addOne(-1, Matrix.product(new float[][] {mean}, axes)[0], biases);
        }
        float[][] exact = Matrix.product(Arrays.copyOf(sample, PROBES), axes);
        for (int probe = 0; probe < PROBES; probe++) {
            // The margin stands for the one that the drift brings.
            limits[probe] = nearest(probe, exact[probe]) + rests[probe] * axes.length * 0x1p-18f;
        }
    }

    private void addSquares(float sign, float[][] rows) {
        for (float[] row : rows) {
            for (int i = 0; i < rests.length; i++) {
                rests[i] += sign * row[i] * row[i];
            }
        }
    }

    private float nearest(int probe, float[] exact) {
        float nearest = Float.POSITIVE_INFINITY;
        for (int i = 0; i < exact.length; i++) {
            float score = biases[i] - exact[i];
            nearest = i != probe && score < nearest ? score : nearest;
        }
        return nearest;
    }

    /** Adds some directions to the sketches, and returns the share of the points that a probe then leaves, beside itself and its nearest. */
    double lengthen(float[][] directions) {
        float[][] coordinates = Matrix.product(directions, axes);
        Matrix.addProduct(Matrix.transpose(coordinates, PROBES), coordinates, products);
        addSquares(-1, coordinates);
        float[] remainders = new float[rests.length];
        for (int i = 0; i < rests.length; i++) {
            remainders[i] = (float) Math.sqrt(Math.max(0, rests[i]));
        }
        int count = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            count += Math.max(0, left(probe, remainders) - 2);
        }
        return (double) count / PROBES / rests.length;
    }

    private int left(int probe, float[] remainders) {
        int count = 0;
        for (int i = 0; i < remainders.length; i++) {
            count += biases[i] - products[probe][i] - remainders[probe] * remainders[i] <= limits[probe] ? 1 : 0;
        }
        return count;
    }
}
