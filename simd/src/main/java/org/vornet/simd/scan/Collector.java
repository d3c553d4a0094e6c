package org.vornet.simd.scan;

import org.vornet.simd.Ranking;

/** Gets the sites that a {@link TileFilter} leaves onto the queries' shortlists, and keeps their limits in step with those. */
abstract sealed class Collector permits FloatCollector, DoubleCollector {
    final Tiles tiles;
    final Sketcher sketcher;
    final int d;

    Collector(Tiles tiles) {
        this.tiles = tiles;
        sketcher = tiles.sketcher;
        d = tiles.sites.dimension();
    }

    /** Turns a squared distance without its shared part into the measure of the shortlists. */
    abstract double measure(double square);

    /** Turns a shortlist's bound into half a squared distance in the frame. */
    abstract double half(double bound);

    /** Returns a site's upper number for a shortlist, given the last bound that the filter has for it. */
    abstract double upper(int query, int position, float bound, QueryBlock block);

    /** Takes a site, at most once for a query, with the last bound that the filter has for it. */
    abstract void take(int query, int position, float bound, QueryBlock block);

    /** Returns the squared distance, in doubles and without its shared part, to an entry of a query's shortlist. */
    abstract double squareOfEntry(int query, int entry, QueryBlock block);

    /** Brings a query's shortlist up to date with all that was taken. */
    void settle(int query, QueryBlock block) {}

    /** Starts a query, given a squared distance that no member passes. */
    void start(int query, double bound, QueryBlock block) {
        block.shortlists[query].start(block.k, measure(Math.max(0, FarSearch.without(bound, block.shared[query], d))));
        block.limits[query] = 0;
        setLimit(query, block);
    }

    /** Takes in what is known to be a bound for a query's shortlist. */
    final void tighten(int query, double bound, QueryBlock block) {
        if (block.shortlists[query].tighten(bound)) {
            setLimit(query, block);
        }
    }

    /** Sets a query's limit from its shortlist. Rounding keeps order, so a float under the bound is under the limit too. */
    final void setLimit(int query, QueryBlock block) {
        if (block.limits[query] != QueryBlock.PUT_OFF) {
            block.limits[query] = bits(half(block.shortlists[query].bound()));
        }
    }

    /** Returns what the measured squared distance from a query to a box with a member does not pass. */
    final double boxLimit(int query, QueryBlock block) {
        double drift = sketcher.drift * Math.sqrt(block.squaredNorms[query]);
        return tiles.boxes.limit(half(block.shortlists[query].bound()), drift);
    }

    /** Returns the bits of a limit, within which padding never is. */
    static int bits(double limit) {
        return Math.min(Float.floatToRawIntBits((float) limit), Float.floatToRawIntBits(Float.MAX_VALUE));
    }

    /** Offers a ranking the sites on a query's shortlist. */
    final void offer(int query, QueryBlock block, Ranking ranking) {
        Shortlist shortlist = block.shortlists[query];
        for (int entry = 0, size = shortlist.prune(); entry < size; entry++) {
            ranking.offer(
                    tiles.rows[shortlist.position(entry)], squareOfEntry(query, entry, block) + block.shared[query]);
        }
    }

    /** Returns the squared distance, in doubles and without its shared part, from a query to the site at a position. */
    final double square(int query, int position, QueryBlock block) {
        int offset = block.offset + query * d;
        tiles.sites.get(tiles.rows[position], block.site);
        if (block.shared[query] != 0) {
            sketcher.frame.removeShared(block.site, block.x, offset);
        }
        return block.kernels.square(block.site, block.x, offset, d);
    }
}
