package org.vornet.model.search;

import java.lang.ref.Reference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Metric;
import org.vornet.model.space.DistanceLimit;
import org.vornet.model.space.Space;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * The search and limit steps: a lookup's rows within a distance, for mapped queries. Results have the form that {@link
 * Engine} gives them, and are held to the limit exactly.
 */
public final class RowSearch {
    public final Lookup lookup;
    public final DistanceLimit limit;
    private final Space space;
    private final Engine engine;
    private final int d;

    /** Whether the engine's distances, which are straight lines, are those of the metric. */
    private final boolean straight;

    public RowSearch(Lookup lookup, Space space, double maxDistance) {
        this.lookup = lookup;
        this.space = space;
        limit = new DistanceLimit(space, maxDistance);
        engine = lookup.engine;
        d = space.mapped;
        straight = space.metric == Metric.EUCLIDEAN;
    }

    /** Returns a query's nearest site, complemented if another is as near, or {@link Engine#NONE}. */
    public int nearest(double[] x, int offset) {
        int found = engine.nearest(x, offset, limit.reach);
        if (!limit.isFinite() || found == Engine.NONE) {
            return found;
        }
        double[] site = SiteList.ofThisThread().site(d);
        engine.site(Lookup.row(found), site);
        return limit.admits(x, offset, site, Engines.squaredDistance(x, offset, site)) ? found : Engine.NONE;
    }

    /** Sets {@code found[i]} to what {@link #nearest(double[], int)} gives for query i. */
    public void nearest(double[] queries, int from, int to, int[] found) {
        if (to - from == 1) {
            found[from] = nearest(queries, from * d);
            return;
        }
        engine.nearest(queries, from, to, limit.reach, found);
        if (limit.isFinite()) {
            double[] site = SiteList.ofThisThread().site(d);
            for (int i = from, fetched = Engine.NONE; i < to; i++) {
                if (found[i] == Engine.NONE) {
                    continue;
                }
                if (found[i] != fetched) {
                    fetched = found[i];
                    engine.site(Lookup.row(fetched), site);
                }
                if (!limit.admits(queries, i * d, site, Engines.squaredDistance(queries, i * d, site))) {
                    found[i] = Engine.NONE;
                }
            }
        }
    }

    /** Does what {@link Engine#rank} does for a batch, but for rows: each copy of a site has an entry. */
    public void rank(double[] queries, int from, int to, int k, int[] rows, double @Nullable [] distances, int at) {
        try {
            engine.rank(queries, from, to, k, limit.reach, rows, straight ? distances : null, at);
        } finally {
            Reference.reachabilityFence(engine); // A finished ranking holds it only weakly.
        }
        if (limit.isFinite() || (!straight && distances != null)) {
            double[] site = SiteList.ofThisThread().site(d);
            for (int i = from, start = at; i < to; i++, start += k) {
                int count = countEntries(rows, start, k);
                int kept = countWithin(queries, i * d, rows, start, count, site);
                Arrays.fill(rows, start + kept, start + count, Engine.NONE);
                if (distances != null) {
                    Arrays.fill(distances, start + kept, start + k, Double.POSITIVE_INFINITY);
                    if (!straight) {
                        measure(queries, i * d, rows, start, kept, site, distances, start);
                    }
                }
            }
        }
        int end = lookup.duplicates.groups() > 0 ? at + (to - from) * k : at;
        for (int next = at; (next = lookup.duplicates.nextRepeated(rows, next, end)) < end; next += k) {
            next -= (next - at) % k;
            expand(k, rows, distances, next);
        }
    }

    private void expand(int k, int[] rows, double @Nullable [] distances, int start) {
        SiteList sites = SiteList.ofThisThread();
        sites.resize(countEntries(rows, start, k));
        System.arraycopy(rows, start, sites.entries, 0, sites.size);
        if (distances != null) {
            System.arraycopy(distances, start, sites.distances, 0, sites.size);
        }
        sites.expand(lookup.duplicates, k, rows, distances, start);
    }

    /** Returns how many of k entries, from {@code start} on, hold a row. */
    public static int countEntries(int[] entries, int start, int k) {
        int count = k;
        while (count > 0 && entries[start + count - 1] == Engine.NONE) {
            count--;
        }
        return count;
    }

    /** Returns how many ranked sites come before the first that is beyond the limit. Equally far ones go together. */
    private int countWithin(double[] x, int offset, int[] entries, int start, int count, double[] site) {
        if (!limit.isFinite()) {
            return count;
        }
        int kept = count;
        for (int place = count - 1; place >= 0; place--) {
            if (entries[start + place] >= 0) {
                engine.site(entries[start + place], site);
                double square = Engines.squaredDistance(x, offset, site);
                if (limit.plainlyAdmits(square)) {
                    break;
                }
                kept = limit.admits(x, offset, site, square) ? kept : place;
            }
        }
        return kept;
    }

    private void measure(
            double[] x, int offset, int[] entries, int start, int count, double[] site, double[] distances, int at) {
        for (int place = 0; place < count; place++) {
            engine.site(Lookup.row(entries[start + place]), site);
            distances[at + place] = space.distance(x, offset, site);
        }
    }

    /** Returns the distance from a query to a row that takes part. */
    public double distance(double[] x, int offset, int row) {
        double[] site = SiteList.ofThisThread().site(d);
        lookup.site(row, site);
        return space.distance(x, offset, site);
    }

    /** Writes the distances for what {@link #nearest} found, from {@code at} on. */
    public void measureNearest(double[] queries, int from, int to, int[] found, double[] distances, int at) {
        double[] site = SiteList.ofThisThread().site(d);
        for (int i = from, fetched = Engine.NONE; i < to; i++) {
            if (found[i] != fetched && found[i] != Engine.NONE) {
                fetched = found[i];
                engine.site(Lookup.row(fetched), site);
            }
            distances[at + i - from] =
                    found[i] == Engine.NONE ? Double.POSITIVE_INFINITY : space.distance(queries, i * d, site);
        }
    }

    /**
     * Returns a query's first k distinct sites, and all others that are as near as the last of them. The list is this
     * thread's, and is good until its next search.
     */
    public SiteList sites(double[] x, int offset, int k, boolean withDistances) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, k >= lookup.size ? Ranking.ALL : k, limit.reach);
        engine.rank(x, offset, ranking);
        ranking.finish();
        SiteList sites = SiteList.ofThisThread();
        sites.resize(ranking.size());
        for (int place = 0; place < sites.size; place++) {
            sites.entries[place] = ranking.entry(place);
        }
        sites.size = countWithin(x, offset, sites.entries, 0, sites.size, sites.site(d));
        if (withDistances) {
            measure(x, offset, sites.entries, 0, sites.size, sites.site(d), sites.distances, 0);
        }
        return sites;
    }

    /**
     * Returns the rows than which fewer than k are strictly nearer, by exact distance and then by row.
     *
     * @param ownRow the row whose site the query is, to be left out, or -1
     */
    public int[] members(double[] x, int offset, int k, int ownRow) {
        if (ownRow >= 0 && !lookup.absent.get(ownRow)) {
            return Arrays.stream(members(x, offset, Math.min(k, lookup.size) + 1, -1))
                    .filter(row -> row != ownRow)
                    .toArray();
        }
        if (k == 1 && !limit.isFinite()) {
            return lookup.duplicates.expand(engine.members(x, offset));
        }
        SiteList sites = sites(x, offset, k, false);
        int count = 0;
        for (int from = 0, to; from < sites.size && count < k; from = to) {
            to = sites.endOfTie(from);
            count += sites.countRows(lookup.duplicates, from, to);
        }
        int[] members = new int[count];
        sites.expand(lookup.duplicates, count, members, null, 0);
        toRows(members, 0, count, members, 0);
        return members;
    }

    /** Turns entries into plain rows, and {@link Engine#NONE} into -1. It has no branch, so that it runs on vectors. */
    public static void toRows(int[] entries, int from, int count, int[] rows, int at) {
        if (entries != rows || from != at) {
            System.arraycopy(entries, from, rows, at, count);
        }
        for (int i = at; i < at + count; i++) {
            int row = Lookup.row(rows[i]);
            rows[i] = row | (row + 1) >> 31;
        }
    }
}
