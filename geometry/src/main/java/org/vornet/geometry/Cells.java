package org.vornet.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vornet.geometry.triangulation.Bisectors;
import org.vornet.geometry.triangulation.ConvexHull;
import org.vornet.geometry.triangulation.Delaunay;
import org.vornet.geometry.triangulation.DistinctSites;
import org.vornet.geometry.triangulation.VoronoiDiagram;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/**
 * The Voronoi cells of a model on a line or in the plane, cut to a {@link Clip}, by row.
 *
 * <p>Which cells touch is decided exactly. In a box, and without scaling, each corner is the nearest double to the true
 * one. Under scaling the cells are those of the scaled distance, given in the samples' units.
 *
 * <p>Equal sites share one cell. As with the model's members, a row has none if it takes no part or has no value in the
 * first column: for another column's cells, use {@code model.withValues(column)}. Instances are immutable and safe to share
 * between threads.
 */
public final class Cells {
    private static final double[] NO_CORNERS = {};

    private final VoronoiModel model;
    private final Clip clip;
    private final ScaledSites sites;
    private final Integrator measure;
    private final int[] lowestRows;

    // Each of these is indexed by a cell's lowest row.
    private final int[] sharers;
    private final double[][] corners;
    private final Map<Integer, Geometry> cutShapes = new HashMap<>();
    private final double[] sizes;

    private final double totalSize;

    Cells(VoronoiModel model, Clip clip, ScaledSites sites) {
        this.model = model;
        this.clip = clip;
        this.sites = sites;
        this.measure = new Integrator(clip);
        int n = model.size();
        lowestRows = new int[n];
        sharers = new int[n];
        corners = new double[n][];
        sizes = new double[n];
        Arrays.fill(lowestRows, -1);
        Arrays.fill(corners, NO_CORNERS);

        Delaunay graph = new Delaunay(sites.points());
        int[] lowest = graph.places().lowestRows();
        for (int point = 0; point < lowest.length; point++) {
            lowestRows[sites.row(point)] = sites.row(lowest[point]);
            sharers[sites.row(lowest[point])]++;
        }
        if (model.dimension() == 1) {
            findIntervals(graph.places());
        } else {
            findPolygons(graph);
        }
        totalSize = Arrays.stream(sizes).sum();
    }

    /**
     * Finds the cells within {@link Clip#around the box of the sites, with a margin}.
     *
     * @throws IllegalArgumentException as {@link #of(VoronoiModel, Clip)} does
     */
    public static Cells of(VoronoiModel model) {
        return of(model, Clip.around(model));
    }

    /**
     * Finds the cells within a clip, in O(n log n) expected time.
     *
     * @throws IllegalArgumentException if the model has no sample, more than two dimensions, another metric than the Euclidean, a maximum
     *     distance or k above 1, or the clip has another dimension
     */
    public static Cells of(VoronoiModel model, Clip clip) {
        ScaledSites.requirePlaces(model, "cells");
        requirePlane(model, "cells need");
        return new Cells(model, clip, new ScaledSites(model, clip, "cells"));
    }

    /** Returns the model whose cells these are. */
    public VoronoiModel model() {
        return model;
    }

    /** Returns the domain that the cells tile. */
    public Clip clip() {
        return clip;
    }

    /** Returns the number of rows, which is the model's. */
    public int size() {
        return lowestRows.length;
    }

    /** Returns the lowest of the rows that share a row's cell, or -1 if the row has none. */
    public int lowestRow(int row) {
        return lowestRows[row];
    }

    /** Returns the lowest row of each cell that is not empty, ascending. These cells tile the clip. */
    public int[] rows() {
        return IntStream.range(0, size())
                .filter(row -> corners[row].length > 0 || cutShapes.containsKey(row))
                .toArray();
    }

    /**
     * Returns the model's answers in the cells of {@link #rows}, in that order. Where rows share a cell, the tie rule
     * makes its value.
     */
    public Predictions values() {
        int[] rows = rows();
        int d = model.dimension();
        double[] queries = new double[rows.length * d];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(model.site(rows[i]), 0, queries, i * d, d);
        }
        return model.evaluate(queries);
    }

    /**
     * Returns a row's cell as a new, valid geometry. In the plane it is a polygon, anticlockwise with any holes
     * clockwise, or a multipolygon if the clip cuts it into parts. On a line it is a segment of the x axis, from left to
     * right. It is empty if the row has no cell, or the cell lies outside the clip or is too thin for doubles to hold.
     */
    public Geometry shape(int row) {
        int lowest = lowestRows[row];
        Geometry cut = cutShapes.get(lowest);
        return cut != null ? cut.copy() : shape(lowest < 0 ? NO_CORNERS : corners[lowest]);
    }

    /** Returns the area of a row's cell, or on a line its length. One beyond the doubles is infinite. */
    public double area(int row) {
        return lowestRows[row] < 0 ? 0 : measure.inUnits(sizes[lowestRows[row]]);
    }

    /** Returns a row's share of the clip. Rows that share a cell divide its share evenly, so the weights add up to 1. */
    public double weight(int row) {
        int lowest = lowestRows[row];
        return lowest < 0 ? 0 : sizes[lowest] / totalSize / sharers[lowest];
    }

    static void requirePlane(VoronoiModel model, String subject) {
        int d = model.dimension();
        if (d > 2) {
            throw new IllegalArgumentException(subject + " sites in 1 or 2 dimensions, but these have d = " + d + " ("
                    + String.join(", ", model.axisNames().subList(0, 3)) + (d > 3 ? ", ...)" : ")")
                    + ": choose fewer coordinates");
        }
    }

    /** Integrates over a shape, by the uniform measure that gives the clip 1. */
    double integral(Geometry shape, Integrator.Integrand f) {
        return measure.integral(shape, f) / totalSize;
    }

    private void findIntervals(DistinctSites places) {
        double[] sorted = new double[places.size()];
        Arrays.setAll(sorted, places::x);
        Arrays.sort(sorted);
        for (int place = 0; place < sorted.length; place++) {
            int i = Arrays.binarySearch(sorted, places.x(place));
            double from = boundary(sorted, i);
            double to = boundary(sorted, i + 1);
            if (from < to) {
                int row = sites.row(places.row(place));
                corners[row] = new double[] {from, 0, to, 0};
                sizes[row] = measure.size(shape(corners[row]));
            }
        }
    }

    /** Returns where the interval of the i-th site from the left begins. */
    private double boundary(double[] sorted, int i) {
        if (i == 0 || i == sorted.length) {
            return i == 0 ? clip.lower(0) : clip.upper(0);
        }
        return sites.unscale(0, Bisectors.midpoint(sorted[i - 1], sorted[i]));
    }

    private void findPolygons(Delaunay graph) {
        Clip box = sites.box();
        VoronoiDiagram diagram =
                new VoronoiDiagram(graph, new Envelope(box.lower(0), box.upper(0), box.lower(1), box.upper(1)));
        Geometry area = clip.area();
        PolygonClipper clipper = area == null ? null : new PolygonClipper(area);
        for (int place = 0; place < graph.places().size(); place++) {
            int row = sites.row(graph.places().row(place));
            corners[row] = ring(diagram.corners(place));
            Geometry whole = shape(corners[row]);
            Geometry cut = clipper == null ? whole : clipper.cut(whole);
            sizes[row] = measure.size(cut);
            if (!cut.equalsExact(whole)) {
                corners[row] = NO_CORNERS;
                if (!cut.isEmpty()) {
                    cutShapes.put(row, cut);
                }
            }
        }
    }

    /** Rounding can dent a cell or cross two of its corners. The hull of the rounded corners is valid all the same. */
    private double[] ring(List<Coordinate> points) {
        for (Coordinate point : points) {
            point.x = sites.unscale(0, point.x);
            point.y = sites.unscale(1, point.y);
        }
        List<Coordinate> hull = ConvexHull.of(points);
        if (hull.size() < 3) {
            return NO_CORNERS;
        }
        double[] ring = new double[2 * hull.size() + 2];
        for (int i = 0; i <= hull.size(); i++) {
            Coordinate corner = hull.get(i % hull.size());
            ring[2 * i] = corner.x;
            ring[2 * i + 1] = corner.y;
        }
        return ring;
    }

    private Geometry shape(double[] packed) {
        Coordinate[] points = new Coordinate[packed.length / 2];
        for (int i = 0; i < points.length; i++) {
            points[i] = new Coordinate(packed[2 * i], packed[2 * i + 1]);
        }
        return clip.dimension() == 1 ? Clip.FACTORY.createLineString(points) : Clip.FACTORY.createPolygon(points);
    }
}
