package org.vornet.index;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A tree's {@link VoxelTable}, which one caller builds once so many queries have come that it would have paid for itself. */
final class LazyTable {
    /** A single query has more to gain than one in a batch, and counts for so many. */
    static final int SINGLE_QUERY = 4;

    /** The table saves a query in a batch about as much as so many of the builder's tests cost. */
    private static final int TESTS_PER_QUERY = 4;

    private final Nodes nodes;
    private final AtomicLong queriesLeft;
    private volatile @Nullable VoxelTable table;

    LazyTable(Nodes nodes) {
        this.nodes = nodes;
        queriesLeft = new AtomicLong(VoxelBuilder.usualTests(nodes) / TESTS_PER_QUERY);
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
