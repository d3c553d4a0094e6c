package org.vornet.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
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
import org.openjdk.jmh.annotations.Warmup;
import org.vornet.core.Points;
import org.vornet.geometry.Neighbours;

/** The neighbours of uniform sites, and of sites that are spread evenly over 600 orders of magnitude. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class NeighboursBenchmark {
    /** What is spread over the magnitudes: nothing, each coordinate, each with a random sign, or the radius. */
    public enum Spread {
        NONE,
        COORDINATES,
        SIGNED,
        RADIUS
    }

    @Param
    public Spread spread;

    @Param("100000")
    public int n;

    private Points sites;

    @Setup
    public void draw() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] drawn = new double[n][];
        Arrays.setAll(drawn, row -> site(random));
        sites = Points.of(drawn);
    }

    @Benchmark
    public Neighbours neighbours() {
        return Neighbours.of(sites);
    }

    private double[] site(SplittableRandom random) {
        double a = Math.pow(10, random.nextDouble(-300, 300));
        double b = Math.pow(10, random.nextDouble(-300, 300));
        double angle = random.nextDouble(2 * Math.PI);
        return switch (spread) {
            case NONE -> random.doubles(2).toArray();
            case COORDINATES -> new double[] {a, b};
            case SIGNED -> new double[] {Math.copySign(a, Math.cos(angle)), Math.copySign(b, Math.sin(angle))};
            case RADIUS -> new double[] {a * Math.cos(angle), a * Math.sin(angle)};
        };
    }
}
