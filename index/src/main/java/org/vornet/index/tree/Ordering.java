package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/**
 * Puts sites into the order of a k-d tree's leaves.
 *
 * <p>The tree's shape depends on the number of rows alone: a node of height h has room for 2^h leaves, and its left child
 * is filled first. So the depth is at most 27 whatever the data, and every leaf but the last is full. Large nodes are cut where
 * their sites stand. A node that fits the cache is copied to a bench, and its leaves are written from there. It is cut the
 * same way in either place.
 */
public final class Ordering {
    private static final int LEAST_PARALLEL = 20_000;

    /** The most coordinates on a bench. */
    private static final int COPIED = 1 << 18;

    /** Sites are copied axis by axis, so few that the later axes find them in the cache. */
    private static final int COPIED_AT_ONCE = 256;

    private final Leaves leaves;
    private final Cutter large;
    private final double[] copies;
    private final Cutter bench;

    /** Prepares one thread for so many sites. */
    private Ordering(Leaves leaves, Cutter large, int sites) {
        this.leaves = leaves;
        this.large = large;
        int room = Math.min(sites, Math.max(LEAF, Integer.highestOneBit(COPIED / leaves.d)));
        copies = new double[room * leaves.d];
        bench = new Cutter(large.pile.over(copies), new int[room], new char[room]);
    }

    /** Returns the leaves over some rows. They do not depend on the number of threads. */
    public static Leaves of(Points sites, int[] rows, int threads) {
        Leaves leaves = new Leaves(sites, rows.clone());
        // Fresh memory costs more than the work on it, so the positions serve as scratch until they are known.
        Cutter large = new Cutter(Pile.of(sites, leaves.rows), leaves.positions, new char[rows.length]);
        new Ordering(leaves, large, rows.length).splitLarge(0, rows.length, threads);
        leaves.notePositions(threads);
        return leaves;
    }

    private void splitLarge(int from, int to, int threads) {
        boolean isSerial = threads == 1 || to - from < LEAST_PARALLEL;
        if (isSerial && to - from <= bench.pile.items.length) {
            splitCopy(from, to);
            return;
        }
        int part = large.cut(from, to);
        int parts = (to - from + part - 1) / part;
        if (isSerial) {
            splitParts(from, to, part, 1);
        } else if (4L * (to - from) < 7L * part * (parts / 2)) {
            // Halves of unlike size take turns, each with all the threads.
            splitParts(from, to, part, threads);
        } else {
            int middle = from + parts / 2 * part;
            Parallel.both(
                    () -> splitParts(from, middle, part, threads / 2),
                    () -> new Ordering(leaves, large.twin(), to - middle)
                            .splitParts(middle, to, part, threads - threads / 2));
        }
    }

    private void splitParts(int from, int to, int part, int threads) {
        for (int start = from; start < to; start += part) {
            splitLarge(start, Math.min(to, start + part), threads);
        }
    }

    private void splitCopy(int from, int to) {
        int[] items = bench.pile.items;
        int count = to - from;
        for (int first = 0; first < count; first += COPIED_AT_ONCE) {
            copy(from, first, Math.min(count, first + COPIED_AT_ONCE));
        }
        split(from, 0, count);
        System.arraycopy(items, 0, leaves.rows, from, count);
    }

    /** Copies some of the sites of a node that starts at a position. */
    private void copy(int start, int from, int to) {
        int d = leaves.d;
        for (int axis = 0; axis < d; axis++) {
            for (int i = from; i < to; i++) {
                copies[i * d + axis] = large.pile.coordinate(start + i, axis);
            }
        }
        for (int i = from; i < to; i++) {
            bench.pile.items[i] = i;
        }
    }

    /** Splits a node of the bench, which starts at a position. */
    private void split(int start, int from, int to) {
        if (to - from <= LEAF) {
            writeLeaf(start, from, to);
            return;
        }
        for (int part = bench.cut(from, to), first = from; first < to; first += part) {
            split(start, first, Math.min(to, first + part));
        }
    }

    /** Writes a leaf's coordinates, and turns its items into rows. */
    private void writeLeaf(int start, int from, int to) {
        int[] items = bench.pile.items;
        int d = leaves.d;
        for (int axis = 0, at = (start + from) * d - from; axis < d; axis++, at += LEAF) {
            for (int i = from; i < to; i++) {
                leaves.coordinates[at + i] = copies[items[i] * d + axis];
            }
        }
        for (int i = from; i < to; i++) {
            items[i] = leaves.rows[start + items[i]];
        }
    }
}
