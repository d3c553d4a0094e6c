package org.vornet.model.search;

import java.util.Arrays;
import java.util.function.Function;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Keeps searches fast on sites so large or so small that squares would overflow or vanish, and leave the filters nothing to
 * go by. Sites and queries are multiplied by a power of two, which changes no member as long as it rounds nothing.
 */
public final class Rescaled implements Engine {
    private static final int ORDINARY_EXPONENT = 300;
    private static final Scratch<double[][]> QUERY = new Scratch<>(() -> new double[1][0]);

    final Engine inner;
    private final int[] rows;
    private final double factor;

    private Rescaled(Engine inner, int[] rows, double factor) {
        this.inner = inner;
        this.rows = rows;
        this.factor = factor;
    }

    /** Builds a search over some rows, on scaled sites if a typical one calls for that and none would be rounded. */
    public static Engine ifNeeded(Points sites, int[] rows, Function<Points, Engine> build) {
        double[] sizes = new double[Math.min(31, sites.size())];
        for (int i = 0; i < sizes.length; i++) {
            for (double x : sites.get((int) ((long) i * sites.size() / sizes.length))) {
                sizes[i] = Math.max(sizes[i], Math.abs(x));
            }
        }
        Arrays.sort(sizes);
        double typical = sizes[sizes.length / 2];
        if (typical == 0 || Math.abs(Math.getExponent(typical)) <= ORDINARY_EXPONENT) {
            return build.apply(sites);
        }
        double factor = Math.scalb(1.0, -Math.getExponent(typical));
        double[] scaled = sites.toArray();
        if (!scale(scaled, 0, factor, scaled, scaled.length)) {
            return build.apply(sites);
        }
        return new Rescaled(build.apply(Points.of(scaled, sites.dimension())), rows, factor);
    }

    /** Returns whether all products are exact: a rounded one, divided again, is not what it came from. */
    private static boolean scale(double[] x, int offset, double factor, double[] out, int length) {
        boolean exact = true;
        for (int i = 0; i < length; i++) {
            double given = x[offset + i];
            out[i] = given * factor;
            exact &= out[i] / factor == given;
        }
        return exact;
    }

    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public void site(int row, double[] site) {
        inner.site(row, site);
        for (int axis = 0; axis < site.length; axis++) {
            site[axis] /= factor;
        }
    }

    @Override
    public int nearest(double[] x, int offset) {
        double[][] query = QUERY.get();
        query[0] = Scratch.atLeast(query[0], dimension());
        return scale(x, offset, factor, query[0], dimension())
                ? inner.nearest(query[0], 0)
                : Engine.super.nearest(x, offset);
    }

    @Override
    public int[] members(double[] x, int offset) {
        double[] query = new double[dimension()];
        return scale(x, offset, factor, query, query.length) ? inner.members(query, 0) : compareAll(x, offset);
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        double[] site = new double[dimension()];
        double[] query = new double[dimension()];
        int[] offered = rows;
        if (scale(x, offset, factor, query, query.length)) {
            // The bound is a square that no member passes, so its root, rounded up, is a reach. So it is when scaled.
            Ranking scaled = new Ranking();
            scaled.start(inner, query, 0, ranking.k(), Math.nextUp(Math.nextUp(Math.sqrt(ranking.bound())) * factor));
            inner.rank(query, 0, scaled);
            scaled.finish();
            offered = new int[scaled.size()];
            Arrays.setAll(offered, scaled::row);
        }
        for (int row : offered) {
            site(row, site);
            ranking.offer(row, Engines.squaredDistance(x, offset, site));
        }
    }

    @Override
    public void warmUp() {
        inner.warmUp();
    }

    @Override
    public double expectedPruning() {
        return inner.expectedPruning();
    }

    /** For the rare query that cannot be scaled exactly. */
    private int[] compareAll(double[] x, int offset) {
        double[] leader = new double[dimension()];
        double[] rival = new double[dimension()];
        site(rows[0], leader);
        for (int row : rows) {
            site(row, rival);
            if (Distances.compare(x, offset, rival, leader) < 0) {
                site(row, leader);
            }
        }
        return Arrays.stream(rows)
                .filter(row -> {
                    site(row, rival);
                    return Distances.compare(x, offset, rival, leader) == 0;
                })
                .sorted()
                .toArray();
    }
}
