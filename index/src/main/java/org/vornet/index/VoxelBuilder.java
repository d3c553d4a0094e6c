package org.vornet.index;

import static org.vornet.index.VoxelTable.BLOCK;
import static org.vornet.index.VoxelTable.UNLISTED;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills a {@link VoxelTable} by halving the grid again and again, until a region is one voxel or lies in one cell. */
final class VoxelBuilder {
    private static final int MAX_VOXELS = 1 << 20;

    /** Sites on a curve keep long lists in many regions. The build gives up after so many times the usual number of tests. */
    private static final int PATIENCE = 4;

    private final VoxelGrid grid;
    private final VoxelTable table;
    private final int dimension;
    private final int size;
    private char[] lists = new char[1024];
    private int listed;

    /** The sites of the regions from the whole grid down to the one at hand. */
    private char[] stack;

    /** The first and last step of the region at hand on each axis, and its faces. */
    private final int[] first;

    private final int[] last;
    private final double[] faces;
    private long testsLeft;

    private VoxelBuilder(Nodes nodes, VoxelGrid grid) {
        this.grid = grid;
        dimension = nodes.dimension;
        size = nodes.size;
        table = dimension == 2 ? new VoxelTable2(nodes, grid) : new VoxelTable3(nodes, grid);
        stack = new char[4 * size];
        for (int place = 0; place < size; place++) {
            stack[place] = (char) place;
        }
        first = new int[dimension];
        last = new int[dimension];
        faces = new double[2 * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            span(axis, 1, grid.steps[axis]);
        }
        testsLeft = (long) PATIENCE * usualTests(nodes);
    }

    /** Returns about how many sites a build tests, or 0 if the tree has too many sites or axes for a table. */
    static int usualTests(Nodes nodes) {
        if (nodes.dimension == 2) {
            return nodes.size < Character.MAX_VALUE ? 250 * (nodes.size + 16) : 0;
        }
        return nodes.dimension == 3 && nodes.size <= 2048 ? 6000 * (nodes.size + 16) : 0;
    }

    static @Nullable VoxelTable build(Nodes nodes) {
        VoxelGrid grid = VoxelGrid.around(nodes, Math.min(MAX_VOXELS, (nodes.dimension == 2 ? 64 : 4096) * nodes.size));
        if (grid == null) {
            return null;
        }
        VoxelBuilder builder = new VoxelBuilder(nodes, grid);
        builder.fill(0, nodes.size, UNLISTED);
        builder.table.lists = Arrays.copyOf(builder.lists, Math.max(BLOCK, builder.listed));
        return builder.table;
    }

    /** Fills the region at hand, whose parent has the sites in a range of the stack. Once a list fits one block, it is handed down. */
    private void fill(int from, int to, int entry) {
        testsLeft -= to - from;
        if (testsLeft < 0) {
            return;
        }
        if (stack.length < 2 * to - from) {
            stack = Arrays.copyOf(stack, 2 * stack.length);
        }
        int end = table.keepUnbeaten(stack, from, to, faces);
        int axis = 0;
        for (int other = 1; other < dimension; other++) {
            axis = last[other] - first[other] > last[axis] - first[axis] ? other : axis;
        }
        int low = first[axis];
        int high = last[axis];
        if (end - to == 1) {
            entry = stack[to];
        } else if (entry == UNLISTED && (end - to <= BLOCK || low == high)) {
            entry = list(to, end);
        }
        if (entry >= 0 || low == high) {
            write(0, 0, entry);
            return;
        }
        span(axis, low, (low + high) / 2);
        fill(to, end, entry);
        span(axis, (low + high) / 2 + 1, high);
        fill(to, end, entry);
        span(axis, low, high);
    }

    private void span(int axis, int low, int high) {
        first[axis] = low;
        last[axis] = high;
        faces[2 * axis] = grid.lowFace(axis, low);
        faces[2 * axis + 1] = grid.highFace(axis, high);
    }

    /** Lists the sites in a range of the stack, and returns their entry. */
    private int list(int from, int to) {
        if (to - from > VoxelTable.MAX_BLOCKS * BLOCK) {
            return UNLISTED;
        }
        int blocks = (to - from - 1) / BLOCK + 1;
        if (listed + blocks * BLOCK > lists.length) {
            lists = Arrays.copyOf(lists, 2 * lists.length);
        }
        int start = listed;
        for (int i = from; i < from + blocks * BLOCK; i++) {
            lists[listed++] = i < to ? stack[i] : (char) size;
        }
        return ~(start << VoxelTable.BLOCK_BITS | blocks);
    }

    /** Gives an entry to all voxels of the region, from one axis on. */
    private void write(int axis, int voxel, int entry) {
        int before = voxel * grid.steps[axis] - 1;
        if (axis == dimension - 1) {
            Arrays.fill(table.entries, before + first[axis], before + last[axis] + 1, entry);
            return;
        }
        for (int step = first[axis]; step <= last[axis]; step++) {
            write(axis + 1, before + step, entry);
        }
    }
}
