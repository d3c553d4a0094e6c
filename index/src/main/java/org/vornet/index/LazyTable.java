package org.vornet.index;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A tree's {@link VoxelTable}, which one caller builds once so many queries have come that it would have paid for itself. */
final class LazyTable {
    /** The table saves a query about what so many of the builder's tests cost, if it would be in a packet and if it would walk. */
    private static final long PACKET = 4;

    private static final long WALK = 16;

    private final Nodes nodes;
    private final AtomicLong testsLeft;
    private volatile @Nullable VoxelTable table;

    LazyTable(Nodes nodes) {
        this.nodes = nodes;
        testsLeft = new AtomicLong(VoxelBuilder.usualTests(nodes));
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
        if (built == null && testsLeft.get() > 0) {
            boolean inPackets = queries > 1 && nodes.gates.nearestInPackets().isOpen();
            long saved = (inPackets ? PACKET : WALK) * queries;
            long left = testsLeft.addAndGet(-saved);
            if (left <= 0 && left + saved > 0) {
                built = VoxelBuilder.build(nodes);
                table = built;
            }
        }
        return built;
    }
}
