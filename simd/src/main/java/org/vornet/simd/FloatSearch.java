package org.vornet.simd;

import static org.vornet.simd.Kernels.QUAD;

import org.vornet.core.Points;

/** What the scan and the sweep share: a filter in floats over a chunk of queries, then each query's candidates. */
abstract sealed class FloatSearch implements Engine permits Scan, Sweep {
    private static final Scratch<Work> WORK = new Scratch<>(Work::new);

    final Blocks blocks;
    final Frame frame;
    final int d;

    /** The most queries that are filtered together: enough to pay for fetching the sites, few enough to stay in cache. */
    private final int chunk;

    /** One thread's memory. */
    static final class Work {
        final Candidates candidates = new Candidates();
        float[] quads = {};
        int[] least = {};
        float[] neuron = {};
        float[] weights = {};
        long[] fired = {};
    }

    FloatSearch(Points sites, int[] rows, int threads) {
        blocks = new Blocks(sites, rows, threads);
        frame = new Frame(blocks);
        d = sites.dimension();
        chunk = Math.max(QUAD, Math.min(256, 65_536 / d) & -QUAD);
    }

    /** Runs the filter on {@code count} queries that start at {@code offset}. */
    abstract void filter(double[] queries, int offset, int count, Work work);

    /** Adds the candidates that the filter left for one of its {@code count} queries. */
    abstract void collect(double[] x, int offset, int query, int count, Work work);

    @Override
    public final int dimension() {
        return d;
    }

    @Override
    public final void site(int row, double[] site) {
        blocks.site(row, site);
    }

    @Override
    public final int[] members(double[] x, int offset) {
        return candidates(x, offset).members(blocks, x, offset);
    }

    @Override
    public final int nearest(double[] x, int offset) {
        return candidates(x, offset).nearest(blocks, x, offset);
    }

    @Override
    public final void nearest(double[] queries, int from, int to, int[] rows) {
        Work work = WORK.get();
        for (int first = from; first < to; first += chunk) {
            nearestInChunk(queries, first, Math.min(chunk, to - first), rows, work);
        }
    }

    @Override
    public final void rank(double[] x, int offset, Ranking ranking) {
        blocks.offer(0, blocks.count(), x, offset, ranking);
    }

    private void nearestInChunk(double[] queries, int first, int count, int[] rows, Work work) {
        filter(queries, first * d, count, work);
        for (int query = 0; query < count; query++) {
            int offset = (first + query) * d;
            work.candidates.clear();
            collect(queries, offset, query, count, work);
            rows[first + query] = work.candidates.nearest(blocks, queries, offset);
        }
    }

    private Candidates candidates(double[] x, int offset) {
        Work work = WORK.get();
        filter(x, offset, 1, work);
        work.candidates.clear();
        collect(x, offset, 0, 1, work);
        return work.candidates;
    }

    /** Runs the panels in [from, to) on each query in the quads, and writes {@link Kernels#least} from {@code out} on. */
    final void evaluate(float[] panels, int from, int to, int count, Work work, int out) {
        int query = 0;
        for (; query + QUAD <= count; query += QUAD) {
            Kernels.ACTIVE.leastOfQuad(panels, from, to, d, work.quads, query * (d + 1), work.least, out + query);
        }
        for (; query < count; query++) {
            work.least[out + query] = Kernels.ACTIVE.least(panels, from, to, d, work.quads, frame.quadIndex(query));
        }
    }
}
