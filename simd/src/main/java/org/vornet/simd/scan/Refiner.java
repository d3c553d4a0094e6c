package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.GROUP;
import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Tries pairs of a query and a site against their fine sketches, and hands those that pass to a {@link Collector}. A pair whose
 * first bound is well under the query's limit may lower that limit, so it is tried soon. The others wait, and most of them are
 * beyond the limit when their turn comes.
 */
final class Refiner {
    /** The bits of a query's number in its block. */
    static final int QUERY_BITS = 12;

    /** Where a pair's first bound starts. Its lowest bits have no room, and dropping them only lowers it. */
    private static final int BOUND_SHIFT = 31 + QUERY_BITS;

    private static final int DROPPED_BITS = 31 - (Long.SIZE - BOUND_SHIFT);

    /** How many pairs are tried together, so that their loads overlap. */
    private static final int RUN = 32;

    private static final int MOST_WAITING = 1 << 17;

    /** The share of a limit up to which a pair is tried soon. */
    private static final float PROMISING = 0.8f;

    private final Tiles tiles;
    private final Collector collector;
    private final int length;
    private final double thirdOfCost;

    /** Pairs, each as the bits of its first bound over the site's position over the query. */
    private static final class Pairs {
        long[] entries = {};
        int end;

        void makeRoom(int more) {
            if (end + more > entries.length) {
                entries = Arrays.copyOf(entries, 2 * (end + more));
            }
        }
    }

    /** One thread's memory. */
    static final class Work {
        private final Pairs soon = new Pairs();
        private final Pairs waiting = new Pairs();
        private final int[] queries = new int[RUN];
        private final int[] positions = new int[RUN];
        private final int[] queryStarts = new int[RUN];
        private final int[] siteStarts = new int[RUN];
        private float[] bounds = {};

        /** Forgets what a search that was cut short has left. */
        void clear() {
            soon.end = 0;
            waiting.end = 0;
        }
    }

    Refiner(Tiles tiles, Collector collector) {
        this.tiles = tiles;
        this.collector = collector;
        length = tiles.sketcher.fineLength;
        thirdOfCost = Pilot.dotCost(length) / 3;
    }

    /** Takes in a set of a tile's sites for a query, whose first bounds stand in the block from {@code at} on. */
    void add(int query, int tile, long sites, int at, QueryBlock block) {
        Pairs soon = block.refining.soon;
        Pairs waiting = block.refining.waiting;
        int count = Long.bitCount(sites);
        soon.makeRoom(count);
        waiting.makeRoom(count);
        int promising = Float.floatToRawIntBits(PROMISING * Float.intBitsToFloat(block.limits[query]));
        long[] first = soon.entries;
        long[] second = waiting.entries;
        int i = soon.end;
        int j = waiting.end;
        for (; sites != 0; sites &= sites - 1) {
            int site = Long.numberOfTrailingZeros(sites);
            int bits = Math.max(0, Float.floatToRawIntBits(block.bounds[at + site]));
            long pair =
                    (long) (bits >>> DROPPED_BITS) << BOUND_SHIFT | (long) (tile * TILE + site) << QUERY_BITS | query;
            int waits = (promising - bits) >>> 31;
            first[i] = pair;
            second[j] = pair;
            i += 1 - waits;
            j += waits;
        }
        // About a third of those that wait are tried in the end.
        block.cost += (count + 2 * (i - soon.end)) * thirdOfCost;
        soon.end = i;
        waiting.end = j;
    }

    /**
     * Tries the promising pairs once they fill a run, and the others if there are too many. A few queries would take long to
     * fill one, while their limits stayed loose, so theirs are tried at once.
     */
    void tryIfDue(QueryBlock block) {
        if (block.refining.soon.end >= (block.count < RUN ? 1 : RUN)) {
            tryPromising(block);
        }
        if (block.refining.waiting.end > MOST_WAITING) {
            finish(block);
        }
    }

    void tryPromising(QueryBlock block) {
        tryAll(block.refining.soon, block);
    }

    /** Tries all pairs that are left. */
    void finish(QueryBlock block) {
        tryPromising(block);
        tryAll(block.refining.waiting, block);
    }

    /** Returns the greatest upper number of the sites whose positions are the low halves of the first k keys. */
    double greatestUpper(int query, long[] keys, QueryBlock block) {
        Work work = block.refining;
        double greatest = 0;
        for (int from = 0; from < block.k; from += RUN) {
            int count = Math.min(RUN, block.k - from);
            for (int pair = 0; pair < count; pair++) {
                work.queries[pair] = query;
                work.positions[pair] = (int) keys[from + pair];
            }
            refine(count, block);
            for (int pair = 0; pair < count; pair++) {
                double upper = collector.upper(query, work.positions[pair], work.bounds[pair], block);
                greatest = upper > greatest ? upper : greatest;
            }
        }
        return greatest;
    }

    private void tryAll(Pairs pairs, QueryBlock block) {
        Work work = block.refining;
        long[] entries = pairs.entries;
        for (int at = 0; at < pairs.end; ) {
            int count = 0;
            for (; count < RUN && at < pairs.end; at++) {
                long pair = entries[at];
                int query = (int) pair & ((1 << QUERY_BITS) - 1);
                int bits = (int) (pair >>> BOUND_SHIFT) << DROPPED_BITS;
                work.queries[count] = query;
                work.positions[count] = (int) (pair >>> QUERY_BITS) & Integer.MAX_VALUE;
                count += (bits - block.limits[query] - 1) >>> 31;
            }
            refine(count, block);
            collect(count, block);
        }
        pairs.end = 0;
    }

    /** Computes the fine bounds of a run of pairs. */
    private void refine(int count, QueryBlock block) {
        Work work = block.refining;
        for (int pair = 0; pair < count; pair++) {
            work.queryStarts[pair] = work.queries[pair] * length;
            work.siteStarts[pair] = tiles.fineStart(work.positions[pair]);
        }
        float[] bounds = Scratch.atLeast(work.bounds, RUN * GROUP);
        work.bounds = bounds;
        block.kernels.dots(
                block.fineSketches, work.queryStarts, tiles.fineSketches, work.siteStarts, count, length, bounds);
        for (int pair = 0; pair < count; pair++) {
            bounds[pair] = (tiles.bias(work.positions[pair]) + block.sketches[work.queries[pair]][0]) - bounds[pair];
        }
        block.measured += tiles.sketcher.endsComplete() ? count : 0;
    }

    /** Finds the pairs of a run that pass without a branch, since few do and nobody can foresee which. */
    private void collect(int count, QueryBlock block) {
        Work work = block.refining;
        int passed = 0;
        for (int pair = 0; pair < count; pair++) {
            int bits = Math.max(0, Float.floatToRawIntBits(work.bounds[pair]));
            passed |= (bits - block.limits[work.queries[pair]] - 1) >>> 31 << pair;
        }
        for (; passed != 0; passed &= passed - 1) {
            int pair = Integer.numberOfTrailingZeros(passed);
            collector.take(work.queries[pair], work.positions[pair], work.bounds[pair], block);
        }
    }
}
