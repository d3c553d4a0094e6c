package org.vornet.simd.scan;

import java.util.Arrays;

/** Some sites of one tile that their values have not ruled out. Each is known by a <em>key</em>: its value above its index in the tile. */
final class Found {
    int[] keys = {};
    int count;

    static int key(int value, int site) {
        return value << Short.SIZE | site;
    }

    static int site(int key) {
        return key & 0xFFFF;
    }

    static int value(int key) {
        return key >> Short.SIZE;
    }

    /** Makes room for so many more keys, and for one that is written and not counted. */
    void reserve(int more) {
        if (keys.length <= count + more) {
            keys = Arrays.copyOf(keys, count + more + Math.max(count, 1));
        }
    }

    /** Returns the least of every n-th key, which is about the n-th least of all. */
    int least(int n) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < count; i += n) {
            least = Math.min(least, keys[i]);
        }
        return least;
    }

    /** Moves the keys up to one to another list, and of the rest keeps those whose values are under a limit. */
    void split(int last, short limit, Found taken) {
        taken.count = 0;
        taken.reserve(count);
        int kept = 0;
        int moved = 0;
        for (int i = 0; i < count; i++) {
            int key = keys[i];
            int isAfter = (int) (((long) last - key) >>> 63);
            taken.keys[moved] = key;
            keys[kept] = key;
            moved += 1 - isAfter;
            kept += isAfter & (value(key) - limit) >>> 31;
        }
        taken.count = moved;
        count = kept;
    }
}
