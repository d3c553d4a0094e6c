package org.vornet.cli.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Times work in rounds. The earlier half of them is warm-up, and the later half counts. A timing that has not settled in the time
 * that it was given goes on for a while, and says why if that does not help.
 */
final class Stopwatch {
    /** Shorter work is repeated, so that the clock's own cost and resolution do not matter. */
    private static final double SHORTEST_ROUND_NANOS = 2e6;

    /** A round takes in no more items than leave time for so many rounds. */
    private static final int PLANNED_ROUNDS = 8;

    private static final int MIN_COUNTED_ROUNDS = 3;

    /** Slow work may take so many times as long as it was given, if that is enough for the fewest rounds. */
    private static final int SLOW_WORK_OVERTIME = 5;

    /** In a settled timing the quartiles differ by less than this factor, and so do the medians of its two halves. */
    private static final double STEADY = 1.25;

    /** Work on one thread that gets a smaller share of a processor is being held up, however steadily. */
    private static final double LEAST_PROCESSOR_SHARE = 0.8;

    /** Some systems count a thread's time in steps of 10 ms, so it tells nothing over less than this. */
    private static final double SHORTEST_SHARE_NANOS = 1e8;

    private final double nanosGiven;
    private final LongSupplier clock;
    private final LongSupplier threadClock;

    /** One round's time for an item, its whole time, and how much of that the calling thread ran. */
    private record Round(double nanosForItem, long nanos, long threadNanos) {}

    Stopwatch(double seconds) {
        this(seconds, System::nanoTime, threadClock());
    }

    Stopwatch(double seconds, LongSupplier clock, LongSupplier threadClock) {
        this.nanosGiven = seconds * 1e9;
        this.clock = clock;
        this.threadClock = threadClock;
    }

    private static LongSupplier threadClock() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
                ? threads::getCurrentThreadCpuTime
                : System::nanoTime;
    }

    /**
     * Times work on all items, or on as many as fit into a round.
     *
     * @param threads how many threads the work uses. A round has an item for each.
     * @param round prepares a round on so many items, which is not timed
     */
    Timing time(int items, int threads, IntFunction<Runnable> round) {
        double longestRound = Math.max(SHORTEST_ROUND_NANOS, nanosGiven / PLANNED_ROUNDS);
        int count = Math.min(items, threads);
        int repeats = 1;
        Runnable work = round.apply(count);
        List<Round> rounds = new ArrayList<>();
        long start = clock.getAsLong();
        while (true) {
            Round last = run(work, repeats, count);
            if (count < items && 2.0 * last.nanos < longestRound) {
                count = (int) Math.min(items, count * (8.0 * last.nanos < longestRound ? 4L : 2L));
                work = round.apply(count);
                rounds.clear();
            } else if (count == items && last.nanos < SHORTEST_ROUND_NANOS) {
                repeats *= 2;
                rounds.clear();
            } else {
                rounds.add(last);
                long spent = clock.getAsLong() - start;
                if (spent >= nanosGiven) {
                    Timing timing = summarize(rounds.subList(rounds.size() / 2, rounds.size()), count, threads);
                    int lacking = 2 * MIN_COUNTED_ROUNDS - 1 - rounds.size();
                    boolean hasTime = lacking > 0
                            ? spent + lacking * last.nanos < SLOW_WORK_OVERTIME * nanosGiven
                            : spent + last.nanos < 2 * nanosGiven;
                    if (timing.doubt() == null || !hasTime) {
                        return timing;
                    }
                }
            }
        }
    }

    private Round run(Runnable work, int repeats, int count) {
        long threadStart = threadClock.getAsLong();
        long start = clock.getAsLong();
        for (int i = 0; i < repeats; i++) {
            work.run();
        }
        long nanos = clock.getAsLong() - start;
        return new Round((double) nanos / repeats / count, nanos, threadClock.getAsLong() - threadStart);
    }

    private static Timing summarize(List<Round> rounds, int count, int threads) {
        double[] sorted = sorted(rounds);
        return new Timing(
                percentile(sorted, 50), percentile(sorted, 25), percentile(sorted, 75), count, doubt(rounds, threads));
    }

    private static @Nullable String doubt(List<Round> rounds, int threads) {
        double nanos = (double) rounds.stream().mapToLong(Round::nanos).sum();
        double share = rounds.stream().mapToLong(Round::threadNanos).sum() / nanos;
        if (threads == 1 && nanos >= SHORTEST_SHARE_NANOS && share < LEAST_PROCESSOR_SHARE) {
            return "it got only " + Math.round(100 * share) + "% of a processor, so the machine is busy";
        }
        if (rounds.size() < MIN_COUNTED_ROUNDS) {
            return "there was time for too few rounds";
        }
        double[] all = sorted(rounds);
        double earlier = percentile(sorted(rounds.subList(0, rounds.size() / 2)), 50);
        double later = percentile(sorted(rounds.subList(rounds.size() / 2, rounds.size())), 50);
        boolean isSteady = percentile(all, 75) < STEADY * percentile(all, 25)
                && Math.max(earlier, later) < STEADY * Math.min(earlier, later);
        return isSteady ? null : "its rounds differ by more than a quarter";
    }

    private static double[] sorted(List<Round> rounds) {
        return rounds.stream().mapToDouble(Round::nanosForItem).sorted().toArray();
    }

    /**
     * Times calls one by one, and returns their nanoseconds in ascending order, less what reading the clock takes.
     *
     * @param call gets the call's number
     */
    double[] timeEach(int mostCalls, IntConsumer call) {
        double[] idle = timeEach(mostCalls, number -> {}, 0);
        return timeEach(mostCalls, call, percentile(idle, 50));
    }

    private double[] timeEach(int mostCalls, IntConsumer call, double overhead) {
        double[] nanos = new double[mostCalls];
        int count = 0;
        long first = clock.getAsLong();
        for (long end = first; count < mostCalls && (count == 0 || end - first < nanosGiven); count++) {
            long start = clock.getAsLong();
            call.accept(count);
            end = clock.getAsLong();
            nanos[count] = Math.max(1, (double) (end - start) - overhead);
        }
        nanos = Arrays.copyOf(nanos, count);
        Arrays.sort(nanos);
        return nanos;
    }

    /** Returns a percentile of some ascending numbers, by nearest rank. */
    static double percentile(double[] sorted, int percent) {
        return sorted[(int) Math.max(0, (sorted.length * (long) percent + 99) / 100 - 1)];
    }
}
