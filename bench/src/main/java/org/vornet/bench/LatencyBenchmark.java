package org.vornet.bench;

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
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.ThreadParams;
import org.vornet.cli.bench.Distribution;
import org.vornet.model.VoronoiModel;

/**
 * The percentiles of one query's latency, where a thread on each processor asks the same model without pause. Each time
 * includes a reading of the clock. JMH's {@code -t} sets another number of threads.
 */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Threads(Threads.MAX)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class LatencyBenchmark {
    private static final int COORDINATES = 1 << 20;

    /** What the threads share. */
    @State(Scope.Benchmark)
    public static class Service {
        /** The distribution, the number of sites and the number of axes. */
        @Param({"UNIFORM:1024:2", "UNIFORM:1000000:3", "SURFACE:20000:64"})
        public String sites;

        Distribution distribution;
        VoronoiModel model;

        @Setup
        public void fit() {
            String[] words = sites.split(":", -1);
            distribution = Distribution.valueOf(words[0]);
            model = distribution
                    .samples(Integer.parseInt(words[1]), Integer.parseInt(words[2]))
                    .fit();
            model.warmUp();
        }
    }

    /** One thread's own random queries. */
    @State(Scope.Thread)
    public static class Client {
        double[] queries;
        double[] x;
        int next;

        @Setup
        public void draw(Service service, ThreadParams thread) {
            int d = service.model.dimension();
            queries = service.distribution.points(COORDINATES / d, d, 2L + thread.getThreadIndex());
            x = new double[d];
        }
    }

    @Benchmark
    public double predict(Service service, Client client) {
        System.arraycopy(client.queries, client.next, client.x, 0, client.x.length);
        client.next = (client.next + client.x.length) % client.queries.length;
        return service.model.predict(client.x);
    }
}
