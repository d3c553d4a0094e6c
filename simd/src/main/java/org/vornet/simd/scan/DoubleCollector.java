package org.vornet.simd.scan;

import org.vornet.simd.Ranking;

/**
 * Collects bounds that hold from below alone. The sites wait, and are then measured in doubles from the least bound up, so that
 * most are ruled out before their turn. Shortlists measure squared distances without their shared part.
 */
final class DoubleCollector extends Collector {
    /** The most sites that wait for one query. */
    private static final int WAITING = 32;

    /** Whether a query with a crowd of rivals goes on. A whole block of those would fill the memory, so they are put off. */
    private final boolean keepsCrowds;

    /** One thread's memory. */
    static final class Work {
        /** For each query, the bits of bounds over positions. */
        private long[] waiting = {};

        private int[] counts = {};
    }

    DoubleCollector(Tiles tiles, boolean keepsCrowds) {
        super(tiles);
        this.keepsCrowds = keepsCrowds;
    }

    @Override
    double measure(double square) {
        return square;
    }

    @Override
    double half(double bound) {
        return sketcher.frame.measure(bound) / 2;
    }

    @Override
    double upper(int query, int position, float bound, QueryBlock block) {
        return Ranking.widen(square(query, position, block), d);
    }

    @Override
    double squareOfEntry(int query, int entry, QueryBlock block) {
        return block.shortlists[query].lower(entry);
    }

    @Override
    void start(int query, double bound, QueryBlock block) {
        super.start(query, bound, block);
        Work work = block.collecting;
        if (work.counts.length < block.count) {
            work.waiting = new long[block.count * WAITING];
            work.counts = new int[block.count];
        }
        work.counts[query] = 0;
    }

    @Override
    void take(int query, int position, float bound, QueryBlock block) {
        Work work = block.collecting;
        long bits = Math.max(0, Float.floatToRawIntBits(bound));
        work.waiting[query * WAITING + work.counts[query]++] = bits << 32 | position;
        if (work.counts[query] == WAITING) {
            settle(query, block);
        }
    }

    @Override
    void settle(int query, QueryBlock block) {
        long[] waiting = block.collecting.waiting;
        int from = query * WAITING;
        int to = from + block.collecting.counts[query];
        block.collecting.counts[query] = 0;
        long taken = -1;
        while (true) {
            long beyond = (block.limits[query] + 1L) << 32;
            long best = Long.MAX_VALUE;
            int kept = from;
            for (int i = from; i < to; i++) {
                long key = waiting[i];
                if (key < beyond && key != taken) {
                    waiting[kept++] = key;
                    best = Math.min(best, key);
                }
            }
            if (kept == from) {
                return;
            }
            to = kept;
            taken = best;
            measureSite(query, (int) best, block);
        }
    }

    private void measureSite(int query, int position, QueryBlock block) {
        double square = square(query, position, block);
        block.shortlists[query].offer(position, square, Ranking.widen(square, d));
        setLimit(query, block);
        if (!keepsCrowds && block.shortlists[query].isCrowded()) {
            block.limits[query] = QueryBlock.PUT_OFF;
        }
        block.cost += Pilot.squareCost(d);
        block.measured++;
    }
}
