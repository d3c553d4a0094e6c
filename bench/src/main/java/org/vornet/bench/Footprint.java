package org.vornet.bench;

import java.lang.ref.Reference;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.vornet.cli.bench.Distribution;
import org.vornet.cli.bench.Machine;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Prints the heap that a tree model holds, and how that and its build time on one thread grow with n. */
final class Footprint {
    private static final int[][] SIZES = {{1_000_000, 1}, {1_000_000, 2}, {1_000_000, 3}, {10_000_000, 3}, {100_000, 64}
    };
    private static final int ROUNDS = 5;

    private Footprint() {}

    public static void main(String[] args) {
        System.out.println("| n | d | build, ms | held, MB | over sites and values |\n| --- | --- | --- | --- | --- |");
        for (int[] size : SIZES) {
            measure(size[0], size[1]);
        }
    }

    private record Build(double millis, long heldBytes) {}

    private static void measure(int n, int d) {
        double[] sites = Distribution.UNIFORM.points(n, d, 1);
        double[] values = new double[n];
        Build best = Stream.generate(() -> build(sites, d, values))
                .limit(ROUNDS)
                .min(Comparator.comparingDouble(Build::millis))
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "| %,d | %d | %.0f | %.1f | %.2fx |%n",
                n,
                d,
                best.millis(),
                best.heldBytes() / 1e6,
                best.heldBytes() / (8.0 * n * (d + 1)));
    }

    private static Build build(double[] sites, int d, double[] values) {
        long before = Machine.liveBytes();
        long start = System.nanoTime();
        VoronoiModel model = VoronoiModel.builder(sites, d)
                .values(values)
                .strategy(Strategy.TREE)
                .threads(1)
                .fit();
        try {
            return new Build((System.nanoTime() - start) / 1e6, Machine.liveBytes() - before);
        } finally {
            Reference.reachabilityFence(model);
        }
    }
}
