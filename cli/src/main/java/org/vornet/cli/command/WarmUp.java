package org.vornet.cli.command;

import java.io.File;
import java.util.Set;
import java.util.SplittableRandom;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/**
 * Gets the kernels compiled while a large job is still reading its samples. Until then, the Vector API is a hundred times
 * slower, and the more work it is given in that state, the more of its insides the compiler wastes time on.
 */
public final class WarmUp implements Runnable {
    private static final Set<String> COMMANDS = Set.of("predict", "score", "check");
    private static final long LARGE_FILE_BYTES = 1 << 20;
    private static final int DIMENSION = 3;
    private static final int SITES = 2048;
    private static final int QUERIES = 32;
    private static final int ROUNDS = 400;

    private WarmUp() {}

    /** Starts on a spare processor if a command line is going to answer queries and names a large file. */
    public static void startFor(String[] args) {
        if (args.length == 0
                || !COMMANDS.contains(args[0])
                || Runtime.getRuntime().availableProcessors() == 1) {
            return;
        }
        for (String arg : args) {
            if (new File(arg).length() >= LARGE_FILE_BYTES) {
                Thread thread = new Thread(new WarmUp(), "vornet-warm-up");
                thread.setDaemon(true);
                thread.start();
                return;
            }
        }
    }

    @Override
    public void run() {
        SplittableRandom random = new SplittableRandom(1);
        VoronoiModel model = VoronoiModel.builder(points(SITES, random), DIMENSION)
                .strategy(Strategy.TREE)
                .threads(1)
                .fit();
        int[] rows = new int[QUERIES];
        for (int round = 0; round < ROUNDS; round++) {
            model.nearestRows(points(QUERIES, random), rows);
        }
    }

    private static double[] points(int count, SplittableRandom random) {
        double[] coordinates = new double[count * DIMENSION];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = random.nextDouble();
        }
        return coordinates;
    }
}
