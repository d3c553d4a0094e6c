package org.vornet.simd;

import java.util.concurrent.ForkJoinTask;

/** Shares work between the calling thread and the common pool. */
public final class Parallel {
    private Parallel() {}

    /** Work on the items in [from, to). */
    @FunctionalInterface
    public interface Range {
        /** Does the work. */
        void run(int from, int to);
    }

    /** Cuts [0, count) into at most {@code threads} ranges of about {@code grain} items or more, and runs them all. */
    public static void ranges(int count, int threads, int grain, Range work) {
        split(0, count, Math.max(1, Math.min(threads, count / grain)), work);
    }

    /** Runs two tasks and waits for both. If both fail, it is the first one's exception that is thrown. */
    public static void both(Runnable first, Runnable second) {
        // A task's own exception would be rethrown as a copy, without its fields.
        RuntimeException[] failure = new RuntimeException[1];
        ForkJoinTask<?> task = ForkJoinTask.adapt(() -> {
                    try {
                        second.run();
                    } catch (RuntimeException e) {
                        failure[0] = e;
                    }
                })
                .fork();
        try {
            first.run();
        } finally {
            task.quietlyJoin();
        }
        task.join();
        if (failure[0] != null) {
            throw failure[0];
        }
    }

    private static void split(int from, int to, int parts, Range work) {
        if (parts == 1) {
            work.run(from, to);
            return;
        }
        int half = parts / 2;
        int middle = from + (int) ((long) (to - from) * half / parts);
        both(() -> split(from, middle, half, work), () -> split(middle, to, parts - half, work));
    }
}
