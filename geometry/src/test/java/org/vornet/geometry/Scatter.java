package org.vornet.geometry;

import java.util.Random;

/** Named ways to scatter sites in the plane, most of them degenerate. */
public enum Scatter {
    UNIFORM,
    WHOLE_GRID,
    DECIMAL_GRID,
    TURNED_GRID,
    CIRCLE,
    WHOLE_CIRCLE,
    LINE,
    NEAR_LINE,
    UPRIGHT_LINE,
    ULPS_APART,
    FAR_OFFSET,
    OUTLIER,
    TINY,
    HUGE,
    ALL_SIZES,
    LOG_UNIFORM,
    LOG_RADIUS,
    LOG_GRID,
    LOG_LINE;

    private static final int[][] ON_RADIUS_25 = {{25, 0}, {24, 7}, {20, 15}, {15, 20}, {7, 24}, {0, 25}, {0, 0}};

    public double[][] sites(int n, Random random) {
        double[][] sites = new double[n][];
        for (int row = 0; row < n; row++) {
            sites[row] = site(row, random);
        }
        return sites;
    }

    private double[] site(int row, Random random) {
        double s = random.nextDouble();
        double t = random.nextDouble();
        int i = random.nextInt(6);
        int j = random.nextInt(6);
        double signX = random.nextBoolean() ? 1 : -1;
        double signY = random.nextBoolean() ? 1 : -1;
        int[] onCircle = ON_RADIUS_25[random.nextInt(ON_RADIUS_25.length)];
        return switch (this) {
            case UNIFORM -> new double[] {s, t};
            case WHOLE_GRID -> new double[] {signX * i, j};
            case DECIMAL_GRID -> new double[] {0.1 * i, 0.7 + 0.1 * j};
            case TURNED_GRID -> new double[] {0.6 * i - 0.8 * j, 0.8 * i + 0.6 * j};
            case CIRCLE -> new double[] {Math.cos(7 * s), Math.sin(7 * s)};
            case WHOLE_CIRCLE -> new double[] {signX * onCircle[0], signY * onCircle[1]};
            case LINE -> new double[] {6 * i + j, -3 * (6 * i + j)};
            case NEAR_LINE -> new double[] {s, 0.3 * s + 0.1};
            case UPRIGHT_LINE -> new double[] {4, t};
            case ULPS_APART -> row % 5 == 0 ? new double[] {s, t} : new double[] {0.6 + i * 0x1p-53, 0.7 + j * 0x1p-53};
            case FAR_OFFSET -> new double[] {1e9 + s, -4e9 + t};
            case OUTLIER -> new double[] {row == 1 ? 1e30 : s, t};
            case TINY -> new double[] {Math.scalb(s, -1040), Math.scalb(t, -1040)};
            case HUGE -> new double[] {signX * s * 1.7e308, signY * t * 1.7e308};
            case ALL_SIZES ->
                new double[] {Math.scalb(signX * s, 400 * i - 1000), Math.scalb(signY * t, 400 * j - 1000)};
            case LOG_UNIFORM -> new double[] {signX * anySize(s), signY * anySize(t)};
            case LOG_RADIUS -> new double[] {anySize(s) * Math.cos(7 * t), anySize(s) * Math.sin(7 * t)};
            case LOG_GRID -> new double[] {anySize(i / 5.0), anySize(j / 5.0)};
            case LOG_LINE -> new double[] {anySize(s), 0.3 * anySize(s)};
        };
    }

    /** Spreads the numbers from 0 to 1 evenly over 600 orders of magnitude. */
    private static double anySize(double share) {
        return Math.pow(10, 600 * share - 300);
    }
}
