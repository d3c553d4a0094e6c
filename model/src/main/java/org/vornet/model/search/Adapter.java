package org.vornet.model.search;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Stands before a strategy's engine where the sites have a shape that would make some queries very costly, and hands it
 * cheaper queries in their place. An engine has at most one adapter, and most have none.
 */
public abstract sealed class Adapter implements Engine permits Rescaled, SnappedAxis, ShortestSites {
    /** The most coordinates of a batch that are replaced at a time. */
    private static final int BLOCK = 1 << 19;

    final Engine inner;

    private static final class Memory {
        static final Scratch<Memory> OWN = new Scratch<>(Memory::new);

        double[] queries = {};
        int[] found = {};
    }

    Adapter(Engine inner) {
        this.inner = inner;
    }

    /** Builds an engine over some rows of the sites, with the adapter that they call for, if any. */
    public static Engine over(Points sites, int[] rows, Function<Points, Engine> build) {
        Engine engine = Rescaled.ifNeeded(sites, rows, build);
        // The network is what the others are checked against, so it gets its queries as they are.
        if (engine instanceof Adapter || engine instanceof NetworkEngine || sites.dimension() == 1) {
            return engine;
        }
        engine = SnappedAxis.ifNeeded(engine, rows);
        return engine instanceof Adapter ? engine : ShortestSites.ifNeeded(engine, rows);
    }

    /**
     * Writes a query for the inner engine to {@code out}, from {@code at} on.
     *
     * @return whether it has the same first k sites, in the same order. If not, it is only a stand-in, its answer is dropped,
     *     and {@link #rank(double[], int, Ranking)} is asked about the query itself
     */
    abstract boolean replace(double[] x, int offset, int k, double[] out, int at);

    /** Returns whether the queries in a range of coordinates may go to the inner engine as they are, with no copy. */
    boolean keeps(double[] queries, int from, int to) {
        return false;
    }

    /** Returns a reach for the inner engine that takes in all that this one does. */
    double innerReach(double reach) {
        return reach;
    }

    /** Returns this thread's array with one query replaced, or null if it cannot be. */
    final double @Nullable [] replaced(double[] x, int offset, int k) {
        Memory memory = Memory.OWN.get();
        memory.queries = Scratch.atLeast(memory.queries, dimension());
        return replace(x, offset, k, memory.queries, 0) ? memory.queries : null;
    }

    @Override
    public final int dimension() {
        return inner.dimension();
    }

    @Override
    public void site(int row, double[] site) {
        inner.site(row, site);
    }

    @Override
    public final int[] members(double[] x, int offset) {
        double[] query = replaced(x, offset, 1);
        return query != null
                ? inner.members(query, 0)
                : ranked(x, offset, 1, Double.POSITIVE_INFINITY).members();
    }

    @Override
    public final int nearest(double[] x, int offset) {
        return nearest(x, offset, Double.POSITIVE_INFINITY);
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        if (keeps(x, offset, offset + dimension())) {
            return inner.nearest(x, offset, reach);
        }
        double[] query = replaced(x, offset, 1);
        return query != null
                ? inner.nearest(query, 0, innerReach(reach))
                : ranked(x, offset, 1, reach).nearest();
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        if (keeps(queries, from * dimension(), to * dimension())) {
            inner.nearest(queries, from, to, reach, rows);
            return;
        }
        Memory memory = Memory.OWN.get();
        for (int first = from, count; first < to; first += count) {
            count = Math.min(to - first, BLOCK / dimension());
            boolean areAllReplaced = replaceBlock(queries, first, count, 1, memory);
            memory.found = Scratch.atLeast(memory.found, count);
            inner.nearest(memory.queries, 0, count, innerReach(reach), memory.found);
            System.arraycopy(memory.found, 0, rows, first, count);
            for (int i = first; !areAllReplaced && i < first + count; i++) {
                if (!replace(queries, i * dimension(), 1, memory.queries, 0)) {
                    rows[i] = ranked(queries, i * dimension(), 1, reach).nearest();
                }
            }
        }
    }

    @Override
    public final void rank(
            double[] queries,
            int from,
            int to,
            int k,
            double reach,
            int[] rows,
            double @Nullable [] distances,
            int at) {
        int d = dimension();
        if (keeps(queries, from * d, to * d)) {
            inner.rank(queries, from, to, k, reach, rows, distances, at);
            return;
        }
        Memory memory = Memory.OWN.get();
        for (int first = from, count; first < to; first += count, at += count * k) {
            count = Math.min(to - first, BLOCK / d);
            boolean areAllReplaced = replaceBlock(queries, first, count, k, memory);
            inner.rank(memory.queries, 0, count, k, innerReach(reach), rows, null, at);
            for (int i = 0; i < count; i++) {
                int offset = (first + i) * d;
                if (!areAllReplaced && !replace(queries, offset, k, memory.queries, 0)) {
                    ranked(queries, offset, k, reach).write(rows, distances, at + i * k);
                } else if (distances != null) {
                    measure(queries, offset, rows, distances, at + i * k, k);
                }
            }
        }
    }

    private boolean replaceBlock(double[] queries, int first, int count, int k, Memory memory) {
        int d = dimension();
        memory.queries = Scratch.atLeast(memory.queries, count * d);
        boolean areAllReplaced = true;
        for (int i = 0; i < count; i++) {
            areAllReplaced &= replace(queries, (first + i) * d, k, memory.queries, i * d);
        }
        return areAllReplaced;
    }

    private Ranking ranked(double[] x, int offset, int k, double reach) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, offset, k, reach);
        rank(x, offset, ranking);
        ranking.finish();
        return ranking;
    }

    private void measure(double[] x, int offset, int[] rows, double[] distances, int at, int k) {
        double[] site = SiteList.ofThisThread().site(dimension());
        for (int i = at; i < at + k; i++) {
            distances[i] = Double.POSITIVE_INFINITY;
            if (rows[i] != NONE) {
                site(Lookup.row(rows[i]), site);
                distances[i] = Distances.between(x, offset, site);
            }
        }
    }

    /** Offers a ranking a row, with its squared distance from the query. */
    final void offer(int row, double[] x, int offset, Ranking ranking) {
        double[] site = SiteList.ofThisThread().site(dimension());
        site(row, site);
        ranking.offer(row, Engines.squaredDistance(x, offset, site));
    }

    @Override
    public void warmUp() {
        inner.warmUp();
    }

    @Override
    public final double expectedPruning() {
        return inner.expectedPruning();
    }
}
