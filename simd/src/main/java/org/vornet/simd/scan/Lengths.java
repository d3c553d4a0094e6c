package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.LongSquares;
import org.vornet.simd.Ranking;

/**
 * The sites' squared lengths, to twice the precision of doubles. They serve the zero vector, which often stands for a missing
 * embedding, and from which unit vectors are all equally far but for their rounding. They are made when it first comes.
 *
 * <p><b>The bound</b> is that of {@link LongSquares}, with the median squared length as the base T. It holds up to 2T, so a
 * site whose rounded square passes 1.5 T is given the result T / 4, and no result from there on counts as an upper number. Such
 * a site is then ruled out only by results under T / 4, whose sites are truly shorter than it.
 */
final class Lengths {
    private final Tiles tiles;
    private volatile @Nullable Squares squares;

    /** For each position, the squared length less the base. */
    private static final class Squares {
        final double base;
        final double[] rests;

        Squares(double base, double[] rests) {
            this.base = base;
            this.rests = rests;
        }
    }

    Lengths(Tiles tiles) {
        this.tiles = tiles;
    }

    /** If the query is zero and the lengths can serve it, offers a ranking the sites that may be members and returns true. */
    boolean rank(double[] x, int offset, QueryBlock block, Ranking ranking) {
        int d = tiles.sites.dimension();
        if (ranking.k() >= tiles.rows.length || !isZero(x, offset, d)) {
            return false;
        }
        Squares known = squares();
        if (!LongSquares.holdsFor(known.base)) {
            return false;
        }
        Shortlist shortlist = block.spare;
        shortlist.start(ranking.k(), Double.POSITIVE_INFINITY);
        for (int position = 0; position < known.rests.length; position++) {
            double rest = known.rests[position];
            if (rest <= shortlist.bound()) {
                boolean isShort = rest < known.base / 4;
                shortlist.offer(position, rest, isShort ? LongSquares.widen(rest, known.base, d) : Double.POSITIVE_INFINITY);
            }
        }
        tiles.offer(shortlist, x, offset, block, ranking);
        return true;
    }

    boolean areMade() {
        return squares != null;
    }

    private static boolean isZero(double[] x, int offset, int d) {
        int axis = 0;
        while (axis < d && x[offset + axis] == 0) {
            axis++;
        }
        return axis == d;
    }

    /** Threads that come at once may each make the squares, and they make the same. */
    private Squares squares() {
        Squares known = squares;
        if (known == null) {
            double[] zero = new double[tiles.sites.dimension()];
            double[] site = zero.clone();
            double[] rests = new double[tiles.rows.length];
            for (int position = 0; position < rests.length; position++) {
                tiles.sites.get(tiles.rows[position], site);
                rests[position] = ScalarScanKernels.square(site, zero, 0, 0, site.length);
            }
            double[] sorted = rests.clone();
            Arrays.sort(sorted);
            double base = sorted[sorted.length / 2];
            for (int position = 0; position < rests.length; position++) {
                tiles.sites.get(tiles.rows[position], site);
                rests[position] = rests[position] > 1.5 * base ? base / 4 : LongSquares.less(zero, site, base);
            }
            known = new Squares(base, rests);
            squares = known;
        }
        return known;
    }
}
