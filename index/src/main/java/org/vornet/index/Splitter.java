package org.vornet.index;

import org.vornet.runtime.Parallel;

/**
 * Puts a tree's sites in order, where they stand. Each node is split across the axis on which a sample of its sites spreads most.
 * Sites that are equal on that axis are split by the next, so that even then the children do not overlap.
 */
final class Splitter {
    private static final int SITES_FOR_A_THREAD = 1 << 15;
    private static final int MAX_SAMPLE = 63;

    private final Nodes nodes;
    private final double[] sites;
    private final int dimension;
    private final double[] means;
    private final double[] spreads;
    private final double[] sample = new double[MAX_SAMPLE];

    /** Working memory, of which each range of sites has the same range. */
    private final int[] places;

    private long random;

    private Splitter(Nodes nodes, int[] places) {
        this.places = places;
        this.nodes = nodes;
        sites = nodes.sites;
        dimension = nodes.dimension;
        means = new double[dimension];
        spreads = new double[dimension];
    }

    /** Orders the sites on up to so many threads. The order does not depend on their number. */
    static void order(Nodes nodes, int threads) {
        new Splitter(nodes, new int[nodes.size]).order(1, threads);
    }

    private void order(int node, int threads) {
        if (threads > 1 && nodes.end(node) - nodes.first(node) > 2 * SITES_FOR_A_THREAD) {
            split(node);
            Parallel.both(
                    () -> order(2 * node, (threads + 1) / 2),
                    () -> new Splitter(nodes, places).order(2 * node + 1, threads / 2));
            return;
        }
        // Depth first, but in a loop: the compiler would inline a recursion into itself, and keep a new JVM waiting.
        for (int next = node; ; ) {
            for (; next < nodes.leaves; next *= 2) {
                split(next);
            }
            next = (next >> Integer.numberOfTrailingZeros(~next)) + 1;
            if (next <= node + 1) {
                return;
            }
        }
    }

    /** Takes the mean of a sample on each axis, and the sum of its distances from that, which unlike squares cannot vanish. */
    private void measure(int from, int to) {
        int count = to - from > 1024 ? MAX_SAMPLE : 16;
        int stride = (to - from) / count * dimension;
        for (int axis = 0; axis < dimension; axis++) {
            int start = from * dimension + axis;
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += sites[start + i * stride] - sites[start];
            }
            double mean = sites[start] + sum / count;
            double spread = 0;
            for (int i = 0; i < count; i++) {
                spread += Math.abs(sites[start + i * stride] - mean);
            }
            // A few sites on another level would stretch the boxes of all that they were left among.
            for (int at = start; spread == 0 && at < to * dimension; at += dimension) {
                spread = Math.abs(sites[at] - mean);
            }
            means[axis] = Double.isFinite(mean) ? mean : 0;
            spreads[axis] = Double.isNaN(spread) ? Double.POSITIVE_INFINITY : spread;
        }
    }

    /** Returns the index of the greatest of so many widths that has not been taken yet, and takes it. */
    static int takeGreatest(double[] widths, int count) {
        int widest = 0;
        for (int axis = 1; axis < count; axis++) {
            widest = widths[axis] > widths[widest] ? axis : widest;
        }
        widths[widest] = -1;
        return widest;
    }

    /** Narrows the range around the cut, pivot by pivot, until nothing before the cut is greater than anything after it. */
    private void split(int node) {
        int from = nodes.first(node);
        int to = nodes.end(node);
        int cut = nodes.first(2 * node + 1);
        random = node;
        measure(from, to);
        int axis = takeGreatest(spreads, dimension);
        double pivot = means[axis];
        boolean isLeast = false;
        for (int axesLeft = dimension; axesLeft > 0; ) {
            int end = partition(from, to, axis, pivot);
            if (end == cut) {
                return;
            }
            if (isLeast && end > cut) {
                axis = takeGreatest(spreads, dimension);
                axesLeft--;
            }
            isLeast = end == from && !isLeast;
            from = end < cut ? end : from;
            to = end > cut ? end : to;
            pivot = isLeast ? Math.nextUp(pivot) : pivot(from, to, cut, axis);
        }
    }

    /** Moves the sites of a range that are below a pivot on one axis to its front, and returns their end. */
    private int partition(int from, int to, int axis, double pivot) {
        int end = listBySide(from, to, axis, pivot);
        int[] order = nodes.order;
        for (int above = to - 1; above >= end && places[above] < end; above = Math.max(-1, above - 1)) {
            int place = places[above];
            int other = places[above - (to - end)];
            nodes.kernels.swap(sites, place, other);
            int index = order[place];
            order[place] = order[other];
            order[other] = index;
        }
        return end;
    }

    /** Lists their places from the front and the others' from the back, with no branch that a processor would fail to predict. */
    private int listBySide(int from, int to, int axis, double pivot) {
        int end = from;
        for (int place = from, at = from * dimension + axis; place < to; place++, at += dimension) {
            places[end] = place;
            places[to - 1 - (place - end)] = place;
            end += TreeKernels.sign(sites[at] - pivot + 0.0);
        }
        return end;
    }

    /** Returns a random sample's coordinate at about the rank of the cut. */
    private double pivot(int from, int to, int cut, int axis) {
        int count = Math.min(MAX_SAMPLE, 1 + (to - from) / 16);
        for (int i = 0; i < count; i++) {
            random = random * 0x5851F42D4C957F2DL + 0x14057B7EF767814FL;
            double coordinate = sites[(from + (int) (((random >>> 32) * (to - from)) >>> 32)) * dimension + axis];
            int at = i;
            while (at != 0 && sample[at - 1] > coordinate) {
                sample[at] = sample[at - 1];
                at = Math.max(0, at - 1); // As in KeySort, a plain count would be compiled twice.
            }
            sample[at] = coordinate;
        }
        return sample[(int) ((long) (cut - from) * count / (to - from))];
    }
}
