package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.List;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.Frame;
import org.vornet.simd.scan.TileTree.Extent;
import org.vornet.simd.scan.TileTree.Fork;

/**
 * Takes a block of queries through a {@link TileTree} and fills their shortlists. Each query meets the tiles in the order that it
 * would alone, the nearer side first, and those that meet a tile together share its codes while they are in cache.
 */
final class TileSearch {
    static final Scratch<TileSearch> OWN = new Scratch<>(TileSearch::new);

    /** Up to this k, a query that has no bound yet measures the most promising sites of a tile first. */
    private static final int MAX_SEEDS = 64;

    /** Which queries of a list go on: those on the left of the split, on its right, or all. */
    private static final int LEFT = 1;

    private static final int RIGHT = 2;

    /** Some go left, then all go right, then the others go left. */
    private static final int[] TURNS = {LEFT, LEFT | RIGHT, RIGHT};

    ScanQuery[] queries = {};

    /** How many sites have been measured in full. */
    long measured;

    private final QueryCode[] codes = {new QueryCode(), new QueryCode()};
    private final int[] seeds = new int[MAX_SEEDS];

    /** A stack of lists, with an entry's query and its squared gap to the node. */
    private int[] listed = new int[64];

    private double[] gaps = new double[listed.length];
    private int count;
    private boolean skipsCodes;

    private TileSearch(Workspace unused) {}

    /** Makes room for a block of queries, none of which is yet enlisted. */
    void clear(int size, int dimension, int sketchAxes) {
        if (queries.length > 0 && !queries[0].fits(dimension, sketchAxes)) {
            queries = new ScanQuery[0];
        }
        for (int i = queries.length; i < size; i++) {
            queries = i == queries.length ? Arrays.copyOf(queries, size) : queries;
            queries[i] = new ScanQuery(dimension, sketchAxes);
        }
        count = 0;
        measured = 0;
        reserve(size);
    }

    void enlist(int query) {
        listed[count] = query;
        gaps[count++] = 0;
    }

    /** Searches for the enlisted queries. It takes from the collector only what that admits. */
    void run(TileTree tree, Frame frame, Collector collector, boolean skipsCodes) {
        this.skipsCodes = skipsCodes;
        visit(tree, 0, count, frame, collector);
    }

    private void reserve(int length) {
        if (listed.length < length) {
            listed = Arrays.copyOf(listed, 2 * length);
            gaps = Arrays.copyOf(gaps, listed.length);
        }
    }

    private void visit(TileTree tree, int from, int to, Frame frame, Collector collector) {
        Fork fork = tree.fork;
        if (fork == null) {
            List<Tile> tiles = tree.tiles;
            for (int i = 0; i < tiles.size(); i++) {
                scan(tiles.get(i), from, to, frame, collector);
            }
            return;
        }
        reserve(2 * to - from);
        for (int sides : TURNS) {
            boolean goesRight = sides == (LEFT | RIGHT);
            int end = list(fork, goesRight ? fork.rightExtent() : fork.leftExtent(), sides, from, to);
            if (end > to) {
                visit(goesRight ? fork.right() : fork.left(), to, end, frame, collector);
            }
        }
    }

    /**
     * Lists after a list those of its queries that go on to a subtree, and returns the new end. Extents are nested, so a gap only
     * grows, and no step errs by more than a few roundings of the result.
     */
    private int list(Fork fork, Extent extent, int sides, int from, int to) {
        int end = to;
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            double x = query.position[fork.axis()];
            int side = RIGHT >> (Double.doubleToRawLongBits(x - fork.split()) >>> 63);
            listed[end] = listed[i];
            gaps[end] = gaps[i] + (extent.squaredGap(x) - fork.outer().squaredGap(x));
            end += (sides & side) != 0 & !(gaps[end] > query.gapLimit) ? 1 : 0;
        }
        return end;
    }

    private void scan(Tile tile, int from, int to, Frame frame, Collector collector) {
        ScanQuery waiting = null;
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            if (query.shortlist.overflowed()) {
                continue;
            }
            QueryCode code = codes[waiting == null ? 0 : 1];
            if (tile.isBare() || skipsCodes) {
                measureAll(tile, query, frame, collector);
            } else if (code.aim(query.coarse, tile) - query.margin(tile) <= query.coarseBound()) {
                code.round(tile);
                code.base -= query.margin(tile);
                if (waiting == null) {
                    waiting = query;
                } else {
                    codes[0].evaluate(tile, code);
                    sift(tile, waiting, codes[0], frame, collector);
                    sift(tile, query, code, frame, collector);
                    waiting = null;
                }
            }
        }
        if (waiting != null) {
            codes[0].evaluate(tile, null);
            sift(tile, waiting, codes[0], frame, collector);
        }
    }

    private void measureAll(Tile tile, ScanQuery query, Frame frame, Collector collector) {
        for (int place = tile.first(); place < tile.first() + tile.size(); place++) {
            if (collector.admits(place)) {
                measure(query, place, tile.reach(), frame);
            }
        }
    }

    /** Measures the sites whose values do not rule them out. */
    private void sift(Tile tile, ScanQuery query, QueryCode code, Frame frame, Collector collector) {
        int missing = query.shortlist.missing();
        if (missing > 0 && missing <= MAX_SEEDS) {
            for (int i = chooseSeeds(tile, code.values, code.limit(query.coarseBound()), missing, collector) - 1;
                    i >= 0;
                    i--) {
                int site = seeds[i] & 0xFFFF;
                measure(query, tile.first() + site, tile.reach(), frame);
                code.values[site] = QueryCode.NEVER;
            }
        }
        short limit = code.limit(query.coarseBound());
        for (int i = 0, found = code.select(tile, limit); i < found; i++) {
            int place = tile.first() + code.found[i];
            if (code.values[code.found[i]] < limit
                    && collector.admits(place)
                    && measure(query, place, tile.reach(), frame)) {
                limit = code.limit(query.coarseBound());
            }
        }
    }

    /** Finds up to so many admitted sites with the least values under a limit, and returns their number. */
    private int chooseSeeds(Tile tile, short[] values, int limit, int wanted, Collector collector) {
        int size = 0;
        for (int site = next(values, 0, tile.size(), limit);
                site < tile.size();
                site = next(values, site + 1, tile.size(), limit)) {
            if (collector.admits(tile.first() + site)) {
                int seed = values[site] << 16 | site;
                int at = size < wanted ? size++ : size - 1;
                for (; at > 0 && seeds[at - 1] > seed; at--) {
                    seeds[at] = seeds[at - 1];
                }
                seeds[at] = seed;
                limit = size < wanted ? limit : seeds[size - 1] >> 16;
            }
        }
        return size;
    }

    private static int next(short[] values, int from, int to, int limit) {
        for (int i = from; i < to; i++) {
            if (values[i] < limit) {
                return i;
            }
        }
        return to;
    }

    private boolean measure(ScanQuery query, int place, double reach, Frame frame) {
        measured++;
        return query.measure(frame, place, reach);
    }
}
