package org.vornet.simd.panel;

import static org.vornet.simd.panel.PanelKernels.QUERY_BLOCK;

import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/** What the scan and the sweep share: a filter in floats over a chunk of queries, then each query's candidates. */
public abstract class FloatSearch implements Engine {
    private static final Scratch<Work> WORK = new Scratch<>(Work::new);

    protected final int[] rows;
    protected final Frame frame;
    protected final int d;
    private final Points sites;

    /** The most queries that are filtered together: enough to pay for fetching the sites, few enough to stay in cache. */
    private final int chunk;

    /** One thread's memory. */
    public static final class Work {
        public float[] queries = {};
        public int[] least = {};
        public float[] neuron = {};
        public float[] weights = {};
        public long[] fired = {};
    }

    protected FloatSearch(Points sites, int[] rows) {
        this.sites = sites;
        this.rows = rows;
        frame = new Frame(sites, rows);
        d = sites.dimension();
        chunk = Math.max(QUERY_BLOCK, Math.min(256, 65_536 / d) & -QUERY_BLOCK);
    }

    /** Runs the filter on {@code count} queries that start at {@code offset}. */
    protected abstract void filter(double[] x, int offset, int count, Work work);

    /** Offers the candidates that the filter left for one of its {@code count} queries. */
    protected abstract void collect(double[] x, int offset, int query, int count, Work work, Ranking ranking);

    @Override
    public final int dimension() {
        return d;
    }

    @Override
    public final void site(int row, double[] site) {
        sites.get(row, site);
    }

    @Override
    public final int[] members(double[] x, int offset) {
        Work work = WORK.get();
        filter(x, offset, 1, work);
        Ranking ranking = ranked(x, offset, 0, 1, work);
        int[] members = new int[ranking.size()];
        java.util.Arrays.setAll(members, ranking::row);
        return members;
    }

    @Override
    public final void nearest(double[] queries, int from, int to, int[] rows) {
        Work work = WORK.get();
        for (int first = from; first < to; first += chunk) {
            int count = Math.min(chunk, to - first);
            filter(queries, first * d, count, work);
            for (int query = 0; query < count; query++) {
                Ranking ranking = ranked(queries, (first + query) * d, query, count, work);
                rows[first + query] = ranking.size() == 1 ? ranking.row(0) : ~ranking.row(0);
            }
        }
    }

    @Override
    public final void rank(double[] x, int offset, Ranking ranking) {
        for (int position = 0; position < rows.length; position++) {
            offer(position, x, offset, ranking);
        }
    }

    private Ranking ranked(double[] x, int offset, int query, int count, Work work) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(this, x, offset, 1, Double.POSITIVE_INFINITY);
        collect(x, offset, query, count, work, ranking);
        ranking.finish();
        return ranking;
    }

    /** Offers the site at a position. */
    protected final void offer(int position, double[] x, int offset, Ranking ranking) {
        double square = 0;
        for (int axis = 0; axis < d; axis++) {
            double gap = sites.get(rows[position], axis) - x[offset + axis];
            square += gap * gap;
        }
        ranking.offer(rows[position], square);
    }

    /** Runs the panels in [from, to) on each query, and writes {@link PanelKernels#least} from {@code out} on. */
    protected final void evaluate(float[] panels, int from, int to, int count, Work work, int out) {
        PanelKernels kernels = PanelKernels.TWINS.get();
        int query = 0;
        for (; query + QUERY_BLOCK <= count; query += QUERY_BLOCK) {
            kernels.leastOfBlock(panels, from, to, d, work.queries, query * (d + 1), work.least, out + query);
        }
        for (; query < count; query++) {
            work.least[out + query] = kernels.least(panels, from, to, d, work.queries, frame.queryIndex(query));
        }
    }
}
