package org.vornet.model.search;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Strategy;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;

/**
 * An engine over the distinct sites of some entries, and the way from its places back to entries and rows. The engine sees each
 * site once, so that copies cost a query nothing.
 */
public final class Index {
    private static final int[] NONE = {};

    public final Engine engine;
    public final Strategy strategy;

    /** The entries that are left out. */
    public final BitSet absent;

    final RowNumbers rows;

    /** For each place, the lowest entry there. */
    final int[] order;

    /** For each place, the lowest row there, complemented if it has copies. */
    final int[] heads;

    /** Where each place's ascending entries start in {@link #copies}. Both are empty if no site has a copy. */
    final int[] starts;

    final int[] copies;

    /** Each entry's place. It is made when a site is first asked for by its entry. */
    private volatile int @Nullable [] places;

    /** Takes mapped sites, one for each of the rows. */
    public Index(Coordinates sites, RowNumbers rows, BitSet absent, Engines engines) {
        this.rows = rows;
        this.absent = absent;
        int[] present = entriesWithout(absent, sites.size);
        int[] links = DuplicateFinder.find(sites, present, engines.threads());
        Engines.Built built = engines.build(sites, links.length == 0 ? present : originals(present, links));
        engine = built.engine();
        strategy = built.strategy();
        order = engine.order();
        starts = links.length == 0 ? NONE : new int[order.length + 1];
        copies = links.length == 0 ? NONE : group(present, links);
        heads = links.length == 0 && rows.areEntries() ? order : heads();
    }

    /** Returns how many of some mapped sites differ. */
    public static int countDistinct(Coordinates sites, BitSet absent) {
        int[] present = entriesWithout(absent, sites.size);
        int[] links = DuplicateFinder.find(sites, present, 1);
        return links.length == 0 ? present.length : originals(present, links).length;
    }

    private static int[] entriesWithout(BitSet absent, int size) {
        int[] entries = new int[size - absent.cardinality()];
        for (int i = 0, entry = 0; i < entries.length; ) {
            entry = absent.nextClearBit(entry);
            int gap = absent.nextSetBit(entry);
            for (int end = gap < 0 ? size : gap; entry < end; entry++) {
                entries[i++] = entry;
            }
        }
        return entries;
    }

    private static int[] originals(int[] entries, int[] links) {
        int[] originals = new int[entries.length];
        int count = 0;
        for (int entry : entries) {
            originals[count] = entry;
            count += links[entry] == 0 ? 1 : 0;
        }
        return Arrays.copyOf(originals, count);
    }

    /** Sorts the entries by place, by counting, and fills {@link #starts}. */
    private int[] group(int[] entries, int[] links) {
        int[] placeOf = new int[links.length];
        for (int place = 0; place < order.length; place++) {
            placeOf[order[place]] = place;
        }
        for (int entry : entries) {
            placeOf[entry] = placeOf[links[entry] == 0 ? entry : links[entry] - 1];
            starts[placeOf[entry]]++;
        }
        for (int place = 0; place < order.length; place++) {
            starts[place + 1] += starts[place];
        }
        int[] grouped = new int[entries.length];
        for (int i = entries.length - 1; i >= 0; i--) {
            grouped[--starts[placeOf[entries[i]]]] = entries[i];
        }
        return grouped;
    }

    private int[] heads() {
        int[] lowest = new int[order.length];
        for (int place = 0; place < lowest.length; place++) {
            lowest[place] = rows.row(order[place]) ^ (copies(place) > 1 ? -1 : 0);
        }
        return lowest;
    }

    /** Returns the number of distinct sites. */
    public int distinct() {
        return order.length;
    }

    /** Returns the number of entries that repeat another's site. */
    int repeats() {
        return Math.max(0, copies.length - order.length);
    }

    boolean hasCopies() {
        return copies.length > 0;
    }

    /** Returns the number of entries at a place. */
    int copies(int place) {
        return hasCopies() ? starts[place + 1] - starts[place] : 1;
    }

    /** Returns one of the ascending entries at a place. */
    int entry(int place, int copy) {
        return hasCopies() ? copies[starts[place] + copy] : order[place];
    }

    /** Copies the mapped site of an entry that is not absent. */
    public void site(int entry, double[] into) {
        int[] placeOf = places;
        if (placeOf == null) {
            placeOf = new int[rows.size];
            for (int place = 0; place < order.length; place++) {
                for (int copy = copies(place) - 1; copy >= 0; copy--) {
                    placeOf[entry(place, copy)] = place;
                }
            }
            places = placeOf;
        }
        engine.site(placeOf[entry], into);
    }
}
