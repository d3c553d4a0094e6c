package org.vornet.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vornet.cli.bench.Distribution;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** The public calls under each strategy, on uniform data and one thread. A batch's time and bytes are for each query. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public abstract class StrategyBenchmark {
    private static final int LARGE_BATCH = 32_768;
    private static final int SMALL_BATCH = 128;

    private Strategy strategy;
    private double[] sites;
    private double[] values;
    private double[] queries;
    private double[] out;
    private double[] x;
    private int next;
    private VoronoiModel model;

    /** The strategies whose work for a query is at most linear in n. */
    public static class Fast extends StrategyBenchmark {
        @Param({"AUTO", "TREE", "SCAN"})
        public Strategy chosen;

        @Param({"1024", "100000"})
        public int n;

        @Param({"2", "10"})
        public int d;

        @Setup
        public void draw() {
            prepare(chosen, n, d, LARGE_BATCH);
        }

        @Benchmark
        @OperationsPerInvocation(LARGE_BATCH)
        public void batch() {
            predictAll();
        }
    }

    /** The strategies that evaluate all n(n-1) neurons. */
    public static class Quadratic extends StrategyBenchmark {
        @Param({"SWEEP", "NETWORK"})
        public Strategy chosen;

        @Param({"256", "1024"})
        public int n;

        @Param({"2", "10"})
        public int d;

        @Setup
        public void draw() {
            prepare(chosen, n, d, SMALL_BATCH);
        }

        @Benchmark
        @OperationsPerInvocation(SMALL_BATCH)
        public void batch() {
            predictAll();
        }
    }

    @Benchmark
    public VoronoiModel build() {
        return VoronoiModel.builder(sites, x.length)
                .values(values)
                .strategy(strategy)
                .threads(1)
                .fit();
    }

    @Benchmark
    public double single() {
        System.arraycopy(queries, next, x, 0, x.length);
        next = next + x.length < queries.length ? next + x.length : 0;
        return model.predict(x);
    }

    final void predictAll() {
        model.predict(queries, out);
    }

    final void prepare(Strategy chosen, int n, int d, int batch) {
        strategy = chosen;
        sites = Distribution.UNIFORM.points(n, d, 1);
        values = new double[n];
        queries = Distribution.UNIFORM.queries(batch, d);
        out = new double[batch];
        x = new double[d];
        model = build();
    }
}
