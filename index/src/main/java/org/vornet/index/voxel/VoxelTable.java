package org.vornet.index.voxel;

import static org.vornet.index.tree.NearestWalk.UNDECIDED;
import static org.vornet.simd.tree.KeyKernels.QUERY_BITS;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;

/**
 * A grid over the plane or space around the sites, where each voxel lists up to sixteen sites, among them all whose cells
 * meet it. A query there scans that list as it would a leaf, with the bound of {@link FloatFrame}, and needs no tree. A voxel
 * that more cells meet is divided. Voxels are worked out only where queries keep coming, one at a time and while there is
 * room, so no call waits long. They depend on the sites alone.
 */
public final class VoxelTable {
    private static final int BLOCK = 1 << QUERY_BITS;

    private final Leaves leaves;
    private final FloatNodes floats;
    private final VoxelGrid grid;
    private final Entries entries;

    /** The greatest margin of a query in the grid. */
    private final float margin;

    /** One thread's memory for a batch. */
    public static final class Workspace {
        final float[] queries = new float[3 * BLOCK];
        final int[] tasks = new int[BLOCK];
        final int[] keys = new int[BLOCK];
        final int[] seconds = new int[BLOCK];
        final int[] open = new int[BLOCK];
    }

    private VoxelTable(Leaves leaves, FloatNodes floats, VoxelGrid grid, float margin) {
        this.leaves = leaves;
        this.floats = floats;
        this.grid = grid;
        this.margin = margin;
        entries = new Entries(leaves, floats, grid);
    }

    /** Returns whether a table has room to cover the cells of so many sites. */
    public static boolean suits(int sites, int d) {
        return d <= 3 && sites <= (d == 2 ? 1 << 16 : 1 << 14);
    }

    /** Returns an empty table for sites in two or three dimensions, or null if no grid fits them that floats resolve. */
    public static @Nullable VoxelTable over(Nodes nodes) {
        FloatNodes floats = nodes.floats;
        VoxelGrid grid = VoxelGrid.around(nodes.leaves);
        if (floats == null || grid == null) {
            return null;
        }
        float margin = grid.margin(floats.frame);
        return margin > FloatFrame.MOST_MARGIN ? null : new VoxelTable(nodes.leaves, floats, grid, margin);
    }

    /**
     * Returns what {@link Engine#nearest(double[], int)} does for the engine that has this table's sites, or {@code
     * UNDECIDED}. That is also the code of a tie with row 0, which is then found twice.
     */
    public int nearest(Engine engine, NearestWalk walk, double[] x, int offset) {
        int[] table = entries.table();
        int entry = Entries.get(table, grid.voxel(x, offset));
        for (int depth = 0; entry < 0; depth++) {
            entry = Entries.get(table, ~(entry >> QUERY_BITS) + grid.part(x, offset, depth));
        }
        int list = entry >> QUERY_BITS;
        if (list == 0) {
            entries.noteQuery(engine, x, offset);
            return UNDECIDED;
        }
        Lists lists = entries.lists();
        float[] query = walk.query(grid.d);
        floats.frame.convert(x, offset, query, 0);
        int key = floats.twins.get().leastKey(lists.coordinates, list, grid.d, query, walk.second);
        return walk.second[0] > floats.frame.limit(key, margin)
                ? lists.rows[list * LEAF + (key & (LEAF - 1))]
                : closeCall(engine, lists, list, key, x, offset);
    }

    /**
     * Sets {@code rows[i]} to what {@link #nearest(Engine, NearestWalk, double[], int)} gives for query i, for i in [from,
     * to). Each phase is a short loop with no branch on the data, which lists the queries that need the next.
     *
     * @param left gets the numbers of the queries that are undecided
     * @return how many those are
     */
    public int nearest(Engine engine, double[] queries, int from, int to, int[] rows, int[] left, Workspace work) {
        int count = 0;
        for (int first = from; first < to; first += BLOCK) {
            int size = Math.min(BLOCK, to - first);
            int[] table = entries.table();
            for (int depth = 0, open = enter(table, queries, first, size, work); open > 0; depth++) {
                open = descend(table, queries, first, depth, open, work);
            }
            floats.frame.convert(queries, first * grid.d, size, work.queries);
            Lists lists = entries.lists();
            floats.twins
                    .get()
                    .leastKeys(lists.coordinates, grid.d, work.queries, work.tasks, 0, size, work.keys, work.seconds);
            for (int i = 0, open = takeWinners(lists.rows, size, work, rows, first); i < open; i++) {
                int query = first + work.open[i];
                int list = work.tasks[work.open[i]] >> QUERY_BITS;
                rows[query] = list == 0
                        ? nearest(engine, NearestWalk.ofThisThread(), queries, query * grid.d)
                        : closeCall(engine, lists, list, work.keys[work.open[i]], queries, query * grid.d);
                left[count] = query;
                count += rows[query] == UNDECIDED ? 1 : 0;
            }
        }
        return count;
    }

    /** Takes each query's entry in the grid for its task, and lists those that are divided. */
    private int enter(int[] table, double[] queries, int first, int size, Workspace work) {
        // Where the stride is a constant, the compiler takes the range checks out of the loop.
        return grid.d == 2 ? enter(table, queries, first, size, work, 2) : enter(table, queries, first, size, work, 3);
    }

    private int enter(int[] table, double[] queries, int first, int size, Workspace work, int d) {
        int[] tasks = work.tasks;
        int[] open = work.open;
        int count = 0;
        for (int i = 0; i < size; i++) {
            int entry = table[grid.voxel(queries, first * d + i * d)];
            tasks[i] = (entry & -BLOCK) | i;
            open[count] = i;
            count += entry >>> 31;
        }
        Entries.acquire();
        return count;
    }

    private int descend(int[] table, double[] queries, int first, int depth, int size, Workspace work) {
        int[] tasks = work.tasks;
        int[] open = work.open;
        int count = 0;
        for (int i = 0; i < size; i++) {
            int query = open[i];
            int entry = table[~(tasks[query] >> QUERY_BITS) + grid.part(queries, (first + query) * grid.d, depth)];
            tasks[query] = (entry & -BLOCK) | query;
            open[count] = query;
            count += entry >>> 31;
        }
        Entries.acquire();
        return count;
    }

    /** Writes each list's nearest row, and lists the queries for which that is not clear, or whose list is empty. */
    private int takeWinners(int[] listed, int size, Workspace work, int[] rows, int first) {
        FloatFrame frame = floats.frame;
        int[] keys = work.keys;
        int[] seconds = work.seconds;
        int[] tasks = work.tasks;
        int count = 0;
        for (int i = 0; i < size; i++) {
            int row = listed[(tasks[i] >> QUERY_BITS) * LEAF + (keys[i] & (LEAF - 1))];
            rows[first + i] = row;
            if (row == Lists.NO_ROW || seconds[i] <= frame.limit(keys[i], margin)) {
                work.open[count++] = i;
            }
        }
        return count;
    }

    private int closeCall(Engine engine, Lists lists, int list, int key, double[] x, int offset) {
        return CloseCall.ofThisThread()
                .settle(engine, leaves, floats, lists, list, key, floats.frame.limit(key, margin), x, offset);
    }
}
