package org.vornet.index.voxel;

import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketLanes;
import org.vornet.simd.tree.SetLanes;

/**
 * Serves the batches of a model as small as a palette, where a few longs hold a set of sites, with a bit for each position. For
 * each voxel of a {@link SetGrid}, it has the set of those that are no member anywhere in it. Voxels are worked out when a query
 * first comes, from the set of their block. They depend on the sites alone.
 *
 * <p>Writers hold a lock, and readers none. Bits are only ever set, and each is true by itself, so whatever a reader sees will do.
 */
public final class SiteSets {
    /** Their sets take about 2 MB. */
    private static final int MOST_VOXELS = 1 << 16;

    final Leaves leaves;
    final SetGrid grid;
    final SetFloats floats;

    /** The number of longs in a set. */
    final int words;

    /** The sets of the voxels. One that is not worked out, or has no cube, is empty. */
    final long[] beaten;

    /** The set of all sites. */
    final long[] all = new long[SetLanes.MOST_WORDS];

    private final long[] beatenInBlock;

    /** Whether each voxel, and then each block, is worked out. */
    private final boolean[] isKnown;

    private final CellFinder finder;
    private final ReentrantLock lock = new ReentrantLock();
    private final long[] left = new long[SetLanes.MOST_WORDS];

    private SiteSets(Leaves leaves, FloatFrame frame, SetGrid grid) {
        this.leaves = leaves;
        int n = leaves.rows.length;
        this.grid = grid;
        floats = new SetFloats(leaves, frame);
        words = n <= Long.SIZE ? 1 : n <= 2 * Long.SIZE ? 2 : SetLanes.MOST_WORDS;
        beaten = new long[grid.voxels() * words];
        beatenInBlock = new long[grid.blocks() * words];
        isKnown = new boolean[grid.voxels() + grid.blocks()];
        finder = new CellFinder(leaves);
        for (int position = 0; position < n; position++) {
            all[position / Long.SIZE] |= 1L << position;
        }
    }

    /** Returns whether so many sites are few enough. */
    public static boolean suit(int sites, int d) {
        return sites <= SetLanes.MOST_SITES && d <= PacketLanes.MOST_AXES;
    }

    /** Returns sets of which none is worked out, or null if no grid fits the sites. */
    public static @Nullable SiteSets over(Nodes nodes) {
        Leaves leaves = nodes.leaves;
        Extent extent = Extent.of(leaves);
        if (nodes.floats == null || extent == null) {
            return null;
        }
        int voxels = Math.min(MOST_VOXELS, (leaves.d == 2 ? 32 : 256) * leaves.rows.length);
        SetGrid grid = SetGrid.over(extent, nodes.floats.frame, voxels);
        return grid == null ? null : new SiteSets(leaves, nodes.floats.frame, grid);
    }

    /** Returns what {@link Engine#nearest(double[], int)} does for a query in a voxel, for the engine that has these sites. */
    int settle(Engine engine, int voxel, double[] x, int offset) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, 1, Double.POSITIVE_INFINITY);
        for (int word = 0; word < words; word++) {
            for (long rest = all[word] & ~beaten[voxel * words + word]; rest != 0; rest &= rest - 1) {
                int position = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
                double square = leaves.square(position, x, offset);
                if (square <= ranking.bound()) {
                    ranking.offer(leaves.rows[position], square);
                }
            }
        }
        ranking.finish();
        return ranking.nearest();
    }

    /** Works a voxel out, unless that is done or another thread is writing, and returns whether it did. */
    boolean need(int voxel) {
        if (isKnown[voxel] || !lock.tryLock()) {
            return false;
        }
        try {
            workOut(voxel);
            return true;
        } finally {
            lock.unlock();
        }
    }

    private void workOut(int voxel) {
        int block = grid.block(voxel);
        if (block >= 0) {
            if (!isKnown[grid.voxels() + block]) {
                grid.cube(voxel, SetGrid.BLOCK_SIDE, finder);
                narrow(block, beatenInBlock, block);
                isKnown[grid.voxels() + block] = true;
            }
            grid.cube(voxel, 1, finder);
            narrow(block, beaten, voxel);
        }
        isKnown[voxel] = true;
    }

    /** Writes the set of the finder's cube, which lies in a block. */
    private void narrow(int block, long[] sets, int set) {
        for (int word = 0; word < words; word++) {
            left[word] = all[word] & ~beatenInBlock[block * words + word];
        }
        finder.narrow(left, words);
        for (int word = 0; word < words; word++) {
            sets[set * words + word] = all[word] & ~left[word];
        }
    }
}
