package org.vornet.model.search;

import java.util.Arrays;
import java.util.function.Function;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Keeps searches fast on sites so far apart or so close that squares would overflow or vanish, and leave the filters nothing to
 * go by. Sites and queries are multiplied by a power of two, which changes no member as long as it rounds nothing.
 */
final class Rescaled extends Adapter {
    private static final int ORDINARY_EXPONENT = 300;
    private static final int SAMPLED_GAPS = 31;
    private static final Scratch<Ranking> SCALED = new Scratch<>(Ranking::new);

    private final int[] rows;
    private final double factor;

    private Rescaled(Engine inner, int[] rows, double factor) {
        super(inner);
        this.rows = rows;
        this.factor = factor;
    }

    /** Builds a search over some rows, on scaled sites if their typical gap calls for that and none would be rounded. */
    static Engine ifNeeded(Points sites, int[] rows, Function<Points, Engine> build) {
        double typical = typicalGap(sites);
        if (typical == 0 || Math.abs(Math.getExponent(typical)) <= ORDINARY_EXPONENT) {
            return build.apply(sites);
        }
        double factor = Math.scalb(1.0, -Math.getExponent(typical));
        double[] scaled = sites.toArray();
        if (!scale(scaled, 0, factor, scaled, 0, scaled.length)) {
            return build.apply(sites);
        }
        return new Rescaled(build.apply(Points.of(scaled, sites.dimension())), rows, factor);
    }

    /** Returns the median gap between sampled sites that differ, on its widest axis, or 0. What all share plays no part. */
    private static double typicalGap(Points sites) {
        double[] gaps = new double[Math.min(SAMPLED_GAPS, sites.size() - 1)];
        double[] before = sites.get(0);
        int count = 0;
        for (int i = 1; i <= gaps.length; i++) {
            double[] site = sites.get((int) ((sites.size() - 1L) * i / gaps.length));
            for (int axis = 0; axis < site.length; axis++) {
                gaps[count] = Math.max(gaps[count], Math.abs(site[axis] - before[axis]));
            }
            count += gaps[count] > 0 ? 1 : 0;
            before = site;
        }
        Arrays.sort(gaps, 0, count);
        return count == 0 ? 0 : Math.min(gaps[count / 2], Double.MAX_VALUE);
    }

    /** Returns whether all products are exact: a rounded one, divided again, is not what it came from. */
    private static boolean scale(double[] x, int offset, double factor, double[] out, int at, int length) {
        boolean exact = true;
        for (int i = 0; i < length; i++) {
            double given = x[offset + i];
            out[at + i] = given * factor;
            exact &= out[at + i] / factor == given;
        }
        return exact;
    }

    @Override
    boolean replace(double[] x, int offset, int k, double[] out, int at) {
        boolean isExact = scale(x, offset, factor, out, at, dimension());
        if (!isExact) {
            Arrays.fill(out, at, at + dimension(), 0);
        }
        return isExact;
    }

    /** Rounds up, since the product may underflow, and a longer reach is never wrong. */
    @Override
    double innerReach(double reach) {
        return Math.nextUp(reach * factor);
    }

    @Override
    public void site(int row, double[] site) {
        inner.site(row, site);
        for (int axis = 0; axis < site.length; axis++) {
            site[axis] /= factor;
        }
    }

    /** The rare query that cannot be scaled exactly is compared with every site. */
    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        double[] query = replaced(x, offset, ranking.k());
        if (query == null) {
            for (int row : rows) {
                offer(row, x, offset, ranking);
            }
            return;
        }
        Ranking scaled = SCALED.get();
        scaled.start(inner, query, 0, ranking.k(), innerReach(ranking.reach()));
        inner.rank(query, 0, scaled);
        scaled.finish();
        for (int place = 0; place < scaled.size(); place++) {
            offer(scaled.row(place), x, offset, ranking);
        }
    }
}
