package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.MOST_AXES;
import static org.vornet.simd.tree.PacketLanes.SIZE;

/**
 * A block of packets as {@link SetKernels} see it, in the frame of a tree's floats. Keys and their bound are those of {@link
 * PacketLanes}, with tags of eight bits.
 */
public final class SetLanes {
    /** The number of queries in a block. */
    public static final int BLOCK = 8 * SIZE;

    /** The most sites that a set may be taken from. */
    public static final int MOST_SITES = 256;

    /** The most longs in a set. */
    public static final int MOST_WORDS = MOST_SITES / Long.SIZE;

    /** The queries, axis by axis. */
    public final float[] queries = new float[MOST_AXES * BLOCK];

    /** Each query's voxel. */
    public final int[] voxels = new int[BLOCK];

    /** The numbers of the sites to scan, packet after packet. */
    public final byte[] listed = new byte[BLOCK / SIZE * MOST_SITES + Long.BYTES];

    /** Where each packet's sites start in that list, and where the last one's end. */
    public final int[] starts = new int[BLOCK / SIZE + 1];

    /** Each query's least key, with the sign bit set unless that is clearly its only member's. */
    public final int[] least = new int[BLOCK];

    /** Each query's second key. */
    public final int[] seconds = new int[BLOCK];
}
