package org.vornet.simd;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The daemon thread that has vector kernels compiled. It exercises them on made-up input until they allocate nothing, which
 * only compiled kernels do. It takes one family after another, since they share most of their slow code, and ends when none
 * is waiting.
 *
 * <p>It keeps to the {@link SpareTime} unless a caller is waiting for it, or until one family's gain pays for the others.
 */
final class WarmUpThread {
    private static final int ROUNDS_PER_BURST = 8;
    private static final int ROUNDS_PER_LOOK = 256;

    /** Enough to pass the optimizing compiler's thresholds. After them, the thread mostly waits for the compiler. */
    private static final int BUSY_ROUNDS = 12_288;

    /** The same for kernels that can be urged. */
    private static final int URGED_ROUNDS = 2048;

    /** Kernels whose allocation has fallen this many times are compiled, but for a vector or two that stay boxed. */
    private static final int NEARLY_NOTHING = 32;

    /** How long such kernels get to become better, before they are used as they are. */
    private static final long GRACE_NANOS = 2_000_000_000L;

    /** Other kernels that make no progress for this long never come into use. */
    private static final long DEADLINE_NANOS = 20_000_000_000L;

    private static final long PAUSE_NANOS = 2_000_000_000L;

    private static final List<WarmUpGate<?>> QUEUE = new ArrayList<>();
    private static final AtomicInteger WAITING_CALLERS = new AtomicInteger();
    private static boolean isRunning;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final boolean isCounted =
            threads.isThreadAllocatedMemorySupported() && threads.isThreadAllocatedMemoryEnabled();
    private final SpareTime spareTime = new SpareTime();
    private boolean hasPaid;

    /** Whether the kernels at hand have been urged. */
    private boolean isUrged;

    enum Outcome {
        COMPILED,
        PARTLY_BOXED,
        NOT_COMPILED
    }

    private WarmUpThread() {}

    static synchronized void submit(WarmUpGate<?> gate) {
        QUEUE.add(gate);
        if (!isRunning) {
            start();
        }
    }

    private static synchronized void start() {
        try {
            Thread thread = new Thread(null, WarmUpThread::work, "vornet-warm-up", 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(null);
            thread.start();
            isRunning = true;
        } catch (OutOfMemoryError | SecurityException e) {
            abandon(e);
        }
    }

    /** A query must not fail, nor a caller wait for ever, because its kernels cannot be made faster. */
    private static synchronized void abandon(Throwable cause) {
        QUEUE.forEach(WarmUpGate::giveUp);
        QUEUE.clear();
        isRunning = false;
        Kernels.warn("their warm-up failed: " + cause);
    }

    /** Waits for a gate's latch unless this thread is interrupted. The warm-up runs at full speed meanwhile. */
    static void await(CountDownLatch finished) {
        WAITING_CALLERS.incrementAndGet();
        try {
            finished.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            WAITING_CALLERS.decrementAndGet();
        }
    }

    private static synchronized @Nullable WarmUpGate<?> next() {
        WarmUpGate<?> first = null;
        for (WarmUpGate<?> gate : QUEUE) {
            first = first == null || gate.precedes(first) ? gate : first;
        }
        QUEUE.remove(first);
        isRunning = first != null;
        return first;
    }

    private static void work() {
        try {
            new WarmUpThread().openAll();
        } catch (RuntimeException | Error e) {
            abandon(e);
        }
    }

    private void openAll() {
        pace();
        for (WarmUpGate<?> gate = next(); gate != null; gate = next()) {
            if (hasPaid && gate.canWait) {
                letCallersBeCompiled();
            }
            hasPaid |= gate.tryToOpen(this);
        }
    }

    /** The callers of a family that has just come into use are compiled anew, which another family would hold up. */
    private static void letCallersBeCompiled() {
        for (long start = System.nanoTime(); WAITING_CALLERS.get() == 0 && System.nanoTime() - start < PAUSE_NANOS; ) {
            LockSupport.parkNanos(PAUSE_NANOS / 100);
            Thread.interrupted(); // An interrupt would make every later rest return at once.
        }
    }

    private void pace() {
        while (!hasPaid && WAITING_CALLERS.get() == 0 && !spareTime.isLeft()) {
            spareTime.rest();
        }
    }

    /** Exercises kernels until it is known what became of them. Where allocation is not counted, they just get their time. */
    Outcome compile(Twins.Family kernels, boolean isLastTry) {
        isUrged = false;
        long most = 0;
        long least = Long.MAX_VALUE;
        long progress = System.nanoTime();
        for (int round = 0; ; round += ROUNDS_PER_LOOK) {
            long bytes = exercise(kernels, round);
            if (isCounted && bytes == 0) {
                return Outcome.COMPILED;
            }
            most = Math.max(most, bytes);
            if (round < (isUrged ? URGED_ROUNDS : BUSY_ROUNDS) || bytes < least - least / 4) {
                least = Math.min(least, bytes);
                progress = System.nanoTime();
            }
            long stalled = System.nanoTime() - progress;
            if (stalled > GRACE_NANOS && bytes <= most / NEARLY_NOTHING) {
                return isCounted ? Outcome.PARTLY_BOXED : Outcome.COMPILED;
            }
            if (stalled > (isLastTry ? DEADLINE_NANOS : GRACE_NANOS)) {
                return Outcome.NOT_COMPILED;
            }
        }
    }

    /**
     * Runs one look's rounds, and returns the bytes that they allocate. The compiler drops a method from its queue that has not
     * run lately, so rests are short.
     */
    private long exercise(Twins.Family kernels, int from) {
        long bytes = 0;
        for (int round = from; round < from + ROUNDS_PER_LOOK; ) {
            pace();
            BothWidths.show();
            long start = System.nanoTime();
            long before = allocated();
            for (int end = round + ROUNDS_PER_BURST; round < end; round++) {
                kernels.exercise(round);
            }
            long more = allocated() - before;
            bytes += more;
            if ((more > 0 || !isCounted) && kernels.urge(round)) {
                isUrged = true;
                pace();
                spareTime.rest();
            } else if (from >= BUSY_ROUNDS) {
                LockSupport.parkNanos(2 * (System.nanoTime() - start) + 100_000);
            }
        }
        return bytes;
    }

    private long allocated() {
        return isCounted ? threads.getCurrentThreadAllocatedBytes() : 0;
    }
}
