package org.vornet.cli.bench;

import java.util.Random;
import org.vornet.model.VoronoiModel;

/** How the sites and the queries of a benchmark lie. */
public enum Distribution {
    /** In the unit cube. */
    UNIFORM,

    /** Near a curved surface of three dimensions, or fewer where d is less. */
    SURFACE;

    private static final int SURFACE_DIMENSION = 3;
    private static final double NOISE = 0.001;

    /** Starts a model on one thread. */
    public VoronoiModel.Builder samples(int n, int d) {
        return VoronoiModel.builder(points(n, d, 1), d).values(new double[n]).threads(1);
    }

    /** Returns points that are none of the sites. */
    public double[] queries(int count, int d) {
        return points(count, d, 2);
    }

    /** Returns points, one after another. */
    public double[] points(int count, int d, long seed) {
        Random random = new Random(seed);
        if (this == UNIFORM) {
            return random.doubles((long) count * d).toArray();
        }
        double[] waves =
                new Random(0).doubles((SURFACE_DIMENSION + 1L) * d, -3, 3).toArray();
        double[] points = new double[count * d];
        for (int row = 0; row < count; row++) {
            double[] place = random.doubles(SURFACE_DIMENSION).toArray();
            for (int axis = 0, wave = 0; axis < d; axis++) {
                double phase = waves[wave++];
                for (double coordinate : place) {
                    phase += waves[wave++] * coordinate;
                }
                points[row * d + axis] = Math.sin(phase) + random.nextDouble(-NOISE, NOISE);
            }
        }
        return points;
    }
}
