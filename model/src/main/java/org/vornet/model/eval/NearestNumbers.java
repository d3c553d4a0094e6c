package org.vornet.model.eval;

import org.jspecify.annotations.Nullable;
import org.vornet.index.KdTree;
import org.vornet.model.search.Lookup;
import org.vornet.runtime.Countdown;
import org.vornet.simd.Engine;

/**
 * Gives single queries the number of their nearest row. Once many have come, it copies the numbers into the order of a tree that
 * favours that.
 */
final class NearestNumbers {
    /** The copy waits until there has been a query for every so many sites. */
    private static final int SITES_PER_QUERY = 8;

    /** The number of each row. */
    final double[] byRow;

    private final Engine engine;
    private final @Nullable KdTree tree;
    private final Countdown untilOrdered;
    private volatile double @Nullable [] ordered;

    NearestNumbers(Lookup lookup, double[] byRow) {
        this.byRow = byRow;
        engine = lookup.engine;
        tree = engine instanceof KdTree kd && kd.favoursOrderedNumbers() ? kd : null;
        untilOrdered = new Countdown(tree == null ? 0 : lookup.distinct() / SITES_PER_QUERY);
    }

    /** Returns the number for a finite query in the engine's space. */
    double at(double[] x) {
        if (tree != null) {
            double[] numbers = ordered;
            if (numbers != null) {
                return tree.nearestNumber(x, numbers);
            }
            count(1);
        }
        return byRow[Lookup.row(engine.nearest(x, 0))];
    }

    /** Makes the copy now, if it is one that queries would bring about. */
    void warmUp() {
        count(byRow.length);
    }

    boolean isOrdered() {
        return ordered != null;
    }

    private void count(int queries) {
        if (tree != null && untilOrdered.count(queries)) {
            int[] rows = tree.order();
            double[] numbers = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                numbers[i] = byRow[rows[i]];
            }
            ordered = numbers;
        }
    }
}
