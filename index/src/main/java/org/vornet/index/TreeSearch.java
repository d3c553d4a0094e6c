package org.vornet.index;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.vornet.index.packet.Batch;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.index.tree.RankedWalk;
import org.vornet.index.voxel.VoxelTable;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.TreeKernels;

/**
 * The tree in two dimensions or more. A batch goes in packets. A single query tries the voxel table, then the walk to a
 * clear winner, and then the walk that answers everything.
 */
final class TreeSearch extends KdTree {
    private static final int QUERIES_BEFORE_VOXELS = 4096;

    final Nodes nodes;
    private final Leaves leaves;
    private final AtomicInteger untilVoxels;
    private volatile @Nullable VoxelTable voxels;

    TreeSearch(Leaves leaves, int threads) {
        this.leaves = leaves;
        nodes = new Nodes(leaves, threads);
        int n = leaves.rows.length;
        untilVoxels = new AtomicInteger(leaves.d <= 3 && n <= VoxelTable.MOST_SITES ? QUERIES_BEFORE_VOXELS + n : 0);
    }

    @Override
    public int[] order() {
        return leaves.rows.clone();
    }

    @Override
    public long steps(double[] x) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, 0, 1, Double.POSITIVE_INFINITY);
        return RankedWalk.ofThisThread().rank(nodes, nodes.locate(x, 0), x, 0, ranking);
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
        int row = fromVoxels(x, offset);
        return row != NearestWalk.UNDECIDED ? row : walk(x, offset, reach);
    }

    /** Returns the row of a query's only member if the voxel table knows it, and else {@link NearestWalk#UNDECIDED}. */
    int fromVoxels(double[] x, int offset) {
        VoxelTable table = voxels;
        if (table != null) {
            return table.nearest(this, x, offset);
        }
        if (untilVoxels.get() > 0 && untilVoxels.decrementAndGet() == 0) {
            voxels = VoxelTable.over(leaves);
        }
        return NearestWalk.UNDECIDED;
    }

    private int walk(double[] x, int offset, double reach) {
        int home = nodes.locate(x, offset);
        int row = NearestWalk.nearest(nodes, TreeKernels.TWINS.get(), home, x, offset, reach);
        if (row != NearestWalk.UNDECIDED) {
            return row;
        }
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, offset, 1, reach);
        RankedWalk.ofThisThread().rank(nodes, home, x, offset, ranking);
        ranking.finish();
        return ranking.nearest();
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        if (to - from >= Batch.LEAST) {
            Batch.ofThisThread().nearest(this, nodes, queries, from, to, reach, rows);
            return;
        }
        for (int i = from; i < to; i++) {
            rows[i] = nearest(queries, i * leaves.d, reach);
        }
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        RankedWalk.ofThisThread().rank(nodes, nodes.locate(x, offset), x, offset, ranking);
    }

    @Override
    public void rank(
            double[] queries, int from, int to, int k, double reach, int[] rows, double @Nullable [] distances, int at) {
        if (to - from >= Batch.LEAST) {
            Batch.ofThisThread().rank(this, nodes, queries, from, to, k, reach, rows, distances, at);
        } else {
            super.rank(queries, from, to, k, reach, rows, distances, at);
        }
    }

    @Override
    public void warmUp() {
        TreeKernels.TWINS.warmUp();
        PacketKernels.GATE.warmUp();
    }
}
