package org.vornet.cli.bench;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vornet.model.PointBuffer;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Measures the strategies, and the plain loop, on one model's samples and one workload. */
public final class Benchmark {
    /** Enough sites for the quadratic strategies to run their usual kernels, and few enough to warm those up quickly. */
    private static final int WARM_UP_SITES = 128;

    private static final int MAX_SINGLE_CALLS = 200_000;

    private final VoronoiModel given;
    private final PointBuffer sites;
    private final Workload workload;
    private final int threads;
    private final double seconds;

    /** A field, so that the model is reachable until it is let go, and no longer. */
    private @Nullable VoronoiModel measured;

    /** Takes how long a timing lasts. With 0 seconds there is one round, and no warm-up. */
    public Benchmark(VoronoiModel given, Workload workload, int threads, double seconds) {
        this.given = given;
        this.workload = workload;
        this.threads = threads;
        this.seconds = seconds;
        sites = sitesOf(given);
    }

    /** Returns a model's sites in the precision in which it holds them. */
    private static PointBuffer sitesOf(VoronoiModel model) {
        int length = Math.multiplyExact(model.size(), model.dimension());
        float[] floats = new float[model.holdsFloats() ? length : 0];
        double[] doubles = new double[length - floats.length];
        for (int row = 0, at = 0; row < model.size(); row++) {
            for (double coordinate : model.site(row)) {
                if (floats.length > 0) {
                    floats[at++] = (float) coordinate;
                } else {
                    doubles[at++] = coordinate;
                }
            }
        }
        return floats.length > 0 ? PointBuffer.of(floats) : PointBuffer.of(doubles);
    }

    /** Returns whether a strategy evaluates every neuron. */
    static boolean isQuadratic(Strategy strategy) {
        return strategy == Strategy.SWEEP || strategy == Strategy.NETWORK;
    }

    /** Fits the samples from the start. The model's own builder would share what is built already. */
    private VoronoiModel fit(Strategy strategy) {
        return given.toBuilder(sites)
                .skipInvalidSites(true) // Rows that were removed have no site.
                .strategy(strategy)
                .threads(threads)
                .fit();
    }

    /**
     * Measures a strategy. Those that evaluate every neuron get half the time, since they are far from the fastest anyway.
     *
     * @param step is told of each third of the work
     */
    public StrategyTimes measure(Strategy strategy, Runnable step) {
        long start = System.nanoTime();
        measured = fit(strategy);
        double build = (double) (System.nanoTime() - start);
        StrategyTimes times = time(measured, strategy, build, step);
        // What a model holds, with all that it built under load, is what goes when it does.
        long withModel = Machine.liveBytes();
        measured = null;
        long held = Math.max(0, withModel - Machine.liveBytes());
        step.run();
        return new StrategyTimes(
                times.strategy(), times.build(), times.batch(), times.single(), times.p50(), times.p99(), held);
    }

    private StrategyTimes time(VoronoiModel model, Strategy strategy, double firstBuild, Runnable step) {
        double length = isQuadratic(strategy) ? seconds / 2 : seconds;
        warmUp(model);
        // A long fit is not worth repeating, since compiling its code is a small part of it.
        double build = firstBuild > length * 1e9
                ? firstBuild
                : new Stopwatch(length / 5)
                        .time(1, 1, count -> () -> fit(strategy))
                        .median();
        step.run();
        Stopwatch stopwatch = new Stopwatch(length);
        Timing batch = stopwatch.time(workload.maxBatch(), threads, count -> workload.batch(model, count));
        step.run();
        Consumer<double[]> call = workload.single(model);
        Timing single = stopwatch.time(workload.size(), 1, count -> workload.oneByOne(call, count));
        double[] calls = new Stopwatch(length / 5)
                .timeEach(MAX_SINGLE_CALLS, workload.byNumber(call, Math.min(workload.size(), MAX_SINGLE_CALLS)));
        double p50 = Stopwatch.percentile(calls, 50);
        return new StrategyTimes(model.strategy(), build, batch, single, p50, Stopwatch.percentile(calls, 99), 0);
    }

    private void warmUp(VoronoiModel model) {
        if (seconds == 0 || model.strategy() == Strategy.NETWORK) {
            return; // The network has no kernels, and its first round compiles it.
        }
        if (model.strategy() == Strategy.SWEEP && model.size() > WARM_UP_SITES) {
            int d = model.dimension();
            VoronoiModel.builder(Distribution.UNIFORM.points(WARM_UP_SITES, d, 1), d)
                    .metric(model.metric())
                    .k(Math.min(model.k(), WARM_UP_SITES))
                    .strategy(Strategy.SWEEP)
                    .fit()
                    .warmUp();
        } else {
            model.warmUp();
        }
    }

    /** Times the baseline, on one thread. */
    public Timing measurePlainLoop() {
        PlainLoop loop = new PlainLoop(given, workload.k, workload.radius);
        return new Stopwatch(seconds / 2)
                .time(workload.size(), 1, count -> workload.oneByOne(x -> workload.sink += loop.search(x), count));
    }
}
