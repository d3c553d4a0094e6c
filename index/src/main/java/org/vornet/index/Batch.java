package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Answers many queries, with one thread's memory for it. On a large tree they are sorted by leaf, so that neighbours find
 * their nodes in cache. They go in flocks for as long as that pays, and else in walks.
 */
final class Batch {
    /** A tree with fewer coordinates stays in cache, so sorting gains nothing. */
    private static final int LEAST_SORTED = 50_000;

    private static final int BUCKET_BITS = 12;

    /** The queries that walk first, to show how much work a query is. */
    private static final int SCOUTS = 8;

    /** How many of a flock's tasks cost as much as one step of a walk. */
    private static final int TASKS_PER_STEP = 3;

    private static final int LONGEST_PAUSE = 16;

    private final Walk walk = new Walk();
    private final Flock flock = new Flock();
    private final int[] answers = new int[Flock.SIZE];
    private final int[] starts = new int[(1 << BUCKET_BITS) + 1];
    private int[] sortedRows = {};
    private double[] sortedQueries = {};

    /** Does what {@link KdTree#nearest(double[], int, int, int[])} does. */
    void nearest(Nodes nodes, double[] queries, int from, int to, int[] rows) {
        int d = nodes.leaves.dimension();
        int step = Math.max(1, Math.min(128, 2048 / d));
        for (int first = from; first < to; first += step) {
            int count = Math.min(step, to - first);
            nodes.locate(walk.keys(queries, first * d, count * d), count, rows, first);
        }
        if ((long) nodes.leaves.size() * d < LEAST_SORTED || to - from < 1 << (BUCKET_BITS - 2)) {
            answer(nodes, queries, from, to, rows);
            return;
        }
        int chunk = Math.min(1 << 19, (1 << 21) / d);
        for (int first = from; first < to; first += chunk) {
            int count = Math.min(chunk, to - first);
            sortByLeaf(nodes, queries, first, count, rows);
            answer(nodes, sortedQueries, 0, count, sortedRows);
            unsort(first, count, rows);
        }
    }

    /** Replaces each query's first leaf with its answer. */
    private void answer(Nodes nodes, double[] queries, int from, int to, int[] rows) {
        int first = Math.min(to, from + SCOUTS);
        double steps = walk(nodes, queries, from, first, rows);
        for (int pause = 0, nextPause = 1; first < to; first += Flock.SIZE) {
            int count = Math.min(Flock.SIZE, to - first);
            if (pause > 0) {
                pause--;
                steps = walk(nodes, queries, first, first + count, rows);
                continue;
            }
            flock.search(nodes, queries, first, count, rows, (long) ((steps + 4) * TASKS_PER_STEP * count), answers);
            if (finish(nodes, queries, first, count, rows) > count / 2) {
                pause = nextPause;
                nextPause = Math.min(LONGEST_PAUSE, 2 * nextPause);
            } else {
                nextPause = 1;
            }
        }
    }

    /** Takes a flock's answers, walks the queries that it left open, and counts those. */
    private int finish(Nodes nodes, double[] queries, int first, int count, int[] rows) {
        int open = 0;
        for (int i = 0; i < count; i++) {
            if (answers[i] == Flock.OPEN) {
                open++;
                walk(nodes, queries, first + i, first + i + 1, rows);
            } else {
                rows[first + i] = answers[i];
            }
        }
        return open;
    }

    /** Walks some queries, and returns the mean number of steps. */
    private double walk(Nodes nodes, double[] queries, int from, int to, int[] rows) {
        long before = walk.steps;
        for (int i = from; i < to; i++) {
            rows[i] = walk.nearest(nodes, rows[i], queries, i * nodes.leaves.dimension());
        }
        return (double) (walk.steps - before) / (to - from);
    }

    /** A counting sort of some queries with their leaves. Each leaf in {@code rows} becomes its query's new place. */
    private void sortByLeaf(Nodes nodes, double[] queries, int first, int count, int[] rows) {
        int d = nodes.leaves.dimension();
        sortedRows = Scratch.atLeast(sortedRows, count);
        sortedQueries = Scratch.atLeast(sortedQueries, count * d);
        int shift = Math.max(0, nodes.height - BUCKET_BITS);
        Arrays.fill(starts, 0);
        for (int i = first; i < first + count; i++) {
            starts[(rows[i] >> shift) + 1]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int i = first; i < first + count; i++) {
            int place = starts[rows[i] >> shift]++;
            sortedRows[place] = rows[i];
            rows[i] = place;
            for (int axis = 0; axis < d; axis++) {
                sortedQueries[place * d + axis] = queries[i * d + axis];
            }
        }
    }

    private void unsort(int first, int count, int[] rows) {
        for (int i = first; i < first + count; i++) {
            rows[i] = sortedRows[rows[i]];
        }
    }
}
