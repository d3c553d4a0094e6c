package org.vornet.index;

import org.vornet.core.Measure;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Limit;

/**
 * What packets do for a radius, in plain code. One {@link Walk} collects the sites in a ball that takes in those of a few neighbouring
 * queries, and each query then measures just these.
 *
 * <p><b>The bound.</b> A member is no farther from the ball's middle than the root of its query's bound, plus the query's distance from
 * there, whose true square a widened key is no less than. With u = 2^-53, the roots, their sum and its square err by a share 5u.
 * {@link Measure#widen} adds at least 20u, and a second time makes that a bound on computed keys.
 */
final class SharedBall extends Collector {
    static final Scratch<SharedBall> OWN = new Scratch<>(SharedBall::new);

    /** So many queries share a ball. */
    static final int QUERIES = 6;

    private int count;

    private SharedBall(Workspace workspace) {
        super(workspace);
    }

    /** Returns whether a question has a bound from the start and keeps it, far from underflow and overflow. */
    static boolean suits(Collector collector) {
        double bound = collector.limit().bound;
        return collector.k() == ALL && !collector.isFiltered() && bound > 0x1p-800 && bound < 0x1p800;
    }

    /** Returns a bound on the keys from one point of all that is within a bound from another, given the key between the two. */
    static double enlarge(double bound, double key, int dimension) {
        double radius = Math.sqrt(bound) + Math.sqrt(Measure.EUCLIDEAN.widen(key, dimension));
        return Measure.EUCLIDEAN.widen(Measure.EUCLIDEAN.widen(radius * radius, dimension), dimension);
    }

    /** Answers the queries in a range of the order, or returns false if they are too far apart or have too many sites. */
    boolean answer(Nodes nodes, Batch batch, QueryOrder order, int from, int to) {
        Limit limit = batch.collector.limit();
        int middle = (from + to) >>> 1;
        prepare(nodes, limit, ALL);
        start(batch.queries, order.numbers[middle] * nodes.dimension);
        double farthest = 0;
        for (int i = from; i < to; i++) {
            farthest = Math.max(farthest, nodes.kernels.key(batch.queries, order.numbers[i], query, 0));
        }
        if (farthest > limit.bound) {
            return false;
        }
        bound = enlarge(limit.bound, farthest, nodes.dimension);
        count = 0;
        Walk.search(nodes, null, this);
        for (int i = from; i < to && count <= ids.length; i++) {
            batch.start(order.numbers[i]);
            offerTo(nodes, batch.collector);
            batch.finish(order.numbers[i]);
        }
        return count <= ids.length;
    }

    @Override
    protected void take(int place, double key) {
        if (count < ids.length) {
            ids[count] = place;
        } else {
            bound = 0; // That ends the walk.
        }
        count++;
    }

    private void offerTo(Nodes nodes, Collector collector) {
        int within = 0;
        for (int i = 0; i < count; i++) {
            double key = nodes.kernels.key(nodes.sites, ids[i], collector.query, 0);
            collector.ids[within] = ids[i];
            collector.keys[within] = key;
            within += 1 - TreeKernels.sign(collector.bound - key);
        }
        collector.offerList(within, false);
    }
}
