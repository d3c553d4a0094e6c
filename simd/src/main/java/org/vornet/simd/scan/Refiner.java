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
    /** How many pairs are tried together, so that their loads overlap. */
    private static final int RUN = 32;

    private static final int MOST_WAITING = 1 << 17;

    /** The share of a limit up to which a pair is tried soon. */
    private static final float PROMISING = 0.8f;

    private final Tiles tiles;
    private final Collector collector;
    private final int length;

    /** Pairs, each as three ints: the query, the site's position and the bits of its first bound. */
    private static final class Pairs {
        int[] entries = {};
        int end;

        void makeRoom(int more) {
            if (end + 3 * more > entries.length) {
                entries = Arrays.copyOf(entries, 2 * (end + 3 * more));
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
    }

    /** Takes in a set of a tile's sites for a query, whose first bounds stand in the block from {@code at} on. */
    void add(int query, int tile, long sites, int at, QueryBlock block) {
        Pairs soon = block.refining.soon;
        Pairs waiting = block.refining.waiting;
        int count = Long.bitCount(sites);
        soon.makeRoom(count);
        waiting.makeRoom(count);
        int promising = Float.floatToRawIntBits(PROMISING * Float.intBitsToFloat(block.limits[query]));
        int[] first = soon.entries;
        int[] second = waiting.entries;
        int i = soon.end;
        int j = waiting.end;
        for (; sites != 0; sites &= sites - 1) {
            int site = Long.numberOfTrailingZeros(sites);
            int bits = Math.max(0, Float.floatToRawIntBits(block.bounds[at + site]));
            first[i] = second[j] = query;
            first[i + 1] = second[j + 1] = tile * TILE + site;
            first[i + 2] = second[j + 2] = bits;
            int waits = (promising - bits) >> 31;
            i += 3 & ~waits;
            j += 3 & waits;
        }
        soon.end = i;
        waiting.end = j;
        block.cost += count * Pilot.dotCost(length);
    }

    /** Tries the promising pairs, and the others too if there are too many. */
    void tryPromising(QueryBlock block) {
        tryAll(block.refining.soon, block);
        if (block.refining.waiting.end > 3 * MOST_WAITING) {
            finish(block);
        }
    }

    /** Returns whether there are enough promising pairs for a run. */
    static boolean hasRun(QueryBlock block) {
        return block.refining.soon.end >= 3 * RUN;
    }

    /** Tries the pairs that have waited. */
    void finish(QueryBlock block) {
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
        int[] entries = pairs.entries;
        for (int at = 0; at < pairs.end; ) {
            int count = 0;
            for (; count < RUN && at < pairs.end; at += 3) {
                work.queries[count] = entries[at];
                work.positions[count] = entries[at + 1];
                count += (entries[at + 2] - block.limits[entries[at]] - 1) >>> 31;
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
        block.kernels.dots(block.fineSketches, work.queryStarts, tiles.fineSketches, work.siteStarts, count, length, bounds);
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
