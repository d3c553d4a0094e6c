package org.vornet.simd;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Distances;
import org.vornet.core.Search;

/**
 * All that a model asks of a strategy, which searches distinct sites. Only {@link #rank(double[], int, Ranking)} must be
 * written; the other methods are there to be made faster.
 *
 * <p>A <em>reach</em> is a distance, perhaps infinite, that allows pruning. Every site within it, in real arithmetic, is
 * treated as if there were no reach. What is reported of sites beyond it is unspecified: they may be missing, or stand in
 * place of others beyond it. So the caller still holds the result to its exact limit.
 */
public interface Engine extends Search {
    /** In place of a row, where no site is left, or none within reach. */
    int NONE = Integer.MIN_VALUE;

    /** Offers a started ranking every site that is not provably beyond its {@link Ranking#bound}. It does not finish it. */
    void rank(double[] x, int offset, Ranking ranking);

    /** Returns what {@link #nearest(double[], int)} does, or perhaps {@link #NONE} if no site is within reach. */
    default int nearest(double[] x, int offset, double reach) {
        return nearest(x, offset);
    }

    /** Sets {@code rows[i]} to what {@link #nearest(double[], int, double)} gives for query i, for i in [from, to). */
    default void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        nearest(queries, from, to, rows);
    }

    /**
     * Writes the first k sites of each query in [from, to), by exact distance and then by row. Query i's entries start at
     * {@code at + (i - from) * k}.
     *
     * @param rows gets a site's row, or its complement if it is exactly as far as the site before it, or {@link #NONE}
     * @param distances gets what {@link Distances#between} gives, to the bit, or infinity beside {@link #NONE}
     */
    default void rank(
            double[] queries,
            int from,
            int to,
            int k,
            double reach,
            int[] rows,
            double @Nullable [] distances,
            int at) {
        Ranking ranking = Ranking.ofThisThread();
        for (int i = from; i < to; i++) {
            ranking.start(this, queries, i * dimension(), k, reach);
            rank(queries, i * dimension(), ranking);
            ranking.finish();
            ranking.write(rows, distances, at + (i - from) * k);
        }
    }

    /** Compiles the kernels and builds whatever this engine would otherwise build under load, and returns when done. */
    default void warmUp() {}

    /** Returns the share of the sites that a query is expected to rule out unseen, or NaN if that was not measured. */
    default double expectedPruning() {
        return Double.NaN;
    }
}
