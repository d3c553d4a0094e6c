package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.runtime.search.Collector;

/**
 * Takes the sites that their values do not rule out to a query's shortlist. The most promising go first, as they lower the bound for the
 * others.
 */
@SuppressWarnings("NullAway.Init") // It is started before each use.
final class Sifter {
    private final Found taken = new Found(Tile.MAX_SIZE);
    private final RowCodes.Run run = new RowCodes.Run();

    /** Holds what was read ahead of need, so that the compiler keeps the loads. */
    double readAhead;

    private Scan scan;
    private Collector collector;

    /** Starts a search, which takes from the collector only what that admits. */
    void start(Scan scan, Collector collector) {
        // Storing a reference costs a fence once this object is old, so one that is there already is left alone.
        if (this.scan != scan || this.collector != collector) {
            this.scan = scan;
            this.collector = collector;
        }
    }

    /** Fills an empty list with about the k least admitted sites of a range of values, as far as they are within a limit. */
    void sample(Tile tile, int k, short limit, Values values, int from, int to, Found found) {
        int[] least = found.keys;
        int last = found.from + Math.min(to - from, k) - 1;
        int beyond = Found.lastKey(limit);
        Arrays.fill(least, found.from, last + 1, beyond);
        // The least of a few takes no branch to find, and seldom hides another that is wanted.
        int few = collector.isFiltered() || to - from < 2 * Values.FEW * k ? 1 : Values.FEW;
        for (int i = from; i <= to - few; i += few) {
            int key = few == 1 ? values.key(i) : values.leastKey(i);
            if (key < least[last] && collector.admits(tile.first() + Found.site(key))) {
                insert(key, least, found.from, last);
            }
        }
        while (found.to <= last && least[found.to] < beyond) {
            found.to++;
        }
    }

    private static void insert(int key, int[] sorted, int first, int last) {
        int at = last;
        for (; at > first && sorted[at - 1] > key; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = key;
    }

    /** Takes a bound from a sample, and empties it. Its sites will be found again. */
    void takeBound(Tile tile, ScanQuery query, Found sample) {
        measure(tile, query, sample);
        query.shortlist.keepOnlyBound();
        sample.to = sample.from;
    }

    /** Returns whether a query's found sites are measured in doubles. */
    boolean readsSites(ScanQuery query) {
        return scan.rowCodes == null && !query.isSharp();
    }

    /** Reads the sites at the first so many places, so that they are all waited for at once. */
    void readAhead(int[] places, int count) {
        readAhead = scan.frame.touch(places, count);
    }

    /** Empties a list of found sites. It measures ever more of the least, for as long as they lower the bound. */
    void settle(Tile tile, ScanQuery query, Found found) {
        if (collector.isFiltered()) {
            keepAdmitted(tile, found);
        }
        int step = Math.max(
                scan.rowCodes != null ? VectorRowKernels.GROUP : 1, Math.min(Tile.MAX_SIZE, query.shortlist.missing()));
        boolean isLast = false;
        for (long after = Found.FIRST; after < Found.lastKey(query.limit); step = Math.min(Tile.MAX_SIZE, 2 * step)) {
            long last = isLast || step >= found.to - found.from ? Integer.MAX_VALUE : found.least(after, step);
            found.pick(after, Math.min(last, Found.lastKey(query.limit)), taken);
            isLast = !measure(tile, query, taken);
            after = last;
        }
        found.to = found.from;
    }

    private void keepAdmitted(Tile tile, Found found) {
        int kept = found.from;
        for (int i = found.from; i < found.to; i++) {
            found.keys[kept] = found.keys[i];
            kept += collector.admits(tile.first() + Found.site(found.keys[i])) ? 1 : 0;
        }
        found.to = kept;
    }

    /** Measures admitted sites, unless they have passed the limit. Returns whether the bound may have fallen. */
    private boolean measure(Tile tile, ScanQuery query, Found found) {
        if (query.isSharp()) {
            return query.measure(tile, found);
        }
        RowCodes rowCodes = scan.rowCodes;
        double reach = tile.grid().reach();
        boolean hasFallen = false;
        for (int i = found.from; i < found.to; ) {
            if (rowCodes != null) {
                i += run.fill(tile, found.keys, i, found.to);
                hasFallen |= query.measure(scan.frame, rowCodes, run, reach);
            } else if (Found.value(found.keys[i++]) <= query.limit) {
                hasFallen |= query.measure(scan.frame, tile.first() + Found.site(found.keys[i - 1]), reach);
            }
        }
        return hasFallen;
    }

    /** Measures each admitted site of a leaf, with no regard to its tile. */
    void measureAll(TileTree leaf, ScanQuery query) {
        RowCodes rowCodes = scan.rowCodes;
        for (int place = leaf.from; place < leaf.to; place++) {
            if (!collector.admits(place)) {
                continue;
            }
            if (rowCodes == null) {
                query.measure(scan.frame, place, leaf.reach);
            } else {
                run.places[0] = place;
                run.size = 1;
                query.measure(scan.frame, rowCodes, run, leaf.reach);
            }
        }
    }
}
