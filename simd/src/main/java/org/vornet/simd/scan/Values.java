package org.vornet.simd.scan;

/** An array of sums, as the {@linkplain QueryCode values} of some of a tile's sites. */
final class Values {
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

    short get(int i) {
        return (short) (sums[i] + surplus);
    }

    int key(int i) {
        return Found.key(get(i), i + offset);
    }

    /** Returns the first index of a range whose value is under a limit, or its end. */
    int next(int from, int to, int limit) {
        for (int i = from; i < to; i++) {
            if (get(i) < limit) {
                return i;
            }
        }
        return to;
    }
}
