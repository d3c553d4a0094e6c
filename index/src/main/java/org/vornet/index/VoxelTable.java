package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Engine;

/**
 * A shortcut to the nearest site in two or three dimensions. Each voxel of a grid names the site in whose cell it lies, or lists
 * a few sites, among them all whose cells meet it. So a query measures one list at most and walks nowhere. A template writes the
 * arithmetic out for each dimension.
 *
 * <p>A list is a chain of <em>blocks</em>, each a long with four places. In all but the first, the lowest is left 0 for the winner of
 * the block before.
 *
 * <p><b>The bound.</b> A key is cut to its leading 32 bits, of which the last two then give way to the site's index in the block.
 * Two such numbers that are {@link #CLEAR} apart come from keys that differ by a share of 2^-19 or by 2^-1040, and the greater is
 * also asked to be above 2^-900. That is far beyond {@link org.vornet.core.Measure#widen}. A closer call is left open, unless all
 * coordinates are whole numbers of at most 2^24 in size, as pixels' are. No key then reaches 2^52, so none is rounded.
 */
abstract class VoxelTable {
    /** A block has so many places. The last of a list is filled up with a site that is infinitely far. */
    static final int BLOCK = 4;

    /** The entry of a voxel that has too many sites for a list, and of all that is outside the grid. Its block has only far sites. */
    static final int UNLISTED = Engine.OPEN;

    /** Any other entry is a place, or else complemented: a list's first block, and in so many bits how many more it has. */
    static final int MORE_BITS = 3;

    static final int MAX_MORE = (1 << MORE_BITS) - 1;
    private static final int CLEAR = 3 * BLOCK;
    private static final int MIN_CLEAR = (int) (Double.doubleToRawLongBits(0x1p-899) >>> 32);
    private static final double MAX_WHOLE = 0x1p24;

    private static final Scratch<VoxelBatch> BATCH = new Scratch<>(workspace -> new VoxelBatch());

    final Nodes nodes;

    /** One for each voxel, and a last for the outside. The builder fills these before the table is shared. */
    final int[] entries;

    long[] blocks = {};

    private final boolean areSitesWhole;

    VoxelTable(Nodes nodes, VoxelGrid grid) {
        this.nodes = nodes;
        entries = new int[grid.size() + 1];
        Arrays.fill(entries, UNLISTED);
        areSitesWhole = areWhole(nodes.sites, 0, nodes.size * nodes.dimension);
    }

    /** Returns the sites, so many numbers apart, and then the far one. */
    static double[] coordinates(Nodes nodes, int stride) {
        double[] coordinates = new double[(nodes.size + 1) * stride];
        for (int place = 0; place < nodes.size; place++) {
            System.arraycopy(nodes.sites, place * nodes.dimension, coordinates, place * stride, nodes.dimension);
        }
        coordinates[nodes.size * stride] = Double.POSITIVE_INFINITY;
        return coordinates;
    }

    /** Returns the index of a query's entry. */
    abstract int voxel(double[] x, int offset);

    abstract double key(int place, double[] x, int offset);

    /**
     * Appends to a range of places those whose sites are not beaten, in all of a box, by the one that is nearest to its middle. That
     * is decided at the one corner that favours the other site most. Returns their end.
     *
     * @param faces the box's low and high face on each axis
     */
    abstract int keepUnbeaten(char[] places, int from, int to, double[] faces);

    final int entry(double[] x, int offset) {
        return entries[voxel(x, offset)];
    }

    final long block(int entry) {
        return blocks[~entry >>> MORE_BITS];
    }

    /** Returns how many blocks come after an entry's. */
    static int more(int entry) {
        return ~entry & MAX_MORE;
    }

    /** Returns the entry of the rest of a list, which starts one block later and has one fewer. */
    static int rest(int entry) {
        return entry - MAX_MORE;
    }

    private static int place(long block, int index) {
        return (char) (block >>> (index * Character.SIZE));
    }

    static int cut(double key, int index) {
        return ((int) (Double.doubleToRawLongBits(key) >>> 32) & -BLOCK) | index;
    }

    /** Returns the place in a block whose site is clearly the nearest, or {@link Engine#OPEN}, with no branch. */
    final int winner(long block, double[] x, int offset) {
        int a = cut(key(place(block, 0), x, offset), 0);
        int b = cut(key(place(block, 1), x, offset), 1);
        int c = cut(key(place(block, 2), x, offset), 2);
        int d = cut(key(place(block, 3), x, offset), 3);
        int low = Math.min(a, b);
        int otherLow = Math.min(c, d);
        int least = Math.min(low, otherLow);
        int second = Math.min(Math.max(low, otherLow), Math.min(Math.max(a, b), Math.max(c, d)));
        return place(block, least) | ((second - least - CLEAR) | (second - MIN_CLEAR)) >> 31;
    }

    /** Does what {@link Engine#nearest} does for a query with an entry. */
    final int nearest(int entry, double[] x, int offset) {
        if (entry >= UNLISTED) {
            return entry;
        }
        for (int left = entry, place = 0; place != Engine.OPEN; left = rest(left)) {
            place = winner(block(left) | place, x, offset);
            if (more(left) == 0 && place != Engine.OPEN) {
                return place;
            }
        }
        return firstOfTie(entry, x, offset);
    }

    /** Returns the place of the first of a list's nearest sites if no key is rounded, and else {@link Engine#OPEN}. */
    final int firstOfTie(int entry, double[] x, int offset) {
        if (entry == UNLISTED || !areSitesWhole || !areWhole(x, offset, offset + nodes.dimension)) {
            return Engine.OPEN;
        }
        int first = listed(entry, 0);
        double least = key(first, x, offset);
        for (int i = 1; i < size(entry); i++) {
            int place = listed(entry, i);
            double key = key(place, x, offset);
            if (key < least || (key == least && nodes.order[place] < nodes.order[first])) {
                least = key;
                first = place;
            }
        }
        return first;
    }

    private static boolean areWhole(double[] coordinates, int from, int to) {
        for (int at = from; at < to; at++) {
            if (Math.rint(coordinates[at]) != coordinates[at] || Math.abs(coordinates[at]) > MAX_WHOLE) {
                return false;
            }
        }
        return true;
    }

    /** Returns the length of a list, with its far sites. */
    private static int size(int entry) {
        return BLOCK + more(entry) * (BLOCK - 1);
    }

    private int listed(int entry, int i) {
        int later = (i - 1) / (BLOCK - 1);
        return place(blocks[(~entry >>> MORE_BITS) + later], i - later * (BLOCK - 1));
    }

    /** Answers a batch, or returns false if a sample shows that the table has no lists for many of its queries. */
    final boolean answer(Batch batch, int[] winners) {
        return batch.collector.workspace.get(BATCH).answer(this, batch, winners);
    }

    /** Offers the sites that a query's voxel lists, among which are the nearest, or returns false if there is no list. */
    final boolean offerList(Collector collector) {
        int entry = entry(collector.query, 0);
        if (entry >= 0) {
            collector.offer(entry, key(entry, collector.query, 0));
        }
        for (int i = 0; entry < UNLISTED && i < size(entry) && listed(entry, i) < nodes.size; i++) {
            collector.offer(listed(entry, i), key(listed(entry, i), collector.query, 0));
        }
        return entry != UNLISTED;
    }
}
