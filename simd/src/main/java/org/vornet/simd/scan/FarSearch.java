package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Ranking;

/**
 * The search for a query far from the sites, such as one that holds a fill value. Its distances have so large a part in
 * common that rounding hides their differences, so that part is left out.
 *
 * <p>Let c be the point of the sites' box that is nearest to the query x, with gaps g = |x - c| on each axis. For a site s
 * with t = |s - c|, the squared distance is |g|^2 plus the <em>excess</em>, the sum of t (2 g + t). Tiles are ruled out by
 * the least excess in their boxes, which are made from the doubles when the first far query comes.
 *
 * <p><b>The bound.</b> No term is negative. Each is rounded 4 times, and d - 1 times in the sum, which is once more than in a
 * squared distance. So {@link Ranking#widen} holds for it with d + 1 axes. Where g would overflow, c is x on that axis.
 *
 * <p>Where a gap passes 2^600, excesses could overflow, so each factor 2 g + t is scaled by 2^-500. That is exact unless it
 * underflows, which errs by 2^-1074 at most. If the scaled t is a normal double, that is two more roundings, and if not, t is
 * so small that the term errs by far less than the least normal double. So d + 3 axes cover all cases. A bound on the excess
 * also bounds the scaled one.
 */
final class FarSearch {
    private static final int AXES_AT_ONCE = 16;

    private final Tiles tiles;
    private final int d;

    /** For each tile, and last for all of them, the low and high side on each axis. */
    private volatile double @Nullable [] boxes;

    /** One thread's memory. */
    static final class Work {
        private final Shortlist shortlist = new Shortlist();
        private double[] corner = {};
        private double[] twiceGaps = {};
        private double scale;
        private double[] excesses = {};
    }

    FarSearch(Tiles tiles) {
        this.tiles = tiles;
        d = tiles.sites.dimension();
    }

    /**
     * Returns what the rest of a squared distance does not pass, given a bound on the whole and a rounded sum of squares that
     * is part of it. That sum errs as a squared distance does, and is lowered by more than that.
     */
    static double without(double bound, double part, int d) {
        if (part == 0) {
            return bound;
        }
        double lowered = Math.min(part, Double.MAX_VALUE) * (1 - (d + 4) * 0x1p-51) - Double.MIN_NORMAL;
        return Ranking.widen(bound - lowered, d + 3);
    }

    /** Offers a started ranking the sites that may be members. */
    void rank(double[] x, int offset, QueryBlock block, Ranking ranking) {
        double[] sides = boxes();
        Work work = block.far;
        double shared = findCorner(sides, x, offset, work);
        Shortlist shortlist = work.shortlist;
        shortlist.start(ranking.k() < tiles.rows.length ? ranking.k() : 0, without(ranking.bound(), shared, d));
        if (shortlist.bound() < 0) {
            return;
        }
        double[] excesses = Scratch.atLeast(work.excesses, tiles.count);
        work.excesses = excesses;
        int best = 0;
        for (int tile = 0; tile < tiles.count; tile++) {
            excesses[tile] = leastExcess(sides, tile, work);
            best = excesses[tile] < excesses[best] ? tile : best;
        }
        scan(best, work);
        for (int tile = 0; tile < tiles.count; tile++) {
            if (tile != best && excesses[tile] <= shortlist.bound()) {
                scan(tile, work);
            }
        }
        for (int entry = 0, size = shortlist.prune(); entry < size; entry++) {
            int row = tiles.rows[shortlist.position(entry)];
            tiles.sites.get(row, block.site);
            ranking.offer(row, block.kernels.square(block.site, x, offset, d));
        }
    }

    /** Sets c, the scale and the scaled 2 g, and returns |g|^2. */
    private double findCorner(double[] sides, double[] x, int offset, Work work) {
        work.corner = Scratch.atLeast(work.corner, d);
        work.twiceGaps = Scratch.atLeast(work.twiceGaps, d);
        double shared = 0;
        double greatest = 0;
        for (int axis = 0; axis < d; axis++) {
            int at = 2 * (tiles.count * d + axis);
            double corner = Math.max(sides[at], Math.min(sides[at + 1], x[offset + axis]));
            work.corner[axis] = Double.isFinite(x[offset + axis] - corner) ? corner : x[offset + axis];
            double gap = Math.abs(x[offset + axis] - work.corner[axis]);
            work.twiceGaps[axis] = gap;
            shared += gap * gap;
            greatest = Math.max(greatest, gap);
        }
        work.scale = greatest > 0x1p600 ? 0x1p-500 : 1;
        for (int axis = 0; axis < d; axis++) {
            work.twiceGaps[axis] *= 2 * work.scale;
        }
        return shared;
    }

    private double leastExcess(double[] sides, int tile, Work work) {
        double sum = 0;
        for (int axis = 0; axis < d; axis++) {
            int at = 2 * (tile * d + axis);
            double t = Math.max(0, Math.max(sides[at] - work.corner[axis], work.corner[axis] - sides[at + 1]));
            sum += t * (work.twiceGaps[axis] + t * work.scale);
        }
        return sum;
    }

    /** Gives a site up as soon as part of its excess passes the bound, since further terms could only add to it. */
    private void scan(int tile, Work work) {
        for (int position = tile * TILE; position < tile * TILE + tiles.size(tile); position++) {
            double excess = 0;
            for (int from = 0; from < d && excess <= work.shortlist.bound(); from += AXES_AT_ONCE) {
                excess += excess(tiles.rows[position], from, Math.min(d, from + AXES_AT_ONCE), work);
            }
            work.shortlist.offer(position, excess, Ranking.widen(excess, d + 3));
        }
    }

    private double excess(int row, int fromAxis, int toAxis, Work work) {
        double sum = 0;
        for (int axis = fromAxis; axis < toAxis; axis++) {
            double t = Math.abs(tiles.sites.get(row, axis) - work.corner[axis]);
            sum += t * (work.twiceGaps[axis] + t * work.scale);
        }
        return sum;
    }

    /** Threads that come at once may each make the boxes, and they make the same. */
    private double[] boxes() {
        double[] sides = boxes;
        if (sides == null) {
            sides = new double[2 * d * (tiles.count + 1)];
            Arrays.setAll(sides, at -> at % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
            double[] site = new double[d];
            for (int position = 0; position < tiles.rows.length; position++) {
                tiles.sites.get(tiles.rows[position], site);
                enclose(site, sides, position / TILE);
                enclose(site, sides, tiles.count);
            }
            boxes = sides;
        }
        return sides;
    }

    private void enclose(double[] site, double[] sides, int box) {
        for (int axis = 0, at = 2 * d * box; axis < d; axis++, at += 2) {
            if (site[axis] < sides[at]) {
                sides[at] = site[axis];
            }
            if (site[axis] > sides[at + 1]) {
                sides[at + 1] = site[axis];
            }
        }
    }
}
