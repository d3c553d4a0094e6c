package org.vornet.index;

import org.jspecify.annotations.Nullable;
import org.vornet.index.batch.NearestBatch;
import org.vornet.index.batch.RankedBatch;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.index.tree.RankedWalk;
import org.vornet.index.voxel.VoxelTable;
import org.vornet.runtime.Countdown;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.KeyKernels;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/**
 * The tree in two dimensions or more. A batch goes to a {@link NearestBatch} or a {@link RankedBatch}. A single query tries the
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

    /** In more axes than these, a search takes so long that the wait for a number is lost in it. */
    private static final int MOST_ORDERED_AXES = 4;

    final Nodes nodes;
    private final Leaves leaves;
    private final Countdown untilVoxels;
    private volatile @Nullable VoxelTable voxels;

    TreeSearch(Leaves leaves, int threads, boolean mayHaveVoxels) {
        this.leaves = leaves;
        nodes = new Nodes(leaves, threads);
        int n = leaves.rows.length;
        untilVoxels = new Countdown(mayHaveVoxels && VoxelTable.suits(n, leaves.d) ? QUERIES_PER_SITE * (n + 64L) : 0);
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

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        if (to - from >= LEAST_BATCH) {
            VoxelTable table = NearestBatch.beatsVoxels(nodes) ? null : voxels(to - from);
            NearestBatch.ofThisThread().answer(this, nodes, table, queries, from, to, reach, rows);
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
        KeyKernels.twins(leaves.d).warmUp();
        if (leaves.d <= PacketLanes.MOST_AXES) {
            PacketKernels.gate(leaves.d, 1).warmUp();
            PacketKernels.gate(leaves.d, 2).warmUp();
        }
    }
}
