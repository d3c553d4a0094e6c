package org.vornet.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vornet.geometry.triangulation.Predicates;

/**
 * Cuts cells to a polygon. Only those that meet its edge go through an overlay. An overlay reads every corner, so a polygon
 * with many is first cut down to a window around the cell, which the cells nearby share.
 */
final class PolygonClipper {
    private static final int MANY_CORNERS = 2000;
    private static final int TILES_ACROSS = 16;

    private final PreparedGeometry area;
    private final Map<Envelope, Geometry> windows = new HashMap<>();

    PolygonClipper(Geometry area) {
        this.area = PreparedGeometryFactory.prepare(area);
    }

    /** Returns the cell itself if nothing is cut off, and else the parts of it that have an area. */
    Geometry cut(Geometry cell) {
        if (cell.isEmpty() || area.containsProperly(cell)) {
            return cell;
        }
        return area.intersects(cell) ? common(cell, near(cell.getEnvelopeInternal())) : Clip.FACTORY.createPolygon();
    }

    /** Returns a part of the polygon that has all of it within a box. */
    private Geometry near(Envelope box) {
        Geometry whole = area.getGeometry();
        Envelope all = whole.getEnvelopeInternal();
        double side = all.maxExtent() / TILES_ACROSS;
        double x = side * Math.floor((box.getMinX() - all.getMinX()) / side) + all.getMinX();
        double y = side * Math.floor((box.getMinY() - all.getMinY()) / side) + all.getMinY();
        Envelope window = new Envelope(x - side / 8, x + 1.5 * side, y - side / 8, y + 1.5 * side);
        if (whole.getNumPoints() < MANY_CORNERS || !window.covers(box)) {
            return whole;
        }
        return windows.computeIfAbsent(window, unused -> common(Clip.FACTORY.toGeometry(window), whole));
    }

    private static Geometry common(Geometry a, Geometry b) {
        Geometry common = OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION);
        List<Polygon> parts = new ArrayList<>();
        for (int i = 0; i < common.getNumGeometries(); i++) {
            if (common.getGeometryN(i) instanceof Polygon part && !part.isEmpty()) {
                parts.add(oriented(part));
            }
        }
        return parts.isEmpty() ? Clip.FACTORY.createPolygon() : Clip.FACTORY.buildGeometry(parts);
    }

    private static Polygon oriented(Polygon part) {
        LinearRing[] holes = new LinearRing[part.getNumInteriorRing()];
        Arrays.setAll(holes, hole -> oriented(part.getInteriorRingN(hole), -1));
        return Clip.FACTORY.createPolygon(oriented(part.getExteriorRing(), 1), holes);
    }

    /** A ring turns its own way at its least corner. JTS's test of that fails where a very short edge underflows. */
    private static LinearRing oriented(LinearRing ring, int turn) {
        Coordinate[] p = ring.getCoordinates();
        int n = p.length - 1;
        int least = Arrays.asList(p).indexOf(CoordinateArrays.minCoordinate(p));
        Coordinate before = p[(least + n - 1) % n];
        Coordinate after = p[least + 1];
        return Predicates.turn(before.x, before.y, p[least].x, p[least].y, after.x, after.y) == turn
                ? ring
                : ring.reverse();
    }
}
