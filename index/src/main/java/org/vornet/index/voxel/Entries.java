package org.vornet.index.voxel;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.vornet.index.tree.Leaves;
import org.vornet.simd.Engine;

/**
 * The memory of a {@link VoxelTable}, and how it grows. It is one array of ints: an entry for all space outside the grid,
 * which also reads as an empty list, one for each voxel, and then lists and the parts of divided voxels as they come.
 *
 * <p>Writers hold a lock, and readers none. An entry is written after what it points to, and the array is replaced when it
 * grows.
 */
final class Entries {
    /** An entry's last two bits say what the others are: a count of queries, a row, or where a list or parts start. */
    static final int COUNT = 0;

    static final int ROW = 1;
    static final int LIST = 2;
    static final int FINER = 3;

    /** Lists are padded to a multiple of this length, so that most take the same branches. */
    static final int STEP = 4;

    /** 12 MB. */
    private static final int MOST = 3 << 20;

    /** The entry at which searching the tree has cost about as much as working the voxel out. */
    private static final int BUSY = 3 << 2;

    /** The entry of a voxel that is left to the tree. */
    private static final int LEFT = BUSY + 4;

    private static final int LONGEST_LIST = 64;

    private final Leaves leaves;
    private final Grid grid;
    private final CellFinder finder;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile int[] table;
    private int used;

    Entries(Leaves leaves, Grid grid) {
        this.leaves = leaves;
        this.grid = grid;
        finder = new CellFinder(leaves);
        used = 1 + grid.voxels();
        table = new int[2 * used];
    }

    int[] table() {
        return table;
    }

    /** Reads an entry, so that what it points to can be read too. */
    static int get(int[] table, int at) {
        int entry = table[at];
        acquire();
        return entry;
    }

    /** Makes what some entries point to readable, after they were read plainly. */
    static void acquire() {
        VarHandle.acquireFence();
    }

    /** Returns the position of the site at an index in the leaves. */
    int position(int index) {
        return (grid.d == 2 ? index >> 5 : (index >> 4) / 3) * LEAF + (index & (LEAF - 1));
    }

    /** Counts a query that found its voxel not worked out, unless another thread is writing. */
    void noteQuery(Engine engine, long place) {
        int[] seen = table;
        int at = Grid.voxel(place);
        int depth = 0;
        int parent = 0;
        for (int entry = get(seen, at); (entry & 3) == FINER; entry = get(seen, at)) {
            parent = (entry >> 2) + grid.parts();
            at = (entry >> 2) + Grid.part(place, depth++);
        }
        if (at == 0 || seen[at] == LEFT || !lock.tryLock()) {
            return;
        }
        try {
            int entry = table[at];
            if (entry == BUSY) {
                workOut(engine, place, depth, at, parent);
            } else if ((entry & 3) == COUNT && entry < BUSY) {
                table[at] = entry + 4;
            }
        } finally {
            lock.unlock();
        }
    }

    /** A divided voxel keeps its own list after its parts, or an empty one if that was too long. */
    private void workOut(Engine engine, long place, int depth, int at, int parent) {
        grid.cube(place, depth, finder);
        int count = table[parent] == 0 ? finder.find(engine) : finder.find(table, parent + 1, table[parent]);
        int entry = entry(count, depth);
        VarHandle.releaseFence();
        table[at] = entry;
    }

    /** Returns the entry of a voxel that so many cells meet, or for -1 too many to list. */
    private int entry(int count, int depth) {
        if (count == 1) {
            return leaves.rows[position(finder.sites[0])] << 2 | ROW;
        }
        if ((count < 0 || count > STEP * Math.max(1, depth + grid.d - 3)) && depth < Grid.MOST_DEPTH) {
            int parts = store(grid.parts(), Math.max(0, count));
            if (parts >= 0) {
                return parts << 2 | FINER;
            }
        }
        if (count < 0 || count > LONGEST_LIST) {
            return LEFT;
        }
        int length = (count + STEP - 1) & -STEP;
        finder.pad(count, length);
        int list = store(0, length);
        return list < 0 ? LEFT : list << 2 | LIST;
    }

    /** Stores the finder's list after some empty entries, and returns where those start, or -1 if there is no room. */
    private int store(int empty, int length) {
        int start = used;
        int end = start + empty + 1 + length;
        if (end > MOST) {
            return -1;
        }
        if (end > table.length) {
            table = Arrays.copyOf(table, Math.min(MOST, 2 * end));
        }
        table[start + empty] = length;
        System.arraycopy(finder.sites, 0, table, start + empty + 1, length);
        used = end;
        return start;
    }
}
