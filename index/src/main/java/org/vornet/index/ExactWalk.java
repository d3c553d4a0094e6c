package org.vornet.index;

import org.vornet.core.Distances;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;

/**
 * The one answer to awkward data: a walk that orders and prunes boxes by the exact comparison of their nearest points. It takes
 * over where rounded squares no longer tell sites apart, as for a fill value, milliseconds beside metres, or a scale of 1e200.
 *
 * <p>Most of those comparisons are spared by a point's <em>lag</em>: its square less that of the collector's rival, summed so that
 * whatever huge term the two share drops out. That is the first stage of {@link Distances#compare}, with its bound, and is NaN where
 * that stage cannot tell the sign.
 */
final class ExactWalk {
    private static final Scratch<ExactWalk> OWN = new Scratch<>(workspace -> new ExactWalk());

    private static final double VASTLY = 0x1p20;

    private double[] point = {};
    private double[] other = {};
    private int done;

    private ExactWalk() {}

    /**
     * Finishes a search from the root if the keys are blunt once all under a node is done, as the planes then say little about where to
     * look. A radius of 0 is blunt too, but its own leaf is where to look.
     */
    static boolean tookOver(Nodes nodes, int done, Collector collector) {
        boolean takesOver = collector.isBlunt() && collector.limit().reach > 0;
        if (takesOver) {
            search(nodes, 1, done, collector);
        }
        return takesOver;
    }

    /** Offers what may be a member under a node, but for one that is done, or 0. */
    static void search(Nodes nodes, int node, int done, Collector collector) {
        ExactWalk walk = collector.workspace.get(OWN);
        if (walk.point.length != nodes.dimension) {
            walk.point = new double[nodes.dimension];
            walk.other = new double[nodes.dimension];
        }
        walk.done = done;
        walk.enter(nodes, node, lag(nodes, node, collector), collector);
    }

    private void enter(Nodes nodes, int node, double lag, Collector collector) {
        if (node == done || lag > 0 || (Double.isNaN(lag) && isExcluded(nodes, node, collector))) {
            return;
        }
        if (node >= nodes.leaves) {
            scan(nodes, node, collector);
            return;
        }
        double left = lag(nodes, 2 * node, collector);
        double right = lag(nodes, 2 * node + 1, collector);
        boolean goesRight = goesRight(nodes, node, left, right, collector.query);
        int nearer = goesRight ? 2 * node + 1 : 2 * node;
        enter(nodes, nearer, goesRight ? right : left, collector);
        if (!((goesRight ? left : right) > 0)) {
            enter(nodes, nearer ^ 1, lag(nodes, nearer ^ 1, collector), collector);
        }
    }

    /**
     * The nearer child goes first, unless it is vastly the larger. It then spans a gap, as between two days, and its nearest point says
     * little about its sites.
     */
    private boolean goesRight(Nodes nodes, int node, double left, double right, double[] x) {
        if (Double.isNaN(left + right)) {
            return Distances.compare(
                            x, 0, nearestPoint(nodes, 2 * node, x, point), nearestPoint(nodes, 2 * node + 1, x, other))
                    > 0;
        }
        int nearer = right < left ? 2 * node + 1 : 2 * node;
        int axis = nodes.axes[node];
        return (right < left) != (nodes.width(nearer, axis) > VASTLY * nodes.width(nearer ^ 1, axis));
    }

    private static double lag(Nodes nodes, int node, Collector collector) {
        double[] rival = collector.rival();
        return rival == null ? Double.NaN : nodes.kernels.boxLag(nodes.boxes, node, collector.query, rival);
    }

    private boolean isExcluded(Nodes nodes, int node, Collector collector) {
        return nodes.kernels.box(nodes.boxes, node, collector.query) > 4 * collector.bound
                || collector.excludes(nearestPoint(nodes, node, collector.query, point));
    }

    /** Offers the site with the least lag, which may give the collector a new rival, for as long as any is ahead. Then the unclear. */
    private static void scan(Nodes nodes, int leaf, Collector collector) {
        int first = nodes.leafOf(leaf) * Nodes.LEAF;
        int open = nodes.present(first);
        double[] rival = collector.rival();
        for (int best = 0; rival != null && best >= 0; rival = collector.rival()) {
            best = -1;
            double least = 0;
            for (int left = open; left != 0; left &= left - 1) {
                int i = Integer.numberOfTrailingZeros(left);
                double lag = nodes.kernels.siteLag(nodes.sites, first + i, collector.query, rival);
                open ^= lag > 0 ? 1 << i : 0;
                if (lag < least) {
                    least = lag;
                    best = i;
                }
            }
            if (best >= 0) {
                open ^= 1 << best;
                collector.offer(first + best, nodes.kernels.key(nodes.sites, first + best, collector.query, 0));
            }
        }
        if (open != 0) {
            collector.offerRun(
                    first,
                    open & nodes.kernels.leaf(nodes.sites, first, collector.query, collector.bound, collector.run));
        }
    }

    private static double[] nearestPoint(Nodes nodes, int node, double[] x, double[] into) {
        for (int axis = 0; axis < into.length; axis++) {
            into[axis] = TreeKernels.clamp(x[axis], nodes.low(node, axis), nodes.high(node, axis));
        }
        return into;
    }
}
