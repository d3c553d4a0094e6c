package org.vornet.simd;

import static org.vornet.simd.Kernels.BLOCK;
import static org.vornet.simd.Kernels.GROUP;
import static org.vornet.simd.Kernels.QUERY_BITS;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One call of each kernel beside its scalar twin, on data in cache. It shares their package, since they are not public. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class KernelBenchmark {
    private static final int D = 4;
    private static final int TASKS = 32;

    @Param({"vector", "scalar"})
    public String twin;

    private final double[] doubles = new Random(1).doubles(TASKS * BLOCK * D).toArray();
    private final double[] queries = new Random(2).doubles(TASKS * D).toArray();
    private final int[] tasks =
            IntStream.range(0, TASKS).map(i -> i << QUERY_BITS | i).toArray();
    private final int[] bounds = new int[TASKS];
    private final double[] distances = new double[BLOCK];
    private final int[] ints = new int[TASKS * GROUP + Kernels.TASK_PADDING];
    private Kernels kernels;

    @Setup
    public void choose() {
        System.setProperty("vornet.kernels", twin);
        kernels = Kernels.ACTIVE;
        if (!kernels.description().startsWith(twin)) {
            throw new IllegalStateException("these kernels are " + kernels.description());
        }
        Arrays.fill(bounds, Kernels.highBits(0.3));
    }

    @Benchmark
    public int block() {
        return kernels.block(doubles, 0, D, queries, 0, 1, distances);
    }

    @Benchmark
    public int boxes() {
        return kernels.boxes(doubles, 0, D, queries, 0, 1, distances, 0);
    }

    @Benchmark
    public void leastOfBlocks() {
        kernels.leastOfBlocks(doubles, D, queries, 0, tasks, 0, TASKS, ints);
    }

    @Benchmark
    public int open() {
        return kernels.open(doubles, D, queries, 0, bounds, tasks, 0, TASKS, false, ints);
    }
}
