package org.vornet.index.batch;

import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.tree.PacketLanes;

/**
 * Loads a whole group of leaves when a batch first comes to it, so that its cache misses overlap. That pays if the tree is
 * too large for the cache, and there are queries for most leaves.
 */
final class Prefetch {
    private static final int LEAST_COORDINATES = 1 << 19;
    private static final int REMEMBERED = 256;

    private int[] loaded = {};
    private boolean pays;

    /** Holds what was read, so that the compiler keeps the loads. */
    long read;

    void prepare(Nodes nodes, int queries) {
        pays = nodes.leaves.coordinates.length >= LEAST_COORDINATES && queries >= nodes.leaves.count();
        if (pays && loaded.length == 0) {
            loaded = new int[REMEMBERED];
        }
    }

    /** For the groups of some packets' tasks, loads the rows, the floats if they are given, and the doubles if they are needed. */
    void groups(Nodes nodes, int[] tasks, int count, @Nullable FloatNodes floats, boolean needsDoubles) {
        for (int i = 0; i < count && pays; i++) {
            int group = tasks[i] >>> PacketLanes.PACKET_BITS;
            if (loaded[group & (REMEMBERED - 1)] != group) {
                loaded[group & (REMEMBERED - 1)] = group;
                read += nodes.leaves.touchRows(group)
                        + (floats == null ? 0 : floats.touch(group))
                        + (needsDoubles ? nodes.leaves.touch(group) : 0);
            }
        }
    }
}
