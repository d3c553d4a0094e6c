package org.vornet.simd.sweep;

import static org.vornet.simd.sweep.SweepKernels.BLOCK;
import static org.vornet.simd.sweep.SweepKernels.PANEL;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Frame;
import org.vornet.simd.Ranking;
import org.vornet.simd.RankingEngine;

/**
 * The paper's network on the vector unit: all n(n-1) first-layer neurons are evaluated for every query.
 *
 * <p>The weights w_ij and thresholds b_ij of group i are formed once for a chunk of queries, so they never take more than a
 * slice of cache. A neuron's step is the sign bit of w_ij . x - b_ij. For the k nearest, second-layer neuron i has the
 * threshold n - k, so it fires if fewer than k neurons of its group are silent. Each b_ij is lowered by the error bound, so
 * every neuron that truly fires does so here, and the exact comparison chooses among the few cells that fire.
 *
 * <p><b>The bound</b>, in the terms of {@link Frame}. With G = |X_i|^2 / 2 + |X_j|^2 / 2 + |X|^2, the products add up to
 * at most G in size, and so do the biases. Forming weights and query as floats errs by 3 v G, the threshold by 2 v G, and
 * the kernel by 2 (d + 2) v G. The three points' shares of that are added to their biases. A point that the frame does not
 * hold has an infinite share, so its neurons all fire.
 */
public final class Sweep extends RankingEngine {
    private static final Scratch<Work> WORK = new Scratch<>(Work::new);

    /** The floats in a slice of a group, which stays in the first cache. */
    private static final int SLICE = 6144;

    private final int[] rows;
    private final Frame frame;
    private final int d;

    /** Site j as the bias |X_j|^2 / 2, raised, and the weights -X_j. Less site i, they make neuron (i, j). */
    private final float[] panels;

    /** For each site i, |X_i|^2 / 2, lowered. */
    private final float[] lowered;

    private final int sliceLength;
    private final int words;

    /** The most queries that are swept together: enough to pay for forming the weights, few enough to stay in cache. */
    private final int chunk;

    /** One thread's memory. */
    private static final class Work {
        float[] queries = {};
        int[] silent = {};
        float[] point = {};
        float[] weights = {};

        /** The second layer: for each word of its neurons, that word for each query. */
        long[] fired = {};

        double[] site = {};
    }

    /** Prepares to sweep some distinct rows of the sites. It keeps the array of rows. */
    public Sweep(Points sites, int[] rows) {
        super(sites);
        this.rows = rows;
        frame = new Frame(sites, rows);
        d = sites.dimension();
        long padded = (rows.length + PANEL - 1L) & -PANEL;
        if (padded * (d + 1) > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException(rows.length + " sites are too many for the sweep: use the tree");
        }
        panels = new float[(int) padded * (d + 1)];
        lowered = new float[rows.length];
        float[] point = new float[d];
        for (int i = 0; i < rows.length; i++) {
            double squaredNorm = frame.write(sites.get(rows[i]), 0, point, 0);
            panels[index(i, PANEL)] = (float) ((squaredNorm + share(squaredNorm)) / 2);
            lowered[i] = (float) ((squaredNorm - share(squaredNorm)) / 2);
            for (int axis = 0; axis < d; axis++) {
                panels[index(i, PANEL) + (axis + 1) * PANEL] = -point[axis];
            }
        }
        for (int i = rows.length; i < padded; i++) {
            panels[index(i, PANEL)] = Float.POSITIVE_INFINITY;
        }
        sliceLength = Math.min(panels.length, Math.max(1, SLICE / PANEL / (d + 1)) * PANEL * (d + 1));
        words = (rows.length + Long.SIZE - 1) / Long.SIZE;
        chunk = Math.max(BLOCK, Math.min(256, 65_536 / d) & -BLOCK);
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        Work work = WORK.get();
        sweep(x, offset, 1, ranking.k(), work);
        offer(x, offset, 0, 1, work, ranking);
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] nearest) {
        Work work = WORK.get();
        for (int first = from, count; first < to; first += count) {
            count = Math.min(chunk, to - first);
            sweep(queries, first * d, count, 1, work);
            for (int query = 0; query < count; query++) {
                Ranking ranking = started(queries, (first + query) * d, 1, reach);
                offer(queries, (first + query) * d, query, count, work, ranking);
                nearest[first + query] = nearestOf(ranking);
            }
        }
    }

    @Override
    public void rank(
            double[] queries,
            int from,
            int to,
            int k,
            double reach,
            int[] ranked,
            double @Nullable [] distances,
            int at) {
        Work work = WORK.get();
        for (int first = from, count; first < to; first += count) {
            count = Math.min(chunk, to - first);
            sweep(queries, first * d, count, k, work);
            for (int query = 0; query < count; query++) {
                Ranking ranking = started(queries, (first + query) * d, k, reach);
                offer(queries, (first + query) * d, query, count, work, ranking);
                ranking.finish();
                ranking.write(ranked, distances, at + (first + query - from) * k);
            }
        }
    }

    @Override
    public void warmUp() {
        SweepKernels.TWINS.warmUp();
    }

    private double share(double squaredNorm) {
        return Frame.holds(squaredNorm) ? squaredNorm * Frame.error(d) + Frame.UNDERFLOW : Double.POSITIVE_INFINITY;
    }

    /** Returns where the bias of a neuron or a query stands, in panels or blocks of a given size. */
    private int index(int i, int size) {
        return (i & -size) * (d + 1) + (i & (size - 1));
    }

    /** Evaluates both hidden layers for some queries. With k at n or more, the second fires whatever the first does. */
    private void sweep(double[] x, int offset, int count, int k, Work work) {
        work.fired = Scratch.atLeast(work.fired, Math.multiplyExact(words, count));
        Arrays.fill(work.fired, 0, words * count, -1L);
        if (k >= rows.length) {
            return;
        }
        work.queries = Scratch.atLeast(work.queries, ((count + BLOCK - 1) & -BLOCK) * (d + 1));
        work.silent = Scratch.atLeast(work.silent, count);
        work.point = Scratch.atLeast(work.point, d + 1);
        work.weights = Scratch.atLeast(work.weights, sliceLength);
        for (int query = 0; query < count; query++) {
            work.point[0] = (float) share(frame.write(x, offset + query * d, work.point, 1));
            for (int axis = 0; axis <= d; axis++) {
                work.queries[index(query, BLOCK) + axis * BLOCK] = work.point[axis];
            }
        }
        for (int i = 0; i < rows.length; i++) {
            countSilent(i, count, work);
            for (int query = 0; query < count; query++) {
                work.fired[i / Long.SIZE * count + query] &= ~((long) ((k - 1 - work.silent[query]) >>> 31) << i);
            }
        }
    }

    /** Evaluates group i of the first layer. */
    private void countSilent(int i, int count, Work work) {
        SweepKernels kernels = SweepKernels.TWINS.get();
        work.point[0] = lowered[i];
        for (int axis = 1; axis <= d; axis++) {
            work.point[axis] = panels[index(i, PANEL) + axis * PANEL];
        }
        Arrays.fill(work.silent, 0, count, 0);
        for (int from = 0, length; from < panels.length; from += length) {
            length = Math.min(sliceLength, panels.length - from);
            kernels.subtract(panels, from, length, work.point, d, work.weights);
            int query = 0;
            for (; query + BLOCK <= count; query += BLOCK) {
                int at = index(query, BLOCK);
                if (d == 2) {
                    kernels.silentInPlane(work.weights, length, work.queries, at, work.silent, query);
                } else {
                    kernels.silentInBlock(work.weights, length, d, work.queries, at, work.silent, query);
                }
            }
            for (; query < count; query++) {
                work.silent[query] += kernels.silent(work.weights, length, d, work.queries, index(query, BLOCK));
            }
        }
    }

    /** Offers the sites whose second-layer neurons fired for one of {@code count} queries. */
    private void offer(double[] x, int offset, int query, int count, Work work, Ranking ranking) {
        work.site = Scratch.atLeast(work.site, d);
        for (int word = 0; word < words; word++) {
            for (long bits = work.fired[word * count + query]; bits != 0; bits &= bits - 1) {
                int i = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (i < rows.length) {
                    sites.get(rows[i], work.site);
                    ranking.offer(rows[i], square(work.site, x, offset));
                }
            }
        }
    }

    private double square(double[] site, double[] x, int offset) {
        double sum = 0;
        for (int axis = 0; axis < d; axis++) {
            sum += (site[axis] - x[offset + axis]) * (site[axis] - x[offset + axis]);
        }
        return sum;
    }
}
