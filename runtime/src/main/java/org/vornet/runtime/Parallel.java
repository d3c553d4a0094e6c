package org.vornet.runtime;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares work between the calling thread and an executor, which is the common pool unless {@link #using} names another.
 *
 * <p>The caller takes every part that no other thread has started, and waits only for parts that are running. So it
 * finishes even if the executor is blocked, full or shut down. Parts must therefore never wait for one another.
 */
public final class Parallel {
    /** A blocked common pool is handed no more tasks than this, so that its queue does not grow with every call. */
    private static final int MAX_QUEUED = 1024;

    private static final AtomicInteger QUEUED = new AtomicInteger();
    private static final ThreadLocal<@Nullable Executor> EXECUTOR = new ThreadLocal<>();

    private Parallel() {}

    /** Work on the items in [from, to). */
    @FunctionalInterface
    public interface Range {
        /** Does the work. */
        void run(int from, int to);
    }

    /**
     * Cuts [0, count) into at most {@code threads} ranges of about {@code grain} items or more, and runs them all. If
     * several fail, it is the lowest range's exception that is thrown.
     */
    public static void ranges(int count, int threads, int grain, Range work) {
        int parts = Math.min(threads, count / grain);
        if (parts <= 1) {
            work.run(0, count);
        } else {
            new Job(count, parts, work, EXECUTOR.get()).complete();
        }
    }

    /** Does what {@link #ranges(int, int, int, Range)} does, {@link #using} an executor. */
    public static void ranges(@Nullable Executor executor, int count, int threads, int grain, Range work) {
        Executor outer = EXECUTOR.get();
        EXECUTOR.set(executor);
        try {
            ranges(count, threads, grain, work);
        } finally {
            EXECUTOR.set(outer);
        }
    }

    /** Runs two tasks and waits for both. If both fail, it is the first one's exception that is thrown. */
    public static void both(Runnable first, Runnable second) {
        ranges(2, 2, 1, (from, to) -> (from == 0 ? first : second).run());
    }

    /** Computes a result on this thread. All the work that it shares, however deeply nested, goes to the executor. */
    public static <T> T using(@Nullable Executor executor, Supplier<T> work) {
        Executor outer = EXECUTOR.get();
        EXECUTOR.set(executor);
        try {
            return work.get();
        } finally {
            EXECUTOR.set(outer);
        }
    }

    private static final class Job implements Runnable {
        private final int count;
        private final int parts;
        private final @Nullable Executor executor;
        private final AtomicInteger next = new AtomicInteger();
        private final CountDownLatch unfinished;
        private final @Nullable Throwable[] failures;

        /** Dropped at the end, so that a task left in a queue does not hold on to the caller's arrays. */
        private volatile @Nullable Range work;

        Job(int count, int parts, Range work, @Nullable Executor executor) {
            this.count = count;
            this.parts = parts;
            this.work = work;
            this.executor = executor;
            unfinished = new CountDownLatch(parts);
            failures = new Throwable[parts];
        }

        void complete() {
            try {
                askForHelp();
            } finally {
                runParts();
                awaitParts();
                work = null;
            }
            for (Throwable failure : failures) {
                if (failure instanceof Error error) {
                    throw error;
                }
                if (failure instanceof RuntimeException exception) {
                    throw exception;
                }
                if (failure != null) {
                    throw new IllegalStateException(failure);
                }
            }
        }

        private void askForHelp() {
            try {
                for (int helpers = 1; helpers < parts; helpers++) {
                    if (executor != null) {
                        executor.execute(this);
                    } else if (QUEUED.get() < MAX_QUEUED) {
                        ForkJoinPool.commonPool().execute(this);
                        QUEUED.incrementAndGet();
                    }
                }
            } catch (RejectedExecutionException e) {
                // The caller does the work itself.
            }
        }

        /** What a helping thread does. */
        @Override
        public void run() {
            if (executor == null) {
                QUEUED.decrementAndGet();
            }
            Executor outer = EXECUTOR.get();
            EXECUTOR.set(executor);
            runParts();
            EXECUTOR.set(outer);
        }

        private void runParts() {
            Range range = work;
            for (int part; range != null && (part = next.getAndIncrement()) < parts; ) {
                try {
                    range.run(start(part), start(part + 1));
                } catch (Throwable e) {
                    failures[part] = e;
                }
                unfinished.countDown();
            }
        }

        private int start(int part) {
            return (int) ((long) count * part / parts);
        }

        /** Running parts write into the caller's arrays, so an interrupt cannot end the wait. It is kept for later. */
        private void awaitParts() {
            boolean interrupted = false;
            while (unfinished.getCount() > 0) {
                try {
                    unfinished.await();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
