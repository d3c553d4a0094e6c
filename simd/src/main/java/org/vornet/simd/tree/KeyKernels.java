package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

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

    private static final int MADE_UP_TASKS = 8;
    private static final int MOST_EXERCISED_AXES = 12;

    private float[] madeUp = {};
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

    /** Returns the key of the nearest wall, from what {@link #room} has found. */
    public static int toWall(int room) {
        float gap = Float.intBitsToFloat(room & -GROUP);
        return Float.floatToRawIntBits(gap * gap);
    }

    /**
     * Finds a room that a query is in. A group of rooms is laid out as one of boxes is. They come from three rounds of splits,
     * and cover all space.
     *
     * @return the bits of the gap to the room's nearest wall, with the room's number in the last three
     */
    public abstract int room(float[] walls, int group, int d, float[] query);

    /** Does what {@link #room} does for so many queries, each in the group that its node names, and steps the nodes down. */
    public abstract void rooms(float[] walls, int d, float[] queries, int count, int[] nodes, int[] rooms);

    /** Returns the least key from a query to a leaf's sites, and writes the next to {@code second[0]}. */
    public abstract int leastKey(float[] leaves, int leaf, int d, float[] query, int[] second);

    /**
     * Finds the boxes of a group whose keys are at most a limit.
     *
     * @param open a bit for each box that may be chosen
     * @return a bit for each such box, above three bits with the number of one that is about the nearest of them
     */
    public abstract int nearestBoxes(float[] groups, int group, int d, float[] query, int limit, int open);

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
    final void callEach(int round) {
        if (madeUp.length == 0) {
            madeUp = new float[MADE_UP_TASKS * LEAF * MOST_EXERCISED_AXES];
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < madeUp.length; i++) {
                madeUp[i] = random.nextFloat();
            }
            for (int i = 0; i < MADE_UP_TASKS; i++) {
                madeUpTasks[i] = i << QUERY_BITS | i;
            }
        }
        int d = MOST_EXERCISED_AXES - round % 8;
        int count = round % 5 == 0 ? round % MADE_UP_TASKS : 2;
        room(madeUp, round % 7, d, madeUp);
        for (int i = 0; i < count; i++) {
            madeUpResults[i] = i;
        }
        rooms(madeUp, d, madeUp, count, madeUpResults, madeUpKeys);
        int least = leastKey(madeUp, round % MADE_UP_TASKS, d, madeUp, madeUpResults);
        nearestBoxes(madeUp, round % 7, d, madeUp, least, round & 0xFF);
        leastKeys(madeUp, d, madeUp, madeUpTasks, 0, count, madeUpKeys, round % 3 == 0 ? null : madeUpResults);
        open(madeUp, d, madeUp, madeUpKeys, madeUpTasks, 0, count, round & 1, madeUpResults);
    }
}
