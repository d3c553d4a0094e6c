package org.vornet.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Cuts cells to a polygon. Only those that meet its edge go through an overlay. */
final class Cutter {
    private final PreparedGeometry area;

    Cutter(Geometry area) {
        this.area = PreparedGeometryFactory.prepare(area);
    }

    /** Returns the cell itself if nothing is cut off, and else the parts of it that have an area. */
    Geometry cut(Geometry cell) {
        if (cell.isEmpty() || area.containsProperly(cell)) {
            return cell;
        }
        List<Polygon> parts = new ArrayList<>();
        if (area.intersects(cell)) {
            Geometry common = OverlayNGRobust.overlay(cell, area.getGeometry(), OverlayNG.INTERSECTION);
            for (int i = 0; i < common.getNumGeometries(); i++) {
                if (common.getGeometryN(i) instanceof Polygon part && !part.isEmpty()) {
                    parts.add(oriented(part));
                }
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
