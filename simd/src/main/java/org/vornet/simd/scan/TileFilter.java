package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.BLOCK;
import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Computes the bounds between a tile's sites and some queries, and hands the sites that pass to a {@link Refiner}
 * if there are fine sketches, or else straight to a {@link Collector}.
 *
 * <p>Queries that are unlike the sites leave too many of them. So the filter counts what each tile costs it, and where that
 * comes to more than a plain scan would, it falls back on the {@link PlainTiles} for the remaining queries.
 */
final class TileFilter {
    /** How many sites are looked at for each one that a first bound needs. */
    private static final int SEED_CHOICE = 8;

    private final Tiles tiles;
    private final Sketcher sketcher;
    final Collector collector;
    private final PlainTiles plain;
    private final Refiner refiner;

    TileFilter(Tiles tiles, Collector collector) {
        this.tiles = tiles;
        this.collector = collector;
        sketcher = tiles.sketcher;
        plain = new PlainTiles(tiles);
        refiner = new Refiner(tiles, collector);
    }

    /** Scans a tile for the queries that are listed from {@code from} on. The list has room for a whole block. */
    void scan(int tile, int from, int count, QueryBlock block) {
        block.kernels = ScanKernels.TWINS.renew(block.kernels); // A block can take seconds on the scalar twins.
        block.cost = 0;
        int end = from + count;
        for (int next = from; next < end; next += BLOCK) {
            if (plain.pays(block.cost, next - from, end - next)) {
                scanPlainly(tile, next, end, block);
                break;
            }
            int passed = bounds(tiles.floats, tiles.start(tile), sketcher.terms, block.sketches, next, end, block);
            if (passed != 0) {
                take(tile, next, passed, sketcher.fineLength > 0, block);
            }
        }
        block.measured += sketcher.isComplete() ? (long) count * tiles.size(tile) : 0;
    }

    /** Lowers the limits as far as the promising sites do, after a pass. */
    void endPass(QueryBlock block) {
        refiner.tryPromising(block);
        settle(block);
    }

    /** Brings all shortlists up to date, after the last tile. */
    void finish(QueryBlock block) {
        refiner.finish(block);
        settle(block);
    }

    private void settle(QueryBlock block) {
        for (int query = 0; query < block.count; query++) {
            collector.settle(query, block);
        }
    }

    private void scanPlainly(int tile, int from, int end, QueryBlock block) {
        plain.make(tile, from, end - from, block);
        for (int next = from; next < end; next += BLOCK) {
            int passed = bounds(block.plain.tile, 0, tiles.sites.dimension(), block.plain.sketches, next, end, block);
            take(tile, next, passed, false, block);
        }
    }

    /** Computes the bounds for the next few listed queries, and returns a bit for each that has one within its limit. */
    private static int bounds(
            float[] floats, int at, int terms, float[][] sketches, int next, int end, QueryBlock block) {
        int[] list = block.lists;
        int size = Math.min(BLOCK, end - next);
        if (size == 1) {
            int least = block.kernels.bounds(floats, at, terms, sketches[list[next]], block.bounds);
            return (least - block.limits[list[next]] - 1) >>> 31;
        }
        for (int i = size; i < BLOCK; i++) {
            list[next + i] = list[next];
        }
        return block.kernels.boundsOfBlock(floats, at, terms, sketches, next, block) & ((1 << size) - 1);
    }

    private void take(int tile, int next, int passed, boolean refines, QueryBlock block) {
        for (; passed != 0; passed &= passed - 1) {
            int i = Integer.numberOfTrailingZeros(passed);
            int query = block.lists[next + i];
            long sites = block.kernels.atMost(block.bounds, i * TILE, block.limits[query], block.least);
            if (refines) {
                refiner.add(query, tile, sites, i * TILE, block);
            } else {
                collect(query, tile, i * TILE, sites, block);
            }
        }
        refiner.tryIfDue(block);
    }

    /** Hands over a set of a tile's sites. Where one site is wanted, the best goes first, and may rule the others out. */
    private void collect(int query, int tile, int at, long sites, QueryBlock block) {
        if (block.k == 1 && Long.bitCount(sites) > 2) {
            int best = block.least[0];
            collector.take(query, tile * TILE + best, block.bounds[at + best], block);
            sites = block.kernels.atMost(block.bounds, at, block.limits[query], block.least) & ~(1L << best);
        }
        for (; sites != 0; sites &= sites - 1) {
            int site = Long.numberOfTrailingZeros(sites);
            collector.take(query, tile * TILE + site, block.bounds[at + site], block);
        }
    }

    /** Gives the listed queries a first bound, from k promising sites in and around a tile. Any k sites give one. */
    void seed(int home, int from, int count, QueryBlock block) {
        boolean refines = sketcher.fineLength > 0 && sketcher.endsComplete();
        block.keys = Scratch.atLeast(block.keys, 2 * block.k);
        for (int i = from; i < from + count; i++) {
            int query = block.lists[i];
            choose(query, home, block);
            double greatest = refines ? refiner.greatestUpper(query, block.keys, block) : greatestUpper(query, block);
            collector.tighten(query, greatest, block);
        }
    }

    private double greatestUpper(int query, QueryBlock block) {
        double greatest = 0;
        for (int j = 0; j < block.k; j++) {
            long key = block.keys[j];
            double upper = collector.upper(query, (int) key, Float.intBitsToFloat((int) (key >> 32)), block);
            greatest = upper > greatest ? upper : greatest;
        }
        return greatest;
    }

    /** Sets the first k keys to bounds over positions. Sites are dealt into 2k hands, and the best k hands' best are taken. */
    private void choose(int query, int home, QueryBlock block) {
        long[] keys = block.keys;
        if (block.k == 1) {
            block.kernels.atMost(block.bounds, 0, bounds(query, home, block), block.least);
            keys[0] = key(home, block.least[0], block);
            return;
        }
        int span = Integer.highestOneBit(1 + (int) ((long) SEED_CHOICE * block.k / TILE));
        int end = Math.min(tiles.count, (home & -span) + span);
        int hands = 2 * block.k;
        Arrays.fill(keys, 0, hands, Long.MAX_VALUE);
        int hand = 0;
        for (int tile = Math.max(0, end - span - (end == tiles.count ? 1 : 0)); tile < end; tile++) {
            bounds(query, tile, block);
            for (int site = 0, size = tiles.size(tile); site < size; site++) {
                long difference = key(tile, site, block) - keys[hand];
                keys[hand] += difference & (difference >> 63);
                hand = hand + 1 == hands ? 0 : hand + 1;
            }
        }
        Keys.select(keys, 0, hands, block.k);
    }

    private static long key(int tile, int site, QueryBlock block) {
        return (long) Math.max(0, Float.floatToRawIntBits(block.bounds[site])) << 32 | (tile * TILE + site);
    }

    private int bounds(int query, int tile, QueryBlock block) {
        return block.kernels.bounds(
                tiles.floats, tiles.start(tile), sketcher.terms, block.sketches[query], block.bounds);
    }
}
