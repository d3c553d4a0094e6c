package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * Sifts a tile for many queries, one block at a time, so that all which reach a block share its {@link Panel}. Its plain twin is the
 * {@link RowPass}.
 */
final class BlockPass {
    /** A block is near if its squared gap is this share of the limit at most. */
    private static final double NEAR_SHARE = 0.1;

    /** Each query has room for so many found sites. An odd number of cache lines keeps them from competing for one place in the cache. */
    private static final int ROOM = 33 * 16;

    /** So many queries read their first sites together. */
    private static final int AHEAD = 32;

    /** Queries that have no bound yet get one from their own blocks, and a better one from the blocks near them. */
    private enum Round {
        OWN,
        NEAR,
        REST
    }

    private static final Round[] ALL_ROUNDS = Round.values();
    private static final Round[] LAST_ROUND = {Round.REST};

    private final Panel panel;
    private final Sifter sifter;
    private final ScanQuery[] queries;

    /** For each query at hand: its point on the axes of the boxes, and the set of blocks that it has met. */
    private final short[][] points;

    private final long[] met;

    /** The numbers of the queries that take part in a round, which are also their slots in the panel. */
    private final int[] numbers;

    private int slots;

    /** The found sites of the query at hand, and where each query's end. */
    private final Found found;

    private final int[] ends;
    private final int[] ahead = new int[AHEAD];

    /** So many sites of its own block give a query its first bound. */
    private int sampled;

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
        found = new Found(queries.length * ROOM);
        ends = new int[queries.length];
        // The buckets too are an odd number of cache lines apart.
        stride = ((queries.length + 31) & -32) | 32;
        buckets = new short[Blocks.MAX_COUNT * stride];
    }

    /** Takes the queries with the first so many numbers, and a k if they have no bounds yet, or else 0. */
    void sift(Tile tile, int[] entering, int count, int k, VectorCodeKernels kernels) {
        sampled = k;
        for (int i = 0; i < count; i++) {
            tile.blocks().locate(tile.grid(), queries[entering[i]].position, points[i]);
            met[i] = 0;
        }
        panel.align(kernels);
        for (Round round : k > 0 ? ALL_ROUNDS : LAST_ROUND) {
            list(round, tile, entering, count, kernels);
            for (int block = 0; block < tile.blocks().count(); block++) {
                if (sizes[block] > 0) {
                    sift(round, tile, block, kernels);
                }
            }
            settle(round, tile);
        }
    }

    /** Lists each query that meets any blocks in a round, and fills the buckets. */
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
            if (blocks != 0 && aim(entering[i], tile.grid())) {
                add(entering[i], blocks);
            }
        }
    }

    /** Returns whether a grid may hold a member for a query. */
    private boolean aim(int number, Grid grid) {
        ScanQuery query = queries[number];
        boolean wasAimed = query.isAimedAt(grid);
        boolean mayHold = query.aimAt(grid);
        if (!wasAimed) {
            panel.set(number, query.code, grid);
        }
        panel.limits[number] = query.limit;
        return mayHold;
    }

    private void add(int number, long blocks) {
        ScanQuery query = queries[number];
        shifts |= 1 << query.code.biasShift;
        ends[number] = number * ROOM;
        for (long left = blocks; left != 0; left &= left - 1) {
            int block = Long.numberOfTrailingZeros(left);
            buckets[block * stride + sizes[block]++] = (short) number;
        }
        numbers[slots++] = number;
    }

    private void sift(Round round, Tile tile, int block, VectorCodeKernels kernels) {
        panel.load(tile, block, shifts, kernels);
        for (int first = block * stride, end = first + sizes[block]; first < end; first += Panel.GROUP) {
            int hits = panel.multiply(tile.grid(), buckets, first, Math.min(Panel.GROUP, end - first), kernels);
            for (; hits != 0; hits &= hits - 1) {
                int i = Integer.numberOfTrailingZeros(hits);
                select(round, tile, block, buckets[first + i], panel.origin + i * Blocks.SIZE, kernels);
            }
        }
    }

    /** Returns the found sites of a query. Whoever changes their end must note that. */
    private Found found(int number) {
        found.from = number * ROOM;
        found.to = ends[number];
        return found;
    }

    private void select(Round round, Tile tile, int block, int number, int from, CodeKernels kernels) {
        Values values = panel.values;
        values.offset = block * Blocks.SIZE - from;
        int to = tile.end(block) - values.offset;
        if (round == Round.OWN) {
            sifter.sample(tile, sampled, panel.limits[number], values, from, to, found(number));
        } else {
            kernels.select(values, from, to, panel.limits[number], found(number));
        }
        if (found.to - found.from > ROOM - Blocks.SIZE) {
            sifter.settle(tile, queries[number], found);
            panel.limits[number] = queries[number].limit;
        }
        ends[number] = found.to;
    }

    private void settle(Round round, Tile tile) {
        for (int slot = 0; slot < slots; slot++) {
            if (slot % AHEAD == 0 && sifter.readsSites(queries[numbers[slot]])) {
                readAhead(tile, slot, Math.min(slots, slot + AHEAD));
            }
            int number = numbers[slot];
            if (round == Round.OWN) {
                sifter.takeBound(tile, queries[number], found(number));
            } else if (ends[number] > number * ROOM) {
                sifter.settle(tile, queries[number], found(number));
            }
        }
    }

    /** Has the least found site of some queries read. */
    private void readAhead(Tile tile, int from, int to) {
        int count = 0;
        for (int slot = from; slot < to; slot++) {
            if (found(numbers[slot]).to > found.from) {
                ahead[count++] = tile.first() + Found.site((int) found.least(Found.FIRST, 1));
            }
        }
        sifter.readAhead(ahead, count);
    }
}
