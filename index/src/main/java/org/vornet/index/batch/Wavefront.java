package org.vornet.index.batch;

import static org.vornet.simd.tree.KeyKernels.QUERY_BITS;
import static org.vornet.simd.tree.TreeKernels.GROUP;

import java.util.Arrays;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.runtime.Scratch;
import org.vornet.simd.tree.KeyKernels;

/**
 * Takes queries that share few leaves through the tree in step, with one thread's memory for it. As in a {@link NearestWalk},
 * each scans its first leaf and climbs. But the nodes to visit are gathered in lists of tasks, which a kernel works off with
 * no branch on the data. That does more work than a walk, at a fraction of the cost.
 */
final class Wavefront {
    static final int SIZE = 1 << QUERY_BITS;

    /** The most tasks in one call of a kernel. */
    private static final int STEP = 128;

    /** The limit of a query that floats cannot answer. */
    private static final int DROPPED = -1;

    private float[] queries = {};
    private final float[] margins = new float[SIZE];

    /** For each query, the least key so far. */
    private final int[] least = new int[SIZE];

    private final int[] limits = new int[SIZE];
    private final int[] bestLeaf = new int[SIZE];

    /** For each query, its first leaf. */
    private final int[] homes = new int[SIZE];

    /** For each level, the room that leads each query to that leaf. */
    private final int[][] rooms = new int[Nodes.MOST_LEVELS][SIZE];

    /** For each query, the second of the keys that it has seen: two in its first leaf, and one in each other. */
    private final int[] runnerUp = new int[SIZE];

    /** For each level, the tasks at its nodes. */
    private final int[][] tasks = new int[Nodes.MOST_LEVELS][0];

    private final int[] climbers = new int[SIZE];
    private final int[] keys = new int[STEP];
    private final int[] seconds = new int[SIZE];

    /** These are called from one place, so that each is compiled by itself, as the ways of a {@link NearestBatch} are. */
    private final Stage[] stages = {this::descend, this::scanHomes, this::climb, this::rescan};

    private int d;
    private int count;
    private int reachKey;
    private long budget;

    private interface Stage {
        void run(FloatNodes floats, KeyKernels kernels);
    }

    /**
     * Writes what a {@link NearestWalk} finds in floats, for the queries in [from, to), which are at most {@link #SIZE}.
     *
     * @param mostTasks when to give up, since a poor first leaf can leave nearly the whole tree open
     * @return how many of those are left, or a negative number if it gave up and has written nothing
     */
    long search(
            Nodes nodes,
            FloatNodes floats,
            double[] batch,
            int from,
            int to,
            double reach,
            long mostTasks,
            int[] found) {
        assert from >= 0 && from < to && to - from <= SIZE && to <= found.length && reach >= 0;
        d = nodes.leaves.d;
        budget = mostTasks;
        count = to - from;
        reachKey = floats.frame.key(reach);
        convert(floats.frame, batch, from);
        for (Stage stage : stages) {
            stage.run(floats, floats.twins.get());
        }
        if (budget >= 0) {
            write(nodes.leaves.rows, found, from);
        }
        return budget;
    }

    private void convert(FloatFrame frame, double[] batch, int from) {
        queries = Scratch.atLeast(queries, SIZE * d);
        for (int query = 0; query < count; query++) {
            margins[query] = frame.convert(batch, (from + query) * d, queries, query * d);
            if (margins[query] > FloatFrame.MOST_MARGIN) {
                Arrays.fill(queries, query * d, (query + 1) * d, 0);
            }
        }
    }

    private void descend(FloatNodes floats, KeyKernels kernels) {
        Arrays.fill(homes, 0);
        for (int level = floats.walls.length - 1; level >= 0; level--) {
            kernels.rooms(floats.walls[level], d, queries, count, homes, rooms[level]);
        }
    }

    private void scanHomes(FloatNodes floats, KeyKernels kernels) {
        for (int query = 0; query < count; query++) {
            climbers[query] = homes[query] << QUERY_BITS | query;
        }
        kernels.leastKeys(floats.leaves, d, queries, climbers, 0, count, least, runnerUp);
        System.arraycopy(homes, 0, bestLeaf, 0, count);
        FloatFrame frame = floats.frame;
        for (int query = 0; query < count; query++) {
            limits[query] = margins[query] > FloatFrame.MOST_MARGIN || least[query] >= FloatFrame.CEILING
                    ? DROPPED
                    : frame.limit(Math.min(least[query], reachKey), margins[query]);
        }
    }

    private void climb(FloatNodes floats, KeyKernels kernels) {
        for (int level = 0; level < floats.walls.length && budget >= 0; level++) {
            tasks[level] = Scratch.atLeast(tasks[level], STEP * GROUP);
            visit(floats, kernels, level, open(floats, kernels, level, climbers, 0, listClimbers(level), 1));
        }
    }

    /** Lists the queries that may have a member beyond the walls of their node at a level, and counts them. */
    private int listClimbers(int level) {
        int[] found = rooms[level];
        int listed = 0;
        for (int query = 0; query < count; query++) {
            climbers[listed] = homes[query] >> (3 * level) << QUERY_BITS | query;
            listed += (KeyKernels.toWall(found[query]) - limits[query] - 1) >>> 31;
        }
        return listed;
    }

    /** A best leaf that is not the first is scanned again, for its second key. */
    private void rescan(FloatNodes floats, KeyKernels kernels) {
        int moved = 0;
        for (int query = 0; query < count; query++) {
            climbers[moved] = bestLeaf[query] << QUERY_BITS | query;
            moved += -(bestLeaf[query] ^ homes[query]) >>> 31;
        }
        kernels.leastKeys(floats.leaves, d, queries, climbers, 0, moved, keys, seconds);
        for (int i = 0; i < moved; i++) {
            int query = KeyKernels.query(climbers[i]);
            runnerUp[query] = Math.min(runnerUp[query], seconds[i]);
        }
    }

    private void write(int[] rows, int[] found, int from) {
        for (int query = 0; query < count; query++) {
            found[from + query] = limits[query] == DROPPED
                    ? NearestWalk.UNDECIDED
                    : NearestWalk.winner(rows, bestLeaf[query], least[query], runnerUp[query], limits[query]);
        }
    }

    /** Lists the children or the siblings that some tasks must go on to, which are at a level, and counts them. */
    private int open(FloatNodes floats, KeyKernels kernels, int level, int[] given, int from, int to, int own) {
        budget -= to - from;
        return kernels.open(floats.boxes[level], d, queries, limits, given, from, to, own, tasks[level]);
    }

    /** Works off the tasks at a level. */
    private void visit(FloatNodes floats, KeyKernels kernels, int level, int listed) {
        for (int from = 0; from < listed && budget >= 0; from += STEP) {
            int to = Math.min(listed, from + STEP);
            if (level == 0) {
                kernels.leastKeys(floats.leaves, d, queries, tasks[0], from, to, keys, null);
                take(floats.frame, from, to);
            } else {
                visit(floats, kernels, level - 1, open(floats, kernels, level - 1, tasks[level], from, to, 0));
            }
        }
    }

    /** Takes in the keys of some tasks at leaves. Most are past their limits, so the others are first moved to the front. */
    private void take(FloatFrame frame, int from, int to) {
        budget -= to - from;
        int[] given = tasks[0];
        int within = 0;
        for (int i = from; i < to; i++) {
            int task = given[i];
            int key = keys[i - from];
            keys[within] = key;
            given[from + within] = task;
            within += (key - limits[KeyKernels.query(task)] - 1) >>> 31;
        }
        for (int i = from; i < from + within; i++) {
            int query = KeyKernels.query(given[i]);
            int key = keys[i - from];
            int before = least[query];
            runnerUp[query] = Math.min(runnerUp[query], Math.max(before, key));
            least[query] = Math.min(before, key);
            limits[query] = Math.min(limits[query], frame.limit(key, margins[query]));
            bestLeaf[query] += ((given[i] >>> QUERY_BITS) - bestLeaf[query]) & ((key - before) >> 31);
        }
    }
}
