package org.vornet.simd.scan;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Frame;
import org.vornet.simd.Ranking;

/**
 * The scan over sites that share one frame. Each query gets a first bound from a tile near it. Then the queries go down the
 * {@link BoxTree} together, to the near tiles first and then to all others within their bounds, and a {@link TileFilter}
 * shortlists the sites there. The {@link Ranking} puts what is left in its exact order.
 */
final class TiledScan extends Scan {
    static final Scratch<QueryBlock> BLOCKS = new Scratch<>(QueryBlock::new);

    /** For each pass, the share of its limit up to which a query visits boxes. */
    private static final float[] PASSES = {0.1f, 1};

    /** With no more tiles than this, boxes cost more than they save. */
    private static final int FEW_TILES = 16;

    /** A query is far if its squared norm is so many times that of most sites. Floats then tell few sites apart. */
    private static final double FAR = 0x1p20;

    /** How many queries are searched together. Few stay in cache, but many tiles need many queries to share each. */
    private static final int FEWEST_QUERIES = 256;

    private static final int MOST_QUERIES = 1 << Refiner.QUERY_BITS;

    private static final int PROBES = 64;

    final Tiles tiles;
    private final TileFilter filter;

    /** For a query that was put off because floats could not tell its candidates apart. */
    private final TileFilter inDoubles;

    private final FarSearch farSearch;
    private final double far;
    private final int d;

    /** Whether boxes are expected to rule tiles out for a query that has no reach. */
    private final boolean boxesPay;

    record Layout(Sketcher sketcher, boolean boxesPay) {}

    /** What chooses the layout for n sites. */
    @FunctionalInterface
    interface Planning {
        Layout plan(Frame frame, Sample sample, int n);
    }

    TiledScan(Points sites, int[] rows, Planning planning, int threads) {
        super(sites);
        d = sites.dimension();
        Frame frame = new Frame(sites, rows);
        Sample sample = new Sample(sites, rows, frame, Pilot.sampleSize(rows.length));
        far = FAR * sample.bulk;
        Layout layout = planning.plan(frame, sample, rows.length);
        boxesPay = layout.boxesPay;
        tiles = new Tiles(sites, rows, layout.sketcher, sample.bulk, threads);
        inDoubles = new TileFilter(tiles, new DoubleCollector(tiles, true));
        filter = new TileFilter(
                tiles, tiles.sketcher.endsComplete() ? new FloatCollector(tiles) : new DoubleCollector(tiles, false));
        farSearch = new FarSearch(tiles);
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        QueryBlock block = BLOCKS.get();
        search(filter, ScanKernels.TWINS.get(), x, offset, 1, ranking.k(), ranking.bound(), block);
        offer(x, offset, 0, block, ranking);
        block.release();
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        QueryBlock block = BLOCKS.get();
        search(filter, ScanKernels.TWINS.get(), x, offset, 1, 1, Ranking.widen(reach * reach, d), block);
        int row = nearest(x, offset, 0, reach, block);
        block.release();
        return row;
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        QueryBlock block = BLOCKS.get();
        for (int first = from, count; first < to; first += count) {
            count = blockSize(to - first, 1);
            search(
                    filter,
                    ScanKernels.TWINS.get(),
                    queries,
                    first * d,
                    count,
                    1,
                    Ranking.widen(reach * reach, d),
                    block);
            for (int query = 0; query < count; query++) {
                rows[first + query] = nearest(queries, (first + query) * d, query, reach, block);
            }
        }
        block.release();
    }

    @Override
    public void rank(
            double[] queries,
            int from,
            int to,
            int k,
            double reach,
            int[] rows,
            double @Nullable [] distances,
            int at) {
        QueryBlock block = BLOCKS.get();
        for (int first = from, count; first < to; first += count) {
            count = blockSize(to - first, k);
            search(
                    filter,
                    ScanKernels.TWINS.get(),
                    queries,
                    first * d,
                    count,
                    k,
                    Ranking.widen(reach * reach, d),
                    block);
            for (int query = 0; query < count; query++) {
                Ranking ranking = started(queries, (first + query) * d, k, reach);
                offer(queries, (first + query) * d, query, block, ranking);
                ranking.finish();
                ranking.write(rows, distances, at + (first + query - from) * k);
            }
        }
        block.release();
    }

    /** Counts the sites that are measured on all axes when some of the sites look for their nearest other one. */
    @Override
    public double expectedPruning() {
        int n = tiles.rows.length;
        int probes = Math.min(n, PROBES);
        QueryBlock block = new QueryBlock();
        for (int probe = 0; probe < probes; probe++) {
            double[] x = sites.get(tiles.rows[(int) ((long) probe * n / probes)]);
            search(filter, new ScalarScanKernels(), x, 0, 1, 2, Double.POSITIVE_INFINITY, block);
        }
        return 1 - (double) block.measured / probes / n;
    }

    /** Returns how many of the remaining queries to search together: even blocks, whose memory stays within a few MB. */
    private int blockSize(int remaining, int k) {
        int wanted = Math.max(FEWEST_QUERIES, Math.min(MOST_QUERIES, 4 * tiles.count));
        int most = (int) Math.max(1, Math.min(wanted, (1 << 21) / (d + 16L * k)));
        return remaining / ((remaining - 1) / most + 1);
    }

    private int nearest(double[] x, int offset, int query, double reach, QueryBlock block) {
        Shortlist shortlist = block.shortlists[query];
        if (block.limits[query] != QueryBlock.PUT_OFF && shortlist.prune() == 1) {
            return tiles.rows[shortlist.position(0)];
        }
        Ranking ranking = started(x, offset, 1, reach);
        offer(x, offset, query, block, ranking);
        return nearestOf(ranking);
    }

    /** Offers a query's candidates. One that was put off is searched now, in the place of query 0, whose turn is over. */
    private void offer(double[] x, int offset, int query, QueryBlock block, Ranking ranking) {
        if (block.limits[query] != QueryBlock.PUT_OFF) {
            filter.collector.offer(query, block, ranking);
        } else if (isFar(query, block)) {
            farSearch.rank(x, offset, block, ranking);
        } else {
            int first = block.offset;
            search(inDoubles, block.kernels, x, offset, 1, ranking.k(), ranking.bound(), block);
            inDoubles.collector.offer(0, block, ranking);
            block.offset = first;
        }
    }

    private boolean isFar(int query, QueryBlock block) {
        return block.squaredNorms[query] > far;
    }

    /** Fills the shortlists of some queries, given a squared distance that no member passes. */
    private void search(
            TileFilter filter,
            ScanKernels kernels,
            double[] x,
            int offset,
            int count,
            int k,
            double bound,
            QueryBlock block) {
        block.start(tiles, kernels, x, offset, count);
        int active = 0;
        block.k = k < tiles.rows.length ? k : 0;
        boolean usesBoxes = tiles.count > FEW_TILES && (boxesPay || bound < Double.POSITIVE_INFINITY);
        boolean seeds =
                block.k > 0 && (usesBoxes || block.k > 1 || filter == inDoubles || !tiles.sketcher.isComplete());
        for (int query = 0; query < count; query++) {
            filter.collector.start(query, bound, block);
            block.above[query] = -1;
            if (isFar(query, block)) {
                block.limits[query] = QueryBlock.PUT_OFF;
            } else {
                block.lists[active++] = query;
            }
        }
        if (seeds) {
            tiles.boxes.seed(block, active, filter);
        }
        if (usesBoxes) {
            for (float share : PASSES) {
                visitBoxes(filter, share, block);
            }
        } else {
            visitAll(filter, block);
        }
        filter.finish(block);
    }

    /** Visits the tiles that lie beyond those of the last pass, and within a share of each query's limit. */
    private void visitBoxes(TileFilter filter, float share, QueryBlock block) {
        int active = 0;
        for (int query = 0; query < block.count; query++) {
            if (block.limits[query] != QueryBlock.PUT_OFF) {
                block.upTo[query] = Collector.bits(share * filter.collector.boxLimit(query, block));
                block.lists[active] = query;
                active += block.upTo[query] > block.above[query] ? 1 : 0;
            }
        }
        tiles.boxes.scan(block, active, filter);
        for (int i = 0; i < active; i++) {
            int query = block.lists[i];
            block.above[query] = block.upTo[query];
        }
        filter.endPass(block);
    }

    private void visitAll(TileFilter filter, QueryBlock block) {
        for (int query = 0; query < block.count; query++) {
            block.lists[query] = query;
        }
        for (int tile = 0; tile < tiles.count; tile++) {
            filter.scan(tile, 0, block.count, block);
        }
    }
}
