package org.vornet.index.voxel;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.core.Distances;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Leaves;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Settles a query whose list has no clear winner, with one thread's memory for it. Whole numbers, such as colours, tie often,
 * and nearly always between two sites, so those go straight to the exact comparison.
 */
final class CloseCall {
    private static final Scratch<CloseCall> OWN = new Scratch<>(CloseCall::new);

    private final float[] query = new float[3];
    private final float[] others = new float[3 * LEAF];
    private final int[] third = new int[1];
    private double[] site = {};
    private double[] rival = {};

    static CloseCall ofThisThread() {
        return OWN.get();
    }

    /** Returns what {@link Engine#nearest(double[], int)} does, from the list's least key and its limit. */
    int settle(
            Engine engine,
            Leaves leaves,
            FloatNodes floats,
            Lists lists,
            int list,
            int least,
            int limit,
            double[] x,
            int offset) {
        int d = leaves.d;
        assert list > 0 && list * LEAF < lists.rows.length && least >= 0 && offset >= 0 && offset + d <= x.length;
        assert lists.rows[list * LEAF] != Lists.NO_ROW;
        floats.frame.convert(x, offset, query, 0);
        System.arraycopy(lists.coordinates, list * LEAF * d, others, 0, LEAF * d);
        others[least & (LEAF - 1)] = Float.POSITIVE_INFINITY;
        int second = floats.twins.get().leastKey(others, 0, d, query, third);
        int row = lists.rows[list * LEAF + (least & (LEAF - 1))];
        int other = lists.rows[list * LEAF + (second & (LEAF - 1))];
        if (third[0] <= limit || other == Lists.NO_ROW) {
            return rankAll(engine, leaves, lists, list, x, offset);
        }
        if (site.length != d) {
            site = new double[d];
            rival = new double[d];
        }
        leaves.site(leaves.position(row), site);
        leaves.site(leaves.position(other), rival);
        int order = Distances.compare(x, offset, site, rival);
        return order == 0 ? ~Math.min(row, other) : order < 0 ? row : other;
    }

    private static int rankAll(Engine engine, Leaves leaves, Lists lists, int list, double[] x, int offset) {
        Ranking ranking = Ranking.ofThisThread();
        ranking.start(engine, x, offset, 1, Double.POSITIVE_INFINITY);
        for (int at = list * LEAF; at < (list + 1) * LEAF && lists.rows[at] != Lists.NO_ROW; at++) {
            ranking.offer(lists.rows[at], leaves.square(leaves.position(lists.rows[at]), x, offset));
        }
        ranking.finish();
        return ranking.nearest();
    }
}
