package org.vornet.index;

import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.Ordering;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/** A k-d tree in flat arrays that finds the same members as the network. On a line, that is the sites in order. */
public abstract sealed class KdTree implements Engine permits LineSearch, TreeSearch {
    /** The rows and numbers of fewer sites stay in the cache. */
    private static final int LEAST_ORDERED = 1 << 14;

    /** The numbers of so many sites take 16 MB. */
    private static final int MOST_ORDERED = 2_000_000;

    KdTree() {}

    /** Builds the tree over some distinct rows of the sites, on up to {@code threads} threads. */
    public static KdTree build(Points sites, int[] rows, int threads) {
        return build(sites, rows, threads, true);
    }

    /** Builds a tree over all of some distinct sites that never grows a table, so that a model may hold many. */
    public static KdTree compact(Points sites) {
        return build(sites, IntStream.range(0, sites.size()).toArray(), 1, false);
    }

    private static KdTree build(Points sites, int[] rows, int threads, boolean mayHaveTable) {
        if (sites.dimension() == 1) {
            return new LineSearch(sites, rows, rows.clone(), mayHaveTable);
        }
        return new TreeSearch(Ordering.of(sites, rows, threads), threads, mayHaveTable);
    }

    /**
     * Restores a tree from its {@link #order}, and keeps that array.
     *
     * @param places where the site of each row of that order stands in {@code sites}
     * @throws IllegalArgumentException if that is not a tree's order for these sites
     */
    public static KdTree restore(Points sites, int[] places, int[] order, int threads) {
        return sites.dimension() == 1
                ? new LineSearch(sites, places, order, true)
                : new TreeSearch(new Leaves(sites, places, order, threads), threads, true);
    }

    /** Returns the rows in the order of the leaves, from which {@link #restore} makes the tree again. */
    public abstract int[] order();

    /** Returns whether {@link #nearestNumber} saves a query a wait for memory, and its numbers fit what a model may hold. */
    public abstract boolean favoursOrderedNumbers();

    /**
     * Returns the number of the nearest site, or of the lowest row among the nearest. Numbers in the tree's {@link #order} are
     * loaded along with the sites, where a row and then its number would each be waited for.
     */
    public abstract double nearestNumber(double[] x, double[] ordered);

    static boolean isWorthOrdering(int sites) {
        return sites > LEAST_ORDERED && sites <= MOST_ORDERED;
    }

    /** Returns how many leaves and groups of boxes a query makes the tree measure. */
    public abstract long steps(double[] x);

    @Override
    public final int[] members(double[] x, int offset) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, offset, 1, Double.POSITIVE_INFINITY);
        rank(x, offset, ranking);
        ranking.finish();
        return ranking.members();
    }

    @Override
    public final int nearest(double[] x, int offset) {
        return nearest(x, offset, Double.POSITIVE_INFINITY);
    }

    @Override
    public abstract int nearest(double[] x, int offset, double reach);

    @Override
    public final void nearest(double[] queries, int from, int to, int[] rows) {
        nearest(queries, from, to, Double.POSITIVE_INFINITY, rows);
    }

    @Override
    public abstract void nearest(double[] queries, int from, int to, double reach, int[] rows);
}
