package org.vornet.simd.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of the k-d tree above the tiles. It has either a {@link Fork} or tiles. */
final class TileTree {
    final int from;
    final int to;
    final List<Tile> tiles = new ArrayList<>(1);

    @Nullable
    Fork fork;

    /** Takes the places of its sites. */
    TileTree(int from, int to) {
        this.from = from;
        this.to = to;
    }

    /** The extent of some sites along an axis. */
    record Extent(double low, double high) {
        /** Far wider than any frame, and finite. */
        static final Extent ALL = new Extent(-0x1p500, 0x1p500);

        /** Returns the squared distance to a coordinate. */
        double squaredGap(double x) {
            return squaredGap(low, high, x);
        }

        /** Adding a number's size drops it if it is negative, with no branch. */
        static double squaredGap(double low, double high, double x) {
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
