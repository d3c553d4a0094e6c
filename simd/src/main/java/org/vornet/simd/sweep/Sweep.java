package org.vornet.simd.sweep;

import static org.vornet.simd.panel.PanelKernels.PANEL;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Ranking;
import org.vornet.simd.panel.FloatSearch;
import org.vornet.simd.panel.Frame;
import org.vornet.simd.panel.PanelKernels;

/**
 * The paper's network on the vector unit: all n(n-1) first-layer neurons are evaluated for every query.
 *
 * <p>The weights w_kj and thresholds b_kj of group k are formed once for a chunk of queries, so they never take more
 * than a slice of cache. A neuron's step is the sign bit of w_kj . x - b_kj, and second-layer neuron k fires if no sign
 * bit in its group is set. Each threshold is lowered by the error bound, so every neuron that truly fires does so here,
 * and the exact comparison chooses among the few cells that fire.
 *
 * <p><b>The bound</b>, in the terms of {@link Frame}. With G = |X_k|^2 / 2 + |X_j|^2 / 2 + |X|^2, the products add up to
 * at most G in size, and so do the biases. Forming weights and query as floats errs by 3 v G, the threshold by 2 v G, and
 * the kernel by 2 (d + 2) v G. The three points' shares of that are added to their biases. A point that is beyond the
 * frame's reach has an infinite share, so its neurons all fire.
 */
public final class Sweep extends FloatSearch {
    /** Site j as the bias |X_j|^2 / 2, raised, and the weights -X_j. Less site k, they make neuron (k, j). */
    private final float[] panels;

    /** For each site k, |X_k|^2 / 2, lowered. */
    private final float[] lowered;

    private final int sliceLength;
    private final int words;

    /** Prepares to sweep some distinct rows of the sites, on up to {@code threads} threads. It keeps the array of rows. */
    public Sweep(Points sites, int[] rows, int threads) {
        super(sites, rows);
        panels = frame.panels(sites, rows, squaredNorm -> squaredNorm / 2 + share(squaredNorm) / 2);
        float[] opposite = frame.panels(sites, rows, squaredNorm -> squaredNorm / 2 - share(squaredNorm) / 2);
        lowered = new float[rows.length];
        for (int k = 0; k < lowered.length; k++) {
            lowered[k] = opposite[frame.biasIndex(k)];
        }
        sliceLength = Math.min(panels.length, Math.max(1, 96 / (d + 1)) * PANEL * (d + 1));
        words = (rows.length + Long.SIZE - 1) / Long.SIZE;
    }

    private double share(double squaredNorm) {
        return Frame.reaches(squaredNorm) ? squaredNorm * frame.error + Frame.UNDERFLOW : Double.POSITIVE_INFINITY;
    }

    @Override
    protected void filter(double[] x, int offset, int count, Work work) {
        work.queries = Scratch.atLeast(work.queries, frame.blocksLength(count));
        work.least = Scratch.atLeast(work.least, count);
        work.neuron = Scratch.atLeast(work.neuron, d + 1);
        work.weights = Scratch.atLeast(work.weights, sliceLength);
        work.fired = Scratch.atLeast(work.fired, Math.multiplyExact(words, count));
        Arrays.fill(work.fired, 0, words * count, -1L);
        for (int query = 0; query < count; query++) {
            int at = frame.queryIndex(query);
            work.queries[at] = (float) share(frame.writeQuery(x, offset + query * d, work.queries, at));
        }
        for (int k = 0; k < lowered.length; k++) {
            sweepGroup(k, count, work);
        }
    }

    /** Evaluates group k of the first layer, and clears bit k of each query for which one of its neurons is silent. */
    private void sweepGroup(int k, int count, Work work) {
        work.neuron[0] = lowered[k];
        for (int axis = 1; axis <= d; axis++) {
            work.neuron[axis] = panels[frame.biasIndex(k) + axis * PANEL];
        }
        for (int from = 0, length; from < panels.length; from += length) {
            length = Math.min(sliceLength, panels.length - from);
            PanelKernels.TWINS.get().subtract(panels, from, from + length, work.neuron, d, work.weights);
            evaluate(work.weights, 0, length, count, work, 0);
            for (int query = 0; query < count; query++) {
                work.fired[k / Long.SIZE * count + query] &= ~((long) (work.least[query] >>> 31) << k);
            }
        }
    }

    @Override
    protected void collect(double[] x, int offset, int query, int count, Work work, Ranking ranking) {
        for (int word = 0; word < words; word++) {
            for (long bits = work.fired[word * count + query]; bits != 0; bits &= bits - 1) {
                int k = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (k < lowered.length) {
                    offer(k, x, offset, ranking);
                }
            }
        }
    }
}
