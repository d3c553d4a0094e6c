package org.vornet.simd.scan;

import org.vornet.runtime.Scatter;
import org.vornet.simd.Frame;

/**
 * What a sample of some points suggests for their {@link Grid}. Any centre and lengths are safe. The bounds need only that the split axes stay
 * first, that the head is even and leaves an axis, and that several sections have no head and keep their order.
 */
final class GridPlan {
    private static final int MIN_SAMPLES = 16;
    private static final int MAX_SAMPLES = 96;

    /** The head holds this share of the variance. */
    private static final double HEAD_VARIANCE = 0.75;

    /** It pays only between so many axes and this share of all. */
    private static final int MIN_HEAD = 16;

    private static final double MAX_HEAD_SHARE = 0.6;

    /** Sites may be this much farther apart than the sample's, and a query this much farther from the centre. */
    private static final double ROOM = 1.08;

    final double[] centre;
    final int[] axes;
    final int head;

    /** A distance from the centre that few points pass, and one from each other that hardly any do. */
    final double radius;

    final double diameter;

    /** Seen from one point, hardly any other lies farther than this behind the centre. */
    final double back;

    /** The distance between the whole numbers that the sample was given in, one of which is the centre, or else NaN. */
    final double unit;

    /** Samples the points at some places, given the number at each place. */
    GridPlan(Cloud cloud, int[] numbers, int from, int to) {
        int width = Grid.padded(cloud.axes());
        double[][] sample = new double[Math.max(MIN_SAMPLES, Math.min((to - from) / 16, MAX_SAMPLES))][width];
        double[] squares = new double[width];
        centre = new double[width];
        boolean isWhole = true;
        for (int i = 0; i < sample.length; i++) {
            cloud.read(numbers[from + Scatter.index(i, to - from)], sample[i]);
            isWhole = isWhole && areMultiples(sample[i], cloud.unit());
            addMoments(sample[i], sample[0], centre, squares);
        }
        unit = isWhole ? cloud.unit() : Double.NaN;
        for (int axis = 0; axis < width; axis++) {
            squares[axis] -= centre[axis] * centre[axis] / sample.length;
            double mean = sample[0][axis] + centre[axis] / sample.length;
            centre[axis] = isWhole ? Math.rint(mean / unit) * unit : mean;
        }
        // In this order, the first of several sections would be the longest by far, and make the grid coarse.
        boolean mayHaveHead = width >= 2 * MIN_HEAD && width <= Grid.MAX_SECTION_AXES;
        axes = widestFirst(squares, mayHaveHead ? cloud.splitAxes() : 0);
        head = mayHaveHead ? head(squares) : 0;
        double[] offsets = new double[sample.length];
        double farthest = 0;
        double widest = 0;
        double behind = 0;
        for (int i = 0; i < sample.length; i++) {
            offsets[i] = Frame.squaredDistance(centre, sample[i]);
            farthest = Math.max(farthest, offsets[i]);
            for (int j = 0; j < i && width <= Grid.MAX_SECTION_AXES; j++) {
                double between = Frame.squaredDistance(sample[i], sample[j]);
                widest = Math.max(widest, between);
                behind = Math.max(behind, behind(offsets[i], offsets[j], between));
            }
        }
        radius = ROOM * Math.sqrt(farthest);
        diameter = ROOM * Math.sqrt(widest);
        back = ROOM * behind;
    }

    /** Returns how far one of two points lies behind the centre as seen from the other, given their squared distances from it and from each other. */
    private static double behind(double first, double second, double between) {
        return (between - first - second) / (2 * Score.length(Math.min(first, second)));
    }

    /** Sums a point's offsets from another, and their squares. A mean of such offsets is exact where all agree. */
    static void addMoments(double[] point, double[] first, double[] sums, double[] squares) {
        for (int axis = 0; axis < point.length; axis++) {
            sums[axis] += point[axis] - first[axis];
            squares[axis] += (point[axis] - first[axis]) * (point[axis] - first[axis]);
        }
    }

    private static boolean areMultiples(double[] point, double unit) {
        for (double x : point) {
            if (Math.rint(x / unit) != x / unit) {
                return false;
            }
        }
        return true;
    }

    /** Returns all axes, the first so many of them by falling variance. */
    private static int[] widestFirst(double[] variances, int count) {
        int[] axes = new int[variances.length];
        for (int axis = 0; axis < axes.length; axis++) {
            int at = axis;
            for (; axis < count && at > 0 && variances[axes[at - 1]] < variances[axis]; at--) {
                axes[at] = axes[at - 1];
            }
            axes[at] = axis;
        }
        return axes;
    }

    private int head(double[] variances) {
        double left = 0;
        for (double variance : variances) {
            left += HEAD_VARIANCE * variance;
        }
        int count = 0;
        while (count < axes.length && (left > 0 || count < MIN_HEAD)) {
            left -= variances[axes[count++]];
        }
        return count <= MAX_HEAD_SHARE * axes.length ? (count + 1) & -2 : 0;
    }
}
