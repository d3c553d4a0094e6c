package org.vornet.index;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Cache;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;
import org.vornet.simd.Gate;
import org.vornet.simd.tree.FloatKernels;

/**
 * A k-d tree. One query takes the {@link Walk}, and many a {@link TreeBatch}. A small tree that is asked for many nearest sites
 * puts a {@link VoxelTable} in front of both.
 */
public final class KdTree implements Engine {
    /** Fewer queries are not worth sorting. */
    private static final int MIN_BATCH = 16;

    private final Nodes nodes;
    private final LazyTable table;
    private final Limit unlimited;

    private KdTree(Nodes nodes) {
        this.nodes = nodes;
        table = new LazyTable(nodes);
        unlimited = new Limit(Measure.EUCLIDEAN, nodes.dimension, Double.POSITIVE_INFINITY);
    }

    /**
     * Builds the tree, or on a line the sorted sites, on up to so many threads. Under {@link Measure#EUCLIDEAN} it copies the sites
     * and does not keep the coordinates.
     *
     * @param indices those of one or more distinct sites, ascending
     */
    public static Engine build(Coordinates sites, int[] indices, Measure measure, int threads) {
        if (measure != Measure.EUCLIDEAN) {
            return new UnitTree(sites, indices, measure, threads);
        }
        return sites.dimension == 1 ? new Line(sites, indices) : new KdTree(nodes(sites, indices, threads));
    }

    static Nodes nodes(Coordinates sites, int[] indices, int threads) {
        Nodes nodes = new Nodes(sites, indices.clone());
        Splitter.order(nodes, threads);
        if (!nodes.measure()) {
            throw new IllegalStateException("the sites of a node are not split");
        }
        return nodes;
    }

    /** Does what {@link #build} does from the {@link #cache} of such a tree, or returns null if that does not fit the sites. */
    public static @Nullable Engine restore(
            Coordinates sites, int[] indices, Measure measure, Cache cache, int threads) {
        if (measure != Measure.EUCLIDEAN || sites.dimension == 1) {
            return build(sites, indices, measure, threads);
        }
        if (cache.ints().size() != 1 || !isPermutation(cache.ints().get(0), indices)) {
            return null;
        }
        Nodes nodes = new Nodes(sites, cache.ints().get(0));
        return nodes.measure() ? new KdTree(nodes) : null;
    }

    private static boolean isPermutation(int[] order, int[] indices) {
        BitSet left = new BitSet();
        for (int index : indices) {
            left.set(index);
        }
        for (int index : order) {
            if (index < 0 || !left.get(index)) {
                return false;
            }
            left.clear(index);
        }
        return left.isEmpty();
    }

    /** Returns whether a tree is expected to be faster on some sites than a scan. The same sites get the same answer. */
    public static boolean suits(Coordinates sites, int[] indices, Measure measure) {
        return Planner.prefersTree(sites, indices, measure);
    }

    @Override
    public int[] order() {
        return nodes.order;
    }

    @Override
    public Cache cache() {
        return new Cache(List.of(nodes.order), List.of(), List.of());
    }

    @Override
    public void site(int place, double[] into) {
        nodes.site(place, into);
    }

    @Override
    public int nearest(double[] x, int offset) {
        VoxelTable voxels = table.after(1);
        int entry = voxels == null ? VoxelTable.UNLISTED : voxels.entry(x, offset);
        return voxels != null && entry != VoxelTable.UNLISTED
                ? voxels.nearest(entry, x, offset)
                : walkToNearest(x, offset);
    }

    private int walkToNearest(double[] x, int offset) {
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = Ranking.of(workspace, this, unlimited, 1);
            ranking.start(x, offset);
            int ownLeaf = nodes.locate(ranking.query, 0);
            Gate<FloatKernels> gate = nodes.gates.oneNearest();
            long start = gate.now();
            FloatKernels kernels = gate.choose();
            int place;
            if (kernels != null) {
                place = workspace.get(NearestWalk.OWN).nearest(nodes, kernels, ownLeaf, ranking);
            } else {
                Walk.climb(nodes, ownLeaf, ranking);
                ranking.finish();
                place = ranking.size() == 1 ? ranking.id(0) : OPEN;
            }
            gate.report(kernels != null, start, 1);
            return place;
        }
    }

    @Override
    public void search(Collector collector) {
        VoxelTable voxels = collector.k() == 1 && !collector.isFiltered() ? table.get() : null;
        if (voxels == null || !voxels.offerList(collector)) {
            Walk.throughGate(nodes, collector);
        }
    }

    @Override
    public void search(Batch batch) {
        int[] winners = batch.winners;
        VoxelTable voxels = winners == null || batch.collector.isFiltered() ? null : table.after(batch.to - batch.from);
        if (winners != null && voxels != null && voxels.answer(batch, winners)) {
            return;
        }
        if (batch.to - batch.from >= MIN_BATCH) {
            TreeBatch.answer(nodes, batch);
        } else {
            Engine.super.search(batch);
        }
    }

    @Override
    public void warmUp() {
        table.after(Integer.MAX_VALUE);
    }
}
