package org.vornet.cli.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vornet.cli.terminal.Progress;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Times batches of made-up data on a grid of n and d, to find which strategy wins where, and how {@code auto} fares. */
public final class StrategyMap {
    public static final List<Integer> SIZES = List.of(16, 100, 1000, 10_000, 100_000, 1_000_000);
    public static final List<Integer> DIMENSIONS = List.of(1, 2, 4, 8, 16, 32, 64, 256);

    /** Fitting more coordinates would take most of the time. */
    private static final long MAX_COORDINATES = 26_000_000;

    /** A generous count of the heap that a coordinate takes, as given and in two models. */
    private static final int HEAP_BYTES_FOR_COORDINATE = 64;

    /** Beyond this, the quadratic strategies are far from winning. */
    private static final int MAX_QUADRATIC_SITES = 16;

    /** A strategy is warmed up on the first model of each dimension that is large enough to use all its kernels. */
    private static final int WARM_UP_SITES = 1000;

    private static final int MAX_BATCH = 16_384;

    /** The share of the seconds that one timing gets. */
    private static final double TIMING_SHARE = 0.12;

    /** No cell is begun after so many times the seconds, so that a slow machine leaves out the largest ones. */
    private static final double DEADLINE = 105;

    private final int k;
    private final int threads;
    private final double seconds;
    private final Set<List<Object>> warm = new HashSet<>();

    /**
     * One place on the grid.
     *
     * @param timing the winner's time for a query
     * @param autoShare the time of the strategy that {@code auto} picks, over the winner's
     */
    public record Cell(Distribution distribution, int n, int d, Strategy winner, Timing timing, double autoShare) {}

    /** With one second, as {@code bench} has by default, the map takes less than two minutes. */
    public StrategyMap(int k, int threads, double seconds) {
        this.k = k;
        this.threads = threads;
        this.seconds = seconds;
    }

    /** Measures the cells that the time and the heap allow, the smaller ones first. */
    public List<Cell> measure(List<Integer> sizes, List<Integer> dimensions, Progress progress) {
        long most = Math.min(MAX_COORDINATES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_FOR_COORDINATE);
        List<Place> places = new ArrayList<>();
        for (int n : sizes) {
            for (int d : dimensions) {
                for (Distribution distribution : Distribution.values()) {
                    if ((long) n * d <= most) {
                        places.add(new Place(distribution, n, d));
                    }
                }
            }
        }
        places.sort(Comparator.comparingLong(place -> (long) place.n * place.d));
        long start = System.nanoTime();
        List<Cell> cells = new ArrayList<>();
        for (Place place : places) {
            if (System.nanoTime() - start < DEADLINE * Math.max(1, seconds) * 1e9) {
                cells.add(measure(place));
                progress.update(cells.size(), places.size());
            }
        }
        cells.sort(Comparator.comparing(Cell::distribution)
                .thenComparingInt(Cell::n)
                .thenComparingInt(Cell::d));
        return cells;
    }

    private record Place(Distribution distribution, int n, int d) {}

    private Cell measure(Place place) {
        VoronoiModel auto = fit(place.distribution.samples(place.n, place.d));
        Workload workload = new Workload(place.distribution.queries(MAX_BATCH, place.d), place.d, k, null);
        Map<Strategy, Timing> timings = new EnumMap<>(Strategy.class);
        for (Strategy strategy : List.of(Strategy.TREE, Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK)) {
            if (place.n <= MAX_QUADRATIC_SITES || !Benchmark.isQuadratic(strategy)) {
                warmUp(strategy, place.d);
                VoronoiModel model = auto.strategy() == strategy
                        ? auto
                        : fit(auto.toBuilder().strategy(strategy));
                timings.put(
                        strategy,
                        new Stopwatch(seconds * TIMING_SHARE)
                                .time(workload.maxBatch(), threads, count -> workload.batch(model, count)));
            }
        }
        Map.Entry<Strategy, Timing> best = Collections.min(
                timings.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().median()));
        double autoShare =
                timings.getOrDefault(auto.strategy(), best.getValue()).median()
                        / best.getValue().median();
        return new Cell(place.distribution, place.n, place.d, best.getKey(), best.getValue(), autoShare);
    }

    private VoronoiModel fit(VoronoiModel.Builder builder) {
        return builder.k(k).threads(threads).fit();
    }

    private void warmUp(Strategy strategy, int d) {
        if (seconds > 0 && strategy != Strategy.NETWORK && warm.add(List.of(strategy, d))) {
            int n = Benchmark.isQuadratic(strategy) ? MAX_QUADRATIC_SITES : WARM_UP_SITES;
            fit(Distribution.UNIFORM.samples(n, d).strategy(strategy)).warmUp();
        }
    }
}
