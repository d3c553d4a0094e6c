package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/** Sorts queries by their homes, so that neighbours come together and meet the same leaves in the cache. */
final class QueryOrder {
    /** Loops take so many queries a call, so that a new JVM compiles them after a few calls. */
    private static final int BLOCK = 256;

    /** So many pairs of consecutive queries show whether sorting would gain anything. */
    private static final int PAIRS = 64;

    static final int UNKNOWN = 0;

    /** The queries' numbers, in order. */
    int[] numbers = {};

    /** The home of each query in that order, if it was needed for sorting. */
    int[] homes = {};

    private int[] unsortedHomes = {};
    private int[] bucketOf = {};
    private int[] ends = {};

    /** Sorts so many queries, from one number on. */
    void sort(Nodes nodes, double[] queries, int first, int count) {
        numbers = Scratch.atLeast(numbers, count);
        homes = Scratch.atLeast(homes, count);
        unsortedHomes = Scratch.atLeast(unsortedHomes, count + 3);
        if (areNeighbours(nodes, queries, first, count)) {
            for (int i = 0; i < count; i++) {
                numbers[i] = first + i;
            }
            Arrays.fill(homes, 0, count, UNKNOWN);
            return;
        }
        bucketOf = Scratch.atLeast(bucketOf, count);
        // With few queries a run of leaves shares a bucket, and with many each leaf is halved along some axes.
        int doublings = Integer.numberOfLeadingZeros(nodes.leaves) - Integer.numberOfLeadingZeros(count);
        int shift = Math.max(0, -doublings);
        int halvings = Math.max(0, Math.min(nodes.dimension, doublings - 3));
        int buckets = (nodes.leaves >> shift << halvings) + 2;
        ends = Scratch.atLeast(ends, buckets);
        Arrays.fill(ends, 0, buckets, 0);
        for (int from = 0; from < count; from += BLOCK) {
            int to = Math.min(count, from + BLOCK);
            findHomes(nodes, queries, first, from, to);
            for (int i = from; i < to; i++) {
                int home = unsortedHomes[i];
                int bucket = nodes.leafOf(home) >> shift;
                for (int axis = 0; axis < halvings; axis++) {
                    double beyond = nodes.low(home, axis)
                            + nodes.high(home, axis)
                            - 2 * queries[(first + i) * nodes.dimension + axis];
                    bucket = 2 * bucket + (int) (Double.doubleToRawLongBits(beyond) >>> 63);
                }
                bucketOf[i] = bucket;
                ends[bucket + 1]++;
            }
        }
        for (int bucket = 1; bucket < buckets; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
        for (int from = 0; from < count; from += BLOCK) {
            deal(first, from, Math.min(count, from + BLOCK));
        }
    }

    /** Returns the home of the query at an index of the order. */
    int home(Nodes nodes, double[] queries, int i) {
        return homes[i] != UNKNOWN ? homes[i] : nodes.home(queries, numbers[i] * nodes.dimension);
    }

    /** Returns whether most queries have the home of the one before, as the pixels of a raster or a photo do. */
    private static boolean areNeighbours(Nodes nodes, double[] queries, int first, int count) {
        int apart = count < BLOCK ? PAIRS : 0;
        for (int pair = 0; pair < PAIRS && apart <= PAIRS / 4; pair++) {
            int offset = (first + Scatter.index(pair, count - 1)) * nodes.dimension;
            apart += nodes.home(queries, offset) == nodes.home(queries, offset + nodes.dimension) ? 0 : 1;
        }
        return apart <= PAIRS / 4;
    }

    /** Four queries go down side by side, so that none waits for another's loads. The last stands in for any that are lacking. */
    private void findHomes(Nodes nodes, double[] queries, int first, int from, int to) {
        int last = (first + to - 1) * nodes.dimension;
        for (int i = from; i < to; i += 4) {
            int offsetA = (first + i) * nodes.dimension;
            int offsetB = Math.min(last, offsetA + nodes.dimension);
            int offsetC = Math.min(last, offsetB + nodes.dimension);
            int offsetD = Math.min(last, offsetC + nodes.dimension);
            int a = 1;
            int b = 1;
            int c = 1;
            int d = 1;
            for (int deepest = 2; deepest <= nodes.leaves; deepest *= 2) {
                a = nodes.child(a, queries, offsetA);
                b = nodes.child(b, queries, offsetB);
                c = nodes.child(c, queries, offsetC);
                d = nodes.child(d, queries, offsetD);
            }
            unsortedHomes[i] = lastStep(nodes, a, queries, offsetA);
            unsortedHomes[i + 1] = lastStep(nodes, b, queries, offsetB);
            unsortedHomes[i + 2] = lastStep(nodes, c, queries, offsetC);
            unsortedHomes[i + 3] = lastStep(nodes, d, queries, offsetD);
        }
    }

    /** Takes the last step, if there is one left. */
    private static int lastStep(Nodes nodes, int node, double[] queries, int offset) {
        int isInner = (node - nodes.leaves) >> 31;
        return node + ((nodes.child(node & isInner, queries, offset) - node) & isInner);
    }

    private void deal(int first, int from, int to) {
        for (int i = from; i < to; i++) {
            int at = ends[bucketOf[i]]++;
            numbers[at] = first + i;
            homes[at] = unsortedHomes[i];
        }
    }
}
