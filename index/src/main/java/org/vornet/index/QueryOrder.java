package org.vornet.index;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/** Sorts queries by their homes, so that neighbours come together and meet the same leaves in the cache. */
final class QueryOrder {
    /** So many queries go down the tree side by side, a level at a time, and none waits for another's memory. */
    private static final int BLOCK = 256;

    /** The queries' numbers, in order. */
    int[] numbers = {};

    /** The home of each query in that order. */
    int[] homes = {};

    private int[] unsortedHomes = {};
    private int[] ends = {};

    /** Sorts so many queries, from one number on. */
    void sort(Nodes nodes, double[] queries, int first, int count) {
        numbers = Scratch.atLeast(numbers, count);
        homes = Scratch.atLeast(homes, count);
        unsortedHomes = Scratch.atLeast(unsortedHomes, count);
        // With fewer queries than leaves, a run of leaves shares a bucket.
        int shift = Math.max(0, Integer.numberOfLeadingZeros(count) - Integer.numberOfLeadingZeros(nodes.leaves));
        int buckets = (nodes.leaves >> shift) + 2;
        ends = Scratch.atLeast(ends, buckets);
        Arrays.fill(ends, 0, buckets, 0);
        Arrays.fill(unsortedHomes, 0, count, 1);
        for (int from = 0; from < count; from += BLOCK) {
            int to = Math.min(count, from + BLOCK);
            for (int deepest = 1; 2 * deepest <= nodes.leaves; deepest *= 2) {
                descend(nodes, queries, first, from, to);
            }
            count(nodes, queries, first, from, to, shift);
        }
        for (int bucket = 1; bucket < buckets; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
        for (int from = 0; from < count; from += BLOCK) {
            deal(nodes, first, from, Math.min(count, from + BLOCK), shift);
        }
    }

    private void descend(Nodes nodes, double[] queries, int first, int from, int to) {
        int[] reached = unsortedHomes;
        for (int i = from; i < to; i++) {
            reached[i] = child(nodes, reached[i], queries, (first + i) * nodes.dimension);
        }
    }

    /** Takes the last step for those that have one left. */
    private void count(Nodes nodes, double[] queries, int first, int from, int to, int shift) {
        for (int i = from; i < to; i++) {
            int node = unsortedHomes[i];
            int isInner = (node - nodes.leaves) >> 31;
            node += (child(nodes, node & isInner, queries, (first + i) * nodes.dimension) - node) & isInner;
            unsortedHomes[i] = node;
            ends[(nodes.leafOf(node) >> shift) + 1]++;
        }
    }

    /** Goes by the sign of a difference, with no branch. A query on the plane may go either way. */
    private static int child(Nodes nodes, int node, double[] queries, int offset) {
        double beyond = nodes.splits[node] - queries[offset + nodes.axes[node]];
        return 2 * node + (int) (Double.doubleToRawLongBits(beyond) >>> 63);
    }

    private void deal(Nodes nodes, int first, int from, int to, int shift) {
        for (int i = from; i < to; i++) {
            int at = ends[nodes.leafOf(unsortedHomes[i]) >> shift]++;
            numbers[at] = first + i;
            homes[at] = unsortedHomes[i];
        }
    }
}
