package org.vornet.index;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A tree's {@link VoxelTable}, which one caller builds once so many queries have come that it would have paid for itself. */
final class LazyTable {
    /** A single query has more to gain than one in a batch, and counts for so many. */
    static final int SINGLE_QUERY = 4;

    /** Building a voxel costs about as much as the table saves so many queries in a batch. */
    private static final int QUERIES_PER_VOXEL = 2;

    private final Nodes nodes;
    private final AtomicLong queriesLeft;
    private volatile @Nullable VoxelTable table;

    LazyTable(Nodes nodes) {
        this.nodes = nodes;
        queriesLeft = new AtomicLong((long) QUERIES_PER_VOXEL * VoxelBuilder.voxelsFor(nodes));
    }

    /** Counts some queries, and returns the table if there is one. */
    @Nullable
    VoxelTable after(int queries) {
        VoxelTable built = table;
        if (built == null && queriesLeft.get() > 0) {
            long left = queriesLeft.addAndGet(-queries);
            if (left <= 0 && left + queries > 0) {
                built = VoxelBuilder.build(nodes);
                table = built;
            }
        }
        return built;
    }
}
