package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Engine;

/**
 * A shortcut to the nearest site in two or three dimensions. Each voxel of a grid names the site in whose cell it lies, or lists
 * a few sites, among them all whose cells meet it. So a query measures one list at most and walks nowhere. A template writes the lookup out for each dimension.
 *
 * <p><b>The bound.</b> A key is cut to its leading 32 bits, of which the last five then give way to the site's index in the list.
 * Two such numbers that are {@link #CLEAR} apart come from keys that differ by a share of 2^-16 or by 2^-1037, and the greater is
 * also asked to be above 2^-900. That is far beyond {@link org.vornet.core.Measure#widen}. A closer call is left open.
 */
abstract class VoxelTable {
    /** Lists are measured so many sites at a time, and are filled up with a site that is infinitely far. */
    static final int BLOCK = 4;

    /** The entry of a voxel that has too many sites for a list, and of all that is outside the grid. */
    static final int UNLISTED = Engine.OPEN;

    /** Any other entry is a place, or else complemented: the start of a list, and in so many bits the number of its blocks. */
    static final int BLOCK_BITS = 3;

    static final int MAX_BLOCKS = (1 << BLOCK_BITS) - 1;
    static final int INDICES = BLOCK << BLOCK_BITS;
    static final int CLEAR = 3 * INDICES;
    static final int MIN_CLEAR = (int) (Double.doubleToRawLongBits(0x1p-899) >>> 32);
    static final int INFINITE = 0x7FF0_0000;

    /** So many queries are taken at a time. */
    private static final int STRIDE = 256;

    private static final Scratch<int[]> REST = new Scratch<>(workspace -> new int[STRIDE]);

    /** The builder fills these before the table is shared. */
    final int[] entries;

    char[] lists = {};

    private final Nodes nodes;

    VoxelTable(Nodes nodes, VoxelGrid grid) {
        this.nodes = nodes;
        entries = new int[grid.size()];
        Arrays.fill(entries, UNLISTED);
    }

    /** Returns the sites' coordinates on an axis, and then the far one's. */
    static double[] coordinates(Nodes nodes, int axis) {
        double[] coordinates = new double[nodes.size + 1];
        for (int place = 0; place < nodes.size; place++) {
            coordinates[place] = nodes.sites[place * nodes.dimension + axis];
        }
        coordinates[nodes.size] = Double.POSITIVE_INFINITY;
        return coordinates;
    }

    /** Returns the entry of a query's voxel. */
    abstract int entry(double[] x, int offset);

    /** Returns the place of an entry's site that is clearly the nearest, or {@link Engine#OPEN}. */
    abstract int nearest(int entry, double[] x, int offset);

    /** Writes the entries of a range of queries, at an offset from their numbers. Lists the rest, which have no place, and counts them. */
    abstract int findEntries(double[] x, int from, int to, int[] into, int at, int[] rest);

    /** Gives a place to those of the rest whose list is one block with a clear winner, and returns how many are left. */
    abstract int findWinners(double[] x, int[] entries, int at, int[] rest, int size);

    /**
     * Appends to a range of places those whose sites are not beaten, in all of a box, by the one that is nearest to its middle. That
     * is decided at the one corner that favours the other site most. Returns their end.
     *
     * @param faces the box's low and high face on each axis
     */
    abstract int keepUnbeaten(char[] places, int from, int to, double[] faces);

    static int start(int entry) {
        return ~entry >>> BLOCK_BITS;
    }

    static int blocks(int entry) {
        return ~entry & MAX_BLOCKS;
    }

    static int cut(double key, int index) {
        return ((int) (Double.doubleToRawLongBits(key) >>> 32) & -INDICES) | index;
    }

    /** Returns a number that is negative unless two cut keys are clearly apart. */
    static int doubt(int least, int second) {
        return (second - least - CLEAR) | (second - MIN_CLEAR);
    }

    /** Returns whether a sample shows that the table has lists for most of a batch's queries. */
    final boolean covers(Batch batch) {
        int unlisted = 0;
        for (int query = batch.from; query < batch.to; query += Math.min(STRIDE + 1, batch.to - query)) {
            unlisted += entry(batch.queries, query * nodes.dimension) == UNLISTED ? 1 : 0;
        }
        return 3L * unlisted * STRIDE <= batch.to - batch.from;
    }

    /** Answers a batch. With a pass for each step, the processor waits for many queries at once. */
    final void answer(Batch batch, int[] winners) {
        int[] rest = batch.collector.workspace.get(REST);
        for (int from = batch.from, to; from < batch.to; from = to) {
            to = from + Math.min(STRIDE, batch.to - from);
            int count = findEntries(batch.queries, from, to, winners, -batch.from, rest);
            count = findWinners(batch.queries, winners, -batch.from, rest, count);
            for (int i = 0; i < count; i++) {
                answerAlone(batch, winners, rest[i]);
            }
        }
    }

    private void answerAlone(Batch batch, int[] winners, int query) {
        int place = nearest(winners[query - batch.from], batch.queries, query * nodes.dimension);
        winners[query - batch.from] = place;
        if (place == Engine.OPEN) {
            batch.start(query);
            if (!offerList(batch.collector)) {
                Walk.throughGate(nodes, batch.collector);
            }
            batch.finish(query);
        }
    }

    /** Offers the sites that a query's voxel lists, among which are the nearest, or returns false if there is no list. */
    final boolean offerList(Collector collector) {
        int entry = entry(collector.query, 0);
        if (entry >= 0) {
            offer(entry, collector);
            return true;
        }
        for (int i = start(entry), end = i + blocks(entry) * BLOCK; i < end && lists[i] < nodes.size; i++) {
            offer(lists[i], collector);
        }
        return entry != UNLISTED;
    }

    private void offer(int place, Collector collector) {
        collector.offer(place, nodes.kernels.key(nodes.sites, place, collector.query, 0));
    }
}
