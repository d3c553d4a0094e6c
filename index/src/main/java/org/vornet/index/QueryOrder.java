package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scatter;
import org.vornet.runtime.Scratch;

/**
 * Sorts queries along a {@link HilbertCurve} through a cube around them, and those of each crowded cell again. Neighbours then share
 * packets, and meet the same leaves in the cache. Each method takes a few queries a call, so that a new JVM compiles it soon, and once.
 */
final class QueryOrder {
    private static final int STRIDE = 256;

    /** So many pairs of consecutive queries show whether sorting would gain anything. */
    private static final int PAIRS = 64;

    private static final int MAX_APART = 3 * PAIRS / 8;

    /** The cube is that around so many queries. Any that lie outside count as on its face. */
    private static final int SAMPLE = 32;

    /** A cell with no more queries has so few packets that sorting it would cost more than it saves them. */
    private static final int CROWD = 128;

    /** On average, no query is sorted more often. */
    private static final int MAX_PASSES = 5;

    /** The queries' numbers, in order. */
    int[] numbers = {};

    /** Whether the queries needed sorting. */
    boolean isSorted;

    private int[] spare = {};
    private int[] cells = {};
    private int[] starts = {};

    /** The ranges of the order that are to be sorted, each as its start and its end. */
    private int[] ranges = {};

    private int listed;

    /** How many more queries may be in those. */
    private int budget;

    private final int[] axes = new int[HilbertCurve.MAX_AXES];
    private double[] lows = {};
    private double[] widths = {};

    /** Sorts so many queries, from one number on. */
    void sort(Nodes nodes, double[] queries, int first, int count) {
        numbers = Scratch.atLeast(numbers, count);
        for (int from = 0; from < count; from += STRIDE) {
            number(first, from, Math.min(count, from + STRIDE));
        }
        isSorted = !areNeighbours(nodes, queries, first, count);
        if (!isSorted) {
            return;
        }
        spare = Scratch.atLeast(spare, count);
        cells = Scratch.atLeast(cells, count);
        ranges = Scratch.atLeast(ranges, 2 * (1 + MAX_PASSES * (count / CROWD + 1)));
        ranges[0] = 0;
        ranges[1] = count;
        listed = 2;
        budget = (MAX_PASSES - 1) * count;
        for (int next = 0; next < listed; next += 2) {
            sort(queries, nodes.dimension, ranges[next], ranges[next + 1]);
        }
    }

    private void number(int first, int from, int to) {
        for (int i = from; i < to; i++) {
            numbers[i] = first + i;
        }
    }

    /** Returns whether most queries have the leaf of the one before, as the pixels of a raster or a photo do. */
    private static boolean areNeighbours(Nodes nodes, double[] queries, int first, int count) {
        int apart = count < STRIDE ? PAIRS : 0;
        for (int pair = 0; pair < PAIRS && apart <= MAX_APART; pair++) {
            int offset = (first + Scatter.index(pair, count - 1)) * nodes.dimension;
            apart += nodes.locate(queries, offset) == nodes.locate(queries, offset + nodes.dimension) ? 0 : 1;
        }
        return apart <= MAX_APART;
    }

    /** Deals a range of the order into about as many buckets, each a stretch of the curve, and lists those that are crowded. */
    private void sort(double[] queries, int d, int from, int to) {
        HilbertCurve curve = HilbertCurve.of(Math.min(d, HilbertCurve.MAX_AXES));
        double side = findCube(queries, d, from, to, curve.axes);
        if (side == 0) {
            return;
        }
        int shift = Math.max(
                0, Integer.numberOfLeadingZeros(to - from) - Integer.numberOfLeadingZeros(curve.ranks.length) - 1);
        int buckets = curve.ranks.length >> shift;
        starts = Scratch.atLeast(starts, buckets);
        Arrays.fill(starts, 0, buckets, 0);
        for (int start = from, end; start < to; start = end) {
            end = Math.min(to, start + STRIDE);
            for (int axis = 0; axis < curve.axes; axis++) {
                addStep(queries, d, axes[axis], side, curve.bits, start, end);
            }
            count(curve.ranks, shift, start, end);
        }
        accumulate(from, buckets);
        for (int start = from; start < to; start += STRIDE) {
            deal(start, Math.min(to, start + STRIDE));
        }
        System.arraycopy(spare, from, numbers, from, to - from);
    }

    /** Finds a sample's low corner and so many of its widest axes, and returns the widest's width. */
    private double findCube(double[] queries, int d, int from, int to, int count) {
        lows = Scratch.atLeast(lows, d);
        widths = Scratch.atLeast(widths, d);
        double side = 0;
        for (int axis = 0; axis < d; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < Math.min(SAMPLE, to - from); i++) {
                double coordinate = queries[numbers[from + Scatter.index(i, to - from)] * d + axis];
                low = Math.min(low, coordinate);
                high = Math.max(high, coordinate);
            }
            lows[axis] = low;
            widths[axis] = Math.min(high - low, Double.MAX_VALUE);
            side = Math.max(side, widths[axis]);
        }
        for (int i = 0; i < count; i++) {
            axes[i] = Splitter.takeGreatest(widths, d);
        }
        return side;
    }

    /** Appends the bits of one axis to some queries' cells. */
    private void addStep(double[] queries, int d, int axis, double side, int bits, int from, int to) {
        double density = (1 << bits) / side;
        double low = lows[axis];
        for (int i = from; i < to; i++) {
            int step = (int) ((queries[numbers[i] * d + axis] - low) * density);
            cells[i] = cells[i] << bits | Math.max(0, Math.min(step, (1 << bits) - 1));
        }
    }

    /** Puts buckets in place of the cells, whose higher bits are stale, and counts each one's queries. */
    private void count(char[] ranks, int shift, int from, int to) {
        for (int i = from; i < to; i++) {
            cells[i] = ranks[cells[i] & (ranks.length - 1)] >> shift;
            starts[cells[i]]++;
        }
    }

    /** Turns the counts into the buckets' starts. */
    private void accumulate(int start, int buckets) {
        for (int bucket = 0; bucket < buckets; bucket++) {
            int size = starts[bucket];
            starts[bucket] = start;
            if (size > CROWD && size <= budget) {
                budget -= size;
                ranges[listed++] = start;
                ranges[listed++] = start + size;
            }
            start += size;
        }
    }

    private void deal(int from, int to) {
        for (int i = from; i < to; i++) {
            spare[starts[cells[i]]++] = numbers[i];
        }
    }
}
