package org.vornet.index.voxel;

import static org.vornet.index.tree.NearestWalk.UNDECIDED;
import static org.vornet.index.voxel.Entries.FINER;
import static org.vornet.index.voxel.Entries.LIST;
import static org.vornet.index.voxel.Entries.ROW;
import static org.vornet.index.voxel.Entries.STEP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * A grid over the plane or space around the sites, where each voxel lists the few sites whose cells meet it. A query there
 * compares those and needs no tree. A voxel that too many cells meet is divided. Voxels are worked out only where queries
 * keep coming, one at a time and while there is room, so no call waits long. They depend on the sites alone.
 *
 * <p><b>The bound.</b> A listed site's key is the high 32 bits of its squared distance, with its place in the list in the
 * last two. A key that passes another by {@link #CLEAR} or more passes it by 2 or more without those, so its site is truly
 * farther, as {@link org.vornet.index.tree.NearestWalk} shows. The grid keeps the nearest site's square finite.
 */
public final class VoxelTable {
    private static final int CLEAR = 2 * STEP;

    /** How many queries go through each phase of a batch together. */
    public static final int BLOCK = 256;

    private final Leaves leaves;
    private final Grid grid;
    private final Entries entries;

    private VoxelTable(Leaves leaves, Grid grid) {
        this.leaves = leaves;
        this.grid = grid;
        entries = new Entries(leaves, grid);
    }

    /** Returns whether a table has room to cover the cells of so many sites. */
    public static boolean suits(int sites, int d) {
        return d <= 3 && sites <= (d == 2 ? 1 << 16 : 1 << 14);
    }

    /** Returns an empty table for sites in two or three dimensions, or null if no grid of doubles fits them. */
    public static @Nullable VoxelTable over(Leaves leaves) {
        Grid grid = Grid.around(leaves);
        return grid == null ? null : new VoxelTable(leaves, grid);
    }

    /**
     * Returns what {@link Engine#nearest(double[], int)} does for the engine that has this table's sites, or {@code
     * UNDECIDED}. That is also the code of a tie with row 0, which is then found twice.
     */
    public int nearest(Engine engine, double[] x, int offset) {
        int[] table = entries.table();
        long place = grid.place(x, offset);
        int entry = Entries.get(table, Grid.voxel(place));
        for (int depth = 0; (entry & 3) == FINER; depth++) {
            entry = Entries.get(table, (entry >> 2) + Grid.part(place, depth));
        }
        if ((entry & 3) == ROW) {
            return entry >> 2;
        }
        if ((entry & 3) == LIST) {
            int row = fromList(table, entry >> 2, x, offset);
            return row != UNDECIDED ? row : closeCall(engine, table, entry >> 2, x, offset);
        }
        entries.noteQuery(engine, place);
        return UNDECIDED;
    }

    /**
     * Sets {@code rows[i]} to what {@link #nearest(Engine, double[], int)} gives for query i, for i in [from, to). Each phase
     * is a short loop with no branch on the data, which lists the queries that need the next.
     *
     * @param places is room for {@link #BLOCK} longs
     * @param left gets the numbers of the queries that are undecided
     * @return how many those are
     */
    public int nearest(Engine engine, double[] queries, int from, int to, int[] rows, int[] left, long[] places) {
        int count = 0;
        for (int first = from; first < to; first += BLOCK) {
            int size = Math.min(BLOCK, to - first);
            int[] table = entries.table();
            grid.places(queries, first, size, places);
            int open = enter(table, places, first, size, rows, left, count);
            for (int depth = 0; open > count; depth++) {
                open = descend(table, places, first, depth, rows, left, count, open);
            }
            open = takeRows(first, size, rows, left, count);
            open = takeLists(table, queries, rows, left, count, open);
            for (int i = count, end = open; i < end; i++) {
                int query = left[i];
                rows[query] = nearest(engine, queries, query * grid.d);
                left[count] = query;
                count += rows[query] == UNDECIDED ? 1 : 0;
            }
        }
        return count;
    }

    /** Writes each query's entry in the grid, and lists those that are divided. */
    private static int enter(int[] table, long[] places, int first, int size, int[] rows, int[] list, int count) {
        for (int i = 0; i < size; i++) {
            int entry = table[Grid.voxel(places[i])];
            rows[first + i] = entry;
            list[count] = first + i;
            count += entry & (entry >> 1) & 1;
        }
        Entries.acquire();
        return count;
    }

    private static int descend(
            int[] table, long[] places, int first, int depth, int[] rows, int[] list, int from, int to) {
        int count = from;
        for (int i = from; i < to; i++) {
            int query = list[i];
            int entry = table[(rows[query] >> 2) + Grid.part(places[query - first], depth)];
            rows[query] = entry;
            list[count] = query;
            count += entry & (entry >> 1) & 1;
        }
        Entries.acquire();
        return count;
    }

    /** Takes the tags off. It lists the queries that have no row yet, and sends those with no list to the empty one. */
    private static int takeRows(int first, int size, int[] rows, int[] list, int count) {
        for (int query = first; query < first + size; query++) {
            int entry = rows[query];
            rows[query] = entry >> 2 & (-(entry & 3) >> 31);
            list[count] = query;
            count += ~entry & 1;
        }
        return count;
    }

    /** Answers the listed queries that have a list and a clear winner in it, and lists the others. */
    private int takeLists(int[] table, double[] queries, int[] rows, int[] list, int from, int to) {
        int count = from;
        for (int i = from; i < to; i++) {
            int query = list[i];
            int row = fromList(table, rows[query], queries, query * grid.d);
            rows[query] = row;
            list[count] = query;
            count += row >>> 31;
        }
        return count;
    }

    /** A list is its length, then each site's index in the leaves. Returns its clear winner's row, or {@code UNDECIDED}. */
    private int fromList(int[] table, int list, double[] query, int offset) {
        double[] coordinates = leaves.coordinates;
        boolean isFlat = grid.d == 2;
        double x = query[offset];
        double y = query[offset + 1];
        double z = isFlat ? 0 : query[offset + 2];
        int least = Integer.MAX_VALUE;
        int second = Integer.MAX_VALUE;
        int best = 0;
        // Not a counted loop, which the compiler would prepare at more cost than its one or two rounds have.
        for (int at = list + 1, left = table[list];
                left > 0;
                at += Math.min(left, STEP), left -= Math.min(left, STEP)) {
            int a = key(coordinates, table[at], isFlat, x, y, z);
            int b = key(coordinates, table[at + 1], isFlat, x, y, z) | 1;
            int c = key(coordinates, table[at + 2], isFlat, x, y, z) | 2;
            int e = key(coordinates, table[at + 3], isFlat, x, y, z) | 3;
            int lesserAb = Math.min(a, b);
            int lesserCe = Math.min(c, e);
            int first = Math.min(lesserAb, lesserCe);
            int next = Math.min(Math.max(lesserAb, lesserCe), Math.min(Math.max(a, b), Math.max(c, e)));
            second = Math.min(Math.min(second, next), Math.max(least, first));
            best += (table[at + (first & (STEP - 1))] - best) & ((first - least) >> 31);
            least = Math.min(least, first);
        }
        return second - least < CLEAR ? UNDECIDED : leaves.rows[entries.position(best)];
    }

    private static int key(double[] coordinates, int index, boolean isFlat, double x, double y, double z) {
        double alongX = coordinates[index] - x;
        double alongY = coordinates[index + LEAF] - y;
        double square = alongX * alongX + alongY * alongY;
        if (!isFlat) {
            double alongZ = coordinates[index + 2 * LEAF] - z;
            square += alongZ * alongZ;
        }
        return (int) (Double.doubleToRawLongBits(square) >>> 32) & -STEP;
    }

    private int closeCall(Engine engine, int[] table, int list, double[] x, int offset) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, 1, Double.POSITIVE_INFINITY);
        for (int i = 1; i <= table[list]; i++) {
            int position = entries.position(table[list + i]);
            if (position < leaves.rows.length) {
                ranking.offer(leaves.rows[position], leaves.square(position, x, offset));
            }
        }
        ranking.finish();
        return ranking.nearest();
    }
}
