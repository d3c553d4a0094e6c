package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;

import org.vornet.index.tree.Nodes;
import org.vornet.runtime.Scratch;
import org.vornet.simd.tree.PacketLanes;

/**
 * Hands out a batch's queries block by block, each next to its neighbours. Pixels, rasters and scans come that way, and other
 * queries are sorted.
 */
final class OrderedQueries {
    /** How many queries are gathered at a time, so that the processor waits for many of them at once. */
    private static final int MOST_QUERIES = 4096;

    private static final int MOST_COORDINATES = 1 << 15;
    private static final int LEAST_SORTED = 4 * SIZE;

    /** The block's queries, one after another, and in few axes copies of the last to fill its packet. */
    double[] queries = {};

    /** Each one's number in the batch. */
    int[] numbers = {};

    int count;

    private final QueryOrder sorter = new QueryOrder();
    private int d;
    private int next;
    private int end;

    /** Whether the queries are handed out as they stand in the batch, with none left out. */
    private boolean isUnbroken;

    /** Returns how many queries are worth sorting together: enough to have some for each leaf. */
    static int chunk(Nodes nodes) {
        return (int) Math.max(1 << 15, Math.min(1 << 20, 32L * nodes.leaves.rows.length));
    }

    /** Returns an array with room for the numbers of so many queries, which the caller fills before {@link #start}. */
    int[] list(int size) {
        sorter.order = Scratch.atLeast(sorter.order, size);
        return sorter.order;
    }

    /** Starts on the first {@code size} queries of the list, whose numbers ascend. */
    void start(Nodes nodes, double[] batch, int size) {
        d = nodes.leaves.d;
        next = 0;
        end = size;
        isUnbroken = size > 0 && sorter.order[size - 1] - sorter.order[0] == size - 1;
        if (needsSorting(nodes, batch)) {
            sorter.sort(batch, d, size);
            isUnbroken = false;
        }
    }

    /** Starts on the queries in [from, to). */
    void start(Nodes nodes, double[] batch, int from, int to) {
        int[] list = list(to - from);
        for (int i = 0; i < to - from; i++) {
            list[i] = from + i;
        }
        start(nodes, batch, to - from);
    }

    /** Whether the queries of some sampled packets start in clearly more leaves than sorted ones would. */
    private boolean needsSorting(Nodes nodes, double[] batch) {
        if (end < LEAST_SORTED) {
            return false;
        }
        int samples = Math.min(16, 1 + end / 1024);
        int leaves = 0;
        for (int sample = 0; sample < samples; sample++) {
            int first = (int) ((end - SIZE) * (2L * sample + 1) / (2L * samples));
            long seen = 0;
            for (int i = first; i < first + SIZE; i++) {
                seen |= 1L << ((nodes.locate(batch, sorter.order[i] * d) * 0x9E3779B9) >>> 26);
            }
            leaves += Long.bitCount(seen);
        }
        return leaves > samples * Math.min(SIZE / 2, 4 + 1.5 * nodes.leaves.rows.length / end);
    }

    /** Gathers the next block, and returns false if there is none. */
    boolean advance(double[] batch) {
        count = Math.min(end - next, Math.max(1, Math.min(MOST_QUERIES, MOST_COORDINATES / d)));
        int padded = d <= PacketLanes.MOST_AXES ? (count + SIZE - 1) & -SIZE : count;
        queries = Scratch.atLeast(queries, padded * d);
        numbers = Scratch.atLeast(numbers, count);
        System.arraycopy(sorter.order, next, numbers, 0, count);
        next += count;
        if (isUnbroken && count > 0) {
            System.arraycopy(batch, numbers[0] * d, queries, 0, count * d);
        } else {
            gather(batch);
        }
        for (int i = count; i < padded; i++) {
            System.arraycopy(queries, (count - 1) * d, queries, i * d, d);
        }
        return count > 0;
    }

    /** Four axes are written out, since a loop over so few costs more than they do. */
    private void gather(double[] batch) {
        for (int i = 0; i < count; i++) {
            int from = numbers[i] * d;
            if (d > 4) {
                System.arraycopy(batch, from, queries, i * d, d);
                continue;
            }
            queries[i * d] = batch[from];
            queries[i * d + 1] = batch[from + 1];
            if (d > 2) {
                queries[i * d + 2] = batch[from + 2];
                queries[i * d + d - 1] = batch[from + d - 1];
            }
        }
    }
}
