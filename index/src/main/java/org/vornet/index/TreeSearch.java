package org.vornet.index;

import org.jspecify.annotations.Nullable;
import org.vornet.index.batch.NearestBatch;
import org.vornet.index.batch.RankedBatch;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.index.tree.RankedWalk;
import org.vornet.index.voxel.SetBatch;
import org.vornet.index.voxel.SiteSets;
import org.vornet.index.voxel.VoxelTable;
import org.vornet.runtime.Countdown;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.KeyKernels;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;
import org.vornet.simd.tree.SetKernels;

/**
 * The tree in two dimensions or more. A batch goes to a {@link SetBatch}, a {@link NearestBatch} or a {@link RankedBatch}. A single query tries the
 * voxel table, then the walk to a clear winner, and then the walk that answers everything.
 */
final class TreeSearch extends KdTree {
    private static final int LEAST_BATCH = PacketLanes.SIZE;

    /** The voxel table pays only where many queries meet in each cell, so it waits for so many in batches. */
    private static final int QUERIES_PER_SITE = 64;

    /** A single query has more to gain, and counts for so many. */
    private static final int SINGLE_WEIGHT = 8;

    /** So has any query until the vector kernels are in use. */
    private static final int SCALAR_WEIGHT = 4;

    /** Where queries are too scattered for the sets, so many go to the tree before those get another try. */
    private static final int LEFT_TO_TREE = 1 << 16;

    /** In more axes than these, a search takes so long that the wait for a number is lost in it. */
    private static final int MOST_ORDERED_AXES = 4;

    final Nodes nodes;
    private final Leaves leaves;
    private final Countdown untilVoxels;
    private volatile @Nullable VoxelTable voxels;
    private final Countdown untilSets;
    private volatile @Nullable SiteSets sets;

    TreeSearch(Leaves leaves, int threads, boolean mayHaveTable) {
        this.leaves = leaves;
        nodes = new Nodes(leaves, threads);
        int n = leaves.rows.length;
        untilVoxels = new Countdown(mayHaveTable && VoxelTable.suits(n, leaves.d) ? QUERIES_PER_SITE * (n + 64L) : 0);
        untilSets = new Countdown(mayHaveTable && SiteSets.suit(n, leaves.d) ? QUERIES_PER_SITE * (n + 16L) : 0);
    }

    @Override
    public int[] order() {
        return leaves.rows.clone();
    }

    @Override
    public long steps(double[] x) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, 0, 1, Double.POSITIVE_INFINITY);
        int steps = RankedWalk.ofThisThread().rank(nodes, x, 0, ranking);
        ranking.finish();
        return steps;
    }

    @Override
    public int dimension() {
        return leaves.d;
    }

    @Override
    public void site(int row, double[] site) {
        leaves.site(leaves.position(row), site);
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        VoxelTable table = voxels(SINGLE_WEIGHT);
        NearestWalk walk = NearestWalk.ofThisThread();
        int row = table == null ? NearestWalk.UNDECIDED : table.nearest(this, walk, x, offset);
        return row != NearestWalk.UNDECIDED ? row : walk.nearest(this, nodes, x, offset, reach);
    }

    @Override
    public boolean favoursOrderedNumbers() {
        int n = leaves.rows.length;
        return nodes.floats != null
                && leaves.d <= MOST_ORDERED_AXES
                && !VoxelTable.suits(n, leaves.d)
                && isWorthOrdering(n);
    }

    @Override
    public double nearestNumber(double[] x, double[] ordered) {
        return ordered[NearestWalk.ofThisThread().position(this, nodes, x, ordered)];
    }

    /** Returns the voxel table if there is one yet, and else counts some queries towards it. */
    @Nullable
    VoxelTable voxels(int weight) {
        VoxelTable table = voxels;
        if (table == null && untilVoxels.isRunning()) {
            boolean isScalar = nodes.floats != null && nodes.floats.twins.get().isScalar();
            long counted = isScalar ? SCALAR_WEIGHT * (long) weight : weight;
            if (untilVoxels.count(counted)) {
                table = VoxelTable.over(nodes);
                voxels = table;
            }
        }
        return table;
    }

    /** Does the same for the sets. */
    @Nullable
    SiteSets sets(int queries) {
        SiteSets made = sets;
        if (made == null && untilSets.isRunning() && untilSets.count(queries)) {
            made = SiteSets.over(nodes);
            sets = made;
        }
        return made;
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        boolean maySuitSets = to - from >= LEAST_BATCH && (sets != null || untilSets.isRunning());
        SetKernels kernels = maySuitSets ? SetKernels.gate(leaves.d).get() : null;
        SiteSets few = kernels == null ? null : sets(to - from);
        if (kernels == null || few == null) {
            nearestInTree(queries, from, to, reach, rows);
            return;
        }
        for (int next = from, end; next < to; next = end) {
            next = SetBatch.ofThisThread().answer(this, few, kernels, queries, next, to, rows);
            end = next + Math.min(to - next, LEFT_TO_TREE);
            nearestInTree(queries, next, end, reach, rows);
        }
    }

    private void nearestInTree(double[] queries, int from, int to, double reach, int[] rows) {
        if (to - from >= LEAST_BATCH) {
            NearestBatch.ofThisThread().answer(this, nodes, voxels(to - from), queries, from, to, reach, rows);
            return;
        }
        for (int i = from; i < to; i++) {
            rows[i] = nearest(queries, i * leaves.d, reach);
        }
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        RankedWalk.ofThisThread().rank(nodes, x, offset, ranking);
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
        if (to - from >= LEAST_BATCH) {
            RankedBatch.ofThisThread().answer(this, nodes, queries, from, to, k, reach, rows, distances, at);
        } else {
            super.rank(queries, from, to, k, reach, rows, distances, at);
        }
    }

    @Override
    public void warmUp() {
        nodes.twins.warmUp();
        if (SiteSets.suit(leaves.rows.length, leaves.d)) {
            SetKernels.gate(leaves.d).warmUp();
        }
        KeyKernels.twins(leaves.d).warmUp();
        if (leaves.d <= PacketLanes.MOST_AXES) {
            PacketKernels.gate(leaves.d, 1).warmUp();
            PacketKernels.gate(leaves.d, 2).warmUp();
        }
    }
}
