package org.vornet.io.doubt;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.model.Metric;

/** Queries that nearly all lie far outside the samples, as those in another frame or unit do. */
final class FarQueries {
    private static final double NEARLY_ALL = 0.9;

    /** One axis of a few may be in another unit, but samples along a road are narrow too, so it must be much farther out. */
    private static final double ON_ONE_AXIS = 20;

    private static final int FEW_AXES = 4;

    private FarQueries() {}

    static @Nullable String doubt(Survey samples, Survey queries) {
        boolean isSphere = samples.metric == Metric.SPHERE;
        double[][] sites = places(samples, isSphere);
        double[][] asked = places(queries, isSphere);
        if (sites.length < 2 || asked.length == 0 || (!isSphere && samples.metric != Metric.EUCLIDEAN)) {
            return null;
        }
        Box box = Box.around(sites);
        // Few samples say little of their extent, and few queries may be far by chance.
        double reach = 1 + 8.0 / sites.length + 4.0 / asked.length;
        int near = 0;
        for (double[] query : asked) {
            near += box.isFarFrom(query, reach, !isSphere && query.length <= FEW_AXES) ? 0 : 1;
            if (near > (1 - NEARLY_ALL) * asked.length) {
                return null;
            }
        }
        int axis = Box.around(samples.excerpt.points()).farthestAxis(queries.excerpt.points());
        return queries.file + ": the queries lie far outside the samples: " + queries.shown(axis) + " is "
                + range(queries, axis) + " here, and " + range(samples, axis) + " there. Check that both files have the"
                + " same units, reference system and order of axes; --max-distance leaves far queries without an answer";
    }

    private static double[][] places(Survey file, boolean isSphere) {
        double[][] points = file.excerpt.points();
        for (int i = 0; isSphere && i < points.length; i++) {
            points[i] = FlatGlobe.onGlobe(points[i][0], points[i][1]);
        }
        return points;
    }

    private static String range(Survey file, int axis) {
        Box box = Box.around(file.excerpt.points());
        return "about " + format(box.low[axis], file.holdsDates(axis)) + " to "
                + format(box.high[axis], file.holdsDates(axis));
    }

    private static String format(double number, boolean isDate) {
        return isDate ? Instant.ofEpochSecond((long) number).toString() : Decimals.toString(number);
    }

    private static final class Box {
        final double[] low;
        final double[] high;

        private Box(double[] point) {
            low = point.clone();
            high = point.clone();
        }

        static Box around(double[][] points) {
            Box box = new Box(points[0]);
            for (double[] point : points) {
                for (int axis = 0; axis < point.length; axis++) {
                    box.low[axis] = Math.min(box.low[axis], point[axis]);
                    box.high[axis] = Math.max(box.high[axis], point[axis]);
                }
            }
            return box;
        }

        private double gap(double[] point, int axis) {
            return Math.max(0, Math.max(low[axis] - point[axis], point[axis] - high[axis]));
        }

        /** Returns whether a point is more than so many diagonals away. */
        boolean isFarFrom(double[] point, double reach, boolean byAxis) {
            double gaps = 0;
            double sides = 0;
            for (int axis = 0; axis < low.length; axis++) {
                double side = high[axis] - low[axis];
                if (byAxis && side > 0 && gap(point, axis) > ON_ONE_AXIS * reach * side) {
                    return true;
                }
                gaps += gap(point, axis) * gap(point, axis);
                sides += side * side;
            }
            return sides > 0 && gaps > reach * reach * sides;
        }

        int farthestAxis(double[][] points) {
            double[] point = points[points.length / 2];
            int farthest = 0;
            for (int axis = 1; axis < low.length; axis++) {
                if (gap(point, axis) * (high[farthest] - low[farthest])
                        > gap(point, farthest) * (high[axis] - low[axis])) {
                    farthest = axis;
                }
            }
            return farthest;
        }
    }
}
