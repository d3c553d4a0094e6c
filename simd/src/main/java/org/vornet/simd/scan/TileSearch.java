package org.vornet.simd.scan;

import java.util.Arrays;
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

    /** Fewer queries do not pay for a {@link BlockPass}. */
    static final int MIN_BATCH = 16;

    /** A query's own block or group must have k sites to give it a bound. */
    private static final int MAX_SAMPLE = Blocks.SIZE;

    ScanQuery[] queries = {};

    private final Sifter sifter = new Sifter();
    private final RowPass rowPass = new RowPass(sifter);

    /** It is made when it is first needed. */
    private @Nullable BlockPass blockPass;

    private int[] entering = {};
    private double[] site = {};
    private double[] slope = {};
    private double[] zeroSketch = {};

    /** A stack of lists, with an entry's query and its squared gap to the node. */
    private int[] listed = new int[64];

    private double[] gaps = new double[listed.length];
    private int count;
    private boolean skipsCodes;
    private CodeKernels kernels = CodeKernels.PLAIN;

    private TileSearch(Workspace unused) {}

    /** Makes room for a block of queries, none of which is yet enlisted. */
    void clear(int size, int dimension, int sketchAxes) {
        if (site.length != dimension || zeroSketch.length != sketchAxes) {
            zeroSketch = new double[sketchAxes];
            site = new double[dimension];
            slope = new double[Grid.padded(sketchAxes > 0 ? sketchAxes : dimension)];
            queries = new ScanQuery[0];
        }
        if (queries.length < size) {
            int old = queries.length;
            queries = Arrays.copyOf(queries, size);
            for (int i = old; i < size; i++) {
                queries[i] = new ScanQuery(site, slope, zeroSketch);
            }
            blockPass = null;
        }
        count = 0;
        reserve(size);
        entering = Scratch.atLeast(entering, size);
    }

    void enlist(int query) {
        listed[count] = query;
        gaps[count++] = 0;
    }

    /** Searches for the enlisted queries. It takes from the collector only what that admits. */
    void run(Scan scan, Collector collector, boolean skipsCodes, CodeKernels kernels) {
        if (this.kernels != kernels) {
            this.kernels = kernels;
        }
        this.skipsCodes = skipsCodes;
        sifter.start(scan, collector);
        visitOwn(scan.tree, 0, count);
        visit(scan.tree, 0, count);
    }

    private void reserve(int length) {
        if (listed.length < length) {
            listed = Arrays.copyOf(listed, 2 * length);
            gaps = Arrays.copyOf(gaps, listed.length);
        }
    }

    /** Takes each query to the tile that the forks lead it to. */
    private void visitOwn(TileTree tree, int from, int to) {
        Fork fork = tree.fork;
        if (fork == null) {
            enter(tree, from, to, true);
            for (int i = from; i < to; i++) {
                queries[listed[i]].ownTile = tree.from;
            }
            return;
        }
        int middle = part(fork, from, to);
        if (from < middle) {
            visitOwn(fork.left(), from, middle);
        }
        if (middle < to) {
            visitOwn(fork.right(), middle, to);
        }
    }

    /** Takes the queries at the top of the stack to all other tiles that they reach, first on the side of the middle one. */
    private void visit(TileTree tree, int from, int to) {
        Fork fork = tree.fork;
        if (fork == null) {
            enter(tree, from, to, false);
            return;
        }
        reserve(2 * to - from);
        boolean isLeft = side(fork, (from + to) >>> 1) == 1;
        for (int turn = 0; turn < 2; turn++, isLeft = !isLeft) {
            list(fork, isLeft ? fork.leftExtent() : fork.rightExtent(), from, to);
            int end = pack(to, 2 * to - from);
            if (end > to) {
                visit(isLeft ? fork.left() : fork.right(), to, end);
            }
        }
    }

    /** Takes the queries that have not met a leaf through it. */
    private void enter(TileTree leaf, int from, int to, boolean isFirst) {
        Tile tile = skipsCodes ? null : leaf.tile;
        int size = 0;
        for (int i = from; i < to; i++) {
            ScanQuery query = queries[listed[i]];
            entering[size] = listed[i];
            size += query.ownTile == leaf.from || query.shortlist.overflowed() ? 0 : 1;
        }
        for (int i = 0; tile == null && i < size; i++) {
            sifter.measureAll(leaf, queries[entering[i]]);
        }
        if (tile != null && size > 0) {
            int k = queries[entering[0]].shortlist.missing();
            sift(tile, size, isFirst && k <= MAX_SAMPLE ? k : 0);
        }
    }

    private void sift(Tile tile, int size, int sampled) {
        if (count >= MIN_BATCH && kernels != CodeKernels.PLAIN) {
            blockPass = blockPass != null ? blockPass : new BlockPass(sifter, queries, queries[0].position.length);
            blockPass.sift(tile, entering, size, sampled, (VectorCodeKernels) kernels);
        } else {
            for (int i = 0; i < size; i++) {
                rowPass.sift(tile, queries[entering[i]], sampled, kernels);
            }
        }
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
}
