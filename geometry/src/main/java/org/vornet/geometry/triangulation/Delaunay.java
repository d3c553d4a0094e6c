package org.vornet.geometry.triangulation;

import org.vornet.core.Points;

/**
 * The Delaunay graph: two places are joined just when their cells share an edge of positive length, and each inner
 * face is a vertex of the cells.
 *
 * <p>It is Guibas and Stolfi's divide and conquer, with each cut across the longer side, so the expected time is O(n
 * log n) on any input. Diagonals between places on one circle are then taken out, which makes the graph unique.
 */
public final class Delaunay {
    /** Keeps the numbers of the edges, and the table that finds duplicates, within an int. */
    static final int MAX_SITES = 250_000_000;

    private final DistinctSites places;
    private final HalfEdges mesh;
    private final int hullEdge;

    public Delaunay(Points sites) {
        if (sites.size() > MAX_SITES) {
            throw new IllegalArgumentException("cells are limited to " + MAX_SITES + " sites, not " + sites.size());
        }
        places = new DistinctSites(sites);
        mesh = new HalfEdges(places.size());
        hullEdge = places.size() == 1 ? HalfEdges.NONE : triangulate(0, places.size());
        removeDiagonals();
    }

    public DistinctSites places() {
        return places;
    }

    public HalfEdges mesh() {
        return mesh;
    }

    /** Returns an edge with the outer face on its right, or {@link HalfEdges#NONE} if there is one place only. */
    int hullEdge() {
        return hullEdge;
    }

    /** Triangulates the places in [from, to), and returns an edge with the outer face on its right. */
    private int triangulate(int from, int to) {
        if (to - from == 2) {
            return mesh.add(from, from + 1);
        }
        boolean byY = places.isTall(from, to);
        int middle = (from + to) >>> 1;
        places.split(from, middle, to, byY);
        if (to - from == 3) {
            return triangle(from);
        }
        int left = triangulate(from, middle);
        int right = triangulate(middle, to);
        return merge(mesh.previous(extreme(left, byY, true)), extreme(right, byY, false));
    }

    private int triangle(int first) {
        int a = mesh.add(first, first + 1);
        int b = mesh.add(first + 1, first + 2);
        mesh.splice(a ^ 1, b);
        int turn = turn(first, first + 1, first + 2);
        if (turn != 0) {
            mesh.connect(b, a);
        }
        return turn < 0 ? a ^ 1 : a;
    }

    /** Walks round a hull to the edge out of its first or last place. */
    private int extreme(int start, boolean byY, boolean last) {
        int best = start;
        for (int edge = mesh.alongRight(start); edge != start; edge = mesh.alongRight(edge)) {
            if (places.precedes(mesh.origin(last ? best : edge), mesh.origin(last ? edge : best), byY)) {
                best = edge;
            }
        }
        return best;
    }

    /**
     * Zips two triangulations together from their lower common tangent upwards.
     *
     * @param left the clockwise hull edge out of the left half's last place
     * @param right the anticlockwise hull edge out of the right half's first place
     */
    private int merge(int left, int right) {
        while (true) {
            if (turn(mesh.origin(right), mesh.origin(left), mesh.target(left)) > 0) {
                left = mesh.alongLeft(left);
            } else if (turn(mesh.origin(left), mesh.target(right), mesh.origin(right)) > 0) {
                right = mesh.alongRight(right);
            } else {
                break;
            }
        }
        int tangent = mesh.connect(right ^ 1, left);
        int base = tangent;
        while (true) {
            int onLeft = candidate(base, true);
            int onRight = candidate(base, false);
            if (onLeft == HalfEdges.NONE && onRight == HalfEdges.NONE) {
                return tangent ^ 1;
            }
            boolean takeRight =
                    onLeft == HalfEdges.NONE || (onRight != HalfEdges.NONE && inCircle(base ^ 1, onLeft, onRight) > 0);
            base = takeRight ? mesh.connect(onRight, base ^ 1) : mesh.connect(base ^ 1, onLeft ^ 1);
        }
    }

    /** Returns the edge that one half offers for the next triangle on the base, after removing those that fail. */
    private int candidate(int base, boolean left) {
        int edge = left ? mesh.next(base ^ 1) : mesh.previous(base);
        if (turn(mesh.target(edge), mesh.target(base), mesh.origin(base)) <= 0) {
            return HalfEdges.NONE;
        }
        while (true) {
            int following = left ? mesh.next(edge) : mesh.previous(edge);
            if ((following | 1) == (base | 1) || inCircle(base ^ 1, edge, following) <= 0) {
                return edge;
            }
            mesh.remove(edge);
            edge = following;
        }
    }

    /**
     * Removes each edge whose two faces lie on one circle. The places of a face stay on its circle as faces join, so
     * any of them can stand for it. A hull edge stays, having no place on its outer side.
     */
    private void removeDiagonals() {
        for (int edge = 0; edge < mesh.end(); edge += 2) {
            if (mesh.exists(edge)) {
                int left = mesh.next(edge);
                int right = mesh.previous(edge);
                if (turn(mesh.origin(edge), mesh.target(edge), mesh.target(left)) > 0
                        && turn(mesh.origin(edge), mesh.target(edge), mesh.target(right)) < 0
                        && inCircle(edge, left, right) == 0) {
                    mesh.remove(edge);
                }
            }
        }
    }

    private int turn(int a, int b, int c) {
        return Predicates.turn(places.x(a), places.y(a), places.x(b), places.y(b), places.x(c), places.y(c));
    }

    /** Tests the target of one edge against the circle through the ends of the base and the target of another. */
    private int inCircle(int base, int third, int tested) {
        int a = mesh.origin(base);
        int b = mesh.target(base);
        int c = mesh.target(third);
        int d = mesh.target(tested);
        return Predicates.inCircle(
                places.x(a), places.y(a), places.x(b), places.y(b), places.x(c), places.y(c), places.x(d), places.y(d));
    }
}
