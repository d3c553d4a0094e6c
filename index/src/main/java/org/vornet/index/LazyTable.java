package org.vornet.index;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A tree's {@link VoxelTable}, which one caller builds once so many queries have come that it would have paid for itself. */
final class LazyTable {
    /** A voxel costs the builder about what the table saves one query that would walk, or so many that would be in packets. */
    private static final long PACKED = 2;

    private final Nodes nodes;

    /** Counted as if all were in packets. */
    private final AtomicLong queriesLeft;

    private volatile @Nullable VoxelTable table;

    LazyTable(Nodes nodes) {
        this.nodes = nodes;
        queriesLeft = new AtomicLong(PACKED * VoxelBuilder.voxels(nodes));
    }

    /** Returns the table if there is one. */
    @Nullable
    VoxelTable get() {
        return table;
    }

    /** Counts some queries for the nearest site, and then returns the table if there is one. */
    @Nullable
    VoxelTable after(int queries) {
        VoxelTable built = table;
        if (built == null && queriesLeft.get() > 0) {
            boolean inPackets = queries > 1 && nodes.gates.nearestInPackets().isOpen();
            long saved = (inPackets ? 1 : PACKED) * queries;
            long left = queriesLeft.addAndGet(-saved);
            if (left <= 0 && left + saved > 0) {
                built = VoxelBuilder.build(nodes);
                table = built;
            }
        }
        return built;
    }
}
