package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.List;
import java.util.SplittableRandom;
import org.vornet.simd.Twins;

/**
 * The inner loops of {@link TreeKernels} over lists of tasks, with no branch on the data and no load that waits for another.
 * A task is an int: the number of a leaf or box over that of a query.
 */
public abstract class WavefrontKernels implements Twins.Family {
    /** How many bits a task has for its query. */
    public static final int QUERY_BITS = 7;

    /** How far past its last task {@link #open} may write. */
    public static final int TASK_PADDING = 16;

    private static final List<Twins<WavefrontKernels>> TWINS =
            List.of(newTwins(FixedDimension.ANY), newTwins(2), newTwins(3), newTwins(4));

    private static final int MADE_UP_TASKS = 8;
    private static final int MOST_EXERCISED_AXES = 12;

    private double[] madeUp = {};
    private final int[] madeUpTasks = new int[MADE_UP_TASKS];
    private final int[] madeUpKeys = new int[MADE_UP_TASKS];
    private final int[] madeUpResults = new int[MADE_UP_TASKS * GROUP + TASK_PADDING];

    WavefrontKernels() {}

    /** Returns both twins for a dimension of 2 or more, which is then the only one that they may be called with. */
    public static Twins<WavefrontKernels> twins(int d) {
        return TWINS.get(d <= TWINS.size() ? d - 1 : 0);
    }

    private static Twins<WavefrontKernels> newTwins(int d) {
        return new Twins<>(
                new ScalarWavefrontKernels(),
                () -> FixedDimension.make(VectorWavefrontKernels.class, WavefrontKernels.class, d));
    }

    /** Returns a task's query. */
    public static int query(int task) {
        return task & ((1 << QUERY_BITS) - 1);
    }

    /**
     * Writes to the start of {@code keys}, for each task in [from, to), the least key from its query to its leaf's sites.
     * Queries count from {@code offset}.
     */
    public abstract void leastKeys(
            double[] leaves, int d, double[] x, int offset, int[] tasks, int from, int to, int[] keys);

    /**
     * For each task in [from, to), measures a group, and writes a task for each box whose key passes the query's {@code
     * least} by at most 1. Queries count from {@code offset}.
     *
     * @param own 1 if a task names a box, whose fellows in its group are meant, and 0 if it names a group
     * @return the number of tasks written to the start of {@code out}
     */
    public abstract int open(
            double[] groups,
            int d,
            double[] x,
            int offset,
            int[] least,
            int[] tasks,
            int from,
            int to,
            int own,
            int[] out);

    @Override
    public final void exercise(int round) {
        if (madeUp.length == 0) {
            madeUp = new double[2 * MADE_UP_TASKS * LEAF * MOST_EXERCISED_AXES];
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < madeUp.length; i++) {
                madeUp[i] = random.nextDouble();
            }
            for (int i = 0; i < MADE_UP_TASKS; i++) {
                madeUpTasks[i] = i << QUERY_BITS | i;
            }
        }
        int d = MOST_EXERCISED_AXES - round % 8;
        int count = round % 5 == 0 ? round % MADE_UP_TASKS : 2;
        leastKeys(madeUp, d, madeUp, round % 997, madeUpTasks, 0, count, madeUpKeys);
        open(madeUp, d, madeUp, round % 991, madeUpKeys, madeUpTasks, 0, count, round & 1, madeUpResults);
    }
}
