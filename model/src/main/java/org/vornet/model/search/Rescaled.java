package org.vornet.model.search;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Keeps searches fast on sites so far apart or so close that squares would overflow or vanish, and leave the filters nothing to
 * go by. Sites and queries are multiplied by a power of two, which changes no member as long as it rounds nothing.
 */
public final class Rescaled implements Engine {
    private static final int ORDINARY_EXPONENT = 300;
    private static final int SAMPLED_GAPS = 31;

    /** The most coordinates of a batch that are scaled at a time. */
    private static final int BLOCK = 1 << 19;

    final Engine inner;
    private final int[] rows;
    private final double factor;

    private static final class Memory {
        static final Scratch<Memory> OWN = new Scratch<>(Memory::new);

        final Ranking ranking = new Ranking();
        double[] scaled = {};
        int[] found = {};
    }

    private Rescaled(Engine inner, int[] rows, double factor) {
        this.inner = inner;
        this.rows = rows;
        this.factor = factor;
    }

    /** Builds a search over some rows, on scaled sites if their typical gap calls for that and none would be rounded. */
    public static Engine ifNeeded(Points sites, int[] rows, Function<Points, Engine> build) {
        double typical = typicalGap(sites);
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

    /** Returns this thread's array with some queries scaled, or null if that would round. */
    private double @Nullable [] scaled(double[] x, int offset, int count) {
        Memory memory = Memory.OWN.get();
        memory.scaled = Scratch.atLeast(memory.scaled, count * dimension());
        return scale(x, offset, factor, memory.scaled, count * dimension()) ? memory.scaled : null;
    }

    /** Rounds up, since a longer reach is never wrong. */
    private double scaledReach(double reach) {
        return Math.nextUp(reach * factor);
    }

    @Override
    public int nearest(double[] x, int offset) {
        return nearest(x, offset, Double.POSITIVE_INFINITY);
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        double[] query = scaled(x, offset, 1);
        return query != null ? inner.nearest(query, 0, scaledReach(reach)) : Engine.super.nearest(x, offset);
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] out) {
        Memory memory = Memory.OWN.get();
        for (int first = from, count; first < to; first += count) {
            count = Math.min(to - first, BLOCK / dimension());
            double[] block = scaled(queries, first * dimension(), count);
            if (block == null) {
                nearest(queries, first, first + count, out);
            } else {
                memory.found = Scratch.atLeast(memory.found, count);
                inner.nearest(block, 0, count, scaledReach(reach), memory.found);
                System.arraycopy(memory.found, 0, out, first, count);
            }
        }
    }

    @Override
    public int[] members(double[] x, int offset) {
        double[] query = scaled(x, offset, 1);
        return query != null ? inner.members(query, 0) : compareAll(x, offset);
    }

    @Override
    public void rank(
            double[] queries, int from, int to, int k, double reach, int[] out, double @Nullable [] distances, int at) {
        int d = dimension();
        double[] site = SiteList.ofThisThread().site(d);
        for (int first = from, count; first < to; first += count, at += count * k) {
            count = Math.min(to - first, BLOCK / d);
            double[] block = scaled(queries, first * d, count);
            if (block == null) {
                Engine.super.rank(queries, first, first + count, k, reach, out, distances, at);
                continue;
            }
            inner.rank(block, 0, count, k, scaledReach(reach), out, null, at);
            for (int i = 0; distances != null && i < count * k; i++) {
                distances[at + i] = Double.POSITIVE_INFINITY;
                if (out[at + i] != NONE) {
                    site(Lookup.row(out[at + i]), site);
                    distances[at + i] = Distances.between(queries, (first + i / k) * d, site);
                }
            }
        }
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        double[] query = scaled(x, offset, 1);
        Ranking scaled = Memory.OWN.get().ranking;
        if (query != null) {
            // The bound is a square that no member passes, so its root, rounded up, is a reach.
            scaled.start(inner, query, 0, ranking.k(), scaledReach(Math.nextUp(Math.sqrt(ranking.bound()))));
            inner.rank(query, 0, scaled);
            scaled.finish();
        }
        double[] site = SiteList.ofThisThread().site(dimension());
        for (int i = 0; i < (query != null ? scaled.size() : rows.length); i++) {
            int row = query != null ? scaled.row(i) : rows[i];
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
