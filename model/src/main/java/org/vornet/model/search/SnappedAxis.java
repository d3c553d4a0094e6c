package org.vornet.model.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vornet.index.KdTree;
import org.vornet.runtime.Countdown;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Keeps searches fast where one axis has a few values, its <em>levels</em>, that lie farther apart than all other axes are
 * wide, as days in milliseconds do beside metres. A query's gap to the nearest level is a large part that all its candidates
 * share, and that hides their differences. Moving the query onto that level takes the same amount off each of their squared
 * distances, and so keeps their order.
 *
 * <p><b>The bound.</b> The level must have k sites, and all of them must be nearer than any other site, before and after the
 * move. The other axes add at most R to a squared distance, which is that to the farthest corner of their box. Let G be the
 * level's gap to the next on either side, and let the query lie between it and another at distances a and b. Every other level
 * adds at least G min(G, b - a) more than this one. Each of a, b and G is rounded once, so taking 2^-50 a off b - a leaves no
 * more than its true value, to within a relative 2^-51. Doubling R covers that and R's own rounding, and the least normal double
 * covers underflow.
 */
final class SnappedAxis extends Adapter {
    /** Levels are looked for only on an axis that is so many times as wide as any other. */
    private static final int WIDER = 64;

    private static final int FIRST_SAMPLE = 16;
    private static final int SECOND_SAMPLE = 1024;

    /** Fewer sites on a level are soon compared as they are. */
    private static final int CROWD = 8;

    /** The fewest sites on an average level for which each gets a tree. */
    private static final int SITES_FOR_A_TREE = 256;

    /** A query saves about as much by those trees as it costs to put so many sites into them. */
    private static final int SITES_PER_QUERY = 8;

    /** Below this, no gap between levels overflows. */
    private static final double LARGEST = 0x1p500;

    private final int axis;
    private final Box box;

    /** The levels, ascending, between minus and plus infinity. */
    private final double[] levels;

    /** How many sites each level has. */
    private final int[] counts;

    /** How many more queries there must be before a tree for each level pays, or 0 if it never does. */
    private final Countdown untilTrees;

    private volatile @Nullable LevelTrees trees;

    /** The least and greatest coordinates of some sites. */
    private static final class Box {
        final double[] low;
        final double[] high;

        Box(Engine engine, int[] rows) {
            double[] site = new double[engine.dimension()];
            engine.site(rows[0], site);
            low = site.clone();
            high = site.clone();
            for (int row : rows) {
                engine.site(row, site);
                for (int axis = 0; axis < site.length; axis++) {
                    low[axis] = Math.min(low[axis], site[axis]);
                    high[axis] = Math.max(high[axis], site[axis]);
                }
            }
        }

        double width(int axis) {
            return high[axis] - low[axis];
        }
    }

    private SnappedAxis(Engine inner, int axis, Box box, double[] sorted) {
        super(inner);
        this.axis = axis;
        this.box = box;
        levels = new double[countDistinct(sorted) + 2];
        counts = new int[levels.length];
        Arrays.fill(levels, Double.POSITIVE_INFINITY);
        levels[0] = Double.NEGATIVE_INFINITY;
        int level = 0;
        for (double value : sorted) {
            level += value != levels[level] ? 1 : 0;
            levels[level] = value;
            counts[level]++;
        }
        boolean suitsTrees = inner instanceof KdTree
                && (long) sorted.length * inner.dimension() <= LevelTrees.MOST_COORDINATES
                && sorted.length / level >= SITES_FOR_A_TREE;
        untilTrees = new Countdown(suitsTrees ? sorted.length / SITES_PER_QUERY : 0);
    }

    /** Returns the engine, adapted if its sites have such an axis. Other sites are seldom more than sampled. */
    static Engine ifNeeded(Engine engine, int[] rows) {
        int axis = dominantAxis(new Box(engine, sample(rows, FIRST_SAMPLE)));
        if (axis < 0) {
            return engine;
        }
        int[] sample = sample(rows, SECOND_SAMPLE);
        if (countDistinct(sorted(engine, sample, axis)) == sample.length) {
            return engine;
        }
        Box box = new Box(engine, rows);
        if (box.low[axis] < -LARGEST || box.high[axis] > LARGEST) {
            return engine;
        }
        SnappedAxis snapped = new SnappedAxis(engine, axis, box, sorted(engine, rows, axis));
        return snapped.suits(sample) ? snapped : engine;
    }

    /** Returns one row from each of some equal stretches. */
    private static int[] sample(int[] rows, int most) {
        SplittableRandom random = new SplittableRandom(1);
        int[] sample = new int[Math.min(most, rows.length)];
        int stride = rows.length / sample.length;
        for (int i = 0; i < sample.length; i++) {
            // Every other one follows the one before, so that sites which come level by level show a repeat too.
            sample[i] = rows[i * stride + (i % 2 == 0 ? stride - 1 : i % 4 == 1 ? 0 : random.nextInt(stride))];
        }
        return sample;
    }

    private static int dominantAxis(Box box) {
        int widest = 0;
        for (int axis = 1; axis < box.low.length; axis++) {
            widest = box.width(axis) > box.width(widest) ? axis : widest;
        }
        for (int axis = 0; axis < box.low.length; axis++) {
            if (axis != widest && box.width(axis) * WIDER >= box.width(widest)) {
                return -1;
            }
        }
        return widest;
    }

    private static double[] sorted(Engine engine, int[] rows, int axis) {
        double[] site = new double[engine.dimension()];
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            engine.site(rows[i], site);
            values[i] = site[axis] + 0.0;
        }
        Arrays.sort(values);
        return values;
    }

    private static int countDistinct(double[] sorted) {
        int count = 1;
        for (int i = 1; i < sorted.length; i++) {
            count += sorted[i] != sorted[i - 1] ? 1 : 0;
        }
        return count;
    }

    /** Returns whether most of some sites lie on a level that stands apart and has a crowd of sites. */
    private boolean suits(int[] sample) {
        double[] site = new double[dimension()];
        int count = 0;
        for (int row : sample) {
            site(row, site);
            count += level(site, 0, CROWD) > 0 ? 1 : 0;
        }
        return 2 * count > sample.length;
    }

    /** Returns the level that a query may be moved onto, or 0. */
    private int level(double[] x, int offset, int k) {
        double value = x[offset + axis];
        int below = 0;
        for (int left = levels.length - 1; left > 1; left -= left / 2) {
            below += left / 2 & (int) (Double.doubleToRawLongBits(levels[below + left / 2] - value) >> 63);
        }
        double down = value - levels[below];
        double up = levels[below + 1] - value;
        int level = down < up ? below : below + 1;
        if (counts[level] < k) {
            return 0;
        }
        double lead = Math.abs(up - down) - Math.min(down, up) * 0x1p-50;
        double gap = Math.min(levels[level] - levels[level - 1], levels[level + 1] - levels[level]);
        double rest = 0;
        for (int other = 0; other < box.low.length; other++) {
            double far = Math.max(x[offset + other] - box.low[other], box.high[other] - x[offset + other]);
            rest += other == axis ? 0 : far * far;
        }
        return gap * Math.min(gap, lead) > 2 * rest + Double.MIN_NORMAL ? level : 0;
    }

    @Override
    boolean replace(double[] x, int offset, int k, double[] out, int at) {
        int level = level(x, offset, k);
        System.arraycopy(x, offset, out, at, box.low.length);
        if (level > 0) {
            out[at + axis] = levels[level];
        }
        return true;
    }

    /** Returns the levels' trees if there are any yet, and else counts some queries towards them. */
    private @Nullable LevelTrees trees(int queries) {
        if (trees == null && untilTrees.isRunning() && untilTrees.count(queries)) {
            trees = new LevelTrees((KdTree) inner, axis, levels, counts);
        }
        return trees;
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        LevelTrees made = trees(1);
        int level = made == null ? 0 : level(x, offset, 1);
        return made != null && level > 0 ? made.nearest(level, x, offset, reach) : super.nearest(x, offset, reach);
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        if (trees(to - from) == null) {
            super.nearest(queries, from, to, reach, rows);
            return;
        }
        for (int i = from; i < to; i++) {
            rows[i] = nearest(queries, i * box.low.length, reach);
        }
    }

    @Override
    public void warmUp() {
        super.warmUp();
        LevelTrees made = trees(Integer.MAX_VALUE);
        if (made != null) {
            made.warmUp();
        }
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        inner.rank(x, offset, ranking);
    }
}
