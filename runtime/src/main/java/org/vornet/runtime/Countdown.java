package org.vornet.runtime;

import java.util.concurrent.atomic.AtomicLong;

/** Counts work until a structure that is built lazily would pay, and tells just one thread to build it. */
public final class Countdown {
    private final AtomicLong left;

    /** Takes how much work there must be, or 0 if the structure never pays. */
    public Countdown(long work) {
        left = new AtomicLong(work);
    }

    /** Returns whether work still counts. */
    public boolean isRunning() {
        return left.get() > 0;
    }

    /** Counts some work, and returns true to the one caller whose work ends the count. */
    public boolean count(long work) {
        long after = left.addAndGet(-work);
        return after <= 0 && after + work > 0;
    }
}
