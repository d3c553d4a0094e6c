package org.vornet.simd.scan;

import static org.vornet.simd.scan.Alignment.LINE;

/** An array of sums, as the {@linkplain QueryCode values} of some of a tile's sites. */
final class Values {
    /** So many keys go into a {@link #leastKey}. */
    static final int FEW = 8;

    /** C2 unrolls a loop so far that it may run a shorter range than this with no vectors at all. */
    private static final int MIN_RANGE = 384;

    /** Where the sums' cache lines start. */
    final Alignment alignment = new Alignment();

    /** The values, less the surplus and modulo 2^16. */
    final short[] sums;

    short surplus;

    /** What an index in the sums lacks to be that of its site in the tile. */
    int offset;

    /** The kernels' working memory, which is as long as the sums. */
    final short[] work;

    Values(int length) {
        sums = new short[length];
        work = new short[length];
    }

    /**
     * Returns where a plain loop over a range is best started, which is no later. C2 takes one entry at a time up to a cache line, at
     * least once, and again after the last whole vector. Those few would cost as much as 400 others.
     */
    int start(int from, int to) {
        return Math.max(0, (Math.min(from, to - MIN_RANGE) & -LINE) + alignment.origin - LINE - 1);
    }

    /** Returns where it is best ended, which is less than a line after the end of the block. */
    int end(int to) {
        return ((to + LINE - 1) & -LINE) + alignment.origin;
    }

    int key(int i) {
        return Found.key(sums[i], i) + Found.key(surplus, offset);
    }

    /** Returns the least of {@link #FEW} keys. */
    int leastKey(int from) {
        int low = Math.min(Math.min(key(from), key(from + 1)), Math.min(key(from + 2), key(from + 3)));
        int high = Math.min(Math.min(key(from + 4), key(from + 5)), Math.min(key(from + 6), key(from + 7)));
        return Math.min(low, high);
    }
}
