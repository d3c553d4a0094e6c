package org.vornet.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** An immutable list of one or more points of one dimension, with finite coordinates. Rows and axes count from 0. */
public final class Points {
    /** The most coordinates, rows times dimension, that a list may hold. */
    public static final int MAX_COORDINATES = 2_000_000_000;

    /** The most axes that a point may have. The error bounds are derived for dimensions up to this one. */
    public static final int MAX_DIMENSION = 65_536;

    private static final int BLOCK = 512;

    private final double[] coordinates;
    private final int dimension;
    private final int size;

    private Points(double[] coordinates, int dimension) {
        this.size = requireFinite("site", coordinates, dimension);
        if (size == 0) {
            throw noSites();
        }
        this.coordinates = coordinates;
        this.dimension = dimension;
    }

    /**
     * Copies points that are given one array a row.
     *
     * @throws IllegalArgumentException if there is no row, a row is ragged or a coordinate is not finite
     */
    public static Points of(double[][] rows) {
        if (rows.length == 0) {
            throw noSites();
        }
        return new Points(flatten("site", rows, rows[0].length), rows[0].length);
    }

    /**
     * Copies points that stand one after another in one array.
     *
     * @throws IllegalArgumentException if there is no row, the last is incomplete or a coordinate is not finite
     */
    public static Points of(double[] coordinates, int dimension) {
        return new Points(coordinates.clone(), dimension);
    }

    /**
     * Collects points from a function, with no copy in between.
     *
     * @param coordinate gives each coordinate by its index, which is row times dimension plus axis
     * @throws IllegalArgumentException if there is no row, there are too many or a coordinate is not finite
     */
    public static Points of(int size, int dimension, IntToDoubleFunction coordinate) {
        long length = (long) Math.max(0, size) * dimension;
        double[] coordinates = new double[countRows("site", length, dimension) * dimension];
        Arrays.setAll(coordinates, coordinate);
        return new Points(coordinates, dimension);
    }

    /** Returns the number of points, n. */
    public int size() {
        return size;
    }

    /** Returns the number of axes, d. */
    public int dimension() {
        return dimension;
    }

    /** Returns one coordinate. */
    public double get(int row, int axis) {
        return coordinates[Objects.checkIndex(row, size) * dimension + Objects.checkIndex(axis, dimension)];
    }

    /** Returns a copy of one point. */
    public double[] get(int row) {
        double[] point = new double[dimension];
        get(row, point);
        return point;
    }

    /** Copies one point to the start of the caller's array. */
    public void get(int row, double[] point) {
        System.arraycopy(coordinates, Objects.checkIndex(row, size) * dimension, point, 0, dimension);
    }

    /** Returns the points of the given rows, in that order. */
    public Points select(int[] rows) {
        double[] selected = new double[Math.multiplyExact(rows.length, dimension)];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(
                    coordinates, Objects.checkIndex(rows[i], size) * dimension, selected, i * dimension, dimension);
        }
        return new Points(selected, dimension);
    }

    /** Returns a copy of all coordinates, row after row. */
    public double[] toArray() {
        return coordinates.clone();
    }

    /**
     * Lays rows out one after another, without looking at their values.
     *
     * @param what the word for a row in a message, such as {@code "query"}
     * @throws IllegalArgumentException if a row has another dimension
     */
    public static double[] flatten(String what, double[][] rows, int dimension) {
        if ((long) rows.length * dimension > MAX_COORDINATES) {
            throw new IllegalArgumentException("more than " + MAX_COORDINATES + " coordinates in one array");
        }
        double[] flat = new double[rows.length * dimension];
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != dimension) {
                throw new IllegalArgumentException(
                        what + " row " + row + " has " + rows[row].length + " coordinates, not " + dimension);
            }
            System.arraycopy(rows[row], 0, flat, row * dimension, dimension);
        }
        return flat;
    }

    /**
     * Returns how many rows an array of coordinates holds.
     *
     * @param what the word for a row in a message, such as {@code "query"}
     * @throws IllegalArgumentException if the dimension is out of range or the last row is incomplete
     */
    public static int countRows(String what, double[] coordinates, int dimension) {
        return countRows(what, coordinates.length, dimension);
    }

    /** Does what {@link #countRows(String, double[], int)} does for a number of coordinates. */
    public static int countRows(String what, long length, int dimension) {
        if (dimension < 1 || dimension > MAX_DIMENSION) {
            throw new IllegalArgumentException("the dimension must be 1 to " + MAX_DIMENSION + ", not " + dimension);
        }
        if (length > MAX_COORDINATES) {
            throw new IllegalArgumentException("more than " + MAX_COORDINATES + " coordinates in one array");
        }
        int rows = (int) length / dimension;
        if (rows * dimension != (int) length) {
            throw new IllegalArgumentException(
                    what + " row " + rows + " has " + length % dimension + " coordinates, not " + dimension);
        }
        return rows;
    }

    /**
     * Checks rows as {@link #countRows} does, and that their coordinates are finite.
     *
     * @return the number of rows
     * @throws IllegalArgumentException with the row and column of the first fault
     */
    public static int requireFinite(String what, double[] coordinates, int dimension) {
        int rows = countRows(what, coordinates, dimension);
        if (!areFinite(coordinates, 0, coordinates.length)) {
            int i = firstNotFinite(coordinates, 0, coordinates.length);
            throw new IllegalArgumentException(what + " row " + i / dimension + ", column " + i % dimension + " is "
                    + coordinates[i] + ": coordinates must be finite");
        }
        return rows;
    }

    /** Returns whether the coordinates with indices in [from, to) are all finite. */
    public static boolean areFinite(double[] coordinates, int from, int to) {
        // A sum is finite only if all its terms are. Where it overflows, each term is looked at.
        int start = from;
        for (int end; to - start >= 8; start = end) {
            end = start + Math.min(BLOCK, (to - start) & -8);
            if (!Double.isFinite(sum(coordinates, start, end)) && firstNotFinite(coordinates, start, end) < end) {
                return false;
            }
        }
        return firstNotFinite(coordinates, start, to) == to;
    }

    /** Adds a multiple of eight terms, in four chains so that no addition waits for the one before. */
    private static double sum(double[] x, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = from; i < to; i += 8) {
            a += x[i] + x[i + 1];
            b += x[i + 2] + x[i + 3];
            c += x[i + 4] + x[i + 5];
            d += x[i + 6] + x[i + 7];
        }
        return (a + b) + (c + d);
    }

    private static int firstNotFinite(double[] x, int from, int to) {
        int i = from;
        while (i < to && Double.isFinite(x[i])) {
            i++;
        }
        return i;
    }

    /**
     * Checks that one query has the given dimension and finite coordinates.
     *
     * @throws IllegalArgumentException with the cause
     */
    public static void requireQuery(double[] x, int dimension) {
        if (x.length != dimension) {
            throw new IllegalArgumentException(
                    "the query has " + x.length + " coordinates, but the sites have " + dimension);
        }
        for (int axis = 0; axis < x.length; axis++) {
            if (!Double.isFinite(x[axis])) {
                throw new IllegalArgumentException(
                        "query column " + axis + " is " + x[axis] + ": coordinates must be finite");
            }
        }
    }

    double[] array() {
        return coordinates;
    }

    private static IllegalArgumentException noSites() {
        return new IllegalArgumentException("there are no sites: at least one is needed");
    }
}
