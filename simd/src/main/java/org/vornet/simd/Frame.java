package org.vornet.simd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.runtime.search.Coordinates;

/**
 * Some sites, numbered from 0, as the scan and the sweep see them: each is multiplied by a factor, and they lie around an origin.
 * Under the cosine the factor makes a unit vector. Otherwise it is one power of two for all, which brings a typical site to about
 * 1 from the origin. Both come from medians, so an outlier does not move them.
 *
 * <p><b>The bound.</b> With u = 2^-53, a power of two rounds nothing but an underflow. A unit vector's factor errs by a share
 * (d / 2 + 2) u and the product by u, so the result is within (d / 2 + 3) u of the true unit vector. Half the squared distance
 * between two of them, which is at most 2 long, then errs by (2d + 12) u to first order. {@link #unitError} is twice that.
 */
public final class Frame {
    private static final double MAX_SQUARE = 0x1p100;
    private static final int MEDIAN_OF = 7;

    public final Coordinates sites;
    public final Measure measure;
    public final int dimension;

    /** For each number, the index of its site. */
    public final int[] indices;

    /** The factor of all points, unless they become unit vectors. */
    public final double scale;

    /** A point among the multiplied sites. */
    public final double[] origin;

    private final double @Nullable [] unitFactors;

    /** A power of two from 1 to 16, which is about a multiplied site's largest coordinate. */
    private final double siteSize;

    /** Fits a frame to the sites at some indices. It keeps both. */
    public Frame(Coordinates sites, int[] indices, Measure measure) {
        this.sites = sites;
        this.measure = measure;
        this.indices = indices;
        dimension = sites.dimension;
        unitFactors = measure == Measure.COSINE ? unitFactors(sites, indices) : null;
        double[][] sample = new double[Math.min(MEDIAN_OF, indices.length)][dimension];
        for (int i = 0; i < sample.length; i++) {
            int number = (int) ((2L * i + 1) * indices.length / (2L * sample.length));
            double factor = unitFactors == null ? 1 : unitFactors[number];
            read(indices[number], Double.isNaN(factor) ? 0 : factor, sample[i]);
        }
        origin = medians(sample);
        double spread = medianSpread(sample);
        scale = unitFactors != null || spread == 0 ? 1 : Math.scalb(1.0, -Math.min(1000, Math.getExponent(spread)));
        for (int axis = 0; axis < dimension; axis++) {
            origin[axis] *= scale;
        }
        siteSize = siteSize(origin);
    }

    private Frame(Frame frame, int[] indices, double @Nullable [] unitFactors, double[] origin) {
        sites = frame.sites;
        measure = frame.measure;
        dimension = frame.dimension;
        scale = frame.scale;
        this.indices = indices;
        this.unitFactors = unitFactors;
        this.origin = origin;
        siteSize = siteSize(origin);
    }

    private static double siteSize(double[] origin) {
        return Math.max(1, Math.min(16, 1 / unit(origin)));
    }

    /** Returns this frame with another origin. */
    public Frame around(double[] point) {
        return new Frame(this, indices, unitFactors, point);
    }

    /** Returns this frame with the sites in the order of some numbers. */
    public Frame inOrder(int[] numbers) {
        int[] ordered = new int[numbers.length];
        double[] factors = unitFactors == null ? null : new double[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            ordered[i] = indices[numbers[i]];
            if (factors != null) {
                factors[i] = factor(numbers[i]);
            }
        }
        return new Frame(this, ordered, factors, origin);
    }

    /** Returns whether a point with this squared distance from the origin is near enough for floats. NaN is not. */
    public static boolean holds(double square) {
        return square < MAX_SQUARE;
    }

    /** Returns how far half a squared distance may be from 1 less the cosine, or 0 under another measure. */
    public double unitError() {
        return unitFactors == null ? 0 : (dimension + 6) * 0x1p-51;
    }

    /** Returns a site's factor, which is NaN if no double would do. */
    public double factor(int number) {
        return unitFactors == null ? scale : unitFactors[number];
    }

    /** Returns one coordinate of a multiplied site. */
    public double get(int number, int axis) {
        return factor(number) * sites.get(indices[number] * dimension + axis);
    }

    /** Reads the sites with the first so many numbers into the cache. The result is of no use, but must be kept. */
    public double touch(int[] numbers, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            int first = indices[numbers[i]] * dimension;
            for (int axis = 0; axis < dimension + 7; axis += 8) {
                sum += sites.get(first + Math.min(axis, dimension - 1));
            }
        }
        return sum;
    }

    /** Writes a multiplied site. */
    public void read(int number, double[] into) {
        read(indices[number], factor(number), into);
    }

    private void read(int index, double factor, double[] into) {
        for (int axis = 0, at = index * dimension; axis < dimension; axis++) {
            into[axis] = factor * sites.get(at + axis);
        }
    }

    /** Writes a multiplied query, and returns its factor. */
    public double readQuery(double[] x, int offset, double[] into) {
        System.arraycopy(x, offset, into, 0, dimension);
        double factor = measure == Measure.EUCLIDEAN
                ? scale
                : measure == Measure.COSINE ? unitFactor(into) : productFactor(into);
        multiply(into, factor);
        return factor;
    }

    /**
     * An inner product ranks alike for any positive factor. This power of two makes a query about as large as a site, so that it lies
     * among its members. The largest coordinate is then between 2^-51 and 32.
     */
    private double productFactor(double[] query) {
        return Math.min(0x1p1023, unit(query) * siteSize);
    }

    /** Returns the power of two that brings a point's largest coordinate to between 2^-51 and 2. */
    public static double unit(double[] point) {
        long largest = 0;
        for (double coordinate : point) {
            largest = Math.max(largest, Double.doubleToRawLongBits(coordinate) & Long.MAX_VALUE);
        }
        return Math.scalb(1.0, -Math.getExponent(Double.longBitsToDouble(largest)));
    }

    /** Returns the rounded inner product of two points. */
    public static double dot(double[] a, double[] b) {
        double sum0 = 0;
        double sum1 = 0;
        int i = 0;
        for (; i < a.length - 7; i += 8) {
            sum0 += (a[i] * b[i] + a[i + 1] * b[i + 1]) + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
            sum1 += (a[i + 4] * b[i + 4] + a[i + 5] * b[i + 5]) + (a[i + 6] * b[i + 6] + a[i + 7] * b[i + 7]);
        }
        for (; i < a.length; i++) {
            sum0 += a[i] * b[i];
        }
        return sum0 + sum1;
    }

    /** Returns the rounded squared distance between two points. */
    public static double squaredDistance(double[] a, double[] b) {
        double sum0 = 0;
        double sum1 = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            sum0 += square(a[i] - b[i]) + square(a[i + 1] - b[i + 1]);
            sum1 += square(a[i + 2] - b[i + 2]) + square(a[i + 3] - b[i + 3]);
        }
        for (; i < a.length; i++) {
            sum0 += square(a[i] - b[i]);
        }
        return sum0 + sum1;
    }

    public static double square(double x) {
        return x * x;
    }

    /** Multiplies a point in place. */
    public static void multiply(double[] point, double factor) {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] *= factor;
        }
    }

    /** Adds a multiple of another point to a point. */
    public static void add(double[] point, double factor, double[] other) {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] += factor * other[axis];
        }
    }

    private static double[] unitFactors(Coordinates sites, int[] indices) {
        double[] factors = new double[indices.length];
        double[] site = new double[sites.dimension];
        for (int i = 0; i < indices.length; i++) {
            sites.site(indices[i], site);
            factors[i] = unitFactor(site);
        }
        return factors;
    }

    private static double unitFactor(double[] point) {
        double square = dot(point, point);
        if (square > 0x1p-800 && square < 0x1p800) {
            return 1 / Math.sqrt(square);
        }
        double unit = unit(point);
        double[] scaled = point.clone();
        multiply(scaled, unit);
        double factor = unit / Math.sqrt(dot(scaled, scaled));
        return factor >= Double.MIN_NORMAL && factor <= Double.MAX_VALUE ? factor : Double.NaN;
    }

    private static double[] medians(double[][] sample) {
        double[] medians = new double[sample[0].length];
        double[] column = new double[sample.length];
        for (int axis = 0; axis < medians.length; axis++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = sample[i][axis];
            }
            Arrays.sort(column);
            medians[axis] = column[column.length / 2];
        }
        return medians;
    }

    private double medianSpread(double[][] sample) {
        double[] spreads = new double[sample.length];
        for (int i = 0; i < sample.length; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                spreads[i] = Math.max(spreads[i], Math.abs(sample[i][axis] - origin[axis]));
            }
        }
        Arrays.sort(spreads);
        return spreads[spreads.length / 2];
    }
}
