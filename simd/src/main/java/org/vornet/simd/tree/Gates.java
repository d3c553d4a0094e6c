package org.vornet.simd.tree;

import org.jspecify.annotations.Nullable;
import org.vornet.simd.Gate;

/** The gates of the tree's kernels in one dimension. The JVM compiles those of each use apart from the others', so each has its own. */
public record Gates(
        Gate<FloatKernels> oneNearest,
        Gate<FloatKernels> oneQuery,
        Gate<PacketKernels> nearestInPackets,
        Gate<PacketKernels> ranksInPackets) {
    /**
     * The kernels halve the time, and take one processor over two seconds to compile. Most of that goes into the JDK's stand-ins for
     * the many different vector operations, which run until then.
     */
    private static final double SECONDS_TO_PAY = 5;

    private static final @Nullable Gates[] SHARED = new Gates[FloatKernels.MAX_AXES + 1];

    /** Returns those that all trees of a dimension share. */
    public static synchronized Gates of(int d) {
        if (d > FloatKernels.MAX_AXES) {
            return new Gates(Gate.closed(), Gate.closed(), Gate.closed(), Gate.closed());
        }
        Gates gates = SHARED[d];
        if (gates == null) {
            gates = new Gates(forOneQuery(d), forOneQuery(d), forPackets(d), forPackets(d));
            SHARED[d] = gates;
        }
        return gates;
    }

    private static Gate<FloatKernels> forOneQuery(int d) {
        return new Gate<>(() -> FloatKernels.of(d), SECONDS_TO_PAY);
    }

    private static Gate<PacketKernels> forPackets(int d) {
        return new Gate<>(() -> PacketKernels.of(d), SECONDS_TO_PAY);
    }

    /** Returns these with the gates for one query closed. */
    public Gates justForPackets() {
        return new Gates(Gate.closed(), Gate.closed(), nearestInPackets, ranksInPackets);
    }
}
