package org.vornet.core;

/**
 * A distance: its exact comparison, and the rounded numbers that stand in for it until that is needed.
 *
 * <p>A query is given as an array and the offset at which it starts, and a site as an array whose length is the dimension.
 * Coordinates are finite, and under {@link #COSINE} not all 0. Every result is the same on every machine.
 */
public enum Measure {
    /** The length of the difference. Its key is the square, summed in the order of the axes. */
    EUCLIDEAN(Distances.KEY_ERROR, Double.MIN_NORMAL),
    /** 1 less the cosine of the angle. Positive multiples of a vector tie. */
    COSINE(0, Cosines.KEY_ERROR),
    /** Minus the inner product, which may be negative. */
    INNER_PRODUCT(InnerProducts.KEY_ERROR, Double.MIN_NORMAL);

    private final double relativeError;
    private final double absoluteError;

    Measure(double relativeError, double absoluteError) {
        this.relativeError = relativeError;
        this.absoluteError = absoluteError;
    }

    /** Returns a negative number if a is nearer to x than b is, 0 if they are as near, else a positive one. It is exact. */
    public int compare(double[] x, int offset, double[] a, double[] b) {
        return switch (this) {
            case EUCLIDEAN -> Distances.compare(x, offset, a, b);
            case COSINE -> Cosines.compare(x, offset, a, b);
            case INNER_PRODUCT -> InnerProducts.compare(x, offset, a, b);
        };
    }

    /** Returns whether the distance is at most a radius, which may be infinite. It is exact. */
    public boolean within(double[] x, int offset, double[] site, double radius) {
        return switch (this) {
            case EUCLIDEAN -> radius >= 0 && Distances.within(x, offset, site, radius);
            case COSINE -> Cosines.within(x, offset, site, radius);
            case INNER_PRODUCT -> InnerProducts.within(x, offset, site, radius);
        };
    }

    /** Returns the distance, rounded: for display, never for a decision. */
    public double between(double[] x, int offset, double[] site) {
        return switch (this) {
            case EUCLIDEAN -> Distances.between(x, offset, site);
            case COSINE -> Cosines.between(x, offset, site);
            case INNER_PRODUCT -> InnerProducts.between(x, offset, site);
        };
    }

    /** Returns a rounded number that grows with the distance, but for the error that {@link #widen} states. It is no NaN. */
    public double key(double[] x, int offset, double[] site) {
        return this == EUCLIDEAN ? Distances.squared(x, offset, site, 1) : key(between(x, offset, site));
    }

    /** Returns the key of a distance. */
    public double key(double distance) {
        return this == EUCLIDEAN
                ? distance * distance
                : Math.min(Math.max(distance, -Double.MAX_VALUE), Double.MAX_VALUE);
    }

    /** Returns what {@link #between} gives for a site with this key, or NaN if the key is too large or small to tell. */
    public double distance(double key) {
        if (this == EUCLIDEAN) {
            return Distances.hasPlainRoot(key) ? Math.sqrt(key) : Double.NaN;
        }
        return Math.abs(key) < Double.MAX_VALUE ? key : Double.NaN;
    }

    /**
     * Returns a bound on the keys of all points that are no farther than a point, or a distance, with this key. It holds for
     * their computed keys and for their true ones. So whatever has a key above the bound is strictly farther.
     */
    public double widen(double key, int dimension) {
        return key + (Math.abs(key) * relativeError + absoluteError) * (dimension + 3);
    }
}
