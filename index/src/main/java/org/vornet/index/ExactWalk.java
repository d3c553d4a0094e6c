package org.vornet.index;

import org.vornet.core.Distances;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;

/**
 * The one answer to awkward data: a walk that orders and prunes boxes by the exact comparison of their nearest points. It takes
 * over where rounded squares no longer tell sites apart, as for a fill value, milliseconds beside metres, or a scale of 1e200.
 */
final class ExactWalk {
    private static final Scratch<ExactWalk> OWN = new Scratch<>(workspace -> new ExactWalk());

    private double[] point = {};
    private double[] other = {};
    private int scanned;

    private ExactWalk() {}

    /**
     * Finishes a search from the root if the keys of its own leaf were already blunt, as the planes then say little about where to look.
     * A radius of 0 is blunt too, but its own leaf is where to look.
     */
    static boolean tookOver(Nodes nodes, int ownLeaf, Collector collector) {
        boolean takesOver = collector.isBlunt() && collector.limit().reach > 0;
        if (takesOver) {
            search(nodes, 1, ownLeaf, collector);
        }
        return takesOver;
    }

    /** Offers what may be a member under a node, but for a leaf that has been scanned, or 0. */
    static void search(Nodes nodes, int node, int scanned, Collector collector) {
        ExactWalk walk = collector.workspace.get(OWN);
        if (walk.point.length != nodes.dimension) {
            walk.point = new double[nodes.dimension];
            walk.other = new double[nodes.dimension];
        }
        walk.scanned = scanned;
        walk.enter(nodes, node, collector);
    }

    private void enter(Nodes nodes, int node, Collector collector) {
        double[] x = collector.query;
        if (node == scanned
                || nodes.kernels.box(nodes.boxes, node, x) > 4 * collector.bound
                || collector.excludes(nearestPoint(nodes, node, x, point))) {
            return;
        }
        if (node >= nodes.leaves) {
            Walk.scan(nodes, node, collector);
            return;
        }
        int order = Distances.compare(
                x, 0, nearestPoint(nodes, 2 * node, x, point), nearestPoint(nodes, 2 * node + 1, x, other));
        int nearer = order <= 0 ? 2 * node : 2 * node + 1;
        enter(nodes, nearer, collector);
        enter(nodes, nearer ^ 1, collector);
    }

    private static double[] nearestPoint(Nodes nodes, int node, double[] x, double[] into) {
        for (int axis = 0; axis < into.length; axis++) {
            double low = nodes.low(node, axis);
            double high = nodes.high(node, axis);
            into[axis] = x[axis] < low ? low : x[axis] > high ? high : x[axis];
        }
        return into;
    }
}
