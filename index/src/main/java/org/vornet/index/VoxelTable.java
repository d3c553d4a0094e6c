package org.vornet.index;

import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Engine;

/**
 * A shortcut to the nearest site in two or three dimensions. Each voxel of a grid lists a few sites, among them all whose cells
 * meet it, so a query measures one list and walks nowhere. A template writes the lookup out for each dimension.
 *
 * <p><b>The bound.</b> A key is cut to its leading 32 bits, of which the last five then give way to the site's index in the list.
 * Two such numbers that are {@link #CLEAR} apart come from keys that differ by a share of 2^-16 or by 2^-1037, and the greater is
 * also asked to be above 2^-900. That is far beyond {@link org.vornet.core.Measure#widen}. A closer call is left open.
 */
abstract class VoxelTable {
    /** Lists are measured so many sites at a time, and are filled up with a site that is infinitely far. */
    static final int BLOCK = 4;

    /** A voxel's entry is the start of its list, and in so many bits the number of its blocks, or 0 if there are too many. */
    static final int BLOCK_BITS = 3;

    static final int MAX_LIST = BLOCK * ((1 << BLOCK_BITS) - 1);
    static final int INDICES = BLOCK << BLOCK_BITS;
    static final int CLEAR = 3 * INDICES;
    static final int MIN_CLEAR = (int) (Double.doubleToRawLongBits(0x1p-899) >>> 32);
    static final int INFINITE = 0x7FF0_0000;

    /** The table is left for the rest of a batch once it has answered fewer than half of so many queries. */
    private static final int TRIAL = 1024;

    final VoxelGrid grid;
    final int[] entries;
    final char[] lists;

    /** The sites at their places, and then the far one. */
    final double[] sites;

    VoxelTable(VoxelGrid grid, int[] entries, char[] lists, double[] sites) {
        this.grid = grid;
        this.entries = entries;
        this.lists = lists;
        this.sites = sites;
    }

    /** Does what {@link Engine#nearest} does. */
    abstract int nearest(double[] x, int offset);

    /** Answers the first queries of a batch, with the engine's help where they are open, and returns the next one's number. */
    final int answer(Engine engine, Batch batch, int[] winners) {
        int next = batch.from;
        for (int open = 0; next < batch.to && open <= TRIAL / 2 + (next - batch.from) / 4; ) {
            int end = next + Math.min(TRIAL, batch.to - next);
            open += answer(engine, batch, winners, next, end);
            next = end;
        }
        return next;
    }

    private int answer(Engine engine, Batch batch, int[] winners, int from, int to) {
        int open = 0;
        for (int query = from; query < to; query++) {
            int place = nearest(batch.queries, query * grid.dimension);
            if (place != Engine.OPEN) {
                winners[query - batch.from] = place;
            } else {
                open++;
                batch.start(query);
                engine.search(batch.collector);
                batch.finish(query);
            }
        }
        return open;
    }
}
