package org.vornet.model.search;

import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;

/** Offers every site. It costs nothing to build, which suits the few samples that were added last. */
class ListEngine implements Engine {
    final Coordinates sites;
    final int[] entries;

    ListEngine(Coordinates sites, int[] entries) {
        this.sites = sites;
        this.entries = entries;
    }

    @Override
    public int[] order() {
        return entries;
    }

    @Override
    public void site(int place, double[] into) {
        sites.site(entries[place], into);
    }

    @Override
    public void search(Collector collector) {
        for (int place = 0; place < entries.length; place++) {
            collector.offer(place);
        }
    }
}
