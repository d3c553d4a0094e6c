package org.vornet.simd.scan;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.runtime.search.Cache;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;

/** The engine for many axes. */
public final class Scan implements Engine {
    private final Coordinates sites;
    private final int[] order;

    private Scan(Coordinates sites, int[] order) {
        this.sites = sites;
        this.order = order;
    }

    /** Fits a scan to the distinct sites at some ascending indices. It keeps the coordinates. */
    public static Engine build(Coordinates sites, int[] indices, Measure measure, int threads) {
        return new Scan(sites, indices);
    }

    /** Makes a scan again from its {@link #cache}, or returns null if that does not fit. */
    public static @Nullable Engine restore(
            Coordinates sites, int[] indices, Measure measure, Cache cache, int threads) {
        return new Scan(sites, indices);
    }

    @Override
    public int[] order() {
        return order;
    }

    @Override
    public void site(int place, double[] into) {
        sites.site(order[place], into);
    }

    @Override
    public void search(Collector collector) {
        for (int place = 0; place < order.length; place++) {
            collector.offer(place);
        }
    }
}
