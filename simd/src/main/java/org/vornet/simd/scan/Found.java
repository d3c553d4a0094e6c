package org.vornet.simd.scan;

/**
 * Some sites of one tile that their values have not ruled out, in a range of an array that has room for all. Each is known by a
 * <em>key</em>: its value above its index in the tile.
 */
final class Found {
    /** This is before all keys. */
    static final long FIRST = Integer.MIN_VALUE - 1L;

    final int[] keys;
    int from;
    int to;

    Found(int capacity) {
        keys = new int[capacity];
    }

    static int key(int value, int site) {
        return (value << Short.SIZE) + site;
    }

    /** Returns a key after those of all sites with a value. */
    static int lastKey(int value) {
        return key(value, 0xFFFF);
    }

    static int site(int key) {
        return key & 0xFFFF;
    }

    static int value(int key) {
        return key >> Short.SIZE;
    }

    /** Of the keys after one, returns the least of every n-th, which is about the n-th least of all. */
    long least(long after, int n) {
        // Moved by this, they come before all others.
        int shift = Integer.MIN_VALUE - (int) (after + 1);
        int least = Integer.MAX_VALUE;
        for (int i = from; i < to; i += n) {
            least = Math.min(least, keys[i] + shift);
        }
        return after + 1 + least - Integer.MIN_VALUE;
    }

    /**
     * Fills a list with the keys after one and up to another. It marks a word of them before it moves any, since a processor may let no
     * load pass a store whose place is not yet known.
     */
    void pick(long after, long last, Found into) {
        into.to = into.from;
        for (int start = from; start < to && after < last; start += Long.SIZE) {
            int end = Math.min(to, start + Long.SIZE);
            into.append(keys, end - 1, mark(start, end, (int) after + 1, last - after));
        }
    }

    private long mark(int start, int end, int first, long span) {
        long bits = 0;
        for (int i = start; i < end; i++) {
            bits = 2 * bits + ((Integer.toUnsignedLong(keys[i] - first) - span) >>> 63);
        }
        return bits;
    }

    /** Takes the keys that lie so far before one as there are bits. */
    private void append(int[] others, int last, long bits) {
        int at = to;
        to += Long.bitCount(bits);
        for (long left = bits; left != 0; left &= left - 1) {
            keys[at++] = others[last - Long.numberOfTrailingZeros(left)];
        }
    }
}
