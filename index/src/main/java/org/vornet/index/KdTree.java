package org.vornet.index;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.core.Search;
import org.vornet.simd.Blocks;
import org.vornet.simd.Scratch;

/** A k-d tree in flat arrays, with vector leaves and tight boxes, that finds the same members as the network. */
public final class KdTree implements Search {
    private static final Scratch<Walk> WALK = new Scratch<>(Walk::new);
    private static final Scratch<Batch> BATCH = new Scratch<>(Batch::new);

    /** A tree with fewer coordinates stays in cache, so sorting a batch gains nothing. */
    private static final int LEAST_SORTED = 50_000;

    private static final int BUCKET_BITS = 12;

    private final Blocks leaves;
    private final Nodes nodes;
    private final int d;

    /** One thread's memory for a batch that is sorted by leaf. */
    private static final class Batch {
        final int[] starts = new int[(1 << BUCKET_BITS) + 1];
        long[] tasks = {};
        double[] queries = {};
    }

    private KdTree(Points sites, int[] order, int threads) {
        leaves = new Blocks(sites, order, threads);
        nodes = new Nodes(leaves);
        d = sites.dimension();
    }

    /** Builds the tree over some distinct rows of the sites, on up to {@code threads} threads. */
    public static KdTree build(Points sites, int[] rows, int threads) {
        return new KdTree(sites, Ordering.of(sites, rows, threads), threads);
    }

    /**
     * Restores a tree from its {@link #order}, and keeps that array.
     *
     * @throws IllegalArgumentException if that is not a tree's order for these sites
     */
    public static KdTree restore(Points sites, int[] order, int threads) {
        return new KdTree(sites, order, threads);
    }

    /** Returns the rows in the order of the leaves, which is all that {@link #restore} needs. */
    public int[] order() {
        return leaves.rows();
    }

    /**
     * What one query makes the tree do.
     *
     * @param leaves the leaves scanned
     * @param groups the groups of boxes measured
     */
    public record Work(long leaves, long groups) {}

    /** Counts the work for a query. */
    public Work work(double[] x) {
        Walk walk = new Walk();
        search(walk, x, 0);
        return new Work(walk.leavesSeen + 1, walk.groupsSeen);
    }

    @Override
    public int dimension() {
        return d;
    }

    @Override
    public void site(int row, double[] site) {
        leaves.site(row, site);
    }

    @Override
    public int[] members(double[] x, int offset) {
        Walk walk = WALK.get();
        search(walk, x, offset);
        return walk.candidates.members(leaves, x, offset);
    }

    @Override
    public int nearest(double[] x, int offset) {
        Walk walk = WALK.get();
        search(walk, x, offset);
        return walk.candidates.nearest(leaves, x, offset);
    }

    @Override
    public void nearest(double[] queries, int from, int to, int[] rows) {
        Walk walk = WALK.get();
        int step = Math.max(1, Math.min(128, 2048 / d));
        for (int first = from; first < to; first += step) {
            int count = Math.min(step, to - first);
            nodes.locate(walk.keys(queries, first * d, count * d), count, rows, first);
        }
        if ((long) leaves.size() * d < LEAST_SORTED || to - from < 1 << (BUCKET_BITS - 2)) {
            for (int i = from; i < to; i++) {
                rows[i] = nearest(walk, rows[i], queries, i * d);
            }
            return;
        }
        int chunk = Math.min(1 << 19, (1 << 21) / d);
        for (int first = from; first < to; first += chunk) {
            int count = Math.min(chunk, to - first);
            Batch batch = sortByLeaf(queries, first, count, rows);
            for (int i = 0; i < count; i++) {
                rows[(int) batch.tasks[i]] = nearest(walk, (int) (batch.tasks[i] >>> 32), batch.queries, i * d);
            }
        }
    }

    private void search(Walk walk, double[] x, int offset) {
        walk.search(leaves, nodes, nodes.locate(walk.keys(x, offset, d)), x, offset);
    }

    private int nearest(Walk walk, int leaf, double[] x, int offset) {
        walk.search(leaves, nodes, leaf, x, offset);
        return walk.candidates.nearest(leaves, x, offset);
    }

    /** A counting sort, after which neighbouring queries find their leaves in cache. A task is a leaf and a query. */
    private Batch sortByLeaf(double[] queries, int first, int count, int[] leafOf) {
        Batch batch = BATCH.get();
        batch.tasks = Scratch.atLeast(batch.tasks, count);
        batch.queries = Scratch.atLeast(batch.queries, count * d);
        long[] tasks = batch.tasks;
        double[] sorted = batch.queries;
        int shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(leaves.count() - 1) - BUCKET_BITS);
        int[] starts = batch.starts;
        Arrays.fill(starts, 0);
        for (int i = first; i < first + count; i++) {
            starts[(leafOf[i] >> shift) + 1]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int i = first; i < first + count; i++) {
            int place = starts[leafOf[i] >> shift]++;
            tasks[place] = (long) leafOf[i] << 32 | i;
            for (int axis = 0; axis < d; axis++) {
                sorted[place * d + axis] = queries[i * d + axis];
            }
        }
        return batch;
    }
}
