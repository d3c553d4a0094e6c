package org.vornet.export.onnx;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.geometry.PrunedNetwork;

/** The hidden layers of each form as ONNX operators. Each ends in the activations z_k, as int32 of shape [batch, n]. */
final class OnnxLayers {
    private final OnnxGraph graph;
    private final Points sites;
    private final OnnxFrame frame;
    private final String x;
    private final int n;

    /** For each site, its number among the distinct ones. */
    private final int[] places;

    /** For each distinct site, its lowest k. */
    private final int[] lowest;

    OnnxLayers(OnnxGraph graph, Points sites, String queries) {
        this.graph = graph;
        this.sites = sites;
        frame = new OnnxFrame(sites, graph.real);
        x = frame.enter(graph, queries);
        n = sites.size();
        places = NetworkSites.places(sites);
        lowest = new int[Arrays.stream(places).max().orElseThrow() + 1];
        for (int k = n - 1; k >= 0; k--) {
            lowest[places[k]] = k;
        }
    }

    /** Returns, as [batch, 1], whether a query is finite, and near enough for no neuron to overflow. */
    String inReach() {
        String size = graph.sum("size", graph.op("magnitudes", "Abs", x), 1);
        return graph.op("in_reach", "LessOrEqual", size, graph.scalar("reach", graph.real, frame.reach()));
    }

    /** A query in reach fires at least one. */
    String compact() {
        String scores = scoresOfPlaces();
        return forEachSite(step("highest", scores, graph.max("maximum", scores), OnnxType.INT32));
    }

    String paper() {
        // With one site there is no plane to draw.
        return n == 1 ? compact() : secondLayer(secondSums(), 1);
    }

    /** Returns each site's score, as reals of shape [batch, n]. */
    String scores() {
        return forEachSite(scoresOfPlaces());
    }

    /**
     * Returns the sum of each of the paper's groups, as float32 of shape [batch, n]. Runtimes add floats fastest, and these
     * counts are exact: no graph that fits has 2^24 sites.
     */
    String secondSums() {
        String first = firstLayer(n * (n - 1L), i -> i / (n - 1), this::rival, OnnxType.FLOAT32);
        return graph.reshape("second_sums", graph.sum("counts", graph.reshape("groups", first, n, n - 1), 2), n);
    }

    /** Fires where fewer than so many sites are strictly nearer. */
    String secondLayer(String sums, int order) {
        String threshold = graph.scalar("second_threshold", OnnxType.FLOAT32, n - order);
        return step("second_layer", sums, threshold, OnnxType.INT32);
    }

    String pruned() {
        PrunedNetwork network = PrunedNetwork.of(sites);
        if (lowest.length == 1) {
            return compact();
        }
        int[] starts = new int[lowest.length + 1];
        for (int place = 0; place < lowest.length; place++) {
            starts[place + 1] = Math.addExact(starts[place], network.secondThreshold(lowest[place]));
        }
        int[] rivals = Arrays.stream(lowest)
                .flatMap(k -> Arrays.stream(network.neighbours(k)))
                .toArray();
        int[] owners = new int[rivals.length];
        IntStream.range(0, lowest.length)
                .forEach(place -> Arrays.fill(owners, starts[place], starts[place + 1], lowest[place]));
        String first = firstLayer(rivals.length, i -> owners[i], i -> rivals[i], OnnxType.INT32);
        String thresholds = graph.constant(
                "second_thresholds", OnnxType.INT32, place -> starts[place + 1] - starts[place], lowest.length);
        return forEachSite(
                step("second_layer", graph.sumRuns("second_sums", first, starts), thresholds, OnnxType.INT32));
    }

    /** Equal sites share a score, so they tie in whatever order a runtime adds. */
    private String scoresOfPlaces() {
        String weights =
                graph.matrix("score_weights", lowest.length, sites.dimension(), place -> frame.site(lowest[place]));
        String thresholds = graph.constant(
                "score_thresholds", graph.real, place -> frame.scoreThreshold(lowest[place]), lowest.length);
        return graph.op("scores", "Sub", graph.dots("score_dots", x, weights), thresholds);
    }

    /** Returns j of the paper's neuron i, where group k leaves out j = k. */
    private int rival(int i) {
        int j = i % (n - 1);
        return j < i / (n - 1) ? j : j + 1;
    }

    private String firstLayer(long neurons, IntUnaryOperator k, IntUnaryOperator j, OnnxType type) {
        String weights = graph.matrix(
                "first_weights", neurons, sites.dimension(), i -> frame.weights(k.applyAsInt(i), j.applyAsInt(i)));
        String thresholds = graph.constant(
                "first_thresholds", graph.real, i -> frame.threshold(k.applyAsInt(i), j.applyAsInt(i)), neurons);
        return step("first_layer", graph.dots("first_dots", x, weights), thresholds, type);
    }

    /** s(sum - threshold), with no subtraction to round. */
    private String step(String name, String sums, String thresholds, OnnxType type) {
        return graph.cast(graph.op(name, "GreaterOrEqual", sums, thresholds), type);
    }

    private String forEachSite(String byPlace) {
        return lowest.length == n ? byPlace : graph.gather("copies", byPlace, 1, graph.indices("places", places));
    }
}
