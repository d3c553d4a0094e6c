package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * Found sites that wait until their queries have met all tiles. By then the bounds are tight, and rule out most of them unseen. They are
 * kept in <em>runs</em> of one tile and one query, so that those of a tile are still measured together.
 */
final class Backlog {
    private static final int MAX_KEYS = 1 << 20;

    private Found waiting = new Found(0);
    private Tile[] tiles = new Tile[16];
    private ScanQuery[] queries = new ScanQuery[tiles.length];
    private int[] ends = new int[tiles.length];
    private int runs;

    /** Takes the found sites after a key that are within the query's limit, or returns false if there is no room for them. */
    boolean add(Tile tile, ScanQuery query, Found found, long after) {
        int end = waiting.to + found.to - found.from;
        if (end > MAX_KEYS) {
            return false;
        }
        if (end > waiting.keys.length) {
            Found longer = new Found(Math.min(MAX_KEYS, 2 * end));
            longer.to = waiting.to;
            System.arraycopy(waiting.keys, 0, longer.keys, 0, longer.to);
            waiting = longer;
        }
        if (runs == ends.length) {
            tiles = Arrays.copyOf(tiles, 2 * runs);
            queries = Arrays.copyOf(queries, 2 * runs);
            ends = Arrays.copyOf(ends, 2 * runs);
        }
        found.pick(after, Found.lastKey(query.limit), waiting);
        tiles[runs] = tile;
        queries[runs] = query;
        ends[runs++] = waiting.to;
        return true;
    }

    /** Forgets all runs. A filter that throws leaves some behind. */
    void clear() {
        waiting.to = 0;
        runs = 0;
    }

    /** Measures the sites that are still within their limits. */
    void drain(Sifter sifter) {
        for (int run = 0; run < runs; run++) {
            waiting.from = run == 0 ? 0 : ends[run - 1];
            waiting.to = ends[run];
            if (queries[run].aimAt(tiles[run].grid())) {
                sifter.measure(tiles[run], queries[run], waiting, Found.FIRST, Integer.MAX_VALUE);
            }
        }
    }
}
