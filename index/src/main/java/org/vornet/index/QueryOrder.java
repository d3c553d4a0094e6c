package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scatter;
import org.vornet.runtime.Scratch;

/**
 * Sorts queries by their own leaves, so that neighbours come together and meet the same leaves in the cache. Each method takes a few
 * queries a call, so that a new JVM compiles it soon, and once.
 */
final class QueryOrder {
    private static final int STRIDE = 256;

    /** So many pairs of consecutive queries show whether sorting would gain anything. */
    private static final int PAIRS = 64;

    private static final int MAX_APART = 3 * PAIRS / 8;

    /** The queries' numbers, in order. */
    int[] numbers = {};

    /** Whether the queries needed sorting, and if so the {@linkplain FloatNodes box} of each one's own leaf, in that order. */
    boolean isSorted;

    int[] boxes = {};

    private int[] unsortedBoxes = {};
    private int[] ends = {};

    /** With few queries, a run of 2 to this many boxes shares a bucket. */
    private int shift;

    /** Sorts so many queries, from one number on. */
    void sort(Nodes nodes, double[] queries, int first, int count) {
        numbers = Scratch.atLeast(numbers, count);
        isSorted = !areNeighbours(nodes, queries, first, count);
        if (!isSorted) {
            keepOrder(first, count);
            return;
        }
        boxes = Scratch.atLeast(boxes, count);
        unsortedBoxes = Scratch.atLeast(unsortedBoxes, count);
        shift = Math.max(0, Integer.numberOfLeadingZeros(count) - Integer.numberOfLeadingZeros(nodes.leftmost));
        int buckets = nodes.leftmost >> shift;
        ends = Scratch.atLeast(ends, buckets + 1);
        Arrays.fill(ends, 0, buckets + 1, 0);
        for (int from = 0; from < count; from += STRIDE) {
            findBoxes(nodes, queries, first, from, Math.min(count, from + STRIDE));
        }
        accumulate(buckets);
        for (int from = 0; from < count; from += STRIDE) {
            deal(nodes, first, from, Math.min(count, from + STRIDE));
        }
    }

    /** Returns the own leaf of the query at an index of the order, or {@link Walk#UNKNOWN}. */
    int ownLeaf(Nodes nodes, int i) {
        return isSorted ? FloatNodes.real(nodes, boxes[i]) : Walk.UNKNOWN;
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

    private void keepOrder(int first, int count) {
        for (int i = 0; i < count; i++) {
            numbers[i] = first + i;
        }
    }

    /** It also counts each bucket's queries, in the entry after its own. */
    private void findBoxes(Nodes nodes, double[] queries, int first, int from, int to) {
        Arrays.fill(unsortedBoxes, from, to, 1);
        for (int left = nodes.leftmost; left > 1; left >>= 1) {
            descend(nodes, queries, first, from, to);
        }
        for (int i = from; i < to; i++) {
            ends[((unsortedBoxes[i] - nodes.leftmost) >> shift) + 1]++;
        }
    }

    /** All take one step down before any takes the next, so that none waits for its loads. */
    private void descend(Nodes nodes, double[] queries, int first, int from, int to) {
        for (int i = from, offset = (first + from) * nodes.dimension; i < to; i++, offset += nodes.dimension) {
            unsortedBoxes[i] = nodes.child(unsortedBoxes[i], queries, offset);
        }
    }

    private void accumulate(int size) {
        for (int bucket = 1; bucket < size; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
    }

    private void deal(Nodes nodes, int first, int from, int to) {
        for (int i = from; i < to; i++) {
            int at = ends[(unsortedBoxes[i] - nodes.leftmost) >> shift]++;
            numbers[at] = first + i;
            boxes[at] = unsortedBoxes[i];
        }
    }
}
