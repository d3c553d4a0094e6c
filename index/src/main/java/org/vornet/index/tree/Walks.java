package org.vornet.index.tree;

import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/** One query's way to its nearest site: the walk to a clear winner, and where that gives up the walk that answers all. */
public final class Walks {
    private Walks() {}

    /** Does what {@link Engine#nearest(double[], int, double)} does, for the engine that has these nodes. */
    public static int nearest(Engine engine, Nodes nodes, double[] x, int offset, double reach) {
        int home = nodes.locate(x, offset);
        int row = NearestWalk.nearest(nodes, nodes.twins.get(), home, x, offset, reach);
        return row != NearestWalk.UNDECIDED ? row : settle(engine, nodes, home, x, offset, reach);
    }

    /** Does the same from a given leaf, for a query that has no clear winner. */
    public static int settle(Engine engine, Nodes nodes, int home, double[] x, int offset, double reach) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, 1, reach);
        RankedWalk.ofThisThread().rank(nodes, home, x, offset, ranking);
        ranking.finish();
        return ranking.nearest();
    }
}
