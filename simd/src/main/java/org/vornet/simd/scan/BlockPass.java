package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * Sifts a tile for many queries, one block at a time, so that all which reach a block share its {@link Panel}. Its plain twin is the
 * {@link RowPass}.
 */
final class BlockPass {
    /** A block is near if its squared gap is this share of the limit at most. */
    private static final double NEAR_SHARE = 0.25;

    /** A query's found sites are measured once it has so many, which bounds their memory. */
    private static final int MAX_FOUND = 2048;

    /** Queries that have no bound yet get one from their own blocks, and a better one from the blocks near them. */
    private enum Round {
        OWN,
        NEAR,
        REST
    }

    private static final Round[] ROUNDS = Round.values();

    private final Panel panel;
    private final Sifter sifter;
    private final ScanQuery[] queries;

    /** For each query at hand: its point on the axes of the boxes, and the set of blocks that it has met. */
    private final short[][] points;

    private final long[] met;

    /** For each of the panel's slots, the number of its query. */
    private final int[] numbers;

    private int slots;

    /** Has a bit for each slot's shift of the biases. */
    private int shifts;

    /** For each block, the slots that reach it. */
    private final short[] buckets;

    private final int[] sizes = new int[Blocks.MAX_COUNT];
    private final int stride;

    BlockPass(Sifter sifter, ScanQuery[] queries, int axes) {
        this.sifter = sifter;
        this.queries = queries;
        panel = new Panel(axes, queries.length);
        points = new short[queries.length][Blocks.MAX_AXES];
        met = new long[queries.length];
        numbers = new int[queries.length];
        // An odd number of cache lines keeps the buckets from competing for one place in the cache.
        stride = ((queries.length + 31) & -32) | 32;
        buckets = new short[Blocks.MAX_COUNT * stride];
    }

    /** Takes the queries with the first so many numbers. */
    void sift(Tile tile, int[] entering, int count, boolean needBounds, VectorCodeKernels kernels) {
        for (int i = 0; i < count; i++) {
            tile.blocks().locate(tile.grid(), queries[entering[i]].position, points[i]);
            met[i] = 0;
        }
        panel.align(kernels);
        for (int i = needBounds ? 0 : Round.REST.ordinal(); i < ROUNDS.length; i++) {
            list(ROUNDS[i], tile, entering, count, kernels);
            for (int block = 0; block < tile.blocks().count(); block++) {
                if (sizes[block] > 0) {
                    sift(ROUNDS[i], tile, block, kernels);
                }
            }
            settle(ROUNDS[i], tile);
        }
    }

    /** Gives a slot to each query that meets any blocks in a round, and fills the buckets. */
    private void list(Round round, Tile tile, int[] entering, int count, CodeKernels kernels) {
        Arrays.fill(sizes, 0);
        slots = 0;
        shifts = 0;
        for (int i = 0; i < count; i++) {
            ScanQuery query = queries[entering[i]];
            long blocks;
            if (round == Round.OWN) {
                blocks = 1L << tile.blocks().own(points[i]);
            } else {
                double square = round == Round.NEAR ? NEAR_SHARE * query.gapLimit : query.gapLimit;
                blocks = tile.blocks().reach(tile.grid(), square, points[i], kernels) & ~met[i];
                met[i] |= blocks;
            }
            if (blocks != 0 && query.aimAt(tile.grid())) {
                add(entering[i], blocks);
            }
        }
    }

    private void add(int number, long blocks) {
        ScanQuery query = queries[number];
        panel.set(slots, query.code, query.limit);
        shifts |= 1 << query.code.biasShift;
        query.found.count = 0;
        for (long left = blocks; left != 0; left &= left - 1) {
            int block = Long.numberOfTrailingZeros(left);
            buckets[block * stride + sizes[block]++] = (short) slots;
        }
        numbers[slots++] = number;
    }

    private void sift(Round round, Tile tile, int block, VectorCodeKernels kernels) {
        kernels.unpack(tile, block * Blocks.SIZE, shifts, panel);
        for (int first = block * stride, end = first + sizes[block]; first < end; first += Panel.GROUP) {
            int count = panel.multiply(tile.grid(), buckets, first, Math.min(Panel.GROUP, end - first), kernels);
            for (int hit = 0; hit < count; hit++) {
                int i = panel.hits[hit];
                select(
                        round,
                        tile,
                        block,
                        queries[numbers[buckets[first + i]]],
                        panel.origin + i * Blocks.SIZE,
                        kernels);
            }
        }
    }

    private void select(Round round, Tile tile, int block, ScanQuery query, int from, CodeKernels kernels) {
        Values values = panel.values;
        values.offset = block * Blocks.SIZE - from;
        int to = tile.end(block) - values.offset;
        if (round == Round.OWN) {
            sifter.sample(tile, query, values, from, to, query.found);
            return;
        }
        kernels.select(values, from, to, query.limit, query.found);
        if (query.found.count > MAX_FOUND) {
            sifter.settle(tile, query, query.found);
        }
    }

    private void settle(Round round, Tile tile) {
        for (int slot = 0; slot < slots; slot++) {
            if (slot % Sifter.AHEAD == 0) {
                sifter.readAhead(tile, queries, numbers, slot, Math.min(slots, slot + Sifter.AHEAD));
            }
            ScanQuery query = queries[numbers[slot]];
            if (round == Round.OWN) {
                sifter.takeBound(tile, query, query.found);
            } else if (query.found.count > 0) {
                sifter.settle(tile, query, query.found);
            }
        }
    }
}
