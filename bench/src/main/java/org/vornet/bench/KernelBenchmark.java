package org.vornet.bench;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Random;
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
import org.vornet.simd.Kernels;
import org.vornet.simd.tree.KeyKernels;
import org.vornet.simd.tree.KeyWalk;
import org.vornet.simd.tree.TreeKernels;

/** One call of each of the tree's kernels beside its scalar twin, on data in cache. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class KernelBenchmark {
    private static final int D = 4;

    @Param({"vector", "scalar"})
    public String twin;

    private final double[] node = new Random(1).doubles(LEAF * D).toArray();
    private final double[] query = new Random(2).doubles(D).toArray();
    private final double[] results = new double[LEAF];
    private final float[] floatNode = new float[LEAF * D];
    private final float[] floatQuery = new float[D];
    private final float[][] floatLevels = {floatNode};
    private final KeyWalk walk = new KeyWalk();
    private final int[] second = new int[1];
    private TreeKernels kernels;
    private KeyKernels keyKernels;

    @Setup
    public void choose() {
        System.setProperty("vornet.kernels", twin);
        if (!Kernels.description().startsWith(twin)) {
            throw new IllegalStateException("these kernels are " + Kernels.description());
        }
        kernels = TreeKernels.twins(D).get();
        walk.query = floatQuery;
        keyKernels = KeyKernels.twins(D).get();
        for (int i = 0; i < node.length; i++) {
            floatNode[i] = (float) node[i];
            floatQuery[i % D] = (float) query[i % D];
        }
    }

    @Benchmark
    public int leastKey() {
        return keyKernels.leastKey(floatNode, 0, D, floatQuery, second);
    }

    @Benchmark
    public int descend() {
        return keyKernels.descend(floatLevels, D, 0, 1, 0, walk);
    }

    /** Scans one leaf and measures one group. */
    @Benchmark
    public boolean search() {
        walk.start(1, 1, 0, 0);
        return keyKernels.search(floatLevels, floatNode, D, 0, 2, walk);
    }

    @Benchmark
    public int sites() {
        return kernels.sites(node, 0, D, query, 0, 1, results);
    }

    @Benchmark
    public int boxes() {
        return kernels.boxes(node, 0, D, query, 0, 1, results, 0);
    }

    @Benchmark
    public void excess() {
        kernels.excess(node, 0, GROUP, D, query, 0, node, 1, results, 0);
    }
}
