package org.vornet.index.voxel;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Leaves;

/**
 * The lists of a {@link VoxelTable}. Each is laid out as a leaf of {@link FloatNodes} is, and padded with sites at infinity.
 * List 0 is empty.
 */
final class Lists {
    /** In place of a row, in the padding. */
    static final int NO_ROW = -1;

    final float[] coordinates;
    final int[] rows;

    Lists(int d) {
        coordinates = new float[LEAF * d];
        rows = new int[LEAF];
        Arrays.fill(coordinates, Float.POSITIVE_INFINITY);
        Arrays.fill(rows, NO_ROW);
    }

    /** Copies some lists, with room for so many. */
    Lists(Lists lists, int d, int room) {
        coordinates = Arrays.copyOf(lists.coordinates, room * LEAF * d);
        rows = Arrays.copyOf(lists.rows, room * LEAF);
    }

    /** Writes a list of sites, which are given by where they stand in the leaves' coordinates. */
    void write(int list, Leaves leaves, FloatNodes floats, int[] sites, int count) {
        int d = leaves.d;
        System.arraycopy(coordinates, 0, coordinates, list * LEAF * d, LEAF * d);
        System.arraycopy(rows, 0, rows, list * LEAF, LEAF);
        for (int i = 0; i < count; i++) {
            int site = sites[i];
            int at = list * LEAF * d + i;
            coordinates[at] = floats.leaves[site];
            coordinates[at + LEAF] = floats.leaves[site + LEAF];
            if (d > 2) {
                coordinates[at + 2 * LEAF] = floats.leaves[site + 2 * LEAF];
            }
            rows[list * LEAF + i] = leaves.rows[leaves.positionAt(site)];
        }
    }
}
