package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.scan.TileTree.Extent;
import org.vornet.simd.scan.TileTree.Fork;

/**
 * Takes a block of queries through a {@link TileTree} and fills their shortlists. Each query first meets its own tile, which gives
 * it a bound. Then all go through the tree together, and those that reach a tile share its codes while they are in cache.
 *
 * <p>Each loop has a method of its own that is called from one place, so that a new JVM compiles it once.
 */
final class TileSearch {
    /** A changed model may take turns between scans with sketches and without, so each kind has memory of its own. */
    static final Scratch<TileSearch> SKETCHED = new Scratch<>(TileSearch::new);

    static final Scratch<TileSearch> UNSKETCHED = new Scratch<>(TileSearch::new);

    ScanQuery[] queries = {};

    private final Values[] pair = {new Values(), new Values()};
    private double[] site = {};
    private double[] slope = {};
    private int sketchAxes;

    /** A stack of lists, with an entry's query and its squared gap to the node. */
    private int[] listed = new int[64];

    private double[] gaps = new double[listed.length];
    private int count;
    private boolean skipsCodes;

    private TileSearch(Workspace unused) {}

    /** Makes room for a block of queries, none of which is yet enlisted. */
    void clear(int size, int dimension, int sketchAxes) {
        if (site.length != dimension || this.sketchAxes != sketchAxes) {
            this.sketchAxes = sketchAxes;
            site = new double[dimension];
            slope = new double[Grid.padded(sketchAxes > 0 ? sketchAxes : dimension)];
            queries = new ScanQuery[0];
        }
        for (int i = queries.length; i < size; i++) {
            queries = i == queries.length ? Arrays.copyOf(queries, size) : queries;
            queries[i] = new ScanQuery(site, sketchAxes);
        }
        count = 0;
        reserve(size);
    }

    void enlist(int query) {
        listed[count] = query;
        gaps[count++] = 0;
    }

    /** Searches for the enlisted queries. It takes from the collector only what that admits. */
    void run(Scan scan, Collector collector, boolean skipsCodes) {
        this.skipsCodes = skipsCodes;
        visitOwn(scan.tree, 0, count, scan, collector);
        visit(scan.tree, 0, count, scan, collector);
    }

    private void reserve(int length) {
        if (listed.length < length) {
            listed = Arrays.copyOf(listed, 2 * length);
            gaps = Arrays.copyOf(gaps, listed.length);
        }
    }

    /** Takes each query to the tile that the forks lead it to. */
    private void visitOwn(TileTree tree, int from, int to, Scan scan, Collector collector) {
        Fork fork = tree.fork;
        if (fork == null) {
            enter(tree, from, to, count, scan, collector);
            for (int i = from; i < to; i++) {
                queries[listed[i]].ownTile = tree.from;
            }
            return;
        }
        int middle = part(fork, from, to);
        if (from < middle) {
            visitOwn(fork.left(), from, middle, scan, collector);
        }
        if (middle < to) {
            visitOwn(fork.right(), middle, to, scan, collector);
        }
    }

    /** Takes the queries at the top of the stack to all other tiles that they reach, first on the side of the middle one. */
    private void visit(TileTree tree, int from, int to, Scan scan, Collector collector) {
        Fork fork = tree.fork;
        if (fork == null) {
            enter(tree, from, to, to, scan, collector);
            return;
        }
        reserve(2 * to - from);
        boolean isLeft = side(fork, (from + to) >>> 1) == 1;
        for (int turn = 0; turn < 2; turn++, isLeft = !isLeft) {
            list(fork, isLeft ? fork.leftExtent() : fork.rightExtent(), from, to);
            int end = pack(to, 2 * to - from);
            if (end > to) {
                visit(isLeft ? fork.left() : fork.right(), to, end, scan, collector);
            }
        }
    }

    private void enter(TileTree leaf, int from, int to, int top, Scan scan, Collector collector) {
        Tile tile = Objects.requireNonNull(leaf.tile);
        Grid grid = skipsCodes ? null : leaf.grid;
        reserve(top + to - from);
        list(tile, grid, from, to, top);
        scan(grid, tile, top, pack(top, top + to - from), scan, collector);
    }

    /** Moves the queries on the left of a split to the front of their list, and returns where the others start. */
    private int part(Fork fork, int from, int to) {
        int middle = from;
        for (int i = from; i < to; i++) {
            int side = side(fork, i);
            int query = listed[i];
            listed[i] = listed[middle];
            listed[middle] = query;
            middle += side;
        }
        return middle;
    }

    /** Returns 1 if a listed query is on the left of a split, and else 0. */
    private int side(Fork fork, int i) {
        return TileTree.sign(queries[listed[i]].position[fork.axis()] - fork.split());
    }

    /**
     * Lists the queries at the top of the stack once more above it, and complements those that do not reach a subtree. Extents are
     * nested, so a gap only grows, and no step errs by more than a few roundings of the result. No gap is infinite.
     */
    private void list(Fork fork, Extent extent, int from, int to) {
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            double x = query.position[fork.axis()];
            double gap = gaps[i] + (extent.squaredGap(x) - fork.outer().squaredGap(x));
            gaps[to + i - from] = gap;
            listed[to + i - from] = listed[i] ^ -TileTree.sign(query.gapLimit - gap);
        }
    }

    /** Does the same for a tile, and codes the queries that reach its box for its grid. */
    private void list(Tile tile, @Nullable Grid grid, int from, int to, int top) {
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            listed[top + i - from] = query.turnsTo(tile, grid, slope) ? listed[i] : ~listed[i];
        }
    }

    /**
     * Drops the complemented entries of a range, and returns its new end. In the loops that make them, each store's place would wait
     * for the whole test before it.
     */
    private int pack(int from, int to) {
        int end = from;
        for (int i = from; i < to; i++) {
            int query = listed[i];
            listed[end] = query;
            gaps[end] = gaps[i];
            end += ~query >>> 31;
        }
        return end;
    }

    /** Computes the values of two queries at a time, or of none if there is no grid. */
    private void scan(@Nullable Grid grid, Tile tile, int from, int to, Scan scan, Collector collector) {
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            if (grid == null) {
                measureAll(tile, query, scan, collector);
                continue;
            }
            if ((i - from) % 2 == 0) {
                pair[0].compute(grid, tile, query.code, pair[1], i + 1 < to ? queries[listed[i + 1]].code : null);
            }
            sift(tile, query, pair[(i - from) % 2], scan, collector);
        }
    }

    private static void measureAll(Tile tile, ScanQuery query, Scan scan, Collector collector) {
        for (int place = tile.first(); place < tile.first() + tile.size(); place++) {
            if (collector.admits(place)) {
                query.measure(scan, place, tile.reach());
            }
        }
    }

    /** Measures the sites whose values do not rule them out. A query that has no bound yet takes the most promising ones first. */
    private static void sift(Tile tile, ScanQuery query, Values values, Scan scan, Collector collector) {
        int seeds = query.shortlist.missing() <= Values.MAX_LEAST ? query.shortlist.missing() : 0;
        for (boolean isLast = false; !isLast; seeds = 0) {
            isLast = seeds == 0;
            int found =
                    isLast ? values.select(tile, query.limit) : values.selectLeast(tile, query.limit, seeds, collector);
            if (found > 0) {
                measureFound(tile, query, values, found, scan, collector);
            }
        }
    }

    private static void measureFound(
            Tile tile, ScanQuery query, Values values, int found, Scan scan, Collector collector) {
        for (int i = 0; i < found; i++) {
            int site = values.found[i];
            if (values.take(site) < query.limit && collector.admits(tile.first() + site)) {
                query.measure(scan, tile.first() + site, tile.reach());
            }
        }
    }
}
