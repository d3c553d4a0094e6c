package org.vornet.geometry.triangulation;

import java.util.Arrays;

/** A plane graph in flat arrays. Its edges are directed and come in pairs: {@code e ^ 1} is the reverse of e. */
public final class HalfEdges {
    /** No edge, or no place. */
    static final int NONE = -1;

    private final int[] origin;
    private final int[] next;
    private final int[] previous;
    private int end;
    private int unused = NONE;

    /** Makes room for any plane graph on so many places, which has fewer than three pairs of edges for each. */
    HalfEdges(int places) {
        origin = new int[6 * places];
        next = new int[6 * places];
        previous = new int[6 * places];
    }

    /** Every edge is a number below this one. */
    public int end() {
        return end;
    }

    /** Whether a number below {@link #end} is an edge. */
    public boolean exists(int edge) {
        return origin[edge] != NONE;
    }

    public int origin(int edge) {
        return origin[edge];
    }

    public int target(int edge) {
        return origin[edge ^ 1];
    }

    /** Returns the next edge anticlockwise about the origin. */
    int next(int edge) {
        return next[edge];
    }

    /** Returns the next edge clockwise about the origin. */
    int previous(int edge) {
        return previous[edge];
    }

    /** Returns the edge that carries on from the target, round the face on the left. */
    int alongLeft(int edge) {
        return previous[edge ^ 1];
    }

    /** Returns the edge that carries on from the target, round the face on the right. */
    int alongRight(int edge) {
        return next[edge ^ 1];
    }

    /** Returns one edge out of each place, or {@link #NONE}. */
    int[] edgesOut(int places) {
        int[] out = new int[places];
        Arrays.fill(out, NONE);
        for (int edge = 0; edge < end; edge++) {
            if (exists(edge)) {
                out[origin[edge]] = edge;
            }
        }
        return out;
    }

    /** Adds an edge that is not yet joined to any other. */
    int add(int from, int to) {
        int edge = unused;
        if (edge == NONE) {
            edge = end;
            end += 2;
        } else {
            unused = next[edge];
        }
        origin[edge] = from;
        origin[edge ^ 1] = to;
        link(edge, edge);
        link(edge ^ 1, edge ^ 1);
        return edge;
    }

    /** Adds an edge from the target of a to the origin of b, across the face on the left of both. */
    int connect(int a, int b) {
        int edge = add(target(a), origin(b));
        splice(edge, alongLeft(a));
        splice(edge ^ 1, b);
        return edge;
    }

    /** Joins the rings of two edges about their origin, or parts them if they are one. */
    void splice(int a, int b) {
        int afterA = next[a];
        link(a, next[b]);
        link(b, afterA);
    }

    void remove(int edge) {
        link(previous[edge], next[edge]);
        link(previous[edge ^ 1], next[edge ^ 1]);
        origin[edge] = NONE;
        origin[edge ^ 1] = NONE;
        next[edge] = unused;
        unused = edge;
    }

    private void link(int edge, int after) {
        next[edge] = after;
        previous[after] = edge;
    }
}
