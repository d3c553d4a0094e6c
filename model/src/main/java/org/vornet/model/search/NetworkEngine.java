package org.vornet.model.search;

import java.util.stream.IntStream;
import org.vornet.core.Measure;
import org.vornet.core.Network;
import org.vornet.core.Points;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;

/** The paper's network as a strategy. It offers the sites whose neurons fire at the order k. */
final class NetworkEngine extends ListEngine {
    private final Network whole;

    NetworkEngine(Coordinates sites, int[] entries, Measure measure) {
        super(sites, entries);
        whole = network(IntStream.range(0, entries.length).toArray(), measure);
    }

    private Network network(int[] places, Measure measure) {
        int d = sites.dimension;
        return Network.of(Points.of(places.length, d, i -> sites.get(entries[places[i / d]] * d + i % d)))
                .withMeasure(measure);
    }

    /** A site that is not admitted has no neurons, so a filter gets a network of its own. */
    @Override
    public void search(Collector collector) {
        int[] places =
                IntStream.range(0, entries.length).filter(collector::admits).toArray();
        if (places.length > 0) {
            Network network = places.length == entries.length ? whole : network(places, whole.measure());
            for (int neuron : network.withOrder(collector.k()).members(collector.query)) {
                collector.offer(places[neuron]);
            }
        }
    }
}
