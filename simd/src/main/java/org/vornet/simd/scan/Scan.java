package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Cache;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;
import org.vornet.simd.Frame;
import org.vornet.simd.Gate;

/**
 * The engine for many axes. A {@link TileSearch} rules out most sites by the boxes and the small codes in their {@link Tile}s, and computes the
 * {@link Score} of the rest in doubles. The collector is offered only those that the scores cannot part from the members. Where the
 * {@link Pilot} finds that it pays, the tiles hold short sketches in a {@link Basis}, and not the sites' own coordinates. The sites
 * that those leave are then scored by their {@link RowCodes}, and in doubles only where those leave many.
 *
 * <p>Sites that the frame does not hold have the last places, and are offered to every query.
 */
public final class Scan implements Engine {
    private static final int CACHE_VERSION = 1;

    /** The most queries that are searched together, and the most numbers that they may hold. */
    private static final int MAX_BLOCK = 512;

    private static final int MAX_BLOCK_NUMBERS = 1 << 20;

    /** A query whose shortlist passes k by so many leaves its block, and is searched alone. */
    private static final int CROWD = 512;

    private static final int[] ONLY = {0};
    private static final int PROBES = 64;

    /** The vector kernels save a quarter for one query and half in a batch, and take one or two seconds to compile. */
    private static final double SECONDS_TO_PAY = 4;

    private static final Gate<CodeKernels> SINGLE_GATE = new Gate<>(CodeKernels::vector, SECONDS_TO_PAY);

    private static final Gate<CodeKernels> BATCH_GATE = new Gate<>(CodeKernels::vector, SECONDS_TO_PAY);

    /** They get so many queries at a time while they may still be slow. */
    private static final int TRIAL_BLOCK = 48;

    /** Its numbers are the places. */
    final Frame frame;

    final TileTree tree;

    /** There are some only beside sketches. */
    final @Nullable RowCodes rowCodes;

    /** The sketches' {@link Sketches#stretch}. */
    final double stretch;

    private final @Nullable Basis basis;
    private volatile double @Nullable [][] box;

    Scan(Frame fitted, @Nullable Basis basis, int threads) {
        this.basis = basis;
        Frame centred = basis == null ? fitted : fitted.around(basis.origin);
        Sketches sketches = basis == null ? null : new Sketches(centred, basis, threads);
        Cloud cloud = sketches != null ? sketches : new SiteCloud(centred, threads);
        int[] numbers = new int[fitted.indices.length];
        int held = 0;
        for (int number = 0, end = numbers.length; number < numbers.length; number++) {
            numbers[Frame.holds(cloud.reach(number) * cloud.reach(number)) ? held++ : --end] = number;
        }
        tree = TileTreeBuilder.build(cloud, numbers, held, threads);
        frame = centred.inOrder(numbers);
        rowCodes = sketches == null ? null : sketches.rowCodes.reorder(numbers);
        stretch = sketches == null ? 1 : sketches.stretch;
    }

    /** Fits a scan to the distinct sites at some ascending indices. It keeps the coordinates. */
    public static Engine build(Coordinates sites, int[] indices, Measure measure, int threads) {
        Frame frame = new Frame(sites, indices, measure);
        return new Scan(frame, Pilot.plan(frame), threads);
    }

    /**
     * Makes a scan again from its {@link #cache}, or returns null if that does not fit. The cache has only the basis, whose drift is
     * measured again, so a wrong one can cost nothing but time.
     */
    public static @Nullable Engine restore(
            Coordinates sites, int[] indices, Measure measure, Cache cache, int threads) {
        int d = sites.dimension;
        if (cache.ints().size() != 1
                || !Arrays.equals(cache.ints().get(0), new int[] {CACHE_VERSION, d})
                || cache.floats().size() != cache.doubles().size()) {
            return null;
        }
        Basis basis = null;
        if (!cache.floats().isEmpty()) {
            float[] directions = cache.floats().get(0);
            double[] origin = cache.doubles().get(0);
            int m = directions.length / d;
            boolean fits = m > 0 && m < d && directions.length == m * d && origin.length == d;
            basis = fits ? Basis.of(origin, directions) : null;
            if (basis == null) {
                return null;
            }
        }
        return new Scan(new Frame(sites, indices, measure), basis, threads);
    }

    @Override
    public Cache cache() {
        List<int[]> header = List.of(new int[] {CACHE_VERSION, frame.dimension});
        return basis == null
                ? new Cache(header, List.of(), List.of())
                : new Cache(header, List.of(basis.directions), List.of(basis.origin));
    }

    /** Returns the lowest and the highest corner of the box around the sites in the tree. Only a far query needs it. */
    double[][] box() {
        double[][] corners = box;
        if (corners == null) {
            corners = new double[2][frame.dimension];
            Arrays.fill(corners[0], Double.POSITIVE_INFINITY);
            Arrays.fill(corners[1], Double.NEGATIVE_INFINITY);
            double[] site = new double[frame.dimension];
            for (int place = 0; place < tree.to; place++) {
                frame.read(place, site);
                for (int axis = 0; axis < site.length; axis++) {
                    corners[0][axis] = Math.min(corners[0][axis], site[axis]);
                    corners[1][axis] = Math.max(corners[1][axis], site[axis]);
                }
            }
            box = corners;
        }
        return corners;
    }

    @Override
    public int[] order() {
        return frame.indices;
    }

    @Override
    public void site(int place, double[] into) {
        frame.sites.site(frame.indices[place], into);
    }

    @Override
    public void search(Collector collector) {
        long start = SINGLE_GATE.now();
        CodeKernels vector = SINGLE_GATE.choose();
        TileSearch search =
                shortlist(collector, collector.query, ONLY, 0, 1, collector.bound, Integer.MAX_VALUE, vector);
        SINGLE_GATE.report(vector != null, start, 1);
        offer(search.queries[0], collector);
    }

    @Override
    public void search(Batch batch) {
        if (batch.to - batch.from < TileSearch.MIN_BATCH) {
            Engine.super.search(batch);
            return;
        }
        Collector collector = batch.collector;
        int k = k(collector);
        int most = Math.max(1, Math.min(MAX_BLOCK, (int) (MAX_BLOCK_NUMBERS / (2L * frame.dimension + 4L * k))));
        int[] numbers = collector.workspace.get(TileOrder.OWN).of(this, batch);
        for (int first = 0, end = batch.to - batch.from, count; first < end; first += count) {
            long start = BATCH_GATE.now();
            CodeKernels vector = BATCH_GATE.choose();
            int size = vector == null || BATCH_GATE.isOpen() ? most : Math.min(most, TRIAL_BLOCK);
            count = (end - first) / ((end - first - 1) / size + 1);
            ScanQuery[] block = shortlist(
                            collector, batch.queries, numbers, first, count, collector.limit().bound, k + CROWD, vector)
                    .queries;
            BATCH_GATE.report(vector != null, start, count);
            for (int i = 0; i < count; i++) {
                answer(batch, numbers[first + i], block[i]);
            }
        }
    }

    /** A search within this one, for a crowded query or in another segment, takes the memory of the block's first query or a new block.
     * So the block is answered in order, and a query's sites are offered before it is finished. */
    private void answer(Batch batch, int number, ScanQuery query) {
        Shortlist shortlist = query.shortlist;
        if (batch.winners != null
                && tree.to == frame.indices.length
                && shortlist.prune() == 1
                && shortlist.hasWinner()) {
            batch.winners[number - batch.from] = shortlist.place(0);
            return;
        }
        batch.start(number);
        if (shortlist.overflowed()) {
            search(batch.collector);
        } else {
            offer(query, batch.collector);
        }
        batch.finish(number);
    }

    private int k(Collector collector) {
        return collector.k() <= tree.to ? collector.k() : 0;
    }

    /** Fills the shortlists of the queries with a range of some numbers, given a key that no member passes. */
    private TileSearch shortlist(
            Collector collector,
            double[] queries,
            int[] numbers,
            int first,
            int count,
            double bound,
            int capacity,
            @Nullable CodeKernels vector) {
        TileSearch search = collector.workspace.get(basis == null ? TileSearch.UNSKETCHED : TileSearch.SKETCHED);
        search.clear(count, frame.dimension, basis == null ? 0 : basis.axes());
        for (int from = 0; from < count; from += Sketcher.RUN) {
            int to = Math.min(count, from + Sketcher.RUN);
            for (int i = from; i < to; i++) {
                if (search.queries[i].start(
                        this,
                        queries,
                        numbers[first + i] * frame.dimension,
                        collector.limit(),
                        bound,
                        k(collector),
                        capacity)) {
                    search.enlist(i);
                }
            }
            if (basis != null) {
                Sketcher.of(collector.workspace, basis).sketch(this, search.queries, from, to - from);
            }
        }
        search.run(this, collector, admitsFew(collector), vector != null ? vector : CodeKernels.PLAIN);
        return search;
    }

    /** Returns whether asking the filter about each site, and measuring those that it admits, costs less than the codes do. */
    private boolean admitsFew(Collector collector) {
        int axes = basis == null ? frame.dimension : basis.axes();
        if (!collector.isFiltered() || axes < 128 || tree.to < 16 * PROBES) {
            return false;
        }
        int admitted = 0;
        for (int probe = 0; probe < 2 * PROBES; probe++) {
            admitted += collector.admits((int) ((long) probe * tree.to / (2 * PROBES))) ? 1 : 0;
        }
        return 3 + admitted * (frame.dimension / 3.0) / (2 * PROBES) < axes / 40.0;
    }

    private void offer(ScanQuery query, Collector collector) {
        for (int i = 0, size = query.shortlist.prune(); i < size; i++) {
            collector.offer(query.shortlist.place(i));
        }
        for (int place = query.hasScore() ? tree.to : 0; place < frame.indices.length; place++) {
            collector.offer(place);
        }
    }

    /** Counts the sites that are measured in full when some of the sites look for their nearest other one. */
    @Override
    public double expectedPruning() {
        int n = frame.indices.length;
        int probes = Math.min(n, PROBES);
        double[] queries = new double[probes * frame.dimension];
        int[] numbers = new int[probes];
        for (int probe = 0; probe < probes; probe++) {
            numbers[probe] = probe;
            frame.sites.copy(frame.indices[(int) ((long) probe * n / probes)], queries, probe * frame.dimension);
        }
        try (Workspace workspace = Workspace.open()) {
            Limit none = new Limit(frame.measure, frame.dimension, Double.POSITIVE_INFINITY);
            TileSearch search =
                    shortlist(Ranking.of(workspace, this, none, 2), queries, numbers, 0, probes, none.bound, n, null);
            double measured = 0;
            for (int probe = 0; probe < probes; probe++) {
                measured += search.queries[probe].measured;
            }
            return (tree.to - measured / probes) / n;
        }
    }
}
