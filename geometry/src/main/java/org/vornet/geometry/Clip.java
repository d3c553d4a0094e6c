package org.vornet.geometry;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.vornet.core.Decimals;
import org.vornet.model.VoronoiModel;

/**
 * The paper's bounded domain D: a box in any dimension, or a polygon in the plane. It is in the units of the samples,
 * whatever scaling the model applies. Instances are immutable.
 */
public final class Clip {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private final double[] lower;
    private final double[] upper;
    private final @Nullable Geometry polygon;

    private Clip(double[] lower, double[] upper, @Nullable Geometry polygon) {
        if (lower.length == 0 || lower.length != upper.length) {
            throw new IllegalArgumentException("a clip needs one lower and one upper end for each axis");
        }
        for (int axis = 0; axis < lower.length; axis++) {
            if (!Double.isFinite(lower[axis]) || !Double.isFinite(upper[axis]) || lower[axis] >= upper[axis]) {
                throw new IllegalArgumentException("the clip runs from " + lower[axis] + " to " + upper[axis]
                        + " on axis " + (axis + 1) + ": both must be finite, and the first the smaller");
            }
        }
        this.lower = lower;
        this.upper = upper;
        this.polygon = polygon;
    }

    /**
     * Returns the box between two corners.
     *
     * @throws IllegalArgumentException unless the ends are finite and the lower is less on every axis
     */
    public static Clip box(double[] lower, double[] upper) {
        return new Clip(lower.clone(), upper.clone(), null);
    }

    /**
     * Returns the area of a polygon or multipolygon, which may have holes.
     *
     * @throws IllegalArgumentException if it is another kind of geometry, empty or not valid, or its size is outside
     *     1e-75 to 1e75, where the products that JTS forms could leave the doubles
     */
    public static Clip polygon(Geometry area) {
        if (!(area instanceof Polygonal) || area.isEmpty()) {
            throw new IllegalArgumentException(
                    "a clip must be a polygon, not " + (area.isEmpty() ? "an empty " : "a ") + area.getGeometryType());
        }
        Geometry copy = FACTORY.createGeometry(area);
        Envelope box = copy.getEnvelopeInternal();
        TopologyValidationError fault = new IsValidOp(copy).getValidationError();
        if (fault != null) {
            throw new IllegalArgumentException("the clip is not a valid polygon: " + fault.getMessage() + " at "
                    + fault.getCoordinate().x + ", " + fault.getCoordinate().y);
        }
        if (box.minExtent() < 1e-75 || box.maxExtent() > 1e75) {
            throw new IllegalArgumentException("a clip polygon must be 1e-75 to 1e75 across; a box may have any size");
        }
        return new Clip(new double[] {box.getMinX(), box.getMinY()}, new double[] {box.getMaxX(), box.getMaxY()}, copy);
    }

    /**
     * Returns the box of a model's sites, with a margin of 5% of its length at each end of each axis. An axis on which
     * all sites agree takes the largest margin of the others, or 1 if all agree on every axis. On the sphere, and
     * where axes are named as latitude or longitude, the margin ends at the poles and after one turn of the globe.
     *
     * @throws IllegalArgumentException if the model has no sample
     */
    public static Clip around(VoronoiModel model) {
        if (model.count() == 0) {
            throw new IllegalArgumentException("the model has no sample, so there is no box around its sites");
        }
        int d = model.dimension();
        double[] lower = new double[d];
        double[] upper = new double[d];
        Arrays.fill(lower, Double.POSITIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        for (int row = 0; row < model.size(); row++) {
            if (model.contains(row)) {
                double[] site = model.site(row);
                for (int axis = 0; axis < d; axis++) {
                    lower[axis] = Math.min(lower[axis], site[axis]);
                    upper[axis] = Math.max(upper[axis], site[axis]);
                }
            }
        }
        double[] margins = new double[d];
        Arrays.setAll(margins, axis -> (upper[axis] / 2 - lower[axis] / 2) / 10);
        double largest = Arrays.stream(margins).filter(m -> m > 0).max().orElse(1);
        for (int axis = 0; axis < d; axis++) {
            double margin = lower[axis] == upper[axis] ? largest : margins[axis];
            AxisLimits limits = AxisLimits.of(model, axis, lower[axis], upper[axis]);
            lower[axis] = Math.max(limits.lowest(), Math.min(lower[axis] - margin, Math.nextDown(lower[axis])));
            upper[axis] = Math.min(limits.highest(), Math.max(upper[axis] + margin, Math.nextUp(upper[axis])));
        }
        return new Clip(lower, upper, null);
    }

    /** Returns the number of axes. */
    public int dimension() {
        return lower.length;
    }

    /** Returns the least coordinate on an axis. */
    public double lower(int axis) {
        return lower[axis];
    }

    /** Returns the greatest coordinate on an axis. */
    public double upper(int axis) {
        return upper[axis];
    }

    /** Returns the polygon, which must not be changed, or null for a box. */
    @Nullable
    Geometry area() {
        return polygon;
    }

    /** Returns a test of whether a point of the box is in the clip or on its edge. */
    Predicate<Coordinate> locator() {
        if (polygon == null) {
            return point -> true;
        }
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
        return point -> locator.locate(point) != Location.EXTERIOR;
    }

    /** Returns the point of the box at some share, from 0 to 1, of the way along an axis. */
    double along(int axis, double share) {
        double length = upper[axis] - lower[axis];
        return clamp(
                axis,
                Double.isFinite(length)
                        ? lower[axis] + share * length
                        : lower[axis] * (1 - share) + upper[axis] * share);
    }

    /** Returns the middle of the i-th of some equal parts of an axis. Dividing last keeps round numbers round. */
    double centre(int axis, int i, int parts) {
        double weighted = lower[axis] * (2.0 * (parts - i) - 1) + upper[axis] * (2.0 * i + 1);
        return Double.isFinite(weighted) ? clamp(axis, weighted / (2.0 * parts)) : along(axis, (i + 0.5) / parts);
    }

    double clamp(int axis, double coordinate) {
        return Math.max(lower[axis], Math.min(upper[axis], coordinate));
    }

    void requireDimensionOf(VoronoiModel model) {
        if (dimension() != model.dimension()) {
            throw new IllegalArgumentException(
                    "the clip has d = " + dimension() + ", but the sites have d = " + model.dimension());
        }
    }

    /** Returns the ends on each axis, such as {@code [0, 1] x [0, 2.5]}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(polygon == null ? "" : "a polygon in ");
        for (int axis = 0; axis < lower.length; axis++) {
            text.append(axis == 0 ? "[" : " x [")
                    .append(Decimals.toString(lower[axis]) + ", " + Decimals.toString(upper[axis]) + "]");
        }
        return text.toString();
    }
}
