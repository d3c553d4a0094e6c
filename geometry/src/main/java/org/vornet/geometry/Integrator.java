package org.vornet.geometry;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Integrals over shapes inside a clip. Each axis counts in a power of two near the clip's length, so that nothing
 * overflows or vanishes, however large or small the clip.
 */
final class Integrator {
    /** A function whose mean is known on a segment or a triangle, from the corners. */
    interface Integrand {
        double mean(Coordinate... corners);
    }

    private final int xExponent;
    private final int yExponent;

    Integrator(Clip clip) {
        xExponent = exponent(clip, 0);
        yExponent = clip.dimension() == 1 ? 0 : exponent(clip, 1);
    }

    /** Returns a length or an area, in this measure's units. */
    double size(Geometry shape) {
        return integral(shape, corners -> 1);
    }

    /** Takes a size to the samples' units. */
    double inUnits(double size) {
        return Math.scalb(size, xExponent + yExponent);
    }

    /** Integrates over a segment of the x axis, or over polygons. */
    double integral(Geometry shape, Integrand f) {
        if (shape.isEmpty()) {
            return 0;
        }
        if (shape instanceof LineString segment) {
            Coordinate[] ends = segment.getCoordinates();
            return dx(ends[1], ends[0]) * f.mean(ends);
        }
        double sum = 0;
        for (int part = 0; part < shape.getNumGeometries(); part++) {
            Polygon polygon = (Polygon) shape.getGeometryN(part);
            sum += within(polygon.getExteriorRing(), f);
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                sum -= within(polygon.getInteriorRingN(hole), f);
            }
        }
        return sum;
    }

    /** Integrates a function that is nowhere negative over a ring's inside, by a fan of signed triangles. */
    private double within(LineString ring, Integrand f) {
        Coordinate[] p = ring.getCoordinates();
        double sum = 0;
        for (int i = 2; i < p.length - 1; i++) {
            double twiceArea = dx(p[i - 1], p[0]) * dy(p[i], p[0]) - dy(p[i - 1], p[0]) * dx(p[i], p[0]);
            sum += twiceArea * f.mean(p[0], p[i - 1], p[i]);
        }
        return Math.abs(sum) / 2;
    }

    private double dx(Coordinate to, Coordinate from) {
        return difference(to.x, from.x, xExponent);
    }

    private double dy(Coordinate to, Coordinate from) {
        return difference(to.y, from.y, yExponent);
    }

    private static double difference(double to, double from, int exponent) {
        return Double.isFinite(to - from)
                ? Math.scalb(to - from, -exponent)
                : Math.scalb(to / 2 - from / 2, 1 - exponent);
    }

    private static int exponent(Clip clip, int axis) {
        return Math.getExponent(clip.upper(axis) - clip.lower(axis));
    }
}
