package org.vornet.simd;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds a family of vector kernels back until the JVM has compiled them, as they are a hundred times slower until then.
 *
 * <p>Compiling them takes a processor for a good part of a second, which a short job would never win back. So nothing
 * happens until they have been asked for over {@link #PATIENCE_NANOS}. Then a daemon thread exercises them on made-up input
 * until they allocate nothing, which only compiled kernels do, opens the gate, and ends.
 */
public final class WarmUpGate<K extends Twins.Family> {
    private static final long PATIENCE_NANOS = 1_000_000_000L;

    /** Kernels that still allocate after this long never come into use. */
    private static final long DEADLINE_NANOS = 60_000_000_000L;

    /** Enough calls to pass the optimizing compiler's thresholds. After them, the thread mostly sleeps. */
    private static final int BUSY_ROUNDS = 6000;

    private static final int ROUNDS_PER_LOOK = 256;
    private static final long PAUSE_NANOS = 5_000_000;

    private final Supplier<K> maker;
    private volatile @Nullable K open;

    /** Whether the warm-up has started, or is not going to. */
    private volatile boolean isSettled;

    private @Nullable Thread thread;

    /** These two only pace the looks at the clock, so threads may race for them. */
    private int calls;

    private long firstCall;

    /** Takes what makes the kernels, which is called only where they can run. */
    public WarmUpGate(Supplier<K> maker) {
        this.maker = maker;
        isSettled = !Kernels.mayBeVector() || Kernels.skipWarmUp();
        if (Kernels.skipWarmUp() && Kernels.areVector()) {
            open = maker.get();
        }
    }

    /** Returns the kernels, or null while they are not compiled, and for good where they cannot run. */
    public @Nullable K get() {
        K kernels = open;
        if (kernels == null && !isSettled) {
            noteCall();
        }
        return kernels;
    }

    private void noteCall() {
        int call = calls++;
        if (call < 1024 || call % 64 == 0) {
            long now = System.nanoTime() | 1;
            if (firstCall == 0) {
                firstCall = now;
            } else if (now - firstCall > PATIENCE_NANOS) {
                start();
            }
        }
    }

    /** Compiles the kernels now, and waits for that unless this thread is interrupted. */
    public void warmUp() {
        Thread started = start();
        try {
            if (started != null) {
                started.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable Thread start() {
        if (!isSettled) {
            isSettled = true;
            Thread created = new Thread(null, this::compile, "vornet-warm-up", 0, false);
            created.setDaemon(true);
            created.setContextClassLoader(null);
            created.start();
            thread = created;
        }
        return thread;
    }

    private void compile() {
        if (!Kernels.areVector()) {
            return;
        }
        try {
            K kernels = maker.get();
            if (exercise(kernels)) {
                open = kernels;
            } else {
                Kernels.warn("this JVM did not compile " + kernels.getClass().getSimpleName());
            }
        } catch (LinkageError e) {
            Kernels.warn("this JDK's Vector API does not fit: " + e);
        }
    }

    /** Returns whether the kernels came to allocate nothing. Where that cannot be seen, they get two seconds. */
    private static boolean exercise(Twins.Family kernels) {
        long start = System.nanoTime();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        boolean isCounted = threads.isThreadAllocatedMemorySupported() && threads.isThreadAllocatedMemoryEnabled();
        for (int round = 0; System.nanoTime() - start < DEADLINE_NANOS; ) {
            long before = isCounted ? threads.getCurrentThreadAllocatedBytes() : 0;
            for (int end = round + ROUNDS_PER_LOOK; round < end; round++) {
                kernels.exercise(round);
            }
            if (isCounted
                    ? threads.getCurrentThreadAllocatedBytes() == before
                    : System.nanoTime() - start > 2 * PATIENCE_NANOS) {
                return true;
            }
            if (round > BUSY_ROUNDS) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return false;
    }
}
