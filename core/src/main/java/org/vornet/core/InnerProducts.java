package org.vornet.core;

/**
 * The ladder of {@link Measure#INNER_PRODUCT}: rounded sums with an error bound, and then a fixed-point sum.
 *
 * <p>With u = 2^-53, a sum of d products errs by at most d u M to first order, where M is the sum of their sizes, besides 2^-1075
 * for each product that underflows. After any overflow M is infinite or NaN, and no test on it holds.
 */
final class InnerProducts {
    /**
     * For each of d + 3 axes, as a share of the key. A rounded product is kept only if it is at least 2^-10 M, and then errs by
     * a share d 2^-43. Two such errors part two keys, and twice that covers the higher orders.
     */
    static final double KEY_ERROR = 0x1p-41;

    private InnerProducts() {}

    static double between(double[] x, int offset, double[] site) {
        double sum = 0;
        double magnitude = 0;
        for (int i = 0; i < site.length; i++) {
            double product = x[offset + i] * site[i];
            sum += product;
            magnitude += Math.abs(product);
        }
        boolean isSharp = Math.abs(sum) >= 0x1p-10 * magnitude && magnitude < Double.POSITIVE_INFINITY;
        return 0 - (isSharp ? sum : ProductSum.of(x, offset, site).dividedBy(1));
    }

    /** Sums x (b - a), in which all that the two sites share cancels before it is rounded. That is one more rounding. */
    static int compare(double[] x, int offset, double[] a, double[] b) {
        double sum = 0;
        double magnitude = 0;
        for (int i = 0; i < a.length; i++) {
            double product = x[offset + i] * (b[i] - a[i]);
            sum += product;
            magnitude += Math.abs(product);
        }
        if (Math.abs(sum) > (a.length + 1) * 0x1p-52 * magnitude + Double.MIN_NORMAL) {
            return sum > 0 ? 1 : -1;
        }
        ProductSum exact = ProductSum.of(x, offset, b);
        for (int i = 0; i < a.length; i++) {
            exact.add(-x[offset + i], a[i]);
        }
        return exact.signum();
    }

    static boolean within(double[] x, int offset, double[] site, double radius) {
        if (Double.isInfinite(radius)) {
            return radius > 0;
        }
        ProductSum sum = ProductSum.of(x, offset, site);
        sum.add(radius, 1);
        return sum.signum() >= 0;
    }
}
