package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.simd.Ranking;

/**
 * The scan over sites that wide {@link Gaps} cut into slabs. In one frame, floats could not tell the sites of a slab apart,
 * so each slab has a scan and a frame of its own. A query visits the slabs from the nearest outwards.
 *
 * <p>The squared distance to a slab along the axis is computed as a site's would be, and is no more than that of any site in
 * it or beyond it. So the search ends where that passes the ranking's bound.
 */
final class SlabScan extends Scan {
    private final Gaps gaps;
    private final Scan[] slabs;
    private final int[] sizes;
    private final double[] lows;
    private final double[] highs;

    SlabScan(Points sites, int[] rows, Gaps gaps, int threads, int slabDepth) {
        super(sites);
        this.gaps = gaps;
        int count = gaps.cuts.length + 1;
        sizes = new int[count];
        lows = new double[count];
        highs = new double[count];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        int[] slabOfRow = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double coordinate = sites.get(rows[i], gaps.axis);
            int slab = gaps.slabOf(coordinate);
            slabOfRow[i] = slab;
            sizes[slab]++;
            lows[slab] = Math.min(lows[slab], coordinate);
            highs[slab] = Math.max(highs[slab], coordinate);
        }
        int[][] parts = new int[count][];
        Arrays.setAll(parts, slab -> new int[sizes[slab]]);
        int[] filled = new int[count];
        for (int i = 0; i < rows.length; i++) {
            parts[slabOfRow[i]][filled[slabOfRow[i]]++] = rows[i];
        }
        slabs = new Scan[count];
        Arrays.setAll(slabs, slab -> build(sites, parts[slab], threads, slabDepth));
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        double coordinate = x[offset + gaps.axis];
        int up = gaps.slabOf(coordinate);
        int down = up - 1;
        while (down >= 0 || up < slabs.length) {
            boolean goesUp = down < 0 || (up < slabs.length && gap(up, coordinate) <= gap(down, coordinate));
            int slab = goesUp ? up++ : down--;
            double gap = gap(slab, coordinate);
            if (gap * gap > ranking.bound()) {
                return;
            }
            slabs[slab].rank(x, offset, ranking);
        }
    }

    /** Takes a query to need one slab, and each slab to have its share of the queries. */
    @Override
    public double expectedPruning() {
        double n = Arrays.stream(sizes).sum();
        double measured = 0;
        for (int slab = 0; slab < slabs.length; slab++) {
            measured += sizes[slab] / n * sizes[slab] * (1 - slabs[slab].expectedPruning());
        }
        return 1 - measured / n;
    }

    private double gap(int slab, double coordinate) {
        return Math.max(0, Math.max(lows[slab] - coordinate, coordinate - highs[slab]));
    }
}
