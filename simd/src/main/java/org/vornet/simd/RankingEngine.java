package org.vornet.simd;

import org.vornet.core.Points;

/** An engine that shares the model's sites, and leaves each query's last word to a {@link Ranking}. */
public abstract class RankingEngine implements Engine {
    /** All sites, of which the engine searches some rows. */
    protected final Points sites;

    /** Keeps the sites, without a copy. */
    protected RankingEngine(Points sites) {
        this.sites = sites;
    }

    @Override
    public final int dimension() {
        return sites.dimension();
    }

    @Override
    public final void site(int row, double[] site) {
        sites.get(row, site);
    }

    @Override
    public final int[] members(double[] x, int offset) {
        Ranking ranking = started(x, offset, 1, Double.POSITIVE_INFINITY);
        rank(x, offset, ranking);
        ranking.finish();
        return ranking.members();
    }

    @Override
    public final int nearest(double[] x, int offset) {
        return nearest(x, offset, Double.POSITIVE_INFINITY);
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        Ranking ranking = started(x, offset, 1, reach);
        rank(x, offset, ranking);
        return nearestOf(ranking);
    }

    @Override
    public final void nearest(double[] queries, int from, int to, int[] rows) {
        nearest(queries, from, to, Double.POSITIVE_INFINITY, rows);
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        for (int i = from; i < to; i++) {
            rows[i] = nearest(queries, i * dimension(), reach);
        }
    }

    /** Returns this thread's ranking, started on a query. */
    protected final Ranking started(double[] x, int offset, int k, double reach) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, offset, k, reach);
        return ranking;
    }

    /** Finishes a ranking for k = 1, and returns what {@link #nearest(double[], int, double)} does. */
    protected static int nearestOf(Ranking ranking) {
        ranking.finish();
        return ranking.nearest();
    }
}
