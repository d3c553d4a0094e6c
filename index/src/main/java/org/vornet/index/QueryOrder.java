package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Sorts queries by their own leaves, so that neighbours come together and meet the same leaves in the cache. Each method takes a few
 * queries a call, so that a new JVM compiles it soon, and once.
 */
final class QueryOrder {
    static final int UNKNOWN = 0;

    private static final int STRIDE = 256;

    /** So many pairs of consecutive queries show whether sorting would gain anything. */
    private static final int PAIRS = 64;

    /** The queries' numbers, in order. */
    int[] numbers = {};

    /** The leaf of each query in that order, if it was needed for sorting. */
    int[] ownLeaves = {};

    private int[] unsortedLeaves = {};
    private int[] buckets = {};
    private int[] ends = {};

    /** With few queries, a run of 2 to this many leaves shares a bucket. */
    private int shift;

    /** With many, each leaf is halved along so many axes. */
    private int halvings;

    /** Sorts so many queries, from one number on. */
    void sort(Nodes nodes, double[] queries, int first, int count) {
        numbers = Scratch.atLeast(numbers, count);
        ownLeaves = Scratch.atLeast(ownLeaves, count);
        if (areNeighbours(nodes, queries, first, count)) {
            keepOrder(first, count);
            return;
        }
        unsortedLeaves = Scratch.atLeast(unsortedLeaves, count + 3);
        buckets = Scratch.atLeast(buckets, count + 3);
        int doublings = Integer.numberOfLeadingZeros(nodes.leaves) - Integer.numberOfLeadingZeros(count);
        shift = Math.max(0, -doublings);
        halvings = Math.max(0, Math.min(nodes.dimension, doublings - 3));
        int size = (nodes.leaves >> shift << halvings) + (1 << halvings) + 1;
        ends = Scratch.atLeast(ends, size);
        Arrays.fill(ends, 0, size, 0);
        for (int from = 0; from < count; from += STRIDE) {
            findLeaves(nodes, queries, first, from, Math.min(count, from + STRIDE));
            findBuckets(nodes, queries, first, from, Math.min(count, from + STRIDE));
        }
        accumulate(size);
        for (int from = 0; from < count; from += STRIDE) {
            deal(first, from, Math.min(count, from + STRIDE));
        }
    }

    /** Returns the leaf of the query at an index of the order. */
    int locate(Nodes nodes, double[] queries, int i) {
        return ownLeaves[i] != UNKNOWN ? ownLeaves[i] : nodes.locate(queries, numbers[i] * nodes.dimension);
    }

    /** Returns whether most queries have the leaf of the one before, as the pixels of a raster or a photo do. */
    private static boolean areNeighbours(Nodes nodes, double[] queries, int first, int count) {
        int apart = count < STRIDE ? PAIRS : 0;
        for (int pair = 0; pair < PAIRS && apart <= PAIRS / 4; pair++) {
            int offset = (first + Scatter.index(pair, count - 1)) * nodes.dimension;
            apart += nodes.locate(queries, offset) == nodes.locate(queries, offset + nodes.dimension) ? 0 : 1;
        }
        return apart <= PAIRS / 4;
    }

    private void keepOrder(int first, int count) {
        for (int i = 0; i < count; i++) {
            numbers[i] = first + i;
            ownLeaves[i] = UNKNOWN;
        }
    }

    private void findLeaves(Nodes nodes, double[] queries, int first, int from, int to) {
        for (int i = from; i < to; i += 4) {
            descend(nodes, queries, (first + i) * nodes.dimension, (first + to - 1) * nodes.dimension, i);
        }
    }

    /**
     * Four queries go down side by side, so that none waits for another's loads, as far as the level at which leaves begin. That at
     * the last offset stands in for any that are lacking.
     */
    private void descend(Nodes nodes, double[] queries, int offsetA, int last, int i) {
        int offsetB = Math.min(last, offsetA + nodes.dimension);
        int offsetC = Math.min(last, offsetB + nodes.dimension);
        int offsetD = Math.min(last, offsetC + nodes.dimension);
        int a = 1;
        int b = 1;
        int c = 1;
        int d = 1;
        for (int left = nodes.leaves; left > 1; left >>= 1) {
            a = nodes.child(a, queries, offsetA);
            b = nodes.child(b, queries, offsetB);
            c = nodes.child(c, queries, offsetC);
            d = nodes.child(d, queries, offsetD);
        }
        unsortedLeaves[i] = a;
        unsortedLeaves[i + 1] = b;
        unsortedLeaves[i + 2] = c;
        unsortedLeaves[i + 3] = d;
    }

    /** Takes the last step down where there is one left, and counts each bucket's queries in the entry after its own. */
    private void findBuckets(Nodes nodes, double[] queries, int first, int from, int to) {
        for (int i = from; i < to; i++) {
            int offset = (first + i) * nodes.dimension;
            int ownLeaf = unsortedLeaves[i];
            int isInner = (ownLeaf - nodes.leaves) >> 31;
            ownLeaf += (nodes.child(ownLeaf & isInner, queries, offset) - ownLeaf) & isInner;
            int bucket = nodes.leafOf(ownLeaf) >> shift;
            for (int axis = 0, left = 1 << halvings; left > 1; axis++, left >>= 1) {
                double beyond = nodes.low(ownLeaf, axis) + nodes.high(ownLeaf, axis) - 2 * queries[offset + axis];
                bucket = 2 * bucket + TreeKernels.sign(beyond);
            }
            unsortedLeaves[i] = ownLeaf;
            buckets[i] = bucket;
            ends[bucket + 1]++;
        }
    }

    private void accumulate(int size) {
        for (int bucket = 1; bucket < size; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
    }

    private void deal(int first, int from, int to) {
        for (int i = from; i < to; i++) {
            int at = ends[buckets[i]]++;
            numbers[at] = first + i;
            ownLeaves[at] = unsortedLeaves[i];
        }
    }
}
