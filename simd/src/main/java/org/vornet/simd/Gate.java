package org.vornet.simd;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, for each piece of work, between some vector kernels and the plain code that does the same job. Vector code is a hundred
 * times slower until the JVM has compiled it, and the JVM compiles only what runs. So the rule is this: once the plain code has
 * run for so long that the compiling would have paid for itself, the vector kernels get pieces of the real work, for half of the time. When they have
 * been the faster several times in a row, they get all. No thread is started, and a job that is too short to gain pays nothing.
 *
 * <pre>{@code
 * long start = gate.now();
 * K vector = gate.choose();
 * ... do some microseconds of work, with those kernels or, if there are none, with the plain code ...
 * gate.report(vector != null, start, work);
 * }</pre>
 *
 * <p>The choice changes no answer, so threads may race for the counters.
 */
public final class Gate<K> {
    /** With a processor to spare, the caller waits for only this share of the compiler's work. */
    private static final double SHARE_WAITED_FOR = 0.05;

    private static final double SHARE_IN_WARM_UP = 16;

    /** Kernels that have had so long without proving themselves are in doubt, and get a far smaller share from then on. */
    private static final long DOUBT_NANOS = 4_000_000_000L;

    private static final double SHARE_IN_DOUBT = 0.01;
    private static final int WINS = 8;

    /** Reading the clock would slow down pieces as short as this. While the gate only waits, each stands for so many more. */
    private static final long SHORT_NANOS = 20_000;

    private static final int UNTIMED = 30;

    private static final AtomicInteger WARM_UPS = new AtomicInteger();

    /** Counts the pieces that any gate has timed. */
    private static volatile int timedPieces;

    private final Supplier<@Nullable K> maker;
    private final double patienceNanos;
    private volatile @Nullable K kernels;
    private volatile boolean isSettled = !Kernels.mayBeVector();

    /** The time that the vector kernels have earned and not spent. */
    private double credit;

    private long plainNanos;
    private long vectorNanos;

    /** The recent nanoseconds for a unit of work in plain code. */
    private double plainPace = Double.POSITIVE_INFINITY;

    private int wins;
    private int untimed;

    /**
     * Takes what makes the vector kernels, which is called only where the Vector API exists.
     *
     * @param seconds about how much work in plain code it takes for them to save what one processor spends on compiling them
     */
    public Gate(Supplier<@Nullable K> maker, double seconds) {
        this(1e9 * seconds * (Runtime.getRuntime().availableProcessors() > 1 ? SHARE_WAITED_FOR : 1), maker);
        if (Kernels.areForced()) {
            settle(Kernels.areVector());
        }
    }

    /** Makes a gate that is on trial whatever {@code vornet.kernels} says. */
    Gate(double patienceNanos, Supplier<@Nullable K> maker) {
        this.patienceNanos = patienceNanos;
        this.maker = maker;
    }

    /** Returns a gate for work that has no vector kernels. */
    public static <K> Gate<K> closed() {
        Gate<K> gate = new Gate<>(() -> null, 0);
        gate.settle(false);
        return gate;
    }

    /**
     * Runs a round of work again and again, with most of the time going to the vector kernels, until every gate that it passes is
     * settled or the time is over.
     */
    public static void warmUp(Runnable round, long nanos) {
        long start = System.nanoTime();
        WARM_UPS.incrementAndGet();
        try {
            int before;
            do {
                before = timedPieces;
                round.run();
            } while (before != timedPieces && System.nanoTime() - start < nanos);
        } finally {
            WARM_UPS.decrementAndGet();
        }
    }

    /** Returns whether the vector kernels get all the work. */
    public boolean isOpen() {
        return isSettled && kernels != null;
    }

    /** Returns the time at which a piece starts, or 0 if it is not to be timed. */
    public long now() {
        return isSettled || (untimed-- > 0 && WARM_UPS.get() == 0) ? 0 : System.nanoTime();
    }

    /** Returns the vector kernels if they are to have the next piece, and else null. */
    public @Nullable K choose() {
        return isSettled ? kernels : wins > 0 || credit > 0 ? made() : null;
    }

    /** Takes a piece that is done, with its size in any unit that the time is about proportional to. */
    public void report(boolean wasVector, long start, long work) {
        if (start != 0) {
            count(wasVector, System.nanoTime() - start, work);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only a change matters.
    void count(boolean wasVector, long nanos, long work) {
        timedPieces++;
        double pace = nanos / (double) Math.max(1, work);
        if (!wasVector) {
            // A piece during which the thread was set aside must not make the plain code look slow.
            plainPace = plainNanos == 0 ? pace : plainPace + (Math.min(pace, 2 * plainPace) - plainPace) / 4;
            double share = share();
            untimed = share == 0 && nanos < SHORT_NANOS ? UNTIMED : 0;
            plainNanos += nanos * (1 + untimed);
            credit += nanos * share;
            return;
        }
        credit -= nanos;
        vectorNanos += nanos;
        wins = pace < plainPace ? wins + 1 : 0;
        if (wins >= WINS) {
            settle(true);
        } else if (vectorNanos > DOUBT_NANOS / 4 && !Kernels.areVector()) {
            settle(false);
        }
    }

    private double share() {
        if (WARM_UPS.get() > 0) {
            return SHARE_IN_WARM_UP;
        }
        return plainNanos < patienceNanos ? 0 : vectorNanos < DOUBT_NANOS ? 1 : SHARE_IN_DOUBT;
    }

    private synchronized void settle(boolean onVector) {
        kernels = onVector ? made() : null;
        isSettled = true;
    }

    private synchronized @Nullable K made() {
        try {
            if (kernels == null && !isSettled) {
                kernels = maker.get();
            }
        } catch (LinkageError e) {
            isSettled = true;
            Kernels.warn("this JDK's Vector API does not fit: " + e);
        }
        return kernels;
    }
}
