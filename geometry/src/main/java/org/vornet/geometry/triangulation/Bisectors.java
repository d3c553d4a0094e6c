package org.vornet.geometry.triangulation;

import java.math.BigInteger;
import org.locationtech.jts.math.DD;

/**
 * Where the bisectors of sites meet each other and the sides of a box. Every coordinate is the double nearest to the
 * true one, so it is the same from whichever cell it is asked for. Points are passed with the wanted axis first: the
 * other coordinate is the same call with x and y exchanged.
 */
public final class Bisectors {
    private Bisectors() {}

    /** Returns the point halfway between two on a line. A sum too small to halve exactly is itself exact. */
    public static double midpoint(double a, double b) {
        return Double.isFinite(a + b) ? (a + b) / 2 : a / 2 + b / 2;
    }

    /** Returns the x at which the bisector of a and b, whose x differ, reaches y. */
    static double crossing(double ax, double ay, double bx, double by, double y) {
        FixedPoint w = new FixedPoint(ax, ay, bx, by, y);
        BigInteger alongX = w.difference(2, 0).multiply(w.get(2).add(w.get(0)));
        BigInteger alongY = w.difference(3, 1).multiply(w.difference(3, 4).add(w.difference(1, 4)));
        return w.nearest(alongX.add(alongY), w.difference(2, 0).shiftLeft(1));
    }

    /** Returns the x of the point equally far from a, b and c, which are not on a line. */
    static double centre(double ax, double ay, double bx, double by, double cx, double cy) {
        double x = filteredCentre(ax, ay, bx, by, cx, cy);
        return Double.isNaN(x) ? exactCentre(ax, ay, bx, by, cx, cy) : x;
    }

    /** Returns the sign of the true {@link #centre} minus x. */
    static int compareCentre(double ax, double ay, double bx, double by, double cx, double cy, double x) {
        FixedPoint w = new FixedPoint(ax, ay, bx, by, cx, cy, x);
        Fraction centre = exactCentre(w);
        return centre.numerator().compareTo(w.get(6).multiply(centre.denominator()))
                * centre.denominator().signum();
    }

    /**
     * Returns the centre if double-double arithmetic proves which double is nearest to it, and else NaN.
     *
     * <p>With p = b - a and q = c - a, which are exact, x = ax + N / 2D for N = qy |p|^2 - py |q|^2 and D = px qy - py
     * qx. Each operation has a relative error below e = 2^-100 (Joldes, Muller and Popescu prove 15 * 2^-106 for the
     * worst of them, the division). So N is off by at most 4e Mn and D by 2e Md, where Mn and Md are the same sums with
     * each product taken in size. While that is a negligible share of D, the offset t = N / 2D is off by at most (2e Mn
     * + 2e |t| Md) / |D|, and the division and the two sums after it add 3e |t| + 2e |ax|. Since Md >= |D|, all that is
     * below 5e ((Mn + |t| Md) / |D| + |ax|), and 32e leaves room for the higher orders and the bound's own rounding.
     * Differences between 2^-150 and 2^150 rule out overflow, and make whatever underflows far smaller than that room.
     */
    static double filteredCentre(double ax, double ay, double bx, double by, double cx, double cy) {
        if (!isModerate(bx - ax) || !isModerate(by - ay) || !isModerate(cx - ax) || !isModerate(cy - ay)) {
            return Double.NaN;
        }
        DD px = new DD(bx).selfAdd(-ax);
        DD py = new DD(by).selfAdd(-ay);
        DD qx = new DD(cx).selfAdd(-ax);
        DD qy = new DD(cy).selfAdd(-ay);
        DD first = px.sqr().selfAdd(py.sqr()).selfMultiply(qy);
        DD second = qx.sqr().selfAdd(qy.sqr()).selfMultiply(py);
        double sizeOfN = Math.abs(first.doubleValue()) + Math.abs(second.doubleValue());
        double sizeOfD = Math.abs((bx - ax) * (cy - ay)) + Math.abs((by - ay) * (cx - ax));
        DD determinant = px.selfMultiply(qy).selfSubtract(py.selfMultiply(qx));
        double d = Math.abs(determinant.doubleValue());
        if (d <= 0x1p-70 * sizeOfD) {
            return Double.NaN;
        }
        DD offset = first.selfSubtract(second).selfDivide(determinant.selfMultiply(2));
        double error = 0x1p-95 * ((sizeOfN + Math.abs(offset.doubleValue()) * sizeOfD) / d + Math.abs(ax));
        DD x = offset.selfAdd(ax);
        double above = x.add(error).doubleValue();
        return above == x.selfAdd(-error).doubleValue() ? above : Double.NaN;
    }

    static double exactCentre(double ax, double ay, double bx, double by, double cx, double cy) {
        FixedPoint w = new FixedPoint(ax, ay, bx, by, cx, cy);
        Fraction centre = exactCentre(w);
        return w.nearest(centre.numerator(), centre.denominator());
    }

    private static Fraction exactCentre(FixedPoint w) {
        BigInteger px = w.difference(2, 0);
        BigInteger py = w.difference(3, 1);
        BigInteger qx = w.difference(4, 0);
        BigInteger qy = w.difference(5, 1);
        BigInteger first = px.multiply(px).add(py.multiply(py)).multiply(qy);
        BigInteger second = qx.multiply(qx).add(qy.multiply(qy)).multiply(py);
        BigInteger denominator = px.multiply(qy).subtract(py.multiply(qx)).shiftLeft(1);
        return new Fraction(first.subtract(second).add(w.get(0).multiply(denominator)), denominator);
    }

    private static boolean isModerate(double difference) {
        double size = Math.abs(difference);
        return size == 0 || (size > 0x1p-150 && size < 0x1p150);
    }

    private record Fraction(BigInteger numerator, BigInteger denominator) {}
}
