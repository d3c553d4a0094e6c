package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STEP;
import static org.vornet.simd.tree.TreeKernels.GROUP;

/** What {@link PacketKernels} have found for some tasks at the groups of one level. */
public final class PacketLevel {
    /** The tasks at the groups' boxes that come next, with room for a vector past the last. */
    public final int[] children = new int[STEP * GROUP + SIZE];

    /** For each task, a bit for each box that the last call listed. The caller clears them for new tasks. */
    public final int[] listed = new int[STEP];

    /** For each task, each box's square from the hull. Or else, each box's from each lane, and then the least. */
    final int[] toBoxes = new int[STEP * (GROUP + 1) * SIZE];

    /** For each task that was measured from its hull, the least of those squares. */
    final int[] least = new int[STEP];
}
