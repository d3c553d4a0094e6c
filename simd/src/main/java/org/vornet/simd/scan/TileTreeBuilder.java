package org.vornet.simd.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.Scatter;
import org.vornet.simd.Frame;
import org.vornet.simd.scan.TileTree.Extent;
import org.vornet.simd.scan.TileTree.Fork;

/**
 * Orders a cloud's points into grids, and those into tiles. Each fork splits the widest axis at its mean, so it tends to fall into a
 * gap in the data.
 */
final class TileTreeBuilder implements Parallel.Range {
    /** Small grids are a little finer, and large ones spread the cost of coding a query for them. */
    private static final int MAX_GRID = 1 << 17;

    /** A tile's codes should stay in cache for a block of queries, but its rows must be long enough to pay for starting a loop. */
    private static final int TILE_BYTES = 1 << 19;

    private static final int MIN_TILE = 3072;

    /** Fewer sites than this are measured as fast as a query is coded for them. */
    private static final int MIN_CODED = 16;

    /** Below so many forks, sites are halved as they stand, so that no input makes the tree deep. */
    private static final int MAX_DEPTH = 40;

    /** For the same reason, outliers are set apart only so many times over. */
    private static final int MAX_OUTLIER_ROUNDS = 24;

    private static final int SAMPLES = 48;

    /** So many of the samples are held against the others, to see whether a grid would be too coarse. */
    private static final int PROBES = 4;

    /** So few sites are not split for a finer grid. */
    private static final int MIN_SPLIT = 256;

    private final Cloud cloud;
    private final int[] numbers;
    private final List<Leaf> grids = new ArrayList<>();

    /** A node that is split no further for now, with the extents that the forks above it give. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Leaf(TileTree tree, Extent[] extents) {}

    private TileTreeBuilder(Cloud cloud, int[] numbers) {
        this.cloud = cloud;
        this.numbers = numbers;
    }

    /** Returns the tree over the first so many places. It reorders their numbers. */
    static TileTree build(Cloud cloud, int[] numbers, int size, int threads) {
        TileTreeBuilder builder = new TileTreeBuilder(cloud, numbers);
        TileTree tree = new TileTree(0, size);
        Extent[] extents = new Extent[cloud.axes()];
        for (int axis = 0; axis < extents.length; axis++) {
            extents[axis] = Extent.around(size == 0 ? 0 : cloud.get(numbers[0], axis));
        }
        builder.split(tree, extents, 0, MAX_GRID, true, builder.grids);
        Parallel.ranges(builder.grids.size(), threads, 1, builder);
        return tree;
    }

    @Override
    public void run(int from, int to) {
        for (Leaf grid : grids.subList(from, to)) {
            code(grid.tree, grid.extents, 0);
        }
    }

    /** Gives a node its grid and tiles. Outliers get a grid of their own. */
    private void code(TileTree tree, Extent[] extents, int round) {
        if (tree.to - tree.from < MIN_CODED || cloud.axes() > Grid.MAX_AXES) {
            tree.reach = TileCoder.reach(cloud, numbers, tree.from, tree.to);
            return;
        }
        TileCoder coder = new TileCoder(cloud, numbers, tree.from, tree.to);
        int outliers = round < MAX_OUTLIER_ROUNDS ? coder.moveOutliersLast() : tree.to;
        if (outliers < tree.to) {
            Fork fork = cut(tree, outliers, extents[0]);
            tree.fork = fork;
            code(fork.left(), extents, round + 1);
            code(fork.right(), extents, round + 1);
            return;
        }
        List<Leaf> tiles = new ArrayList<>();
        split(tree, extents, 0, Math.max(MIN_TILE, Math.min(Tile.MAX_SIZE, TILE_BYTES / cloud.axes())), false, tiles);
        List<TileTree> leaves = new ArrayList<>();
        for (Leaf leaf : tiles) {
            leaves.add(leaf.tree);
        }
        coder.code(leaves);
    }

    /** Splits a node until no part is greater than a size, and if it is to be fine, until no part's grid would be coarse. */
    private void split(TileTree tree, Extent[] extents, int depth, int maxSize, boolean isFine, List<Leaf> leaves) {
        int size = tree.to - tree.from;
        boolean mustSplit = size > maxSize;
        boolean maySplit = depth < MAX_DEPTH && (mustSplit || (isFine && size > MIN_SPLIT));
        Fork fork = maySplit ? fork(tree.from, tree.to, extents, mustSplit) : null;
        if (fork == null && !mustSplit) {
            leaves.add(new Leaf(tree, extents.clone()));
            return;
        }
        if (fork == null) {
            fork = cut(tree, (tree.from + tree.to) >>> 1, extents[0]);
        }
        tree.fork = fork;
        extents[fork.axis()] = fork.leftExtent();
        split(fork.left(), extents, depth + 1, maxSize, isFine, leaves);
        extents[fork.axis()] = fork.rightExtent();
        split(fork.right(), extents, depth + 1, maxSize, isFine, leaves);
        extents[fork.axis()] = fork.outer();
    }

    /** Returns a fork that parts the sites as they stand. It rules nothing out, and leads every query to the left first. */
    private static Fork cut(TileTree tree, int place, Extent outer) {
        TileTree left = new TileTree(tree.from, place);
        return new Fork(0, Double.POSITIVE_INFINITY, outer, left, outer, new TileTree(place, tree.to), outer);
    }

    /** Parts some places along the axis on which a sample varies most, or returns null if that is not needed or gains nothing. */
    private @Nullable Fork fork(int from, int to, Extent[] extents, boolean mustSplit) {
        double[][] probes = new double[mustSplit ? 1 : PROBES][cloud.axes()];
        double[] point = new double[cloud.axes()];
        double[] sums = new double[point.length];
        double[] squares = new double[point.length];
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < SAMPLES; i++) {
            double[] read = i < probes.length ? probes[i] : point;
            cloud.read(numbers[from + Scatter.index(i, to - from)], read);
            GridPlan.addMoments(read, probes[0], sums, squares);
            for (int probe = 0; !mustSplit && probe < Math.min(i, PROBES); probe++) {
                nearest = Math.min(nearest, Frame.squaredDistance(read, probes[probe]));
            }
        }
        int widest = 0;
        double variance = 0;
        for (int axis = 0; axis < cloud.splitAxes(); axis++) {
            squares[axis] -= sums[axis] * sums[axis] / SAMPLES;
            variance += squares[axis] / SAMPLES;
            widest = squares[axis] > squares[widest] ? axis : widest;
        }
        return mustSplit || isCoarse(variance, nearest)
                ? part(from, to, widest, probes[0][widest] + sums[widest] / SAMPLES, extents[widest])
                : null;
    }

    /**
     * Returns whether a grid over sites with a variance would blur two at a squared distance, as it does for clusters, or where one axis
     * dominates. Its step follows the deviation, and its error is the root of the number of axes times that.
     */
    private boolean isCoarse(double variance, double nearest) {
        return nearest < variance * Math.min(cloud.axes(), 48) / 200;
    }

    private @Nullable Fork part(int from, int to, int axis, double split, Extent outer) {
        // The low and the high face of the right side and then of the left one. An index picks them, as a branch would
        // be a guess.
        double[] extents = {outer.high(), outer.low(), outer.high(), outer.low()};
        int middle = from;
        for (int place = from; place < to; place++) {
            int number = numbers[place];
            double x = cloud.get(number, axis);
            int isLeft = TileTree.sign(x - split);
            numbers[place] = numbers[middle];
            numbers[middle] = number;
            middle += isLeft;
            if (x < extents[2 * isLeft]) {
                extents[2 * isLeft] = x;
            }
            if (x > extents[2 * isLeft + 1]) {
                extents[2 * isLeft + 1] = x;
            }
        }
        Extent left = new Extent(extents[2], extents[3]);
        Extent right = new Extent(extents[0], extents[1]);
        return middle == from || middle == to
                ? null
                : new Fork(axis, split, outer, new TileTree(from, middle), left, new TileTree(middle, to), right);
    }
}
