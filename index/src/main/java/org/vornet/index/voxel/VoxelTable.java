package org.vornet.index.voxel;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.simd.Engine;

/**
 * A grid over the plane or space around the sites, where each voxel lists the few sites whose cells meet it. A query there
 * compares those and needs no tree. A voxel that too many cells meet is divided. Voxels are worked out only where queries
 * keep coming, one at a time and while there is room, so no call waits long and a small job pays nothing. They depend on
 * the sites alone.
 *
 * <p>Readers take no lock. An entry is published after what it points to, and the array is replaced when it grows.
 */
public final class VoxelTable {
    /** The most sites for which a table is smaller and faster than the tree. */
    public static final int MOST_SITES = 1 << 17;

    private static final VarHandle ENTRIES = MethodHandles.arrayElementVarHandle(int[].class);

    /** 12 MB. */
    private static final int MOST_ENTRIES = 3 << 20;

    /** An entry's last two bits say what the others are: a count of queries, a row, or where a list or finer voxels start. */
    private static final int COUNT = 0;

    private static final int ROW = 1;
    private static final int LIST = 2;
    private static final int FINER = 3;

    /** The count at which walking has cost about as much as working the voxel out. */
    private static final int BUSY = 12 << 2;

    /** A count that marks a voxel as left to the tree. */
    private static final int LEFT = BUSY + 4;

    /** Lists are padded to a multiple of this length, so that most take the same branches. */
    private static final int STEP = 4;

    private final Leaves leaves;
    private final double[] coordinates;
    private final Grid grid;
    private final CellFinder finder;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile int[] entries;
    private int used;

    private VoxelTable(Leaves leaves, Grid grid) {
        this.leaves = leaves;
        this.grid = grid;
        coordinates = leaves.coordinates;
        finder = new CellFinder(leaves);
        used = grid.voxels();
        entries = new int[2 * used];
    }

    /** Returns an empty table for sites in two or three dimensions, or null if no grid of doubles fits them. */
    public static @Nullable VoxelTable over(Leaves leaves) {
        Grid grid = Grid.around(leaves);
        return grid == null ? null : new VoxelTable(leaves, grid);
    }

    /** Returns the row of a query's only member, or {@link NearestWalk#UNDECIDED}. The engine has this table's sites. */
    public int nearest(Engine engine, double[] x, int offset) {
        boolean isFlat = grid.d == 2;
        long a = grid.units(x[offset], 0);
        long b = grid.units(x[offset + 1], 1);
        long c = isFlat ? 0 : grid.units(x[offset + 2], 2);
        int at = grid.voxel(a, b, c);
        if (at < 0) {
            return NearestWalk.UNDECIDED;
        }
        int[] table = entries;
        int entry = (int) ENTRIES.getAcquire(table, at);
        int shift = Grid.FINE_BITS;
        while ((entry & 3) == FINER) {
            shift -= Grid.STEP_BITS;
            at = (entry >> 2) + Grid.part(a, b, c, shift);
            entry = (int) ENTRIES.getAcquire(table, at);
        }
        if ((entry & 3) == ROW) {
            return entry >> 2;
        }
        if ((entry & 3) == LIST) {
            return nearestListed(table, entry >> 2, x[offset], x[offset + 1], isFlat ? 0 : x[offset + 2]);
        }
        if (entry < BUSY) {
            ENTRIES.compareAndSet(table, at, entry, entry + 4);
        } else if (entry == BUSY) {
            workOut(engine, at, a, b, c, shift);
        }
        return NearestWalk.UNDECIDED;
    }

    /**
     * A list is its length, then each site's index in the leaves. Squares are compared as longs, with a site's place in
     * their last 6 bits. One that passes the least by 2^12 of those is farther by a share of 2^-42 and by 2^-1063 at least,
     * which is more than the 2g and 2e of {@code Ranking}. The grid keeps listed sites near enough that nothing overflows.
     */
    private int nearestListed(int[] table, int list, double x, double y, double z) {
        long least = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        for (int i = 0, length = table[list]; i < length; i += STEP) {
            long a = key(table[list + 1 + i], x, y, z) | i;
            long b = key(table[list + 2 + i], x, y, z) | (i + 1);
            long c = key(table[list + 3 + i], x, y, z) | (i + 2);
            long e = key(table[list + 4 + i], x, y, z) | (i + 3);
            long lesserAb = min(a, b);
            long lesserCe = min(c, e);
            long first = min(lesserAb, lesserCe);
            long next = min(lesserAb ^ lesserCe ^ first, min(a ^ b ^ lesserAb, c ^ e ^ lesserCe));
            long lesser = min(least, first);
            second = min(min(second, next), least ^ first ^ lesser);
            least = lesser;
        }
        int index = table[list + 1 + ((int) least & 63)];
        int leaf = grid.d == 2 ? index / (2 * LEAF) : index / (3 * LEAF);
        return second - least < 1 << 12 ? NearestWalk.UNDECIDED : leaves.rows[leaf * LEAF + (index & (LEAF - 1))];
    }

    private long key(int index, double x, double y, double z) {
        double alongX = coordinates[index] - x;
        double alongY = coordinates[index + LEAF] - y;
        double square = alongX * alongX + alongY * alongY;
        if (grid.d == 3) {
            double alongZ = coordinates[index + 2 * LEAF] - z;
            square += alongZ * alongZ;
        }
        return Double.doubleToRawLongBits(square) & -64;
    }

    private static long min(long a, long b) {
        return b + ((a - b) & ((a - b) >> 63));
    }

    private void workOut(Engine engine, int at, long a, long b, long c, int shift) {
        if (!lock.tryLock()) {
            return;
        }
        try {
            if ((entries[at] & 3) == COUNT) {
                grid.box(a, b, c, shift, finder.low, finder.high);
                int entry = entry(finder.find(engine), shift);
                ENTRIES.setRelease(entries, at, entry);
            }
        } finally {
            lock.unlock();
        }
    }

    /** Returns the entry of a voxel that so many cells meet, or for -1 too many to list. */
    private int entry(int count, int shift) {
        if (count == 1) {
            return leaves.rows[finder.positions[0]] << 2 | ROW;
        }
        int shortList = (grid.d == 2 ? 1 : 2) * STEP * (1 + (Grid.FINE_BITS - shift) / Grid.STEP_BITS / 2);
        if ((count < 0 || count > shortList) && shift > Grid.FINEST_BITS) {
            int finer = reserve(1 << (Grid.STEP_BITS * grid.d));
            if (finer >= 0) {
                return finer << 2 | FINER;
            }
        }
        int length = (count + STEP - 1) & -STEP;
        int list = count < 0 ? -1 : reserve(1 + length);
        if (list < 0) {
            return LEFT;
        }
        entries[list] = length;
        for (int i = 0; i < length; i++) {
            entries[list + 1 + i] = leaves.index(finder.positions[i]);
        }
        return list << 2 | LIST;
    }

    /** Returns where some new entries start, or -1 if there is no room. */
    private int reserve(int count) {
        if (used + count > MOST_ENTRIES) {
            return -1;
        }
        if (used + count > entries.length) {
            entries = Arrays.copyOf(entries, Math.min(MOST_ENTRIES, 2 * (used + count)));
        }
        used += count;
        return used - count;
    }
}
