package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * Found sites that wait until their queries have met all tiles. By then the bounds are tight, and rule out most of them unseen. They are
 * kept in <em>runs</em> of one tile and one query, so that those of a tile are still measured together.
 */
final class Backlog {
    private static final int MAX_KEYS = 1 << 20;

    private int[] keys = {};
    private int size;
    private Tile[] tiles = new Tile[16];
    private ScanQuery[] queries = new ScanQuery[tiles.length];
    private int[] ends = new int[tiles.length];
    private int runs;

    /** Takes the sites that were found, or returns false if there is no room for them. */
    boolean add(Tile tile, ScanQuery query, Found found) {
        int end = size + found.count;
        if (end > MAX_KEYS) {
            return false;
        }
        if (end > keys.length) {
            keys = Arrays.copyOf(keys, Math.min(MAX_KEYS, 2 * end));
        }
        if (runs == ends.length) {
            tiles = Arrays.copyOf(tiles, 2 * runs);
            queries = Arrays.copyOf(queries, 2 * runs);
            ends = Arrays.copyOf(ends, 2 * runs);
        }
        System.arraycopy(found.keys, 0, keys, size, found.count);
        tiles[runs] = tile;
        queries[runs] = query;
        ends[runs++] = end;
        size = end;
        return true;
    }

    /** Forgets all runs. A filter that throws leaves some behind. */
    void clear() {
        size = 0;
        runs = 0;
    }

    /** Measures the sites that are still under their limits. */
    void drain(Sifter sifter) {
        for (int run = 0, from = 0; run < runs; from = ends[run++]) {
            ScanQuery query = queries[run];
            if (query.aimAt(tiles[run].grid())) {
                sifter.measure(tiles[run], query, keys, from, ends[run]);
            }
        }
    }
}
