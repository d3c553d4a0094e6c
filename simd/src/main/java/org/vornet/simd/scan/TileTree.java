package org.vornet.simd.scan;

import org.jspecify.annotations.Nullable;

/** A node of the k-d tree above the tiles. It has a {@link Fork}, or is a leaf. A leaf has a tile, unless its sites are too few to be worth coding. */
final class TileTree {
    final int from;
    final int to;

    @Nullable
    Fork fork;

    @Nullable
    Tile tile;

    /** For a leaf, a distance from the frame's origin that no site passes. */
    double reach;

    /** Takes the places of its sites. */
    TileTree(int from, int to) {
        this.from = from;
        this.to = to;
    }

    /** Returns the sign bit, which unlike a comparison takes no branch. */
    static int sign(double number) {
        return (int) (Double.doubleToRawLongBits(number) >>> 63);
    }

    /** The extent of some sites along an axis. */
    record Extent(double low, double high) {
        /** Returns one around a site's coordinate that holds all other sites, and all queries that have a score. */
        static Extent around(double x) {
            return new Extent(x - 0x1p500, x + 0x1p500);
        }

        /** Returns the squared distance to a coordinate. */
        double squaredGap(double x) {
            // Adding a number's size drops it if it is negative, with no branch.
            double twice = (low - x + Math.abs(low - x)) + (x - high + Math.abs(x - high));
            return twice * twice / 4;
        }
    }

    /**
     * Two subtrees, and their extents along the axis that parts them.
     *
     * @param outer the extent along that axis which the forks above have already counted
     */
    record Fork(
            int axis,
            double split,
            Extent outer,
            TileTree left,
            Extent leftExtent,
            TileTree right,
            Extent rightExtent) {}
}
