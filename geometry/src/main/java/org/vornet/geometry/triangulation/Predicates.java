package org.vornet.geometry.triangulation;

import static org.vornet.geometry.triangulation.BoundedSum.exponent;
import static org.vornet.geometry.triangulation.BoundedSum.significand;

/**
 * The two questions of plane geometry, answered as real arithmetic would on any finite doubles. Each tries rounded
 * arithmetic with an error bound, then the degenerate shape that grids are full of, then a {@link BoundedSum} in a form
 * that suits coordinates of any sizes, then an {@link ExactSum}. Below, u is 2^-53.
 */
public final class Predicates {
    private static final int UNDECIDED = 2;

    private Predicates() {}

    /** Returns 1 if a, b, c turn left, -1 if they turn right, and 0 if they lie on a line. */
    public static int turn(double ax, double ay, double bx, double by, double cx, double cy) {
        int sign = filteredCross(bx - ax, by - ay, cx - ax, cy - ay);
        return sign != UNDECIDED ? sign : closeTurn(ax, ay, bx, by, cx, cy);
    }

    private static int closeTurn(double ax, double ay, double bx, double by, double cx, double cy) {
        BoundedSum sum = roundedTurn(ax, ay, bx, by, cx, cy);
        return sum.isDecided() ? sum.signum() : exactCross(ax, ay, bx, by, ax, ay, cx, cy);
    }

    /** Returns the sign of the cross product of b - a and d - c. */
    static int cross(double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        int sign = filteredCross(bx - ax, by - ay, dx - cx, dy - cy);
        return sign != UNDECIDED ? sign : exactCross(ax, ay, bx, by, cx, cy, dx, dy);
    }

    /**
     * Returns the sign of the cross product of two rounded differences, or {@link #UNDECIDED}.
     *
     * <p>Each product has two rounded factors and is rounded itself, and their difference is rounded once: an error of
     * at most 4u (|left| + |right|) to first order, and 2^-1075 for each product that underflows. Twice the first and
     * the least normal double cover the higher orders and the bound's own rounding. After an overflow the bound is
     * infinite or NaN, and decides nothing.
     */
    private static int filteredCross(double px, double py, double qx, double qy) {
        double left = px * qy;
        double right = py * qx;
        double determinant = left - right;
        if (Math.abs(determinant) > 0x1p-50 * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL) {
            return determinant > 0 ? 1 : -1;
        }
        return (px == 0 || qy == 0) && (py == 0 || qx == 0) ? 0 : UNDECIDED;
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
        BoundedSum sum = roundedInCircle(ax, ay, bx, by, cx, cy, dx, dy);
        return sum.isDecided() ? sum.signum() : exactInCircle(ax, ay, bx, by, cx, cy, dx, dy);
    }

    /** Whether a, b, c, d go round a rectangle whose sides follow the axes. */
    private static boolean isRectangle(
            double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        return (ax == bx && by == cy && cx == dx && dy == ay) || (ay == by && bx == cx && cy == dy && dx == ax);
    }

    /**
     * The cross product of three points can be taken about any of them. About the one that is in the middle along x, the
     * two products are smallest, so they cancel only if the points are nearly on a line.
     */
    static BoundedSum roundedTurn(double ax, double ay, double bx, double by, double cx, double cy) {
        if ((bx < ax) == (ax < cx)) {
            return crossProduct(bx - ax, by - ay, cx - ax, cy - ay);
        }
        return (ax < bx) == (bx < cx)
                ? crossProduct(cx - bx, cy - by, ax - bx, ay - by)
                : crossProduct(ax - cx, ay - cy, bx - cx, by - cy);
    }

    private static BoundedSum crossProduct(double px, double py, double qx, double qy) {
        BoundedSum sum = new BoundedSum();
        sum.add(
                significand(px) * significand(qy),
                exponent(px) + exponent(qy),
                -significand(py) * significand(qx),
                exponent(py) + exponent(qx));
        return sum;
    }

    /**
     * The determinant of the rows (x, y, x^2 + y^2, 1) is one with x^2 in the third column, plus one with y^2. A quarter
     * turn of the plane makes the second into the first.
     */
    static BoundedSum roundedInCircle(
            double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        BoundedSum sum = new BoundedSum();
        addSquaresOfX(sum, ax, ay, bx, by, cx, cy, dx, dy);
        addSquaresOfX(sum, ay, -ax, by, -bx, cy, -cx, dy, -dx);
        return sum;
    }

    /**
     * Adds the determinant of the rows (x, y, x^2, 1). It is the sum, with alternating signs, of each y times the product
     * V of the three differences of the other points' x. Any origin serves for y. The y with the largest V makes the
     * terms about as small as any origin can, so no far point hides the differences of the near ones.
     */
    private static void addSquaresOfX(
            BoundedSum sum, double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        double ab = ax - bx;
        double ac = ax - cx;
        double ad = ax - dx;
        double bc = bx - cx;
        double bd = bx - dx;
        double cd = cx - dx;
        int a = exponent(bc) + exponent(bd) + exponent(cd);
        int b = exponent(ac) + exponent(ad) + exponent(cd);
        int c = exponent(ab) + exponent(ad) + exponent(bd);
        int d = exponent(ab) + exponent(ac) + exponent(bc);
        double origin = ifLarger(Math.max(a, b), Math.max(c, d), ifLarger(a, b, ay, by), ifLarger(c, d, cy, dy));
        sum.add(
                significand(ay - origin) * significand(bc) * (significand(bd) * significand(cd)),
                exponent(ay - origin) + a,
                significand(origin - by) * significand(ac) * (significand(ad) * significand(cd)),
                exponent(origin - by) + b);
        sum.add(
                significand(cy - origin) * significand(ab) * (significand(ad) * significand(bd)),
                exponent(cy - origin) + c,
                significand(origin - dy) * significand(ab) * (significand(ac) * significand(bc)),
                exponent(origin - dy) + d);
    }

    /** Returns {@code a > b ? then : otherwise} with no branch, which no processor could predict here. */
    private static double ifLarger(int a, int b, double then, double otherwise) {
        long larger = ((long) b - a) >> 63;
        return Double.longBitsToDouble(
                (Double.doubleToRawLongBits(then) & larger) | (Double.doubleToRawLongBits(otherwise) & ~larger));
    }

    /** Multiplies out the cross product, on the coordinates of a, b, c and d. */
    static int exactCross(double... points) {
        ExactSum sum = new ExactSum(2, points);
        for (int first = 0; first <= 2; first += 2) {
            for (int second = 4; second <= 6; second += 2) {
                int sign = second - first == 4 ? 1 : -1;
                sum.add(sign, first, second + 1);
                sum.add(-sign, first + 1, second);
            }
        }
        return sum.signum();
    }

    /** Multiplies out the determinant: each point's squared length, times the turn of the other three. */
    static int exactInCircle(double... points) {
        ExactSum sum = new ExactSum(4, points);
        for (int lifted = 0; lifted < 8; lifted += 2) {
            for (int step = 2, next = 4; step < 8; step += 2, next = next % 6 + 2) {
                int p = lifted ^ step;
                int q = lifted ^ next;
                for (int square = lifted; square <= lifted + 1; square++) {
                    sum.add(1, p, q + 1, square);
                    sum.add(-1, p + 1, q, square);
                }
            }
        }
        return sum.signum();
    }
}
