package org.vornet.index;

import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Blocks;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/** A k-d tree in flat arrays, with vector leaves and tight boxes, that finds the same members as the network. */
public final class KdTree implements Engine {
    private static final Scratch<Walk> WALK = new Scratch<>(Walk::new);
    private static final Scratch<Batch> BATCH = new Scratch<>(Batch::new);

    private final Blocks leaves;
    private final Nodes nodes;
    private final int d;

    private KdTree(Blocks leaves, int threads) {
        this.leaves = leaves;
        nodes = new Nodes(leaves, threads);
        d = leaves.dimension();
    }

    /** Builds the tree over some distinct rows of the sites, on up to {@code threads} threads. */
    public static KdTree build(Points sites, int[] rows, int threads) {
        return new KdTree(new Blocks(sites, Ordering.of(sites, rows, threads), threads), threads);
    }

    /**
     * Restores a tree from its {@link #order}, and keeps that array.
     *
     * @param places where the site of each row of that order stands in {@code sites}
     * @throws IllegalArgumentException if that is not a tree's order for these sites
     */
    public static KdTree restore(Points sites, int[] places, int[] order, int threads) {
        return new KdTree(new Blocks(sites, places, order, threads), threads);
    }

    /** Returns the rows in the order of the leaves, from which {@link #restore} makes the tree again. */
    public int[] order() {
        return leaves.rows();
    }

    /** Returns how many leaves and groups of boxes a query makes the tree measure. */
    public long steps(double[] x) {
        Walk walk = new Walk();
        walk.search(nodes, home(walk, x, 0), x, 0);
        return walk.steps;
    }

    @Override
    public int dimension() {
        return d;
    }

    @Override
    public void site(int row, double[] site) {
        leaves.site(row, site);
    }

    @Override
    public int[] members(double[] x, int offset) {
        Walk walk = WALK.get();
        walk.search(nodes, home(walk, x, offset), x, offset);
        return walk.candidates.members(leaves, x, offset);
    }

    @Override
    public int nearest(double[] x, int offset) {
        Walk walk = WALK.get();
        return walk.nearest(nodes, home(walk, x, offset), x, offset);
    }

    @Override
    public void nearest(double[] queries, int from, int to, int[] rows) {
        BATCH.get().nearest(nodes, queries, from, to, rows);
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        leaves.offer(0, leaves.count(), x, offset, ranking);
    }

    private int home(Walk walk, double[] x, int offset) {
        int leaf = nodes.locate(walk.keys(x, offset, d));
        walk.fetched = nodes.fetch(leaf);
        return leaf;
    }
}
