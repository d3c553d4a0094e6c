package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.Twins;

/**
 * The inner loops of the search for a clear winner, in floats, on leaves and groups that are laid out as {@link
 * TreeKernels} has them.
 *
 * <p>A <em>key</em> is the bits of a squared distance, so keys are ordered as ints. A site's key has the site's place in its
 * leaf in the last four bits. A <em>task</em> is an int too: the number of a leaf or box over that of a query. The kernels that
 * work off lists of tasks have no branch on the data, and no load that waits for another.
 */
public abstract class KeyKernels extends CountedKernels {
    /** How many bits a task has for its query. */
    public static final int QUERY_BITS = 7;

    private static final List<Twins<KeyKernels>> TWINS =
            List.of(newTwins(FixedDimension.ANY), newTwins(2), newTwins(3), newTwins(4));

    /** A bit for each node of a group. */
    static final int ALL = (1 << GROUP) - 1;

    private static final int MADE_UP_TASKS = 8;
    private static final int MOST_EXERCISED_AXES = 12;

    private float[] madeUp = {};
    private final float[][] madeUpLevels = {madeUp, madeUp};
    private final KeyWalk madeUpWalk = new KeyWalk();
    private final int[] madeUpTasks = new int[MADE_UP_TASKS];
    private final int[] madeUpKeys = new int[MADE_UP_TASKS];
    private final int[] madeUpResults = new int[MADE_UP_TASKS * GROUP];

    KeyKernels() {}

    /** Returns both twins for a dimension of 2 or more, which is then the only one that they may be called with. */
    public static Twins<KeyKernels> twins(int d) {
        return TWINS.get(d <= TWINS.size() ? d - 1 : 0);
    }

    private static Twins<KeyKernels> newTwins(int d) {
        return new Twins<>(
                new ScalarKeyKernels(), () -> FixedDimension.make(VectorKeyKernels.class, KeyKernels.class, d));
    }

    /** Returns a task's query. */
    public static int query(int task) {
        return task & ((1 << QUERY_BITS) - 1);
    }

    /** Returns whether these are the scalar twins. */
    public final boolean isScalar() {
        return this instanceof ScalarKeyKernels;
    }

    /** Returns the key of the nearest wall, from what {@link #rooms} has found. */
    public static int toWall(int room) {
        float gap = Float.intBitsToFloat(room & -GROUP);
        return Float.floatToRawIntBits(gap * gap);
    }

    /** Returns the key whose root is that of another, grown by a factor and then by a margin. That key is finite. */
    public static int limit(int key, float growth, float margin) {
        float root = (float) Math.sqrt(Float.intBitsToFloat(key)) * growth + margin;
        return Float.floatToRawIntBits(root * root);
    }

    /**
     * Finds a room for each of so many queries, in the group that its node names, and steps the nodes down. A group of rooms is
     * laid out as one of boxes is. They come from three rounds of splits, and cover all space.
     *
     * @param rooms gets the bits of the gap to each room's nearest wall, with the room's number in the last three
     */
    public abstract void rooms(float[] walls, int d, float[] queries, int count, int[] nodes, int[] rooms);

    /** Leads one query through the rooms, from a node at one level to a node at a lower one, and returns that. */
    public abstract int descend(float[][] walls, int d, int node, int from, int to, KeyWalk walk);

    /**
     * Scans the leaf that a query has descended to, and climbs. At each level where a wall is within the limit, it enters the
     * siblings that are, about the nearest first.
     *
     * @param patience the most leaves and groups to measure
     * @return whether it came to the end
     */
    public abstract boolean search(float[][] boxes, float[] leaves, int d, int home, int patience, KeyWalk walk);

    /** Returns the least key from a query to a leaf's sites, and writes the next to {@code second[0]}. */
    public abstract int leastKey(float[] leaves, int leaf, int d, float[] query, int[] second);

    /** Does what {@link #leastKey} does for each task in [from, to), and writes to the start of the two arrays. */
    public abstract void leastKeys(
            float[] leaves,
            int d,
            float[] queries,
            int[] tasks,
            int from,
            int to,
            int[] keys,
            int @Nullable [] seconds);

    /**
     * For each task in [from, to), measures a group, and writes a task for each box whose key is at most its query's limit.
     *
     * @param own 1 if a task names a box, whose fellows in its group are meant, and 0 if it names a group
     * @param out has room for a whole group for each task
     * @return the number of tasks written to the start of {@code out}
     */
    public abstract int open(
            float[] groups, int d, float[] queries, int[] limits, int[] tasks, int from, int to, int own, int[] out);

    @Override
    public final void exercise(int round) {
        if (madeUp.length == 0) {
            madeUp = new float[GROUP * GROUP * LEAF * MOST_EXERCISED_AXES];
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < madeUp.length; i++) {
                madeUp[i] = random.nextFloat();
            }
            for (int i = 0; i < MADE_UP_TASKS; i++) {
                madeUpTasks[i] = i << QUERY_BITS | i;
            }
            Arrays.fill(madeUpLevels, madeUp);
            madeUpWalk.query = madeUp;
        }
        int d = MOST_EXERCISED_AXES - round % 8;
        int count = round % 5 == 0 ? round % MADE_UP_TASKS : 2;
        descend(madeUpLevels, d, 0, 2, round % 4 == 0 ? 0 : 1, madeUpWalk);
        madeUpWalk.toWalls[0] = round % 3 == 0 ? 0 : Integer.MAX_VALUE;
        madeUpWalk.toWalls[1] = round % 4 == 0 ? 0 : Integer.MAX_VALUE;
        madeUpWalk.start(2, 1, round % 5 / 8f, Float.floatToRawIntBits(100));
        search(madeUpLevels, madeUp, d, round % 61, 5, madeUpWalk);
        for (int i = 0; i < count; i++) {
            madeUpResults[i] = i;
        }
        rooms(madeUp, d, madeUp, count, madeUpResults, madeUpKeys);
        leastKey(madeUp, round % MADE_UP_TASKS, d, madeUp, madeUpResults);
        leastKeys(madeUp, d, madeUp, madeUpTasks, 0, count, madeUpKeys, round % 3 == 0 ? null : madeUpResults);
        open(madeUp, d, madeUp, madeUpKeys, madeUpTasks, 0, count, round & 1, madeUpResults);
    }
}
