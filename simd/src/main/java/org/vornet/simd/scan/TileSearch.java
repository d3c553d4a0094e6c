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

    /** So many sites of a backlog are fetched from memory together. */
    private static final int FETCHED = 8;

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
        for (int i = 0; i < count; i++) {
            catchUp(queries[listed[i]], frame);
        }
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
        int middle = part(fork, from, to);
        // Those on the left go left, then all go right, then the others go left.
        for (int turn = 0; turn < 3; turn++) {
            Extent extent = turn == 1 ? fork.rightExtent() : fork.leftExtent();
            int end = list(fork, extent, turn == 2 ? middle : from, turn == 0 ? middle : to, to);
            if (end > to) {
                visit(turn == 1 ? fork.right() : fork.left(), to, end, frame, collector);
            }
        }
    }

    /** Moves the queries on the left of a split to the front of their list, and returns where the others start. */
    private int part(Fork fork, int from, int to) {
        int middle = from;
        for (int i = from; i < to; i++) {
            int query = listed[i];
            double gap = gaps[i];
            listed[i] = listed[middle];
            gaps[i] = gaps[middle];
            listed[middle] = query;
            gaps[middle] = gap;
            middle += (int) (Double.doubleToRawLongBits(queries[query].position[fork.axis()] - fork.split()) >>> 63);
        }
        return middle;
    }

    /**
     * Lists at the top of the stack those of some queries that go on to a subtree, and returns the new top. Extents are nested, so a
     * gap only grows, and no step errs by more than a few roundings of the result. The first loop waits for no result of its own.
     */
    private int list(Fork fork, Extent extent, int from, int to, int top) {
        int last = top + to - from;
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            double x = query.position[fork.axis()];
            double gap = gaps[i] + (extent.squaredGap(x) - fork.outer().squaredGap(x));
            gaps[top + i - from] = gap;
            listed[top + i - from] = listed[i] | (gap > query.gapLimit ? Integer.MIN_VALUE : 0);
        }
        int end = top;
        for (int i = top; i < last; i++) {
            int query = listed[i];
            listed[end] = query;
            gaps[end] = gaps[i];
            end += ~query >>> 31;
        }
        return end;
    }

    private void scan(Tile tile, int from, int to, Frame frame, Collector collector) {
        ScanQuery waiting = null;
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            if (query.shortlist.overflowed() || tile.squaredGap(query.position) > query.gapLimit) {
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
            for (int i = chooseSeeds(tile, code, code.limit(query.coarseBound()), missing, collector) - 1;
                    i >= 0;
                    i--) {
                int site = seeds[i] & 0xFFFF;
                measure(query, tile, code, site, frame);
                code.values[site] = QueryCode.NEVER;
            }
        }
        short limit = code.limit(query.coarseBound());
        for (int i = 0, found = code.select(tile, limit); i < found; i++) {
            int site = code.found[i];
            if (code.values[site] < limit && collector.admits(tile.first() + site)) {
                take(query, tile, code, site, frame);
                limit = code.limit(query.coarseBound());
            }
        }
    }

    /** Measures a site now if it is likely to lower the bound, and else puts it off. */
    private void take(ScanQuery query, Tile tile, QueryCode code, int site, Frame frame) {
        double floor = code.floor(site);
        double bound = query.coarseBound();
        if (floor + query.slack <= bound || !query.shortlist.narrows()) {
            measure(query, tile, code, site, frame);
        } else if (!query.backlog.add(tile.first() + site, floor, tile.reach(), bound)) {
            catchUp(query, frame);
            measure(query, tile, code, site, frame);
        }
    }

    private void catchUp(ScanQuery query, Frame frame) {
        Backlog backlog = query.backlog;
        backlog.prune(query.coarseBound());
        for (int i = 0; i < backlog.size; i++) {
            if (i % FETCHED == 0) {
                backlog.fetch(frame, i, Math.min(backlog.size, i + FETCHED));
            }
            if (!(backlog.floors[i] > query.coarseBound())) {
                measure(query, backlog.places[i], backlog.reaches[i], frame);
            }
        }
        backlog.size = 0;
    }

    /** Finds up to so many admitted sites with the least values under a limit, and returns their number. */
    private int chooseSeeds(Tile tile, QueryCode code, short limit, int wanted, Collector collector) {
        int size = 0;
        for (int site = code.next(tile, 0, limit); site < tile.size(); site = code.next(tile, site + 1, limit)) {
            if (collector.admits(tile.first() + site)) {
                int seed = code.values[site] << 16 | site;
                int at = size < wanted ? size++ : size - 1;
                for (; at > 0 && seeds[at - 1] > seed; at--) {
                    seeds[at] = seeds[at - 1];
                }
                seeds[at] = seed;
                limit = size < wanted ? limit : (short) (seeds[size - 1] >> 16);
            }
        }
        return size;
    }

    private void measure(ScanQuery query, Tile tile, QueryCode code, int site, Frame frame) {
        measure(query, tile.first() + site, tile.reach(), frame);
        double slack = query.lastScore - code.floor(site);
        query.slack = query.slack == 0 ? slack : query.slack + (slack - query.slack) / 4;
    }

    private void measure(ScanQuery query, int place, double reach, Frame frame) {
        measured++;
        query.measure(frame, place, reach);
    }
}
