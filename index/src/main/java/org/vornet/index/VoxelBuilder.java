package org.vornet.index;

import static org.vornet.index.VoxelTable.BLOCK;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;

/**
 * Fills a {@link VoxelTable} by halving the grid again and again. Each region keeps those of its parent's sites that the site
 * nearest to its middle does not beat everywhere in it. That is decided at the one corner that favours the other site most.
 */
final class VoxelBuilder {
    private static final int MAX_VOXELS = 1 << 20;

    /** Sites on a curve keep long lists in many regions. The build gives up after so many tests for each voxel and site. */
    private static final int MAX_TESTS = 64;

    private final VoxelGrid grid;
    private final TreeKernels kernels;
    private final int dimension;
    private final int size;
    private final double[] sites;
    private final int[] entries;
    private char[] lists = new char[1024];
    private int listed;

    /** The sites of the regions from the whole grid down to the one at hand. */
    private char[] stack;

    /** The first and last step of the region at hand on each axis, and its faces. */
    private final int[] first;

    private final int[] last;
    private final double[] faces;
    private final double[] point;
    private long testsLeft;

    private VoxelBuilder(Nodes nodes, VoxelGrid grid) {
        this.grid = grid;
        kernels = nodes.kernels;
        dimension = nodes.dimension;
        size = nodes.size;
        sites = Arrays.copyOf(nodes.sites, (size + 1) * dimension);
        Arrays.fill(sites, size * dimension, sites.length, Double.POSITIVE_INFINITY);
        entries = new int[grid.size()];
        stack = new char[4 * size];
        for (int place = 0; place < size; place++) {
            stack[place] = (char) place;
        }
        first = new int[dimension];
        Arrays.fill(first, 1);
        last = grid.steps.clone();
        faces = new double[2 * dimension];
        point = new double[dimension];
        testsLeft = (long) MAX_TESTS * (entries.length + size);
    }

    /** Returns how many voxels a tree's table has at most, or 0 if it is too large for one, or has too many axes. */
    static int voxelsFor(Nodes nodes) {
        long voxels = nodes.dimension == 2 ? 16L * nodes.size : 128L * nodes.size;
        return nodes.dimension <= 3 && voxels < MAX_VOXELS ? (int) Math.max(voxels, 4096) : 0;
    }

    static @Nullable VoxelTable build(Nodes nodes) {
        VoxelGrid grid = VoxelGrid.around(nodes, voxelsFor(nodes));
        if (grid == null) {
            return null;
        }
        VoxelBuilder builder = new VoxelBuilder(nodes, grid);
        builder.fill(0, nodes.size);
        char[] lists = Arrays.copyOf(builder.lists, builder.listed);
        return nodes.dimension == 2
                ? new VoxelTable2(grid, builder.entries, lists, builder.sites)
                : new VoxelTable3(grid, builder.entries, lists, builder.sites);
    }

    /** Fills the region at hand, whose parent has the sites in a range of the stack. */
    private void fill(int from, int to) {
        testsLeft -= to - from;
        if (testsLeft < 0) {
            return;
        }
        int end = keepUnbeaten(from, to);
        int axis = 0;
        for (int other = 1; other < dimension; other++) {
            axis = last[other] - first[other] > last[axis] - first[axis] ? other : axis;
        }
        int low = first[axis];
        int high = last[axis];
        if (end - to <= BLOCK || low == high) {
            write(0, 0, list(to, end));
            return;
        }
        last[axis] = (low + high) / 2;
        fill(to, end);
        first[axis] = last[axis] + 1;
        last[axis] = high;
        fill(to, end);
        first[axis] = low;
    }

    /** Pushes the sites that the region keeps, and returns their end. */
    private int keepUnbeaten(int from, int to) {
        if (stack.length < 2 * to - from) {
            stack = Arrays.copyOf(stack, 2 * stack.length);
        }
        for (int axis = 0; axis < dimension; axis++) {
            faces[2 * axis] = grid.lowFace(axis, first[axis]);
            faces[2 * axis + 1] = grid.highFace(axis, last[axis]);
            point[axis] = (faces[2 * axis] + faces[2 * axis + 1]) / 2;
        }
        int rival = stack[from];
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double key = kernels.key(sites, stack[i], point, 0);
            if (key < least) {
                least = key;
                rival = stack[i];
            }
        }
        int end = to;
        for (int i = from; i < to; i++) {
            stack[end] = stack[i];
            end += isBeaten(stack[i], rival) ? 0 : 1;
        }
        return end;
    }

    private boolean isBeaten(int place, int rival) {
        for (int axis = 0; axis < dimension; axis++) {
            double lead = sites[rival * dimension + axis] - sites[place * dimension + axis];
            point[axis] = faces[2 * axis + (int) (Double.doubleToRawLongBits(lead) >>> 63)];
        }
        return kernels.key(sites, place, point, 0)
                > Measure.EUCLIDEAN.widen(kernels.key(sites, rival, point, 0), dimension);
    }

    /** Lists the sites in a range of the stack, and returns their entry. */
    private int list(int from, int to) {
        if (to - from > VoxelTable.MAX_LIST) {
            return 0;
        }
        int blocks = (to - from - 1) / BLOCK + 1;
        if (listed + blocks * BLOCK > lists.length) {
            lists = Arrays.copyOf(lists, 2 * lists.length);
        }
        int start = listed;
        for (int i = from; i < from + blocks * BLOCK; i++) {
            lists[listed++] = i < to ? stack[i] : (char) size;
        }
        return start << VoxelTable.BLOCK_BITS | blocks;
    }

    /** Gives an entry to all voxels of the region, from one axis on. */
    private void write(int axis, int voxel, int entry) {
        for (int step = first[axis]; step <= last[axis]; step++) {
            if (axis == dimension - 1) {
                entries[voxel * grid.steps[axis] + step - 1] = entry;
            } else {
                write(axis + 1, voxel * grid.steps[axis] + step - 1, entry);
            }
        }
    }
}
