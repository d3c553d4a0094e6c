package org.vornet.export.clip;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;

/** Gathers the polygons of a clip, repairs those that are slightly invalid, and unites them. */
public final class ClipPolygons {
    /** A repair that changes more of a polygon's area than this would be a guess at what was meant. */
    private static final double MAX_CHANGE = 0.05;

    private static final Pattern SRID = Pattern.compile("(?i)SRID=\\d+;");

    private final GeometryFactory factory = new GeometryFactory();
    private final List<Geometry> polygons = new ArrayList<>();
    private final List<List<Geometry>> parts = new ArrayList<>();
    private final boolean repairs;
    private int ended;
    private @Nullable String firstFault;
    private int faults;

    public ClipPolygons(boolean repairs) {
        this.repairs = repairs;
    }

    /** Adds a polygon by its rings, the outer one first. */
    public void add(List<double[][]> rings) {
        LinearRing[] closed = rings.stream().map(this::ring).toArray(LinearRing[]::new);
        if (closed.length > 0) {
            add(factory.createPolygon(closed[0], Arrays.copyOfRange(closed, 1, closed.length)));
        }
    }

    /** Adds the polygons of any number of geometries in WKT, each as a part. */
    public void addWkt(String text) throws java.text.ParseException {
        try {
            for (Geometry geometry : wkt(text)) {
                List<Polygon> all = new ArrayList<>();
                PolygonExtracter.getPolygons(geometry, all);
                all.forEach(this::add);
                endPart();
            }
        } catch (ParseException e) {
            throw new java.text.ParseException(e.getMessage(), 0);
        }
    }

    /** Makes a part of the polygons since the last one, and returns false if there are none. */
    public boolean endPart() {
        if (ended == polygons.size()) {
            return false;
        }
        parts.add(List.copyOf(polygons.subList(ended, polygons.size())));
        ended = polygons.size();
        return true;
    }

    /** Returns the union of each part. */
    public List<Clip> parts() {
        return parts.stream().map(ClipPolygons::clip).toList();
    }

    private static Clip clip(List<Geometry> shapes) {
        return Clip.polygon(shapes.size() == 1 ? shapes.get(0) : union(shapes));
    }

    /** JTS reads one geometry and ignores the rest, so the text is cut wherever all brackets have closed. */
    private static List<Geometry> wkt(String marked) throws ParseException {
        String text = SRID.matcher(marked).replaceAll("").replaceAll("(?m)^\\s*+#.*+$", "");
        List<Geometry> geometries = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if ((depth == 0 && (c == ')' || text.regionMatches(true, i - 4, "EMPTY", 0, 5)))
                    || i == text.length() - 1) {
                String one = text.substring(start, i + 1);
                if (!one.isBlank()) {
                    geometries.add(new WKTReader().read(one));
                }
                start = i + 1;
            }
        }
        return geometries;
    }

    private LinearRing ring(double[][] positions) {
        Coordinate[] points =
                Arrays.stream(positions).map(xy -> new Coordinate(xy[0], xy[1])).toArray(Coordinate[]::new);
        if (points.length == 0 || !repairs || points[0].equals2D(points[points.length - 1])) {
            return factory.createLinearRing(points);
        }
        note("a ring that is not closed", points[0]);
        Coordinate[] closed = Arrays.copyOf(points, points.length + 1);
        closed[points.length] = points[0];
        return factory.createLinearRing(closed);
    }

    /** Each is checked by itself, since a union of faulty polygons would hide or garble the fault. */
    private void add(Polygon polygon) {
        if (polygon.isEmpty()) {
            return;
        }
        TopologyValidationError fault = new IsValidOp(polygon).getValidationError();
        Geometry valid = polygon;
        if (fault != null && repairs && fault.getErrorType() != TopologyValidationError.INVALID_COORDINATE) {
            // The fixer can leave parts that share an edge.
            Geometry parts = GeometryFixer.fix(polygon);
            Geometry fixed = parts.getNumGeometries() > 1 ? union(List.of(parts)) : parts;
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
    public Clip unite(String file, Consumer<String> warnings) throws IOException {
        if (polygons.isEmpty()) {
            throw new IOException(file + " holds no polygon");
        }
        if (faults > 0) {
            warnings.accept(file + " has invalid polygons, which were repaired: " + firstFault
                    + (faults > 1 ? ", and " + (faults - 1) + " more" : ""));
        }
        return clip(polygons);
    }

    private static Geometry union(List<Geometry> shapes) {
        try {
            return OverlayNGRobust.union(shapes);
        } catch (TopologyException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
