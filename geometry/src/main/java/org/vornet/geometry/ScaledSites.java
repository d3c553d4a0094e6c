package org.vornet.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** The sites that have a cell and the box of a clip, on the scaled axes where a model measures its distances. */
final class ScaledSites {
    private final VoronoiModel model;
    private final Clip clip;
    private final Clip box;
    private final int[] rows;
    private final Points points;

    /**
     * Refuses the models whose function is not constant on each site's cell, with straight edges.
     *
     * @param job the subject of such a refusal
     */
    ScaledSites(VoronoiModel model, Clip clip, String job) {
        requirePlaces(model, job);
        if (model.metric() == Metric.SPHERE) {
            throw new IllegalArgumentException(job + " cannot use the sphere metric, whose cells have curved edges:"
                    + " project the sites onto a plane, or use a grid");
        }
        if (model.maxDistance() != Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(job + " cannot use a max-distance, which cuts cells along curves:"
                    + " leave it out, or use a grid");
        }
        if (model.k() > 1) {
            throw new IllegalArgumentException(
                    job + " cannot use k = " + model.k() + ", whose function is not constant on"
                            + " the cell of a single site: leave k at 1, or use a grid");
        }
        clip.requireDimensionOf(model);
        this.model = model;
        this.clip = clip;
        this.box = scaledBox();
        List<Column> columns = model.columns();
        rows = IntStream.range(0, model.size())
                .filter(row -> model.contains(row)
                        && (columns.isEmpty() || !columns.get(0).isMissing(row)))
                .toArray();
        if (rows.length == 0) {
            throw new IllegalArgumentException(job + " cannot do without a sample, and the model has none"
                    + (model.count() == 0
                            ? ""
                            : " with a value in column " + columns.get(0).name()));
        }
        int d = model.dimension();
        double[] coordinates = new double[rows.length * d];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(scaleAll(model.site(rows[i])), 0, coordinates, i * d, d);
        }
        points = Points.of(coordinates, d);
    }

    /** Refuses the metrics under which coordinates are vectors, and not places on a map. */
    static void requirePlaces(VoronoiModel model, String job) {
        if (model.metric() == Metric.COSINE || model.metric() == Metric.INNER_PRODUCT) {
            throw new IllegalArgumentException(job + " cannot use the "
                    + (model.metric() == Metric.COSINE ? "cosine" : "inner-product")
                    + " metric, which compares vectors from the origin and measures no length on a map:"
                    + " use the Euclidean metric");
        }
    }

    Points points() {
        return points;
    }

    /** Returns the model's row of one of the points. */
    int row(int point) {
        return rows[point];
    }

    /** Returns the point nearest to each of some scaled queries in the box. */
    int[] nearest(double[][] queries) {
        int d = points.dimension();
        double[] given = new double[queries.length * d];
        Arrays.setAll(given, i -> unscale(i % d, queries[i / d][i % d]));
        int[] found = new int[queries.length];
        model.nearestRows(given, found);
        Arrays.setAll(found, i -> Arrays.binarySearch(rows, found[i]));
        return found;
    }

    Clip box() {
        return box;
    }

    double scale(int axis, double coordinate) {
        return (coordinate - model.axisOffset(axis)) / model.axisDivisor(axis);
    }

    double[] scaleAll(double... point) {
        double[] scaled = new double[point.length];
        for (int axis = 0; axis < point.length; axis++) {
            scaled[axis] = scale(axis, point[axis]);
        }
        return scaled;
    }

    /** Takes a coordinate in the box back to the samples' units. Order is kept, and sides go to sides. */
    double unscale(int axis, double scaled) {
        if (scaled <= box.lower(axis)) {
            return clip.lower(axis);
        }
        if (scaled >= box.upper(axis)) {
            return clip.upper(axis);
        }
        return clip.clamp(axis, scaled * model.axisDivisor(axis) + model.axisOffset(axis));
    }

    private Clip scaledBox() {
        double[] lower = new double[clip.dimension()];
        double[] upper = new double[clip.dimension()];
        Arrays.setAll(lower, axis -> scale(axis, clip.lower(axis)));
        Arrays.setAll(upper, axis -> scale(axis, clip.upper(axis)));
        try {
            return Clip.box(lower, upper);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("once scaled, " + e.getMessage(), e);
        }
    }
}
