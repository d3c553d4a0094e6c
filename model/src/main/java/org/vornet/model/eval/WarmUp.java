package org.vornet.model.eval;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.vornet.core.TieException;
import org.vornet.model.Strategy;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.samples.Segment;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.Gate;

/** Has a model's engines built, and then runs rounds of made-up queries down its paths, so that the JVM compiles them. */
public final class WarmUp implements Runnable {
    /** No round starts later than this. */
    private static final long MAX_NANOS = 1_500_000_000;

    /** Rounds grow until they take so long, or have so many queries. */
    private static final long ROUND_NANOS = 20_000_000;

    private static final int MAX_QUERIES = 4096;

    /** Enough for the single calls to pass the optimizing compiler's threshold several times. */
    private static final int ENOUGH_SINGLE_CALLS = 40_000;

    /** Real queries come in crowds, so these lie among the few rows around each of a few sites. */
    private static final int CROWD = 512;

    private static final int ROWS_AROUND = 32;
    private static final int OTHER_K = 10;

    private final Evaluator evaluator;
    private final SingleQueries single;
    private final int d;
    private final SplittableRandom random = new SplittableRandom(1);
    private int count;
    private int singleCalls;

    private WarmUp(Evaluator evaluator, SingleQueries single) {
        this.evaluator = evaluator;
        this.single = single;
        d = evaluator.space.given;
        Strategy strategy = evaluator.search.strategy();
        count = strategy == Strategy.TREE || strategy == Strategy.SCAN ? 16 : 1;
    }

    public static void run(Evaluator evaluator, SingleQueries single) {
        long end = System.nanoTime() + MAX_NANOS;
        WarmUp round = new WarmUp(evaluator, single);
        // An engine's tables come after its kernels, which would get no work from behind them.
        Gate.warmUp(round, end - System.nanoTime());
        Parallel.ranges(evaluator.settings.executor(), 1, 1, 1, (from, to) -> {
            for (Evaluator.Group group : evaluator.groups) {
                group.search().warmUp();
            }
        });
        while (round.singleCalls < ENOUGH_SINGLE_CALLS && System.nanoTime() < end) {
            round.run();
        }
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        double[] coordinates = madeUpQueries();
        BatchQueries queries = new BatchQueries(CoordinateSource.of(coordinates), d);
        int k = Math.min(evaluator.settings.k() > 1 ? evaluator.settings.k() : OTHER_K, ROWS_AROUND * ROWS_AROUND);
        Batches.nearest(evaluator, queries, 1, IntBuffer.allocate(count), null);
        Batches.nearest(evaluator, queries, k, IntBuffer.allocate(count * k), DoubleBuffer.allocate(count * k));
        int[] rows = new int[k];
        double[] distances = new double[k];
        for (int query = 0; query < count; query += 4, singleCalls++) {
            double[] x = Arrays.copyOfRange(coordinates, query * d, (query + 1) * d);
            single.nearest(x, rows, distances);
            askForValue(x);
        }
        if (Double.isFinite(distances[k - 1]) && evaluator.search.strategy() == Strategy.TREE) {
            double[] some = Arrays.copyOfRange(coordinates, (count - Math.min(count, CROWD)) * d, count * d);
            new PairStream(evaluator, new BatchQueries(CoordinateSource.of(some), d), distances[k - 1], Collector.ALL)
                    .forEach((query, rank, row, distance) -> {});
        }
        if (System.nanoTime() - start < ROUND_NANOS) {
            count = Math.min(2 * count, MAX_QUERIES);
        }
    }

    private void askForValue(double[] x) {
        try {
            if (!evaluator.hasColumns()) {
                single.nearestRow(x);
            } else if (evaluator.rules[0].column.isNumeric) {
                single.number(x);
            } else {
                single.text(x);
            }
        } catch (TieException e) {
            // The query was only made up.
        }
    }

    /** Returns points between sites that are near each other, or on a site where that point is refused. */
    private double[] madeUpQueries() {
        double[] queries = new double[count * d];
        double[] site = new double[d];
        double[] other = new double[d];
        int[] around = new int[ROWS_AROUND];
        for (int query = 0; query < count; query++) {
            if (query % CROWD == 0) {
                anySite(site);
                single.nearest(site, around, null);
            }
            anyOf(around, site);
            anyOf(around, other);
            for (int axis = 0; axis < d; axis++) {
                other[axis] = site[axis] + (other[axis] - site[axis]) * random.nextDouble();
            }
            System.arraycopy(single.accepts(other) ? other : site, 0, queries, query * d, d);
        }
        return queries;
    }

    private void anyOf(int[] rows, double[] site) {
        int row = rows[random.nextInt(rows.length)];
        if (row >= 0) {
            evaluator.samples.site(row, site);
        } else {
            anySite(site);
        }
    }

    /** Takes any row of the largest segment, or a point that the space accepts if that row takes no part. */
    private void anySite(double[] site) {
        Segment segment = evaluator.samples.segments[0];
        evaluator.samples.site(segment.rows.size == 0 ? -1 : segment.rows.row(random.nextInt(segment.rows.size)), site);
        if (!single.accepts(site)) {
            Arrays.setAll(site, axis -> evaluator.space.isIdentity() ? 1 : evaluator.space.offsets[axis]);
        }
    }
}
