package org.vornet.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Points whose squared distances from the origin are nearly equal, and are summed with as large an error as can be. */
public final class BadRounding {
    private BadRounding() {}

    /** After a first term of 1, every addition rounds down, or every one up, or there is nothing to add. */
    private static List<double[]> aroundOne(int d) {
        return points(d, 1, Math.sqrt(0x1p-53), 0x1p-52);
    }

    /** Every square underflows to 0, or every one to the least double, or there is only one. */
    private static List<double[]> underflowing(int d) {
        return points(d, 0, 0x1p-537 * Math.sqrt(0.5), 0x1p-538);
    }

    private static List<double[]> points(int d, double first, double halfway, double step) {
        List<double[]> points = new ArrayList<>();
        for (double side : new double[] {0.999, 1.001}) {
            for (int length = d - 2; length <= d; length++) {
                double[] point = new double[d];
                Arrays.fill(point, 0, length, side * halfway);
                point[0] = first;
                points.add(point);
            }
        }
        for (int steps = 0; steps < d; steps += 1 + steps / 4) {
            double[] point = new double[d];
            point[d - 1] = first + steps * step;
            points.add(point);
        }
        return points;
    }

    /** Returns both kinds. */
    public static List<List<double[]>> kinds(int d) {
        return List.of(aroundOne(d), underflowing(d));
    }
}
