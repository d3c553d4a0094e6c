package org.vornet.bench;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.vornet.io.NetworkForm;
import org.vornet.io.OnnxExport;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** The paper's network, every neuron of it, by {@code sweep} and by ONNX Runtime: time for a query, on one thread. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(OnnxBenchmark.QUERIES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields up.
public class OnnxBenchmark {
    static final int QUERIES = 64;

    /** Uniform sites and queries. */
    @State(Scope.Benchmark)
    public static class Data {
        @Param("1024")
        public int n;

        @Param("2")
        public int d;

        VoronoiModel model;
        double[] queries;
        final double[] out = new double[QUERIES];

        @Setup
        public void fit() {
            Random random = new Random(1);
            model = VoronoiModel.builder(random.doubles((long) n * d).toArray(), d)
                    .values(random.doubles(n).toArray())
                    .strategy(Strategy.SWEEP)
                    .threads(1)
                    .fit();
            queries = random.doubles((long) QUERIES * d).toArray();
        }
    }

    /** The exported graph. It keeps a number for each neuron and query of a run, so the size of a run matters to it. */
    @State(Scope.Benchmark)
    public static class Peer {
        @Param({"true", "false"})
        public boolean float32;

        /** Queries to a run: a divisor of 64. */
        @Param({"1", "4", "16", "64"})
        public int batch;

        OrtSession session;
        final List<OnnxTensor> inputs = new ArrayList<>();

        @Setup
        public void load(Data data) throws IOException, OrtException {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            (float32
                            ? OnnxExport.float32(data.model, NetworkForm.PAPER)
                            : OnnxExport.float64(data.model, NetworkForm.PAPER))
                    .writeTo(file);
            OrtEnvironment runtime = OrtEnvironment.getEnvironment();
            try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
                options.setIntraOpNumThreads(1);
                session = runtime.createSession(file.toByteArray(), options);
            }
            float[] floats = new float[data.queries.length];
            for (int i = 0; i < floats.length; i++) {
                floats[i] = (float) data.queries[i];
            }
            long[] shape = {batch, data.d};
            int length = batch * data.d;
            for (int from = 0; from < floats.length; from += length) {
                inputs.add(
                        float32
                                ? OnnxTensor.createTensor(runtime, FloatBuffer.wrap(floats, from, length), shape)
                                : OnnxTensor.createTensor(
                                        runtime, DoubleBuffer.wrap(data.queries, from, length), shape));
            }
        }

        @TearDown
        public void close() throws OrtException {
            inputs.forEach(OnnxTensor::close);
            session.close();
        }
    }

    @Benchmark
    public double[] sweep(Data data) {
        data.model.predict(data.queries, data.out);
        return data.out;
    }

    @Benchmark
    public void onnxRuntime(Peer peer) throws OrtException {
        for (OnnxTensor input : peer.inputs) {
            peer.session.run(Map.of("queries", input)).close();
        }
    }
}
