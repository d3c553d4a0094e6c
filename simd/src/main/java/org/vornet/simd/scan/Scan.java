package org.vornet.simd.scan;

import static org.vornet.simd.panel.PanelKernels.PANEL;

import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Ranking;
import org.vornet.simd.panel.FloatSearch;
import org.vornet.simd.panel.Frame;

/**
 * The network's function in its factored form. Since w_kj . x - b_kj = g_k - g_j with g_k = x_k . x - |x_k|^2 / 2, the
 * members are the sites with the greatest score g_k, or the least |x|^2 / 2 - g_k, which is half the squared distance.
 *
 * <p>That is computed in floats for every site, as a matrix product, and only its least value is kept for each tile of
 * sites. The best tile is then scanned in doubles, and so is any other that this does not rule out.
 *
 * <p><b>The bound</b>, in the terms of {@link Frame}. With H = (|X_k|^2 + |X|^2) / 2, the biases add up to at most H in
 * size, and so do the products. Making floats of them errs by v H and 2 v H, and the kernel by 2 (d + 2) v H. Both biases
 * are lowered by more than their share of that, so the result is never above half the squared distance in the frame.
 * Clamping brings no two points farther apart, so this holds for outliers too.
 */
public final class Scan extends FloatSearch {
    private final float[] panels;
    private final int tileSites;
    private final int tiles;

    /** Prepares to scan some distinct rows of the sites, on up to {@code threads} threads. It keeps the array of rows. */
    public Scan(Points sites, int[] rows, int threads) {
        super(sites, rows);
        panels = frame.panels(sites, rows, this::bias);
        tileSites = tileSites(rows.length, d);
        tiles = (rows.length + tileSites - 1) / tileSites;
    }

    /** Returns the sites in a tile, which balances the fixed cost of each tile against scanning one in doubles. */
    public static int tileSites(int n, int d) {
        return PANEL * (int) Math.max(1, Math.round(Math.sqrt(85.0 * n / (d + 6)) / PANEL));
    }

    private double bias(double squaredNorm) {
        return squaredNorm / 2 * (1 - frame.error) - Frame.UNDERFLOW;
    }

    @Override
    protected void filter(double[] x, int offset, int count, Work work) {
        if (tiles == 1) {
            return;
        }
        work.queries = Scratch.atLeast(work.queries, frame.blocksLength(count));
        work.least = Scratch.atLeast(work.least, tiles * count);
        for (int query = 0; query < count; query++) {
            int at = frame.queryIndex(query);
            work.queries[at] = (float) bias(frame.writeQuery(x, offset + query * d, work.queries, at));
        }
        int length = tileSites * (d + 1);
        for (int tile = 0; tile < tiles; tile++) {
            int from = tile * length;
            evaluate(panels, from, from + Math.min(length, panels.length - from), count, work, tile * count);
        }
    }

    @Override
    protected void collect(double[] x, int offset, int query, int count, Work work, Ranking ranking) {
        if (tiles == 1) {
            scanTile(0, x, offset, ranking);
            return;
        }
        int[] least = work.least;
        int best = 0;
        int bestBits = Integer.MAX_VALUE;
        int secondBits = Integer.MAX_VALUE;
        for (int tile = 0; tile < tiles; tile++) {
            int bits = least[tile * count + query];
            best += (tile - best) & (int) (((long) bits - bestBits) >> 63);
            secondBits = Math.min(secondBits, Math.max(bestBits, bits));
            bestBits = Math.min(bestBits, bits);
        }
        scanTile(best, x, offset, ranking);
        if (secondBits <= limit(ranking)) {
            for (int tile = 0; tile < tiles; tile++) {
                if (tile != best && least[tile * count + query] <= limit(ranking)) {
                    scanTile(tile, x, offset, ranking);
                }
            }
        }
    }

    /** The bits that no tile with a member passes. Rounding keeps order, so a float under the bound is under this too. */
    private int limit(Ranking ranking) {
        return Float.floatToRawIntBits((float) (frame.measure(ranking.bound()) / 2));
    }

    private void scanTile(int tile, double[] x, int offset, Ranking ranking) {
        for (int position = tile * tileSites; position < Math.min(rows.length, (tile + 1) * tileSites); position++) {
            offer(position, x, offset, ranking);
        }
    }
}
