package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.runtime.search.Collector;

/**
 * Takes the sites that their values do not rule out to a query's shortlist. The most promising go first, as they lower the bound for the
 * others. Where sketches leave many, the rest then wait in a {@link Backlog}.
 */
@SuppressWarnings("NullAway.Init") // It is started before each use.
final class Sifter {
    /** So many queries read their first sites together. */
    static final int AHEAD = 32;

    private final Backlog backlog = new Backlog();
    private final Found taken = new Found();
    private final RowCodes.Run run = new RowCodes.Run();
    private final int[] ahead = new int[AHEAD];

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
        backlog.clear();
    }

    /** Finds the k least admitted sites of a range of values, as far as they are under a query's limit. */
    void sample(Tile tile, ScanQuery query, Values values, int from, int to, Found found) {
        int wanted = Math.min(to - from, query.shortlist.missing());
        short limit = query.limit;
        found.reserve(wanted);
        int[] least = found.keys;
        Arrays.fill(least, 0, wanted, Found.key(limit, 0));
        for (int i = from; (i = values.next(i, to, Found.value(least[wanted - 1]))) < to; i++) {
            if (collector.admits(tile.first() + i + values.offset)) {
                insert(values.key(i), least, wanted - 1);
            }
        }
        while (found.count < wanted && Found.value(least[found.count]) < limit) {
            found.count++;
        }
    }

    private static void insert(int key, int[] sorted, int last) {
        int at = last;
        for (; at > 0 && sorted[at - 1] > key; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = key;
    }

    /** Takes a bound from a sample, and empties it. Its sites will be found again. */
    void takeBound(Tile tile, ScanQuery query, Found sample) {
        measure(tile, query, sample.keys, 0, sample.count);
        query.shortlist.keepOnlyBound();
        sample.count = 0;
    }

    /** Reads the least found site of each query with a range of numbers, so that they are all waited for at once. */
    void readAhead(Tile tile, ScanQuery[] queries, int[] numbers, int from, int to) {
        int count = 0;
        for (int i = from; scan.rowCodes == null && i < to; i++) {
            Found found = queries[numbers[i]].found;
            if (found.count > 0) {
                ahead[count++] = tile.first() + Found.site(found.least(1));
            }
        }
        readAhead = scan.frame.touch(ahead, count);
    }

    /** Empties a list of found sites. It measures ever more of the least, for as long as they lower the bound. */
    void settle(Tile tile, ScanQuery query, Found found) {
        if (collector.isFiltered()) {
            keepAdmitted(tile, found);
        }
        boolean isLast = false;
        for (int step = Math.max(1, Math.min(Tile.MAX_SIZE, query.shortlist.missing()));
                found.count > 0;
                step = Math.min(Tile.MAX_SIZE, 2 * step)) {
            if (isLast && scan.rowCodes != null && backlog.add(tile, query, found)) {
                found.count = 0;
                return;
            }
            found.split(isLast ? Integer.MAX_VALUE : found.least(step), query.limit, taken);
            isLast = !measure(tile, query, taken.keys, 0, taken.count);
        }
    }

    private void keepAdmitted(Tile tile, Found found) {
        int kept = 0;
        for (int i = 0; i < found.count; i++) {
            found.keys[kept] = found.keys[i];
            kept += collector.admits(tile.first() + Found.site(found.keys[i])) ? 1 : 0;
        }
        found.count = kept;
    }

    /** Measures the admitted sites with a range of keys, unless they have passed the limit. Returns whether the bound may have fallen. */
    boolean measure(Tile tile, ScanQuery query, int[] keys, int from, int to) {
        RowCodes rowCodes = scan.rowCodes;
        boolean hasFallen = false;
        for (int i = from; i < to; ) {
            if (rowCodes != null) {
                i = fillRun(tile, query.limit, keys, i, to);
                hasFallen |=
                        query.measure(scan.frame, rowCodes, run, tile.grid().reach());
            } else if (Found.value(keys[i++]) < query.limit) {
                hasFallen |= query.measure(
                        scan.frame,
                        tile.first() + Found.site(keys[i - 1]),
                        tile.grid().reach());
            }
        }
        return hasFallen;
    }

    /** Lists the places of the next keys that are under a limit, and returns where it stopped. */
    private int fillRun(Tile tile, short limit, int[] keys, int from, int to) {
        int end = Math.min(to, from + RowCodes.Run.MAX_SIZE);
        int size = 0;
        for (int i = from; i < end; i++) {
            run.places[size] = tile.first() + Found.site(keys[i]);
            size += (Found.value(keys[i]) - limit) >>> 31;
        }
        run.size = size;
        return end;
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

    /** Measures what has waited. */
    void finish() {
        backlog.drain(this);
    }
}
