package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Countdown;

/**
 * A second set of boxes, turned to lie along sites that follow a slanting line, curve or surface. Seen from afar, the
 * corners of the usual boxes stick out of such sites, and hundreds of them are nearer than the nearest site. Each group that
 * is flat has one frame, y = R (x - c), with c its first site. They are made once long walks have cost about as much.
 *
 * <p><b>The bound.</b> Let u = 2^-53, with d at most 16. R is checked to have R R' within 2^-47 of the identity in each entry,
 * by sums that err by 2^-49, so it stretches nothing by more than 1 + 2^-43.6. Computing y errs by at most (d + 1) u |x - c| on
 * each axis, so by under 2^-46.9 |x - c| in all. For a site s at distance D from the query, the computed images are then at most
 * D (1 + 2^-43) + 2^-45.9 |s - c| apart. A box holds each of its sites with 2^-45 |s - c| to spare on every side, and 2^-500 for
 * underflow, so its distance is at most D (1 + 2^-43). Squared and rounded, that is under D^2 times {@link #MARGIN}, besides the
 * underflow that a ranking's bound has room for. Points beyond 2^500 are not turned, so nothing overflows.
 */
public final class OrientedBoxes {
    static final int MOST_AXES = 16;
    static final double MARGIN = 1 + 0x1p-41;

    /** In more axes than these, a leaf is so wide that few queries are far from it, and every long walk counts. */
    static final int FEW_AXES = 4;

    private static final double LARGEST = 0x1p500;
    private static final int SAMPLES = 24;

    /** A frame is kept if it makes the sites this many times as thin in some direction. */
    private static final int THINNER = 4;

    private final Leaves leaves;
    private final int levels;
    private final int d;
    private final Countdown stepsUntilMade;

    /** For each level and flat group: its boxes, then c, then R by rows. It is null until a flat group is found. */
    private volatile double @Nullable [][][] groups;

    private volatile int patience;

    OrientedBoxes(Leaves leaves, int levels) {
        this.leaves = leaves;
        this.levels = levels;
        d = leaves.d;
        stepsUntilMade = new Countdown(leaves.rows.length);
        patience = d <= MOST_AXES && levels > 2 ? (d <= FEW_AXES ? 16 * d : 128) : Integer.MAX_VALUE;
    }

    /** Returns whether there are such boxes. */
    public boolean exist() {
        return groups != null;
    }

    /** Returns after how many steps a walk is long. None is, once it is known whether these boxes help. */
    int patience() {
        return patience;
    }

    /** Counts the steps of a long walk from afar. The thread that finds them to be enough makes the boxes. */
    void noteLongWalk(int steps) {
        if (stepsUntilMade.count(steps)) {
            make();
        }
    }

    /** Returns a group's boxes and writes the query in their frame, or returns null if the usual boxes must serve. */
    double @Nullable [] turn(int level, int group, double[] x, int offset, double[] y) {
        double[][][] made = groups;
        double[] frame = made == null ? null : made[level][group];
        return frame != null && turn(frame, x, offset, y) < LARGEST ? frame : null;
    }

    /** Writes a point in a frame, and returns the sum of its coordinates' sizes there. */
    private double turn(double[] frame, double[] x, int offset, double[] y) {
        int centre = LEAF * d;
        double size = 0;
        for (int row = 0, at = centre + d; row < d; row++) {
            double sum = 0;
            for (int axis = 0; axis < d; axis++) {
                sum += frame[at++] * (x[offset + axis] - frame[centre + axis]);
            }
            y[row] = sum;
            size += Math.abs(sum);
        }
        return size;
    }

    private void make() {
        double[][][] made = new double[levels][][];
        boolean isAnyFlat = false;
        for (int level = 0; level < levels; level++) {
            long span = (long) LEAF << (3 * level + 3);
            made[level] = new double[(int) ((leaves.rows.length + span - 1) / span)][];
            for (int group = 0; group < made[level].length; group++) {
                int from = (int) (group * span);
                int to = (int) Math.min(leaves.rows.length, from + span);
                double[] frame = frame(from, to);
                if (frame != null && enclose(frame, from, to, (int) (span / GROUP))) {
                    made[level][group] = frame;
                    isAnyFlat = true;
                }
            }
        }
        groups = isAnyFlat ? made : null;
        patience = Integer.MAX_VALUE;
    }

    /** Returns a frame for the sites at some positions, or null if they are not flat. */
    private double @Nullable [] frame(int from, int to) {
        double[] frame = new double[(LEAF + 1 + d) * d];
        double[] centre = new double[d];
        leaves.site(from, centre);
        double[][] points = new double[SAMPLES + d][d];
        for (int i = 0; i < SAMPLES; i++) {
            leaves.site(from + (int) ((to - from - 1L) * i / (SAMPLES - 1)), points[i]);
            for (int axis = 0; axis < d; axis++) {
                points[i][axis] -= centre[axis];
            }
        }
        for (int axis = 0; axis < d; axis++) {
            points[SAMPLES + axis][axis] = 1;
        }
        double[] before = sortedWidths(points);
        for (int axis = 0; axis < d - 1; axis++) {
            reflect(points, axis);
        }
        double[] after = sortedWidths(points);
        boolean isFlat = false;
        for (int row = 0; row < d; row++) {
            isFlat |= THINNER * after[row] < before[row];
            frame[LEAF * d + row] = centre[row];
            for (int axis = 0; axis < d; axis++) {
                frame[(LEAF + 1 + row) * d + axis] = points[SAMPLES + axis][row];
            }
        }
        return isFlat && isOrthonormal(frame) ? frame : null;
    }

    /** Reflects all points so that the sample which reaches farthest on the axes from this one on comes to lie along it. */
    private void reflect(double[][] points, int first) {
        double[] farthest = points[0];
        for (int i = 1; i < SAMPLES; i++) {
            farthest = dot(points[i], points[i], first) > dot(farthest, farthest, first) ? points[i] : farthest;
        }
        double[] normal = farthest.clone();
        normal[first] += Math.copySign(Math.sqrt(dot(normal, normal, first)), normal[first]);
        double length = dot(normal, normal, first);
        for (int i = 0; i < points.length && length > 0; i++) {
            double share = 2 * dot(points[i], normal, first) / length;
            for (int axis = first; axis < d; axis++) {
                points[i][axis] -= share * normal[axis];
            }
        }
    }

    private double dot(double[] a, double[] b, int first) {
        double sum = 0;
        for (int axis = first; axis < d; axis++) {
            sum += a[axis] * b[axis];
        }
        return sum;
    }

    private double[] sortedWidths(double[][] points) {
        double[] widths = new double[d];
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < SAMPLES; i++) {
                widths[axis] = Math.max(widths[axis], Math.abs(points[i][axis]));
            }
        }
        Arrays.sort(widths);
        return widths;
    }

    private boolean isOrthonormal(double[] frame) {
        boolean holds = true;
        for (int a = 0; a < d; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int axis = 0; axis < d; axis++) {
                    sum += frame[(LEAF + 1 + a) * d + axis] * frame[(LEAF + 1 + b) * d + axis];
                }
                holds &= Math.abs(sum - (a == b ? 1 : 0)) <= 0x1p-47;
            }
        }
        return holds;
    }

    /** Writes the boxes of a group's children, which have {@code span} sites each, unless a site is too far out. */
    private boolean enclose(double[] frame, int from, int to, int span) {
        double[] site = new double[d];
        double[] y = new double[d];
        Arrays.fill(frame, 0, LEAF * d, Double.POSITIVE_INFINITY);
        for (int position = from; position < to; position++) {
            int child = (position - from) / span;
            leaves.site(position, site);
            double size = turn(frame, site, 0, y);
            if (!(size < LARGEST)) {
                return false;
            }
            double widening = size * 0x1p-45 + 1 / LARGEST;
            for (int axis = 0, low = child; axis < d; axis++, low += LEAF) {
                double high = y[axis] + widening;
                frame[low] = Math.min(frame[low], y[axis] - widening);
                frame[low + GROUP] = position == from + child * span ? high : Math.max(frame[low + GROUP], high);
            }
        }
        return true;
    }
}
