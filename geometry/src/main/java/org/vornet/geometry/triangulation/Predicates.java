package org.vornet.geometry.triangulation;

import java.math.BigInteger;

/**
 * The two questions of plane geometry, answered as real arithmetic would on any finite doubles. Each tries rounded
 * arithmetic with an error bound, then the degenerate shape that grids are full of, then whole numbers. Below, u is
 * 2^-53.
 */
public final class Predicates {
    private Predicates() {}

    /** Returns 1 if a, b, c turn left, -1 if they turn right, and 0 if they lie on a line. */
    public static int turn(double ax, double ay, double bx, double by, double cx, double cy) {
        return cross(ax, ay, bx, by, ax, ay, cx, cy);
    }

    /**
     * Returns the sign of the cross product of b - a and d - c.
     *
     * <p>Each product has two rounded factors and is rounded itself, and their difference is rounded once: an error of
     * at most 4u (|left| + |right|) to first order, and 2^-1075 for each product that underflows. Twice the first and
     * the least normal double cover the higher orders and the bound's own rounding. After an overflow the bound is
     * infinite or NaN, and decides nothing.
     */
    static int cross(double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        double left = (bx - ax) * (dy - cy);
        double right = (by - ay) * (dx - cx);
        double determinant = left - right;
        if (Math.abs(determinant) > 0x1p-50 * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL) {
            return determinant > 0 ? 1 : -1;
        }
        if ((ax == bx || cy == dy) && (ay == by || cx == dx)) {
            return 0;
        }
        return exactCross(new FixedPoint(ax, ay, bx, by, cx, cy, dx, dy));
    }

    /**
     * Returns 1 if d is inside the circle through a, b, c, which turn left, -1 if it is outside, and 0 if it is on it.
     *
     * <p>The determinant is a sum of three terms, each a squared length times a minor. Both factors carry four
     * roundings, their product one and the sum two: an error of at most 11u M to first order, where M is the same sum
     * with every product taken in size. 16u M covers the higher orders and the rounding of M. A product that underflows
     * is off by 2^-1075, and is then multiplied by at most one squared length or minor, none of which exceeds the sum S
     * of the squared lengths: the least normal double times 1 + S covers all fifteen. After an overflow the bound is
     * infinite or NaN, and decides nothing.
     */
    static int inCircle(double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        double px = ax - dx;
        double py = ay - dy;
        double qx = bx - dx;
        double qy = by - dy;
        double rx = cx - dx;
        double ry = cy - dy;
        double p = px * px + py * py;
        double q = qx * qx + qy * qy;
        double r = rx * rx + ry * ry;
        double determinant = p * (qx * ry - qy * rx) + q * (rx * py - ry * px) + r * (px * qy - py * qx);
        double magnitude = p * (Math.abs(qx * ry) + Math.abs(qy * rx))
                + q * (Math.abs(rx * py) + Math.abs(ry * px))
                + r * (Math.abs(px * qy) + Math.abs(py * qx));
        if (Math.abs(determinant) > 0x1p-49 * magnitude + Double.MIN_NORMAL * (1 + p + q + r)) {
            return determinant > 0 ? 1 : -1;
        }
        if (isRectangle(ax, ay, bx, by, cx, cy, dx, dy)
                || isRectangle(bx, by, cx, cy, ax, ay, dx, dy)
                || isRectangle(cx, cy, ax, ay, bx, by, dx, dy)) {
            return 0;
        }
        return exactInCircle(new FixedPoint(ax, ay, bx, by, cx, cy, dx, dy));
    }

    /** Whether a, b, c, d go round a rectangle whose sides follow the axes. */
    private static boolean isRectangle(
            double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        return (ax == bx && by == cy && cx == dx && dy == ay) || (ay == by && bx == cx && cy == dy && dx == ax);
    }

    private static int exactCross(FixedPoint w) {
        return w.difference(2, 0)
                .multiply(w.difference(7, 5))
                .compareTo(w.difference(3, 1).multiply(w.difference(6, 4)));
    }

    private static int exactInCircle(FixedPoint w) {
        BigInteger[] x = {w.difference(0, 6), w.difference(2, 6), w.difference(4, 6)};
        BigInteger[] y = {w.difference(1, 7), w.difference(3, 7), w.difference(5, 7)};
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            BigInteger minor = x[j].multiply(y[k]).subtract(y[j].multiply(x[k]));
            sum = sum.add(x[i].multiply(x[i]).add(y[i].multiply(y[i])).multiply(minor));
        }
        return sum.signum();
    }
}
