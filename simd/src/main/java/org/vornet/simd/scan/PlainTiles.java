package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.runtime.Scratch;

/**
 * Tiles of complete, unrotated sketches for queries that partial ones do not serve. They would double a model's floats, so
 * each is made when it is needed, which a block of such queries pays for many times over.
 *
 * <p>Where the fine sketches are complete, these have no more slack than they have, so their upper bound holds here too.
 */
final class PlainTiles {
    private final Tiles tiles;
    private final Sketcher plain;
    private final int d;

    /** What it costs to make a tile, and to scan it for one query, in the units of {@link Pilot}. */
    private final double makingCost;

    private final double scanningCost;

    /** One thread's memory. */
    static final class Work {
        float[] tile = {};
        float[][] sketches = {};

        /** The queries of the block at hand that have their sketches. */
        final BitSet sketched = new BitSet();

        /** How many tiles this thread has made. */
        long made;

        private float[] sketch = {};
    }

    PlainTiles(Tiles tiles) {
        this.tiles = tiles;
        d = tiles.sites.dimension();
        plain = Sketcher.plain(tiles.sketcher.frame);
        makingCost = 4.0 * TILE * d;
        scanningCost = Pilot.tileCost(TILE, d);
    }

    /** Returns whether to make a tile for the remaining queries, given what those before them have cost. */
    boolean pays(double cost, int done, int remaining) {
        return cost > makingCost / 4 && (cost / done - scanningCost) * remaining > 2 * makingCost;
    }

    /** Makes a tile, and the sketches of the queries that are listed from {@code from} on. */
    void make(int tile, int from, int count, QueryBlock block) {
        Work work = block.plain;
        work.tile = Scratch.atLeast(work.tile, TILE * (d + 1));
        work.sketch = Scratch.atLeast(work.sketch, d + 1);
        if (work.sketches.length < block.count || work.sketches[0].length <= d) {
            work.sketches = new float[block.count][d + 1];
            work.sketched.clear();
        }
        for (int site = 0; site < TILE; site++) {
            tiles.sites.get(tiles.rows[tile * TILE + Math.min(site, tiles.size(tile) - 1)], block.site);
            sketch(block.site, 0, block, work.sketch);
            Tiles.place(work.sketch, 0, d, work.tile, site);
        }
        Arrays.fill(work.tile, tiles.size(tile), TILE, Float.POSITIVE_INFINITY);
        for (int i = from; i < from + count; i++) {
            int query = block.lists[i];
            if (!work.sketched.get(query)) {
                work.sketched.set(query);
                sketch(block.x, block.offset + query * d, block, work.sketches[query]);
            }
        }
        work.made++;
    }

    private void sketch(double[] x, int offset, QueryBlock block, float[] out) {
        plain.set(0, x, offset, block.sketching);
        plain.write(0, block.sketching, out, 0);
    }
}
