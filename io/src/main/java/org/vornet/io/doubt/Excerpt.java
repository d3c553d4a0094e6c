package org.vornet.io.doubt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Short runs of rows from all over a table of any length: all its rows if they are few. Rows without a place are left out. */
final class Excerpt {
    /** Rows that share a key often follow one another. */
    private static final int RUN = 8;

    private static final int MAX_ROWS = 1 << 11;
    private static final int MAX_COORDINATES = 1 << 15;

    /** Squared distances between so many pairs take a few milliseconds. */
    private static final int MAX_PAIRS = 1 << 18;

    /** A row's number, its coordinates, and the cells of the columns that may be keys. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    record Row(long number, double[] point, List<String> cells) {}

    List<Row> rows = new ArrayList<>();

    private final int capacity;

    /** Of so many runs, one is kept. */
    private long stride = 1;

    Excerpt(int dimension) {
        capacity = Math.max(2 * RUN, Math.min(MAX_ROWS, MAX_COORDINATES / dimension));
    }

    /** Thins out the rows so far, for a table that has turned out to have so many at least. */
    void thinFor(long count) {
        while (count / stride > capacity) {
            stride *= 2;
        }
        List<Row> kept = new ArrayList<>();
        for (Row row : rows) {
            if (next(row.number) == row.number) {
                kept.add(row);
            }
        }
        rows = kept;
    }

    /** Returns the first row to keep from the given one on. */
    long next(long row) {
        long past = row % (RUN * stride);
        return past < RUN ? row : row - past + RUN * stride;
    }

    void add(long number, double[] point, List<String> cells) {
        for (double coordinate : point) {
            if (!Double.isFinite(coordinate)) {
                return;
            }
        }
        rows.add(new Row(number, point, cells));
    }

    boolean isWhole() {
        return stride == 1;
    }

    double[] axis(int axis) {
        double[] coordinates = new double[rows.size()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = rows.get(i).point[axis];
        }
        return coordinates;
    }

    double[][] points() {
        double[][] points = new double[rows.size()][];
        for (int i = 0; i < points.length; i++) {
            points[i] = rows.get(i).point;
        }
        return points;
    }

    /** Returns the step between the rows that are tried as queries among some samples. */
    int step(Excerpt samples) {
        return 1 + rows.size() * samples.rows.size() / MAX_PAIRS;
    }

    /** Returns the nearest of some sites but the query's own array, or -1. It is rounded, which is enough for a warning. */
    static int nearest(double[][] sites, double[] query) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int site = 0; site < sites.length; site++) {
            double distance = squaredDistance(sites[site], query);
            if (distance < least && sites[site] != query) {
                nearest = site;
                least = distance;
            }
        }
        return nearest;
    }

    /**
     * Returns whether some query's nearest sample would be another if both were placed in another way.
     *
     * @param queries may be this excerpt, whose rows are then each held against the others
     */
    boolean answersDifferently(Excerpt queries, UnaryOperator<double[]> otherPlace) {
        double[][] sites = points();
        double[][] moved = Arrays.stream(sites).map(otherPlace).toArray(double[][]::new);
        for (int i = 0; i < queries.rows.size(); i += queries.step(this)) {
            double[] query = queries.rows.get(i).point;
            double[] there = queries == this ? moved[i] : otherPlace.apply(query);
            int given = nearest(sites, query);
            int other = nearest(moved, there);
            // A sample that is as good to six digits is no reason to warn.
            if (given >= 0
                    && other >= 0
                    && squaredDistance(moved[given], there) > 1.000001 * squaredDistance(moved[other], there)) {
                return true;
            }
        }
        return false;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return sum;
    }
}
