package org.vornet.index.voxel;

import static org.vornet.simd.tree.KeyKernels.QUERY_BITS;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Leaves;
import org.vornet.simd.Engine;

/**
 * The memory of a {@link VoxelTable}, and how it grows. An array of ints has an entry for all space outside the grid, one for
 * each voxel, and then the parts of divided voxels as they come. An entry is a number, shifted as in a task: that of a list,
 * or the complement of where such parts start. With the empty list, its last bits count queries.
 *
 * <p>Writers hold a lock, and readers none. An entry is written after what it points to, and arrays are replaced when they
 * grow. So a reader takes the table, then an entry, and then the lists.
 */
final class Entries {
    /** 3 MB. */
    private static final int MOST_INTS = 3 << 18;

    private static final int MOST_LIST_BYTES = 10 << 20;

    /** The count at which searching the tree has cost about as much as working the voxel out. */
    private static final int BUSY = 3;

    /** The entry of a voxel that is left to the tree. */
    private static final int LEFT = BUSY + 1;

    private final Leaves leaves;
    private final FloatNodes floats;
    private final VoxelGrid grid;
    private final CellFinder finder;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile int[] table;
    private volatile Lists lists;
    private int usedInts;
    private int usedLists = 1;

    Entries(Leaves leaves, FloatNodes floats, VoxelGrid grid) {
        this.leaves = leaves;
        this.floats = floats;
        this.grid = grid;
        finder = new CellFinder(leaves);
        usedInts = 1 + grid.voxels();
        table = new int[2 * usedInts];
        lists = new Lists(leaves.d);
    }

    int[] table() {
        return table;
    }

    Lists lists() {
        return lists;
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

    /** Counts a query that found its voxel not worked out, and works a busy one out, unless another thread is writing. */
    void noteQuery(Engine engine, double[] x, int offset) {
        int[] seen = table;
        int at = grid.voxel(x, offset);
        int depth = 0;
        int parent = 0;
        for (int entry = get(seen, at); entry < 0; entry = get(seen, at)) {
            parent = ~(entry >> QUERY_BITS) + grid.parts();
            at = ~(entry >> QUERY_BITS) + grid.part(x, offset, depth++);
        }
        if (at == 0 || seen[at] >= LEFT || !lock.tryLock()) {
            return;
        }
        try {
            int entry = table[at];
            if (entry == BUSY) {
                grid.cube(x, offset, depth, finder);
                int count = table[parent] == 0 ? finder.find(engine) : finder.find(table, parent + 1, table[parent]);
                assert count >= -1 && count <= CellFinder.MOST && depth <= VoxelGrid.MOST_DEPTH && at < usedInts;
                int made = count >= 0 && count <= LEAF
                        ? list(count)
                        : depth < VoxelGrid.MOST_DEPTH ? divide(Math.max(0, count)) : LEFT;
                VarHandle.releaseFence();
                table[at] = made;
            } else if (entry >= 0 && entry < BUSY) {
                table[at] = entry + 1;
            }
        } finally {
            lock.unlock();
        }
    }

    private int list(int count) {
        int most = MOST_LIST_BYTES / (Float.BYTES * LEAF * (grid.d + 1));
        if (usedLists == most) {
            return LEFT;
        }
        if (usedLists * LEAF == lists.rows.length) {
            lists = new Lists(lists, grid.d, Math.min(most, Math.max(256, 2 * usedLists)));
        }
        lists.write(usedLists, leaves, floats, finder.sites, count);
        return usedLists++ << QUERY_BITS;
    }

    /** After its parts, a divided voxel keeps how many cells meet it and which, or 0 if they are too many. */
    private int divide(int count) {
        int start = usedInts;
        int end = start + grid.parts() + 1 + count;
        if (end > MOST_INTS) {
            return LEFT;
        }
        if (end > table.length) {
            table = Arrays.copyOf(table, Math.min(MOST_INTS, 2 * end));
        }
        table[start + grid.parts()] = count;
        System.arraycopy(finder.sites, 0, table, start + grid.parts() + 1, count);
        usedInts = end;
        return ~start << QUERY_BITS;
    }
}
