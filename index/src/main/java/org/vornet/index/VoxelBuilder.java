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
    private final int size;
    private long[] blocks = new long[1024];
    private int listed;

    /** The sites of the regions from the whole grid down to the one at hand. */
    private char[] stack;

    /** The regions that are still to be filled. A recursion would keep a new JVM's compiler busy for half a second. */
    private final Region[] pending = new Region[Integer.SIZE];

    private long testsLeft;

    /** Some voxels. A plane has one step along a third axis. */
    private static final class Region {
        final int[] first = {1, 1, 1};
        final int[] last = {1, 1, 1};
        final double[] faces = new double[6];

        /** The range of the stack that has the sites of the region around this one. */
        int from;

        int to;

        /** Once a list fits one block, it is handed down. */
        int entry = UNLISTED;

        void set(Region other) {
            System.arraycopy(other.first, 0, first, 0, 3);
            System.arraycopy(other.last, 0, last, 0, 3);
            System.arraycopy(other.faces, 0, faces, 0, 6);
            from = other.from;
            to = other.to;
            entry = other.entry;
        }

        int widestAxis() {
            int axis = last[1] - first[1] > last[0] - first[0] ? 1 : 0;
            return last[2] - first[2] > last[axis] - first[axis] ? 2 : axis;
        }
    }

    private VoxelBuilder(Nodes nodes, VoxelGrid grid) {
        this.grid = grid;
        size = nodes.size;
        table = nodes.dimension == 2 ? new VoxelTable2(nodes, grid) : new VoxelTable3(nodes, grid);
        stack = new char[4 * size];
        for (int place = 0; place < size; place++) {
            stack[place] = (char) place;
        }
        for (int i = 0; i < pending.length; i++) {
            pending[i] = new Region();
        }
        list(0, 0);
        pending[0].to = size;
        for (int axis = 0; axis < nodes.dimension; axis++) {
            startAt(pending[0], axis, 1);
            endAt(pending[0], axis, grid.steps[axis]);
        }
        testsLeft = PATIENCE * (nodes.dimension == 2 ? 250L : 6000L) * (size + 16);
    }

    /** Returns the most voxels of a tree's table, or 0 if it has too many sites or axes for one. */
    static int voxels(Nodes nodes) {
        boolean isSmall =
                nodes.dimension == 2 ? nodes.size < Character.MAX_VALUE : nodes.dimension == 3 && nodes.size <= 2048;
        return isSmall ? Math.min(MAX_VOXELS, (nodes.dimension == 2 ? 64 : 4096) * nodes.size) : 0;
    }

    static @Nullable VoxelTable build(Nodes nodes) {
        VoxelGrid grid = VoxelGrid.around(nodes, voxels(nodes));
        if (grid == null) {
            return null;
        }
        VoxelBuilder builder = new VoxelBuilder(nodes, grid);
        for (int top = 0; top >= 0 && builder.testsLeft >= 0; ) {
            top += builder.fill(builder.pending[top], builder.pending[top + 1]) ? -1 : 1;
        }
        builder.table.blocks = Arrays.copyOf(builder.blocks, builder.listed);
        return builder.table;
    }

    /** Fills a region and returns true, or else cuts its first half off. */
    private boolean fill(Region region, Region half) {
        testsLeft -= region.to - region.from;
        if (stack.length < 2 * region.to - region.from) {
            stack = Arrays.copyOf(stack, 2 * stack.length);
        }
        int end = table.keepUnbeaten(stack, region.from, region.to, region.faces);
        region.from = region.to;
        region.to = end;
        int axis = region.widestAxis();
        boolean isVoxel = region.first[axis] == region.last[axis];
        if (end - region.from == 1) {
            region.entry = stack[region.from];
        } else if (region.entry == UNLISTED && (end - region.from <= BLOCK || isVoxel)) {
            region.entry = list(region.from, end);
        }
        if (region.entry >= 0 || isVoxel) {
            write(region);
            return true;
        }
        int middle = (region.first[axis] + region.last[axis]) / 2;
        half.set(region);
        endAt(half, axis, middle);
        startAt(region, axis, middle + 1);
        return false;
    }

    private void startAt(Region region, int axis, int step) {
        region.first[axis] = step;
        region.faces[2 * axis] = grid.lowFace(axis, step);
    }

    private void endAt(Region region, int axis, int step) {
        region.last[axis] = step;
        region.faces[2 * axis + 1] = grid.highFace(axis, step);
    }

    /** Lists the sites in a range of the stack, and returns their entry. */
    private int list(int from, int to) {
        int more = Math.max(0, to - from - 2) / (BLOCK - 1);
        if (more > VoxelTable.MAX_MORE) {
            return UNLISTED;
        }
        if (listed + more >= blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * blocks.length);
        }
        for (int i = 0; i < BLOCK + more * (BLOCK - 1); i++) {
            int block = Math.max(0, i - 1) / (BLOCK - 1);
            long place = from + i < to ? stack[from + i] : size;
            blocks[listed + block] |= place << ((i - block * (BLOCK - 1)) * Character.SIZE);
        }
        int entry = ~(listed << VoxelTable.MORE_BITS | more);
        listed += 1 + more;
        return entry;
    }

    private void write(Region region) {
        int depth = grid.dimension == 2 ? 1 : grid.steps[2];
        for (int x = region.first[0] - 1, y = region.first[1] - 1, z = region.first[2] - 1; x != region.last[0]; ) {
            table.entries[(x * grid.steps[1] + y) * depth + z] = region.entry;
            if (++z == region.last[2]) {
                z = region.first[2] - 1;
                if (++y == region.last[1]) {
                    y = region.first[1] - 1;
                    x++;
                }
            }
        }
    }
}
