package org.vornet.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Times batches on a grid of n and d, prints how {@code auto} fares against the best strategy, and draws the winners. */
final class StrategyMap {
    static final List<Integer> SIZES = List.of(16, 64, 256, 1024, 4096, 16_384, 65_536, 262_144, 1_000_000);
    static final List<Integer> DIMENSIONS = List.of(1, 2, 4, 8, 12, 16, 32, 64, 256);

    /** Beyond this, the quadratic strategies are far from winning. */
    private static final int MOST_QUADRATIC = 64;

    private static final int LARGEST_BATCH = 32_768;
    private static final long ROUND_NANOS = 100_000_000;
    private static final long SHORTEST_TIMING_NANOS = 100_000_000;
    private static final int FEWEST_ROUNDS = 3;

    private StrategyMap() {}

    /**
     * One place on the grid.
     *
     * @param nanos the winner's time for a query
     * @param autoShare the time of the strategy that {@code auto} picks, over the winner's
     */
    record Result(Distribution distribution, int n, int d, Strategy winner, double nanos, double autoShare) {}

    /** Takes the name of the SVG file to write. */
    public static void main(String[] args) throws IOException {
        for (int round = 0; round < 10; round++) {
            measure(Distribution.UNIFORM, round % 2 == 0 ? MOST_QUADRATIC : 4096, 8);
        }
        System.out.println("distribution,n,d,winner,ns,auto_over_winner");
        List<Result> results = new ArrayList<>();
        for (Distribution distribution : Distribution.values()) {
            for (int n : SIZES) {
                for (int d : DIMENSIONS) {
                    Result result = measure(distribution, n, d);
                    System.out.printf(
                            Locale.ROOT,
                            "%s,%d,%d,%s,%.0f,%.2f%n",
                            distribution,
                            n,
                            d,
                            result.winner(),
                            result.nanos(),
                            result.autoShare());
                    results.add(result);
                }
            }
        }
        Files.writeString(Path.of(args[0]), StrategyChart.svg(results));
    }

    private static Result measure(Distribution distribution, int n, int d) {
        VoronoiModel.Builder builder = distribution.samples(n, d);
        Strategy picked = builder.strategy(Strategy.AUTO).fit().strategy();
        Map<Strategy, Double> nanos = new EnumMap<>(Strategy.class);
        for (Strategy strategy : List.of(Strategy.TREE, Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK)) {
            if (n <= MOST_QUADRATIC || strategy == Strategy.TREE || strategy == Strategy.SCAN) {
                nanos.put(strategy, time(builder.strategy(strategy).fit(), distribution));
            }
        }
        Map.Entry<Strategy, Double> best = Collections.min(nanos.entrySet(), Map.Entry.comparingByValue());
        return new Result(
                distribution,
                n,
                d,
                best.getKey(),
                best.getValue(),
                nanos.getOrDefault(picked, Double.NaN) / best.getValue());
    }

    /** Returns the best time for a query, in batches that grow until one fills a round. */
    private static double time(VoronoiModel model, Distribution distribution) {
        int count = 4;
        while (count < LARGEST_BATCH && round(model, distribution.queries(count, model.dimension())) < ROUND_NANOS) {
            count *= 2;
        }
        double[] queries = distribution.queries(count, model.dimension());
        long best = Long.MAX_VALUE;
        long end = System.nanoTime() + SHORTEST_TIMING_NANOS;
        for (int round = 0; round < FEWEST_ROUNDS || System.nanoTime() - end < 0; round++) {
            best = Math.min(best, round(model, queries));
        }
        return (double) best / count;
    }

    private static long round(VoronoiModel model, double[] queries) {
        double[] out = new double[queries.length / model.dimension()];
        long start = System.nanoTime();
        model.predict(queries, out);
        return System.nanoTime() - start;
    }
}
