package org.vornet.simd.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Parallel;
import org.vornet.simd.Frame;
import org.vornet.simd.scan.TileTree.Extent;
import org.vornet.simd.scan.TileTree.Fork;

/** Orders a frame's sites into tiles. Each fork splits the widest axis at its mean, so it tends to fall into a gap in the data. */
final class TileTreeBuilder {
    static final int MAX_TILE = 4096;

    /** Below so many forks, sites are halved as they stand, so that no input makes the tree deep. */
    private static final int MAX_DEPTH = 40;

    private static final int SAMPLES = 48;

    /** An axis with so many times the others' mean variance would make the grid too coarse for them, so it is split further. */
    private static final double DOMINANT = 100;

    private static final int MIN_SPLIT = 128;

    /** Sketches are held as floats for only a part of the sites at a time: an eighth, or so many floats if that is more. */
    private static final int MIN_PART_FLOATS = 1 << 23;

    private final Frame frame;
    private final @Nullable Basis basis;
    private final int[] numbers;
    private final double[] reaches;
    private final int threads;
    private float[] leads = {};

    /** Takes the numbers, which it reorders, and for each number its site's distance from the origin. */
    TileTreeBuilder(Frame frame, @Nullable Basis basis, int[] numbers, double[] reaches, int threads) {
        this.frame = frame;
        this.basis = basis;
        this.numbers = numbers;
        this.reaches = reaches;
        this.threads = threads;
    }

    /** Returns the tree over some places. */
    TileTree build(int from, int to) {
        TileTree tree = new TileTree(from, to);
        if (basis != null && to - from > Math.max(numbers.length / 8 + 1, MIN_PART_FLOATS / basis.axes())) {
            int middle = (from + to) >>> 1;
            double split = sortByLead(basis, from, to, middle);
            tree.fork = new Fork(0, split, Extent.ALL, build(from, middle), Extent.ALL, build(middle, to), Extent.ALL);
            return tree;
        }
        Cloud cloud = basis == null ? new SiteCloud(frame) : basis.sketch(frame, numbers, from, to, threads);
        Extent[] extents = new Extent[cloud.axes()];
        Arrays.fill(extents, Extent.ALL);
        List<TileTree> leaves = new ArrayList<>();
        split(cloud, tree, extents, 0, leaves);
        Parallel.ranges(leaves.size(), threads, 2, (first, end) -> {
            TileCoder coder = new TileCoder(cloud, numbers, reaches);
            for (TileTree leaf : leaves.subList(first, end)) {
                coder.code(leaf.from, leaf.to, leaf.tiles);
            }
        });
        return tree;
    }

    /**
     * Sorts some places by about their first coordinate in the basis, and returns that at one of them. It rules nothing out by itself,
     * but leads a query to the nearer part first, and lets the forks below rule out more.
     */
    private double sortByLead(Basis basis, int from, int to, int middle) {
        if (leads.length == 0) {
            leads = basis.leads(frame, threads);
        }
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToRawIntBits(leads[numbers[from + i]]);
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | numbers[from + i];
        }
        Arrays.sort(keys);
        for (int i = 0; i < keys.length; i++) {
            numbers[from + i] = (int) keys[i];
        }
        return leads[numbers[middle]];
    }

    /** Small tiles prune more, and large ones spread the cost of coding a query for them. Forks prune sketches far better. */
    private int maxTile(int axes) {
        return axes <= 32 ? 768 : basis != null ? 1536 : 3072;
    }

    private void split(Cloud cloud, TileTree tree, Extent[] extents, int depth, List<TileTree> leaves) {
        int size = tree.to - tree.from;
        boolean mustSplit = size > maxTile(cloud.axes());
        Fork fork = size > MIN_SPLIT && depth < MAX_DEPTH ? fork(cloud, tree.from, tree.to, extents, mustSplit) : null;
        if (fork == null && !mustSplit) {
            leaves.add(tree);
            return;
        }
        if (fork == null) {
            int middle = (tree.from + tree.to) >>> 1;
            fork = halves(new TileTree(tree.from, middle), new TileTree(middle, tree.to), extents[0]);
        }
        tree.fork = fork;
        extents[fork.axis()] = fork.leftExtent();
        split(cloud, fork.left(), extents, depth + 1, leaves);
        extents[fork.axis()] = fork.rightExtent();
        split(cloud, fork.right(), extents, depth + 1, leaves);
        extents[fork.axis()] = fork.outer();
    }

    private static Fork halves(TileTree left, TileTree right, Extent outer) {
        return new Fork(0, Double.POSITIVE_INFINITY, outer, left, outer, right, outer);
    }

    /** Parts some places along the axis on which a sample varies most, or returns null if that is not needed or gains nothing. */
    private @Nullable Fork fork(Cloud cloud, int from, int to, Extent[] extents, boolean mustSplit) {
        double[] first = new double[cloud.axes()];
        double[] point = new double[first.length];
        double[] sums = new double[first.length];
        double[] squares = new double[first.length];
        cloud.read(numbers[from], first);
        for (int i = 1; i < SAMPLES; i++) {
            cloud.read(numbers[from + (int) ((long) i * (to - from) / SAMPLES)], point);
            addMoments(point, first, sums, squares);
        }
        int widest = 0;
        double total = 0;
        for (int axis = 0; axis < cloud.splitAxes(); axis++) {
            squares[axis] -= sums[axis] * sums[axis] / SAMPLES;
            total += squares[axis];
            widest = squares[axis] > squares[widest] ? axis : widest;
        }
        boolean dominates = squares[widest] * (cloud.splitAxes() - 1) > DOMINANT * (total - squares[widest]);
        return mustSplit || dominates
                ? part(cloud, from, to, widest, first[widest] + sums[widest] / SAMPLES, extents[widest])
                : null;
    }

    private static void addMoments(double[] point, double[] first, double[] sums, double[] squares) {
        for (int axis = 0; axis < point.length; axis++) {
            sums[axis] += point[axis] - first[axis];
            squares[axis] += (point[axis] - first[axis]) * (point[axis] - first[axis]);
        }
    }

    private @Nullable Fork part(Cloud cloud, int from, int to, int axis, double split, Extent outer) {
        double[] extents = {outer.high(), outer.low(), outer.high(), outer.low()};
        int middle = from;
        for (int place = from; place < to; place++) {
            int number = numbers[place];
            double x = cloud.get(number, axis);
            int isLeft = (int) (Double.doubleToRawLongBits(x - split) >>> 63);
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

    private record SiteCloud(Frame frame) implements Cloud {
        @Override
        public int axes() {
            return frame.dimension;
        }

        @Override
        public int splitAxes() {
            return frame.dimension;
        }

        @Override
        public double get(int number, int axis) {
            return frame.get(number, axis);
        }

        @Override
        public void read(int number, double[] into) {
            frame.read(number, into);
        }
    }
}
