package org.vornet.simd.scan;

import org.vornet.core.Points;
import org.vornet.simd.RankingEngine;

/**
 * The network's function in its factored form. Since w_kj . x - b_kj = g_k - g_j with g_k = x_k . x - |x_k|^2 / 2, the
 * members are the sites with the greatest score g_k, or the least |x|^2 / 2 - g_k, which is half the squared distance.
 * That is a matrix product, of which {@link TiledScan} computes only what its bounds cannot rule out.
 */
public abstract sealed class Scan extends RankingEngine permits TiledScan, SlabScan {
    /** How many axes may cut the sites into slabs, one within another. */
    private static final int SLAB_DEPTH = 3;

    Scan(Points sites) {
        super(sites);
    }

    /** Prepares to scan some distinct rows of the sites, on up to {@code threads} threads. */
    public static Scan build(Points sites, int[] rows, int threads) {
        return build(sites, rows, threads, SLAB_DEPTH);
    }

    static Scan build(Points sites, int[] rows, int threads, int slabDepth) {
        Gaps gaps = slabDepth == 0 ? null : Gaps.find(sites, rows);
        return gaps == null
                ? new TiledScan(sites, rows, Pilot::plan, threads)
                : new SlabScan(sites, rows, gaps, threads, slabDepth - 1);
    }

    @Override
    public final void warmUp() {
        ScanKernels.TWINS.warmUp();
    }
}
