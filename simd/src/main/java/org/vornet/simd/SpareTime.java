package org.vornet.simd;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;

/**
 * The time that one background thread may work without slowing the program by more than a tenth: most of what the process
 * leaves idle, and a twentieth of what it uses. The compiler takes about as much again for the work that the thread gives it.
 * A program that soon proves to have a processor to spare gets no such limit.
 */
final class SpareTime {
    private static final int BUSY_SHARE = 20;

    /** With one processor to spare, the thread works so many times as long as it leaves that one idle. */
    private static final int IDLE_WEIGHT = 4;

    /** No more is saved up than this, so that the thread soon follows a change in the load. */
    private static final long MOST_NANOS = 100_000_000;

    private static final long FIRST_NANOS = 400_000_000;

    /** Only a program that leaves a processor idle, or has very many, saves the first time up this soon. */
    private static final long SOON_NANOS = 1_000_000_000;

    /** Nor does a busy one save it up on so little use. With few processors, the compiler may fill the spare one for long. */
    private static final long SOON_USE_NANOS = FIRST_NANOS * BUSY_SHARE / 2;

    private static final long REST_NANOS = 5_000_000;

    /** The step of the process's clock. */
    private static final long TICK_NANOS = 10_000_000;

    private final int processors = Runtime.getRuntime().availableProcessors();
    private final OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    private final long start = System.nanoTime();
    private long time = start;
    private boolean hasStarted;

    /** Whether a processor was to spare. The thread then never rests, as only its own work for the compiler would make it. */
    private boolean hasProcessor;

    private long used = system.getProcessCpuTime();

    /** The first work is to load the Vector API, which cannot be done in steps, so its time is saved up beforehand. */
    private long credit = -FIRST_NANOS;

    /** What the process's clock has counted beyond the processors' time, which shows that an earlier idle time was not real. */
    private long excess = TICK_NANOS;

    /** Counts the time since the last call as work, and returns whether the thread may go on. */
    boolean isLeft() {
        credit -= earn();
        if (credit > 0 && !hasStarted) {
            hasStarted = true;
            hasProcessor = System.nanoTime() - start < Math.max(SOON_NANOS, SOON_USE_NANOS / processors);
        }
        return credit > 0 || hasProcessor;
    }

    /** Sleeps for a moment. */
    void rest() {
        LockSupport.parkNanos(REST_NANOS);
        Thread.interrupted(); // An interrupt would make every later rest return at once.
        earn();
    }

    /** Returns the time since the last call. */
    private long earn() {
        long elapsed = System.nanoTime() - time;
        long spent = system.getProcessCpuTime() - used;
        time += elapsed;
        used += spent;
        long idle = processors * elapsed - spent - excess;
        excess = Math.max(0, Math.min(-idle, 2 * TICK_NANOS));
        credit = Math.min(MOST_NANOS, credit + spent / BUSY_SHARE + Math.max(0, idle) * IDLE_WEIGHT);
        return elapsed;
    }
}
