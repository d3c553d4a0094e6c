package org.vornet.index.batch;

/** Says when a way of searching that has failed is worth another try: ever more seldom, while it keeps failing. */
final class Backoff {
    private static final int LONGEST_PAUSE = 64;

    private int pause;
    private int nextPause;

    void reset() {
        pause = 0;
        nextPause = 0;
    }

    /** Returns whether to try now, and counts a turn of the pause if not. */
    boolean isDue() {
        if (pause == 0) {
            return true;
        }
        pause--;
        return false;
    }

    void report(boolean succeeded) {
        pause = succeeded ? 0 : nextPause;
        nextPause = succeeded ? 0 : Math.min(LONGEST_PAUSE, 4 * nextPause + 4);
    }
}
