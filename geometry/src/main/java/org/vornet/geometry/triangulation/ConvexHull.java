package org.vornet.geometry.triangulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.locationtech.jts.geom.Coordinate;

/** Convex hulls on the exact predicates, so that they are convex for any finite doubles. */
public final class ConvexHull {
    private static final Comparator<Coordinate> LEFT_TO_RIGHT = Coordinate::compareTo;

    private ConvexHull() {}

    /** Sorts some points and returns their hull, anticlockwise from the leftmost, with no three on a line. */
    public static List<Coordinate> of(List<Coordinate> points) {
        points.sort(LEFT_TO_RIGHT);
        int n = points.size();
        List<Coordinate> hull = new ArrayList<>(n + 1);
        int kept = 1;
        for (int i = 0; i < 2 * n - 1; i++) {
            Coordinate point = points.get(i < n ? i : 2 * n - 2 - i);
            while (hull.size() > kept && !turnsLeft(hull.get(hull.size() - 2), hull.get(hull.size() - 1), point)) {
                hull.remove(hull.size() - 1);
            }
            hull.add(point);
            kept = i == n - 1 ? hull.size() : kept;
        }
        if (n > 1) {
            hull.remove(hull.size() - 1);
        }
        return hull;
    }

    /** Returns the largest distance between two corners of a hull, in any norm, by rotating calipers. */
    public static double diameter(List<Coordinate> hull, ToDoubleBiFunction<Coordinate, Coordinate> distance) {
        int n = hull.size();
        double longest = 0;
        int opposite = 1;
        for (int i = 0; i < n; i++) {
            Coordinate a = hull.get(i);
            Coordinate b = hull.get((i + 1) % n);
            while (true) {
                Coordinate c = hull.get(opposite % n);
                Coordinate d = hull.get((opposite + 1) % n);
                longest = Math.max(longest, Math.max(distance.applyAsDouble(a, c), distance.applyAsDouble(b, c)));
                if (Predicates.cross(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y) <= 0) {
                    break;
                }
                opposite++;
            }
        }
        return longest;
    }

    private static boolean turnsLeft(Coordinate a, Coordinate b, Coordinate c) {
        return !c.equals2D(b) && Predicates.turn(a.x, a.y, b.x, b.y, c.x, c.y) > 0;
    }
}
