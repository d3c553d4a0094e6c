package org.vornet.io.geojson;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;

/** Gathers the polygons of a clip, repairs those that are slightly invalid, and unites them. */
final class ClipPolygons {
    /** A repair that changes more of a polygon's area than this would be a guess at what was meant. */
    private static final double MAX_CHANGE = 0.05;

    private final GeometryFactory factory = new GeometryFactory();
    private final List<Geometry> polygons = new ArrayList<>();
    private final boolean repairs;
    private @Nullable String firstFault;
    private int faults;

    ClipPolygons(boolean repairs) {
        this.repairs = repairs;
    }

    /** Adds a polygon by its rings, the outer one first. */
    void add(List<Coordinate[]> rings) {
        LinearRing[] closed = rings.stream().map(this::ring).toArray(LinearRing[]::new);
        if (closed.length > 0) {
            add(factory.createPolygon(closed[0], Arrays.copyOfRange(closed, 1, closed.length)));
        }
    }

    private LinearRing ring(Coordinate[] points) {
        if (points.length == 0 || !repairs || points[0].equals2D(points[points.length - 1])) {
            return factory.createLinearRing(points);
        }
        note("a ring that is not closed", points[0]);
        Coordinate[] closed = Arrays.copyOf(points, points.length + 1);
        closed[points.length] = points[0];
        return factory.createLinearRing(closed);
    }

    /** Each is checked by itself, since a union of faulty polygons would hide or garble the fault. */
    void add(Polygon polygon) {
        if (polygon.isEmpty()) {
            return;
        }
        TopologyValidationError fault = new IsValidOp(polygon).getValidationError();
        Geometry valid = polygon;
        if (fault != null && repairs && fault.getErrorType() != TopologyValidationError.INVALID_COORDINATE) {
            // The fixer can leave parts that share an edge.
            Geometry parts = GeometryFixer.fix(polygon);
            Geometry fixed = parts.getNumGeometries() > 1 ? OverlayNGRobust.union(parts) : parts;
            if (Math.abs(fixed.getArea() - polygon.getArea()) <= MAX_CHANGE * fixed.getArea()) {
                note(fault.getMessage().toLowerCase(Locale.ROOT), fault.getCoordinate());
                valid = fixed;
            }
        }
        if (!valid.isEmpty()) {
            Clip.polygon(valid);
            polygons.add(valid);
        }
    }

    private void note(String fault, Coordinate at) {
        if (faults++ == 0) {
            firstFault = fault + " at " + Decimals.toString(at.x) + ", " + Decimals.toString(at.y);
        }
    }

    /** Returns the union, and tells of the repairs. */
    Clip unite(String file, Consumer<String> warnings) throws IOException {
        if (polygons.isEmpty()) {
            throw new IOException(file + " holds no polygon");
        }
        if (faults > 0) {
            warnings.accept(file + " has invalid polygons, which were repaired: " + firstFault
                    + (faults > 1 ? ", and " + (faults - 1) + " more" : ""));
        }
        return Clip.polygon(polygons.size() == 1 ? polygons.get(0) : OverlayNGRobust.union(polygons));
    }
}
