package org.vornet.simd;

import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.WarmUpThread.Outcome;

/**
 * Holds a family of vector kernels back until the JVM has compiled them, as they are a hundred times slower until then.
 *
 * <p>Compiling them takes about a second of processor time, which a short job would never win back. So nothing happens until
 * they have been asked for over {@link #PATIENCE_NANOS}. Then the {@link WarmUpThread} has them compiled, and opens the gate.
 */
public final class WarmUpGate<K extends Twins.Family> {
    private static final long PATIENCE_NANOS = 200_000_000;
    private static final int MOST_TRIES = 3;

    /** Whether these kernels gain so little that all others go first. */
    final boolean canWait;

    /** If calls are farther apart than this on average, the kernels are not worth compiling. */
    private final long mostNanosApart;

    private final Supplier<K> maker;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile @Nullable K open;

    /** Whether the warm-up has been asked for, or is not going to be. */
    private volatile boolean isSettled;

    /** These only pace the looks at the clock and order the families, so threads may race for them. */
    private int calls;

    private long firstCall;
    private long spellStart;
    private int callsBeforeSpell;

    /** Takes what makes the kernels, which is called only where they can run. */
    public WarmUpGate(Supplier<K> maker) {
        this(maker, false, Long.MAX_VALUE);
    }

    WarmUpGate(Supplier<K> maker, boolean canWait, long mostNanosApart) {
        this.canWait = canWait;
        this.mostNanosApart = mostNanosApart;
        this.maker = maker;
        if (Kernels.skipWarmUp() && Kernels.areVector()) {
            try {
                open = maker.get();
            } catch (LinkageError e) {
                warnOf(e);
            }
        }
        if (!Kernels.mayBeVector() || Kernels.skipWarmUp()) {
            isSettled = true;
            finished.countDown();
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
                spellStart = now;
            } else if (now - spellStart > PATIENCE_NANOS) {
                endSpell(now, call);
            }
        }
    }

    private void endSpell(long now, int call) {
        if ((now - spellStart) / Math.max(1, call - callsBeforeSpell) <= mostNanosApart) {
            request();
        }
        spellStart = now;
        callsBeforeSpell = call;
    }

    /** Compiles the kernels now, and waits for that unless this thread is interrupted. */
    public void warmUp() {
        request();
        WarmUpThread.await(finished);
    }

    private synchronized void request() {
        if (!isSettled) {
            isSettled = true;
            WarmUpThread.submit(this);
        }
    }

    /** Returns whether this family was asked for before another. The one that a search tries first gains it most. */
    boolean precedes(WarmUpGate<?> other) {
        return canWait == other.canWait ? firstCall - other.firstCall < 0 : other.canWait;
    }

    /** Opens the gate if the kernels can run and a thread gets them compiled, and returns whether it did. */
    boolean tryToOpen(WarmUpThread thread) {
        try {
            if (Kernels.areVector()) {
                compile(thread);
            }
        } catch (LinkageError e) {
            warnOf(e);
        } finally {
            giveUp();
        }
        return open != null;
    }

    private static void warnOf(LinkageError e) {
        Kernels.warn("some vector kernels cannot be loaded: " + e);
    }

    /** Now and then the compiler leaves a vector boxed by chance. A maker that copies its class gets further chances. */
    private void compile(WarmUpThread thread) {
        Class<?> tried = null;
        for (int tries = 1; tries <= MOST_TRIES; tries++) {
            K kernels = maker.get();
            if (open != null && kernels.getClass() == tried) {
                return;
            }
            Outcome outcome = thread.compile(kernels, tries == MOST_TRIES);
            if (outcome == Outcome.COMPILED) {
                open = kernels;
                return;
            }
            if (outcome == Outcome.PARTLY_BOXED && open == null) {
                open = kernels;
            } else if (tries == MOST_TRIES && open == null) {
                Kernels.warn("this JVM did not compile " + kernels.getClass().getSimpleName());
            }
            tried = kernels.getClass();
        }
    }

    /** Leaves the gate as it is for good. */
    void giveUp() {
        finished.countDown();
    }
}
