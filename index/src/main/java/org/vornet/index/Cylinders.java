package org.vornet.index;

import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scatter;

/**
 * A cylinder around each node's sites, for a tree whose sites lie along curves, as those of a track or a coast do. Seen from afar,
 * the corners of the boxes around a slanting curve stand out so far that hundreds of them are within the bound. A cylinder's axis
 * runs between the two sites that are farthest apart along the box's widest side.
 *
 * <p><b>The bound.</b> A point p has a position t along the axis and a distance r from it, and two points are at least as far apart
 * as their pairs (t, r) are in the plane. Let u = 2^-53, and let L be the distance from p to the axis's anchor. The direction's length
 * is within (d / 2 + 3) u of 1, so t errs by at most (1.5 d + 4) u L, and r, which is taken from the rest of the vector, by
 * (3 d + 12) u L. With at most five axes, {@link #ERROR} times |t| + r covers either several times over, and {@link #UNDERFLOW} all
 * that vanishes. Sites and query each give up so much. An overflow makes a number NaN or infinite, which rules nothing out.
 */
final class Cylinders {
    private static final int MAX_AXES = 5;
    private static final double ERROR = 0x1p-45;
    private static final double UNDERFLOW = 0x1p-500;

    /** The sites lie along curves if most of so many leaves have a radius under this share of their length. */
    private static final int SAMPLE = 16;

    private static final double THIN = 1.0 / 32;

    private final Nodes nodes;
    private final int dimension;

    /** For each node: the anchor, the direction, the least and the greatest position, and the radius. */
    private final double[] numbers;

    private Cylinders(Nodes nodes, int count) {
        this.nodes = nodes;
        dimension = nodes.dimension;
        numbers = new double[count * (2 * dimension + 3)];
    }

    /** Returns a tree's cylinders, or null if they would be no tighter than its boxes. */
    static @Nullable Cylinders of(Nodes nodes) {
        if (nodes.dimension > MAX_AXES || nodes.leaves < SAMPLE * SAMPLE) {
            return null;
        }
        Cylinders probe = new Cylinders(nodes, 1);
        int thin = 0;
        for (int i = 0; i < SAMPLE; i++) {
            int end = probe.fit(nodes.leaves + Scatter.index(i, nodes.leaves), 0);
            thin += probe.numbers[end + 2] < THIN * (probe.numbers[end + 1] - probe.numbers[end]) ? 1 : 0;
        }
        if (4 * thin < 3 * SAMPLE) {
            return null;
        }
        Cylinders cylinders = new Cylinders(nodes, 2 * nodes.leaves);
        for (int node = 1; node < 2 * nodes.leaves; node++) {
            cylinders.fit(node, cylinders.start(node));
        }
        return cylinders;
    }

    private int start(int node) {
        return node * (2 * dimension + 3);
    }

    /** Writes a node's numbers from an index on, and returns that of the least position. */
    private int fit(int node, int at) {
        int from = nodes.first(node) * dimension;
        int to = nodes.end(node) * dimension;
        aim(node, from, to, at);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double radius = 0;
        for (int site = from; site < to; site += dimension) {
            double t = position(at, nodes.sites, site);
            double r = distance(at, nodes.sites, site, t);
            least = Math.min(least, t - error(t, r));
            greatest = Math.max(greatest, t + error(t, r));
            radius = Math.max(radius, r + error(t, r));
        }
        int end = at + 2 * dimension;
        numbers[end] = least;
        numbers[end + 1] = greatest;
        numbers[end + 2] = radius;
        return end;
    }

    /** Writes the anchor and the direction. That is NaN for one site alone. */
    private void aim(int node, int from, int to, int at) {
        int widest = 0;
        for (int axis = 1; axis < dimension; axis++) {
            widest = nodes.width(node, axis) > nodes.width(node, widest) ? axis : widest;
        }
        double[] sites = nodes.sites;
        int low = from;
        int high = from;
        for (int site = from; site < to; site += dimension) {
            low = sites[site + widest] < sites[low + widest] ? site : low;
            high = sites[site + widest] > sites[high + widest] ? site : high;
        }
        double square = 0;
        for (int axis = 0; axis < dimension; axis++) {
            numbers[at + axis] = sites[low + axis];
            numbers[at + dimension + axis] = (sites[high + axis] - sites[low + axis]) / nodes.width(node, widest);
            square += TreeKernels.square(numbers[at + dimension + axis]);
        }
        for (int axis = 0; axis < dimension; axis++) {
            numbers[at + dimension + axis] /= Math.sqrt(square);
        }
    }

    private double position(int at, double[] x, int offset) {
        double t = 0;
        for (int axis = 0; axis < dimension; axis++) {
            t += (x[offset + axis] - numbers[at + axis]) * numbers[at + dimension + axis];
        }
        return t;
    }

    private double distance(int at, double[] x, int offset, double t) {
        double square = 0;
        for (int axis = 0; axis < dimension; axis++) {
            square += TreeKernels.square((x[offset + axis] - numbers[at + axis]) - t * numbers[at + dimension + axis]);
        }
        return Math.sqrt(square);
    }

    private static double error(double t, double r) {
        return (Math.abs(t) + r) * ERROR + UNDERFLOW;
    }

    /** Returns no more than four times the true key of any site under a node, and no less than its box gives. */
    double key(int node, double[] x) {
        int at = start(node);
        int end = at + 2 * dimension;
        double t = position(at, x, 0);
        double r = distance(at, x, 0, t);
        double along = Math.max(0, Math.max(numbers[end] - t, t - numbers[end + 1]) - error(t, r));
        double across = Math.max(0, r - numbers[end + 2] - error(t, r));
        double key = 4 * (along * along + across * across);
        double box = nodes.kernels.box(nodes.boxes, node, x);
        return key > box ? key : box;
    }
}
