package org.vornet.simd.scan;

import java.util.Arrays;

/** Longs that hold a float over an index, and are ordered by the float first. */
final class Keys {
    private Keys() {}

    static long of(float value, int index) {
        int bits = Float.floatToRawIntBits(value);
        return (long) (bits ^ ((bits >> 31) >>> 1)) << 32 | index;
    }

    /**
     * Reorders the keys in [from, to) so that none before {@code cut} is greater than one from there on. If pivots keep
     * falling badly it sorts, so no input takes quadratic time.
     */
    static void select(long[] keys, int from, int to, int cut) {
        for (int tries = 0; from < cut && cut < to; tries++) {
            if (tries == 64) {
                Arrays.sort(keys, from, to);
                return;
            }
            int middle = partition(keys, from, to);
            if (middle < cut) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
    }

    /** Lomuto's partition around a median of three, with no branch on the keys. Returns the pivot's place. */
    private static int partition(long[] keys, int from, int to) {
        int last = to - 1;
        int a = from + (to - from) / 4;
        int b = (from + to) >>> 1;
        int c = last - (to - from) / 4;
        int median =
                (keys[a] < keys[b]) == (keys[b] < keys[c]) ? b : (keys[a] < keys[b]) == (keys[a] < keys[c]) ? c : a;
        long pivot = keys[median];
        keys[median] = keys[last];
        int less = from;
        for (int i = from; i < last; i++) {
            long key = keys[i];
            keys[i] = keys[less];
            keys[less] = key;
            long difference = key - pivot;
            less += (int) ((difference ^ ((key ^ pivot) & (difference ^ key))) >>> 63);
        }
        keys[last] = keys[less];
        keys[less] = pivot;
        return less;
    }
}
