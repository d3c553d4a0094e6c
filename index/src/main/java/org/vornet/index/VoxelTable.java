package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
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

    static final int MAX_BLOCKS = (1 << BLOCK_BITS) - 1;
    static final int INDICES = BLOCK << BLOCK_BITS;
    static final int CLEAR = 3 * INDICES;
    static final int MIN_CLEAR = (int) (Double.doubleToRawLongBits(0x1p-899) >>> 32);
    static final int INFINITE = 0x7FF0_0000;

    /** So many queries are taken at a time. */
    private static final int STRIDE = 256;

    /** The sites at their places, and then the far one. */
    final double[] sites;

    /** The builder fills these before the table is shared. */
    final int[] entries;

    char[] lists = {};

    private final Nodes nodes;

    VoxelTable(Nodes nodes, VoxelGrid grid) {
        this.nodes = nodes;
        entries = new int[grid.size()];
        sites = Arrays.copyOf(nodes.sites, (nodes.size + 1) * nodes.dimension);
        Arrays.fill(sites, nodes.size * nodes.dimension, sites.length, Double.POSITIVE_INFINITY);
    }

    /** Returns the entry of a query's voxel, or 0 outside the grid. */
    abstract int entry(double[] x, int offset);

    /** Returns the place of the site in an entry's list that is clearly the nearest, or {@link Engine#OPEN}. */
    abstract int nearest(int entry, double[] x, int offset);

    /**
     * Appends to a range of places those whose sites are not beaten, in all of a box, by the one that is nearest to its middle. That
     * is decided at the one corner that favours the other site most. Returns their end.
     *
     * @param faces the box's low and high face on each axis
     */
    abstract int keepUnbeaten(char[] places, int from, int to, double[] faces);

    static int cut(double key, int index) {
        return ((int) (Double.doubleToRawLongBits(key) >>> 32) & -INDICES) | index;
    }

    /** Answers a batch, or returns false if a sample shows that the table has no list for many of its queries. */
    final boolean answer(Engine engine, Batch batch, int[] winners) {
        int unlisted = 0;
        for (int query = batch.from; query < batch.to; query += Math.min(STRIDE + 1, batch.to - query)) {
            unlisted += entry(batch.queries, query * nodes.dimension) == 0 ? 1 : 0;
        }
        if (3L * unlisted * STRIDE > batch.to - batch.from) {
            return false;
        }
        for (int from = batch.from, to; from < batch.to; from = to) {
            to = from + Math.min(STRIDE, batch.to - from);
            answer(engine, batch, winners, from, to);
        }
        return true;
    }

    /** It takes two passes, so that the processor waits for many entries at once. */
    private void answer(Engine engine, Batch batch, int[] winners, int from, int to) {
        for (int query = from; query < to; query++) {
            winners[query - batch.from] = entry(batch.queries, query * nodes.dimension);
        }
        for (int query = from; query < to; query++) {
            int entry = winners[query - batch.from];
            int place = nearest(entry, batch.queries, query * nodes.dimension);
            winners[query - batch.from] = place;
            if (place == Engine.OPEN) {
                batch.start(query);
                engine.search(batch.collector);
                batch.finish(query);
            }
        }
    }

    /** Offers the sites that a query's voxel lists, among which are the nearest, or returns false if there is no list. */
    final boolean offerList(Collector collector) {
        int entry = entry(collector.query, 0);
        int start = entry >>> BLOCK_BITS;
        for (int i = start; i < start + (entry & MAX_BLOCKS) * BLOCK && lists[i] < nodes.size; i++) {
            collector.offer(lists[i], nodes.kernels.key(sites, lists[i], collector.query, 0));
        }
        return entry != 0;
    }
}
