package org.vornet.simd.tree;

/** One query as {@link KeyKernels#descend} and {@link KeyKernels#search} see it, and what they have found for it. */
public final class KeyWalk {
    /** The most levels that a tree has. The last of so many has at most two nodes. */
    public static final int MOST_LEVELS = 9;

    /** The query's coordinates. */
    public float[] query = {};

    /** The greatest key that a member may have. A search lowers it. */
    public int limit;

    /** The least key of all sites that a search has met. */
    public int least;

    /** The leaf that has it. */
    public int leaf;

    /** The second least key. */
    public int runnerUp;

    /** Room for the second key of a leaf. */
    public final int[] second = new int[1];

    /** For each level, the key of the nearest wall of the query's room. A 0 follows the last. */
    final int[] toWalls = new int[MOST_LEVELS + 1];

    private float growth;
    private float margin;

    /** Prepares a search of so many levels, with the terms of {@link KeyKernels#limit} and the key of the reach. */
    public void start(int levels, float growth, float margin, int reach) {
        toWalls[levels] = 0;
        this.growth = growth;
        this.margin = margin;
        limit = KeyKernels.limit(reach, growth, margin);
        least = Integer.MAX_VALUE;
        runnerUp = Integer.MAX_VALUE;
    }

    /** Returns the next level whose wall is within the limit, or the number of levels. */
    int nextWall(int level) {
        do {
            level++;
        } while (toWalls[level] > limit);
        return level;
    }

    /** Takes in the two least keys of some sites of a leaf. */
    void take(int scanned, int key, int next) {
        leaf += (scanned - leaf) & ((key - least) >> 31);
        runnerUp = Math.min(Math.min(runnerUp, next), Math.max(least, key));
        least = Math.min(least, key);
        limit = Math.min(limit, KeyKernels.limit(Math.min(key, limit), growth, margin));
    }
}
