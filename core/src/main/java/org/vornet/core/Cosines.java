package org.vornet.core;

import java.util.Arrays;

/** The ladder of {@link Measure#COSINE}: rounded cosines with an error bound, and then cross-multiplied squares. */
final class Cosines {
    /**
     * For each of d + 3 axes. With u = 2^-53 and to first order, the product errs by d u |x| |site|, the root of the two squared
     * lengths by a share (d + 1.5) u, the division by u and the subtraction by 2u: by (2d + 5) u in all. Two such errors part
     * two keys, and twice that covers the higher orders. Lengths are kept so large that underflow adds less than 2^-600.
     */
    static final double KEY_ERROR = 0x1p-50;

    private Cosines() {}

    static double between(double[] x, int offset, double[] site) {
        double distance = between(x, offset, 1, site, 1);
        return Double.isNaN(distance)
                ? between(x, offset, unit(x, offset, site.length), site, unit(site, 0, site.length))
                : distance;
    }

    /** Returns NaN unless both scaled vectors have an ordinary length. */
    private static double between(double[] x, int offset, double xScale, double[] site, double siteScale) {
        double product = 0;
        double xSquare = 0;
        double siteSquare = 0;
        for (int i = 0; i < site.length; i++) {
            double a = x[offset + i] * xScale;
            double b = site[i] * siteScale;
            product += a * b;
            xSquare += a * a;
            siteSquare += b * b;
        }
        if (xSquare < 0x1p-400 || xSquare > 0x1p400 || siteSquare < 0x1p-400 || siteSquare > 0x1p400) {
            return Double.NaN;
        }
        return Math.min(Math.max(1 - product / Math.sqrt(xSquare * siteSquare), 0), 2);
    }

    /** Returns the power of two that brings the largest coordinate to between 2^-51 and 2. */
    private static double unit(double[] x, int offset, int d) {
        double largest = 0;
        for (int i = 0; i < d; i++) {
            largest = Math.max(largest, Math.abs(x[offset + i]));
        }
        return Math.scalb(1.0, -Math.getExponent(largest));
    }

    /** Divides a vector by its length, with rounding. */
    static void normalize(double[] point) {
        double unit = unit(point, 0, point.length);
        Arrays.setAll(point, axis -> point[axis] * unit);
        double length = Distances.between(new double[point.length], 0, point);
        Arrays.setAll(point, axis -> point[axis] / length);
    }

    static int compare(double[] x, int offset, double[] a, double[] b) {
        double difference = between(x, offset, a) - between(x, offset, b);
        if (Math.abs(difference) > (a.length + 3) * KEY_ERROR) {
            return difference > 0 ? 1 : -1;
        }
        // a is nearer if x.a / |a| > x.b / |b|. A square that keeps its sign keeps the order.
        Dyadic ofA = product(x, offset, a).signedSquare().times(product(b, 0, b));
        Dyadic ofB = product(x, offset, b).signedSquare().times(product(a, 0, a));
        return ofB.compare(ofA);
    }

    static boolean within(double[] x, int offset, double[] site, double radius) {
        double excess = between(x, offset, site) - radius;
        if (Math.abs(excess) > (site.length + 3) * KEY_ERROR) {
            return excess < 0;
        }
        ProductSum leastCosine = new ProductSum();
        leastCosine.add(1, 1);
        leastCosine.add(-radius, 1);
        double[] query = Arrays.copyOfRange(x, offset, offset + site.length);
        Dyadic lengths = product(query, 0, query).times(product(site, 0, site));
        return product(query, 0, site)
                        .signedSquare()
                        .compare(leastCosine.value().signedSquare().times(lengths))
                >= 0;
    }

    private static Dyadic product(double[] x, int offset, double[] site) {
        return ProductSum.of(x, offset, site).value();
    }
}
