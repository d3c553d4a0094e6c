package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.simd.Frame;

/** Evenly spread sites in the frame, from which a scan is planned. A few of them, the probes, stand in for queries. */
final class Sample {
    static final int PROBES = 16;

    /** An outlier is drawn in until its squared norm is so many times the typical one, so that it sways no plan. */
    private static final double OUTLYING = 64;

    final int size;

    /** The points, row by row. */
    final float[] points;

    /** The points as columns. */
    final Matrix axes;

    final float[] squaredNorms;

    /** A squared norm that few sites pass. */
    final double bulk;

    private final int d;

    Sample(Points sites, int[] rows, Frame frame, int size) {
        this.size = size;
        d = sites.dimension();
        points = new float[size * d];
        squaredNorms = new float[size];
        double[] site = new double[d];
        for (int i = 0; i < size; i++) {
            sites.get(rows[(int) ((long) i * rows.length / size)], site);
            squaredNorms[i] = (float) frame.write(site, 0, points, i * d);
        }
        float[] sorted = squaredNorms.clone();
        Arrays.sort(sorted);
        bulk = sorted[size * 15 / 16];
        double limit = OUTLYING * Math.min(d, sorted[size / 2]);
        for (int i = 0; i < size; i++) {
            if (squaredNorms[i] > limit) {
                float factor = (float) Math.sqrt(limit / squaredNorms[i]);
                for (int at = i * d; at < (i + 1) * d; at++) {
                    points[at] *= factor;
                }
                squaredNorms[i] = (float) limit;
            }
        }
        axes = new Matrix(points, d, 1, size, d);
    }

    /** Returns which point a probe is. */
    int probe(int probe) {
        return probe * size / PROBES;
    }

    /** Returns the points as rows. */
    Matrix asRows() {
        return new Matrix(points, size, d, d, 1);
    }

    /** Clears the probes' entries in some rows of a product with {@link #axes}. */
    void clearProbes(float[] product, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int probe = 0; probe < PROBES; probe++) {
                product[row * axes.width + probe(probe)] = 0;
            }
        }
    }

    /** Returns all axes, from that of the greatest variance down. */
    int[] axesByVariance() {
        float[] sums = new float[d];
        for (int i = 0; i < size; i++) {
            for (int axis = 0; axis < d; axis++) {
                sums[axis] += points[i * d + axis] * points[i * d + axis];
            }
        }
        long[] keys = new long[d];
        for (int axis = 0; axis < d; axis++) {
            keys[axis] = Keys.of(-sums[axis], axis);
        }
        Arrays.sort(keys);
        int[] order = new int[d];
        for (int i = 0; i < d; i++) {
            order[i] = (int) keys[i];
        }
        return order;
    }
}
