package org.vornet.geometry.triangulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vornet.core.Distances;

/**
 * The corners of the cells within a box. A corner of such a cell is a vertex of the diagram, a point where one of its
 * edges crosses a side of the box, or a corner of the box. Which edges cross which sides is decided exactly.
 */
public final class VoronoiDiagram {
    private static final int OUTER = -1;
    private static final int UNSEEN = -2;

    private final DistinctSites places;
    private final HalfEdges mesh;
    private final Envelope box;
    private final int[] edgesOut;

    /** For each edge of the graph, the vertex of the face on its left. */
    private final int[] leftVertex;

    /** The coordinates of the vertices, by axis. Those beyond the doubles are infinite. */
    private final double[][] vertices;

    /** For each place, one bit for each corner of the box that lies in its cell. */
    private final byte[] boxCorners;

    public VoronoiDiagram(Delaunay graph, Envelope box) {
        this.places = graph.places();
        this.mesh = graph.mesh();
        this.box = box;
        this.edgesOut = mesh.edgesOut(places.size());
        this.leftVertex = new int[mesh.end()];
        this.vertices = new double[2][2 * places.size()];
        this.boxCorners = new byte[places.size()];
        Arrays.fill(leftVertex, UNSEEN);
        if (graph.hullEdge() != HalfEdges.NONE) {
            markFace(graph.hullEdge() ^ 1, OUTER);
        }
        findVertices();
        for (int corner = 0; corner < 4; corner++) {
            findMembers(corner);
        }
    }

    /** Returns the corners of a place's cell, in no order and perhaps with repeats. */
    public List<Coordinate> corners(int place) {
        List<Coordinate> corners = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            if ((boxCorners[place] >> corner & 1) != 0) {
                corners.add(boxCorner(corner));
            }
        }
        int first = edgesOut[place];
        if (first == HalfEdges.NONE) {
            return corners;
        }
        int edge = first;
        do {
            int vertex = leftVertex[edge];
            if (vertex != OUTER) {
                addIfInBox(corners, vertices[0][vertex], vertices[1][vertex]);
            }
            addCrossing(corners, edge, 0, box.getMinX());
            addCrossing(corners, edge, 0, box.getMaxX());
            addCrossing(corners, edge, 1, box.getMinY());
            addCrossing(corners, edge, 1, box.getMaxY());
            edge = mesh.next(edge);
        } while (edge != first);
        return corners;
    }

    private void findVertices() {
        int count = 0;
        for (int edge = 0; edge < mesh.end(); edge++) {
            if (mesh.exists(edge) && leftVertex[edge] == UNSEEN) {
                int a = mesh.origin(edge);
                int b = mesh.target(edge);
                int c = mesh.target(mesh.alongLeft(edge));
                for (int axis = 0; axis < 2; axis++) {
                    int other = 1 - axis;
                    vertices[axis][count] = Bisectors.centre(
                            at(a, axis), at(a, other), at(b, axis), at(b, other), at(c, axis), at(c, other));
                }
                markFace(edge, count++);
            }
        }
    }

    private void markFace(int first, int vertex) {
        for (int edge = first; leftVertex[edge] == UNSEEN; edge = mesh.alongLeft(edge)) {
            leftVertex[edge] = vertex;
        }
    }

    /** Marks the places nearest to a corner of the box. */
    private void findMembers(int corner) {
        double[] x = {boxCorner(corner).x, boxCorner(corner).y};
        double[] nearest = {places.x(0), places.y(0)};
        double[] site = new double[2];
        List<Integer> members = new ArrayList<>();
        for (int place = 0; place < places.size(); place++) {
            site[0] = places.x(place);
            site[1] = places.y(place);
            int sign = Distances.compare(x, 0, site, nearest);
            if (sign < 0) {
                members.clear();
                System.arraycopy(site, 0, nearest, 0, 2);
            }
            if (sign <= 0) {
                members.add(place);
            }
        }
        for (int place : members) {
            boxCorners[place] |= (byte) (1 << corner);
        }
    }

    /** Adds the point where the cells' edge between the ends of a graph edge crosses a side's line, if it does. */
    private void addCrossing(List<Coordinate> corners, int edge, int axis, double side) {
        if (compareEnd(edge, axis, side) * compareEnd(edge ^ 1, axis, side) < 0) {
            int a = mesh.origin(edge);
            int b = mesh.target(edge);
            double along = Bisectors.crossing(at(a, 1 - axis), at(a, axis), at(b, 1 - axis), at(b, axis), side);
            addIfInBox(corners, axis == 0 ? side : along, axis == 0 ? along : side);
        }
    }

    /**
     * Returns on which side of a line the cells' edge ends, to the left of a graph edge. It is 0 for an end on the line
     * and for a ray parallel to it. Rounding to the nearest double keeps order, so only equality needs a closer look.
     */
    private int compareEnd(int edge, int axis, double side) {
        int vertex = leftVertex[edge];
        if (vertex != OUTER && vertices[axis][vertex] != side) {
            return vertices[axis][vertex] > side ? 1 : -1;
        }
        int a = mesh.origin(edge);
        int b = mesh.target(edge);
        int other = 1 - axis;
        if (vertex == OUTER) {
            return (int) Math.signum(axis == 0 ? places.y(a) - places.y(b) : places.x(b) - places.x(a));
        }
        int c = mesh.target(mesh.alongLeft(edge));
        return Bisectors.compareCentre(
                at(a, axis), at(a, other), at(b, axis), at(b, other), at(c, axis), at(c, other), side);
    }

    private void addIfInBox(List<Coordinate> corners, double x, double y) {
        if (box.covers(x, y)) {
            corners.add(new Coordinate(x, y));
        }
    }

    private Coordinate boxCorner(int corner) {
        return new Coordinate(
                corner % 2 == 0 ? box.getMinX() : box.getMaxX(), corner < 2 ? box.getMinY() : box.getMaxY());
    }

    private double at(int place, int axis) {
        return axis == 0 ? places.x(place) : places.y(place);
    }
}
