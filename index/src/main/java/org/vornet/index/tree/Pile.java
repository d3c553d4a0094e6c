package org.vornet.index.tree;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;

/** Points that are being put in order. They stay where they are, and the items that name them move. */
final class Pile {
    final int d;
    final int[] items;

    /** Copied points, row after row, or null where the items are rows of the sites themselves. */
    private final double @Nullable [] copies;

    private final Points sites;

    private Pile(Points sites, int[] items, double @Nullable [] copies) {
        this.sites = sites;
        this.items = items;
        this.copies = copies;
        d = sites.dimension();
    }

    /** Returns a pile of some rows, which it keeps and moves. */
    static Pile of(Points sites, int[] rows) {
        return new Pile(sites, rows, null);
    }

    /** Returns a pile of the points in an array, which the caller fills. */
    Pile over(double[] points) {
        return new Pile(sites, new int[points.length / d], points);
    }

    /** Returns a coordinate of the point whose item stands at a place. */
    double coordinate(int place, int axis) {
        double[] points = copies;
        return points != null ? points[items[place] * d + axis] : sites.get(items[place], axis);
    }
}
