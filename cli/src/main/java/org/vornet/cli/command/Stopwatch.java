package org.vornet.cli.command;

import java.util.function.IntFunction;

/** Times work in rounds until it stops getting faster, which warms it up however long the compiler takes. */
final class Stopwatch {
    /** A round takes in more items only while it is shorter than this. */
    private static final double SHORT_ROUND_NANOS = 1e9;

    /** A round must beat the best by this factor to show that the warm-up is not over. */
    private static final double GAIN = 1.05;

    private static final int STEADY_ROUNDS = 2;

    private Stopwatch() {}

    /**
     * The best round.
     *
     * @param items how many of the first items it took in
     * @param nanos its time for each item
     */
    record Best(int items, double nanos) {}

    /**
     * Times work on all items, or on as many of the first as fit into a round of a second or two.
     *
     * @param round prepares a round on so many items, which is not timed
     * @param steadySeconds how long the rounds must have shown no gain
     */
    static Best time(int items, IntFunction<Runnable> round, double steadySeconds) {
        int count = 1;
        Runnable work = round.apply(count);
        long best = Long.MAX_VALUE;
        long lastGain = 0;
        for (int steady = 0; steady < STEADY_ROUNDS || System.nanoTime() - lastGain < steadySeconds * 1e9; steady++) {
            long start = System.nanoTime();
            work.run();
            long nanos = System.nanoTime() - start;
            boolean grows = count < items && nanos < SHORT_ROUND_NANOS;
            if (grows || nanos * GAIN < best) {
                lastGain = start + nanos;
                steady = -1;
            }
            best = Math.min(best, nanos);
            if (grows) {
                count = (int) Math.min(items, 2L * count);
                work = round.apply(count);
                best = Long.MAX_VALUE;
            }
        }
        return new Best(count, (double) best / count);
    }
}
