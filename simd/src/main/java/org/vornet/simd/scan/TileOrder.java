package org.vornet.simd.scan;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.simd.scan.TileTree.Fork;

/** Puts a batch's queries in the order of their own tiles. Those that are searched together then reach the same blocks. Under the cosine or an inner product the order is rough, as it takes no account of a query's length. */
final class TileOrder {
    static final Scratch<TileOrder> OWN = new Scratch<>(workspace -> new TileOrder());

    /** So few queries are not parted further. */
    private static final int FEW = 64;

    private int[] numbers = {};

    /** Returns the queries' numbers. Forks between sketches cannot be asked before a query is sketched, so those leave them as they stand. */
    int[] of(Scan scan, Batch batch) {
        int count = batch.to - batch.from;
        numbers = Scratch.atLeast(numbers, count);
        for (int i = 0; i < count; i++) {
            numbers[i] = batch.from + i;
        }
        if (scan.rowCodes == null) {
            sort(scan, batch.queries, scan.tree, 0, count);
        }
        return numbers;
    }

    private void sort(Scan scan, double[] queries, TileTree tree, int from, int to) {
        Fork fork = tree.fork;
        if (fork == null || to - from <= FEW) {
            return;
        }
        int middle = from;
        for (int i = from; i < to; i++) {
            int number = numbers[i];
            numbers[i] = numbers[middle];
            numbers[middle] = number;
            middle += TileTree.sign(
                    scan.frame.scale * queries[number * scan.frame.dimension + fork.axis()] - fork.split());
        }
        sort(scan, queries, fork.left(), from, middle);
        sort(scan, queries, fork.right(), middle, to);
    }
}
