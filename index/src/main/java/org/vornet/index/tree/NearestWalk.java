package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.KeyKernels;

/**
 * One query's way to its nearest site. It first looks for a clear winner in floats: it scans a first leaf, then climbs, and
 * at each level where it is near its {@link Walls} enters the siblings within {@link FloatFrame#limit}, nearest first. If a second site is within the limit too,
 * the {@link RankedWalk} decides.
 *
 * <p>One thread uses one of these for query after query.
 */
public final class NearestWalk {
    /** In place of a row, where floats could not tell. */
    public static final int UNDECIDED = -1;

    private static final Scratch<NearestWalk> OWN = new Scratch<>(NearestWalk::new);
    private static final int ALL = (1 << GROUP) - 1;

    /** Room for the second key of a leaf. */
    public final int[] second = new int[1];

    /** Holds what was read ahead of need, so that the compiler keeps the loads. */
    int read;

    private float[] query = {};

    /** For each level, the room that leads to the first leaf. */
    private final int[] rooms = new int[Nodes.MOST_LEVELS];

    /** Returns this thread's walk. */
    public static NearestWalk ofThisThread() {
        return OWN.get();
    }

    /** Returns room for a query in floats. */
    public float[] query(int d) {
        if (query.length < d) {
            query = new float[d];
        }
        return query;
    }

    /** Does what {@link Engine#nearest(double[], int, double)} does, for the engine that has these nodes. */
    public int nearest(Engine engine, Nodes nodes, double[] x, int offset, double reach) {
        int row = clearWinner(nodes, x, offset, reach);
        return row != UNDECIDED ? row : settle(engine, nodes, x, offset, reach);
    }

    /** Does the same for a query that has no clear winner. */
    public static int settle(Engine engine, Nodes nodes, double[] x, int offset, double reach) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, 1, reach);
        RankedWalk.ofThisThread().rank(nodes, nodes.locate(x, offset), x, offset, ranking);
        ranking.finish();
        return ranking.nearest();
    }

    /** Returns the row of the only member, {@link Engine#NONE} if none is within reach, or {@link #UNDECIDED}. */
    private int clearWinner(Nodes nodes, double[] x, int offset, double reach) {
        FloatNodes floats = nodes.floats;
        if (floats == null) {
            return UNDECIDED;
        }
        int d = nodes.leaves.d;
        float[] query = query(d);
        float margin = floats.frame.convert(x, offset, query, 0);
        if (margin > FloatFrame.MOST_MARGIN) {
            return UNDECIDED;
        }
        KeyKernels kernels = floats.twins.get();
        int home = 0;
        for (int level = nodes.levels - 1; level >= 0; level--) {
            if (level == 0 && floats.isWorthTouching()) {
                read = floats.touch(home);
            }
            rooms[level] = kernels.room(floats.walls[level], home, d, query);
            home = home * GROUP + (rooms[level] & (GROUP - 1));
        }
        read ^= nodes.leaves.rows[home * LEAF];
        if (nodes.oriented.exist() && nodes.isFarFrom(home, x, offset)) {
            return UNDECIDED;
        }
        int least = kernels.leastKey(floats.leaves, home, d, query, second);
        if (least >= FloatFrame.CEILING) {
            return UNDECIDED;
        }
        int runnerUp = second[0];
        int best = home;
        int limit = floats.frame.limit(Math.min(least, floats.frame.key(reach)), margin);
        int top = -1;
        int level = top;
        int group = 0;
        int open = 0;
        long above = 0; // What is still open in the groups between here and the top, 8 bits each.
        for (int steps = nodes.oriented.patience(); steps > 0; steps--) {
            int near = open == 0 ? 0 : kernels.nearestBoxes(floats.boxes[level], group, d, query, limit, open);
            if (near < GROUP) {
                if (level < top) {
                    open = (int) above & ALL;
                    above >>>= GROUP;
                    level++;
                    group >>= 3;
                    continue;
                }
                do {
                    if (++top == nodes.levels) {
                        return winner(nodes.leaves.rows, best, least, runnerUp, limit);
                    }
                } while (KeyKernels.toWall(rooms[top]) > limit);
                level = top;
                group = home >> (3 * top + 3);
                open = ALL ^ 1 << (rooms[top] & (GROUP - 1));
                continue;
            }
            int child = group * GROUP + (near & (GROUP - 1));
            open = near >> 3 & ~(1 << (near & (GROUP - 1)));
            if (level > 0) {
                above = above << GROUP | open;
                open = ALL;
                group = child;
                level--;
                continue;
            }
            int key = kernels.leastKey(floats.leaves, child, d, query, second);
            best += (child - best) & ((key - least) >> 31);
            runnerUp = Math.min(Math.min(runnerUp, second[0]), Math.max(least, key));
            least = Math.min(least, key);
            limit = Math.min(limit, floats.frame.limit(key, margin));
        }
        return UNDECIDED;
    }

    /** Returns what {@link #clearWinner} does, from the two least keys of a finished search. */
    public static int winner(int[] rows, int leaf, int least, int runnerUp, int limit) {
        if (runnerUp <= limit) {
            return UNDECIDED;
        }
        return least > limit ? Engine.NONE : rows[leaf * LEAF + (least & (LEAF - 1))];
    }
}
