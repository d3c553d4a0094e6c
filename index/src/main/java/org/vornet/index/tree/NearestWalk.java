package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.KeyKernels;
import org.vornet.simd.tree.KeyWalk;

/**
 * One query's way to its nearest site. It first looks for a clear winner in floats: it scans a first leaf, then climbs, and
 * at each level where it is near its {@link Walls} enters the siblings within {@link FloatFrame#limit}, nearest first. If a
 * second site is within the limit too, the {@link RankedWalk} decides.
 *
 * <p>One thread uses one of these for query after query.
 */
public final class NearestWalk {
    /** In place of a row, where floats could not tell. */
    public static final int UNDECIDED = -1;

    private static final Scratch<NearestWalk> OWN = new Scratch<>(NearestWalk::new);

    private final KeyWalk keys = new KeyWalk();

    /** Room for the second key of a leaf. */
    public final int[] second = keys.second;

    /** Holds what was read ahead of need, so that the compiler keeps the loads. */
    int read;

    /** Returns this thread's walk. */
    public static NearestWalk ofThisThread() {
        return OWN.get();
    }

    /** Returns room for a query in floats. */
    public float[] query(int d) {
        if (keys.query.length < d) {
            keys.query = new float[d];
        }
        return keys.query;
    }

    /** Does what {@link Engine#nearest(double[], int, double)} does, for the engine that has these nodes. */
    public int nearest(Engine engine, Nodes nodes, double[] x, int offset, double reach) {
        if (!search(nodes, x, offset, reach, null)) {
            return settle(engine, nodes, x, offset, reach);
        }
        return winner(nodes.leaves.rows, keys.leaf, keys.least, keys.runnerUp, keys.limit);
    }

    /** Returns the position of the lowest nearest row, and meanwhile loads the numbers that stand at positions around it. */
    public int position(Engine engine, Nodes nodes, double[] x, double[] numbers) {
        if (search(nodes, x, 0, Double.POSITIVE_INFINITY, numbers)) {
            return keys.leaf * LEAF + (keys.least & (LEAF - 1));
        }
        int row = settle(engine, nodes, x, 0, Double.POSITIVE_INFINITY);
        return nodes.leaves.position(row < 0 ? ~row : row);
    }

    /** Does what {@link #nearest} does, for a query that has no clear winner. */
    public static int settle(Engine engine, Nodes nodes, double[] x, int offset, double reach) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, 1, reach);
        RankedWalk.ofThisThread().rank(nodes, x, offset, ranking);
        ranking.finish();
        return ranking.nearest();
    }

    /** Returns whether floats show that at most one site is within the limit. */
    private boolean search(Nodes nodes, double[] x, int offset, double reach, double @Nullable [] numbers) {
        FloatNodes floats = nodes.floats;
        if (floats == null
                || (nodes.oriented.exist() && RankedWalk.ofThisThread().expectsFar(nodes))) {
            return false;
        }
        int d = nodes.leaves.d;
        float margin = floats.frame.convert(x, offset, query(d), 0);
        if (margin > FloatFrame.MOST_MARGIN) {
            return false;
        }
        KeyKernels kernels = floats.twins.get();
        int last = floats.isWorthTouching() ? 1 : 0;
        int home = kernels.descend(floats.walls, d, 0, nodes.levels, last, keys);
        if (last > 0) {
            read = floats.touch(home) ^ (numbers == null ? nodes.leaves.touchRows(home) : touch(numbers, home));
            home = kernels.descend(floats.walls, d, home, last, 0, keys);
        }
        read ^= numbers == null
                ? nodes.leaves.rows[home * LEAF]
                : (int) Double.doubleToRawLongBits(numbers[home * LEAF]);
        if (nodes.oriented.exist() && nodes.isFarFrom(home, x, offset)) {
            return false;
        }
        keys.start(nodes.levels, floats.frame.growth, margin, floats.frame.key(reach));
        return kernels.search(floats.boxes, floats.leaves, d, home, nodes.oriented.patience(), keys)
                && keys.least < FloatFrame.CEILING
                && keys.runnerUp > keys.limit;
    }

    /** Does what {@link Leaves#touch} does, for the numbers of a group's sites. */
    private static int touch(double[] numbers, int group) {
        int last = Math.min(numbers.length, (group + 1) * GROUP * LEAF) - 1;
        long any = Double.doubleToRawLongBits(numbers[last]);
        for (int at = group * GROUP * LEAF; at < last; at += 8) {
            any ^= Double.doubleToRawLongBits(numbers[at]);
        }
        return (int) any;
    }

    /**
     * Reads the two least keys of a finished search. Returns the row of the only member, {@link Engine#NONE} if none is within
     * reach, or {@link #UNDECIDED}.
     */
    public static int winner(int[] rows, int leaf, int least, int runnerUp, int limit) {
        if (runnerUp <= limit) {
            return UNDECIDED;
        }
        return least > limit ? Engine.NONE : rows[leaf * LEAF + (least & (LEAF - 1))];
    }
}
