package org.vornet.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.vornet.cli.bench.Distribution;
import org.vornet.model.VoronoiModel;

/** Fitting a tree from arrays in memory beside loading it from a file, each with all processors. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ModelFileBenchmark {
    private static final int D = 3;

    @Param("1000000")
    public int n;

    private double[] sites;
    private double[] values;
    private Path file;

    @Setup
    public void save() throws IOException {
        sites = Distribution.UNIFORM.points(n, D, 1);
        values = new double[n];
        file = Files.createTempFile("bench", ".vornet");
        fit().save(file);
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public VoronoiModel fit() {
        return VoronoiModel.fit(sites, D, values);
    }

    @Benchmark
    public VoronoiModel load() throws IOException {
        return VoronoiModel.load(file);
    }
}
