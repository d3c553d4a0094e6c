package org.vornet.simd.tree;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

/** Some tasks of {@link Packets} at one level of the tree, and what the kernels have found out about the groups under their boxes. */
public final class Level {
    /** The most tasks. */
    public static final int SIZE = 64;

    public final int[] tasks = new int[SIZE];
    public int count;

    /** The tasks for the level below. A vector's worth of room is left after them. */
    public final int[] children = new int[(SIZE + 1) * WIDTH];

    /** For each task, the squares from its packet's hull to the boxes of the group. */
    final int[] squares = new int[SIZE * WIDTH];

    /** For each task, the least of those. */
    final int[] least = new int[SIZE];

    /** For each task, a bit for each box that has been among the children. */
    final int[] listed = new int[SIZE];
}
