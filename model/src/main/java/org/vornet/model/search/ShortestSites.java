package org.vornet.model.search;

import java.util.Arrays;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Keeps searches fast on sites of about one length, such as unit embeddings or normals, where a query is zero for want of
 * data. No filter tells such sites apart from the origin, so the shortest are put in order once, when they are first needed.
 */
final class ShortestSites extends Adapter {
    private static final int SAMPLES = 16;

    /** Fewer sites are soon compared as they are. */
    private static final int LEAST_SITES = 256;

    /** How far the sampled squared lengths may differ, as a share. No answer depends on it. */
    private static final double LIKENESS = 0x1p-10;

    private static final int LEAST_LISTED = 16;

    private final double[] standIn;
    private final int size;

    /** The shortest sites in order, with the row complemented where one is as long as the one before. No tie is cut. */
    private volatile int[] shortest = {};

    private ShortestSites(Engine inner, double[] standIn, int size) {
        super(inner);
        this.standIn = standIn;
        this.size = size;
    }

    /** Returns the engine, adapted if most of a sample of its sites have one length. */
    static Engine ifNeeded(Engine engine, int[] rows) {
        if (rows.length < LEAST_SITES) {
            return engine;
        }
        double[] origin = new double[engine.dimension()];
        double[] site = new double[origin.length];
        double[] squares = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            engine.site(rows[(int) ((long) i * rows.length / SAMPLES)], site);
            squares[i] = Engines.squaredDistance(origin, 0, site);
        }
        Arrays.sort(squares);
        double typical = squares[SAMPLES / 2];
        boolean areAlike = squares[SAMPLES - 3] - squares[2] < LIKENESS * typical;
        return areAlike && surroundsOrigin(engine, rows, site, typical)
                ? new ShortestSites(engine, site, rows.length)
                : engine;
    }

    /** Sites in a small patch far from the origin have about one length too, but a filter tells them apart. */
    private static boolean surroundsOrigin(Engine engine, int[] rows, double[] site, double square) {
        double[] other = new double[site.length];
        engine.site(rows[0], other);
        return Engines.squaredDistance(other, 0, site) > 16 * LIKENESS * square;
    }

    private boolean isOrigin(double[] x, int offset) {
        int axis = 0;
        while (axis < standIn.length && x[offset + axis] == 0) {
            axis++;
        }
        return axis == standIn.length;
    }

    @Override
    boolean keeps(double[] queries, int from, int to) {
        while (from < to && !isOrigin(queries, from)) {
            from += standIn.length;
        }
        return from == to;
    }

    @Override
    boolean replace(double[] x, int offset, int k, double[] out, int at) {
        boolean isOrigin = isOrigin(x, offset);
        System.arraycopy(isOrigin ? standIn : x, isOrigin ? 0 : offset, out, at, standIn.length);
        return !isOrigin;
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        if (ranking.k() >= size || !isOrigin(x, offset)) {
            inner.rank(x, offset, ranking);
            return;
        }
        int[] listed = shortest;
        if (listed.length < ranking.k()) {
            listed = list(Math.max(LEAST_LISTED, ranking.k()));
            shortest = listed;
        }
        for (int i = 0; i < listed.length && (i < ranking.k() || listed[i] < 0); i++) {
            offer(Lookup.row(listed[i]), x, offset, ranking);
        }
    }

    private int[] list(int k) {
        double[] origin = new double[standIn.length];
        Ranking ranking = new Ranking();
        ranking.start(inner, origin, 0, k, Double.POSITIVE_INFINITY);
        inner.rank(origin, 0, ranking);
        ranking.finish();
        int[] listed = new int[ranking.size()];
        Arrays.setAll(listed, ranking::entry);
        return listed;
    }
}
