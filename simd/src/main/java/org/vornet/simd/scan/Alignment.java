package org.vornet.simd.scan;

/**
 * Finds where cache lines start in an array of shorts. Java does not tell, so this times a kernel at each origin. A wrong choice costs
 * nothing but time.
 */
final class Alignment {
    /** So many shorts make a cache line. */
    static final int LINE = 32;

    /** An array starts at a multiple of so many shorts. */
    private static final int STEP = 4;

    private static final int ROUNDS = 3;

    /** The garbage collector may move the array, so the trials start anew after so many times what they took. */
    private static final long PATIENCE = 200;

    /** Trials of a kernel that is not yet compiled are slow and tell nothing, so no choice stands for longer than this. */
    private static final long MAX_NANOS = 100_000_000;

    /** The index at which a line starts, or during a trial the one to try. */
    int origin;

    private int trial;
    private long least;
    private long trialStart;
    private long firstStart;
    private long goodUntil = System.nanoTime();

    /** Returns whether the caller is to run its kernel from the origin, and then ask again. */
    boolean needsTrial() {
        long now = System.nanoTime();
        if (trial > 0) {
            least = Math.min(least, (now - trialStart) * LINE + origin);
        } else if (now - goodUntil >= 0) {
            least = Long.MAX_VALUE;
            firstStart = now;
        } else {
            return false;
        }
        if (trial == ROUNDS * LINE / STEP) {
            trial = 0;
            origin = (int) (least % LINE);
            goodUntil = now + Math.min(MAX_NANOS, PATIENCE * (now - firstStart));
            return false;
        }
        origin = trial++ * STEP % LINE;
        trialStart = now;
        return true;
    }
}
