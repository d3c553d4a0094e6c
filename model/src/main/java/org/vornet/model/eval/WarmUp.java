package org.vornet.model.eval;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.vornet.core.TieException;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.samples.Sites;

/** Has a model's engines built and compiled, and then runs made-up queries down its paths, so that those are too. */
public final class WarmUp {
    private static final int QUERIES = 256;

    /** Enough for the single calls to pass the optimizing compiler's threshold several times. */
    private static final int ROUNDS = 200;

    /** No round starts later than this, so that slow queries do not make it long. They gain nothing from more. */
    private static final long NANOSECONDS = 1_000_000_000;

    private WarmUp() {}

    public static void run(Sites sites, Evaluator evaluator, SingleQueries single, Batches batches) {
        evaluator.share(1, 1, (from, to) -> sites.lookups.forEach(lookup -> lookup.engine.warmUp()));
        single.warmUp();
        int d = sites.space.given;
        int count = Math.min(QUERIES, 4 * evaluator.grain);
        int k = Math.min(evaluator.settings.k(), sites.size);
        int columns = evaluator.rules.length;
        boolean numeric = columns > 0 && Arrays.stream(evaluator.rules).allMatch(rule -> rule.column.isNumeric());
        double[] x = new double[d];
        int[] rows = new int[k];
        double[] distances = new double[k];
        SplittableRandom random = new SplittableRandom(1);
        long start = System.nanoTime();
        for (int round = 0; round < ROUNDS && System.nanoTime() - start < NANOSECONDS; round++) {
            double[] queries = nearSites(sites, count, random);
            for (int query = 0; query < count; query++) {
                System.arraycopy(queries, query * d, x, 0, d);
                batches.nearest(x, k, rows, distances);
                single.nearestRow(x);
                if (columns > 0) {
                    ignoringTies(numeric ? () -> single.number(x) : () -> single.text(x));
                }
            }
            CoordinateSource batch = CoordinateSource.of(queries);
            batches.nearest(batch, 1, IntBuffer.allocate(count), null);
            ignoringTies(() -> evaluator.evaluate(batch));
            if (numeric) {
                ignoringTies(() -> batches.predict(batch, DoubleBuffer.allocate(count * columns)));
            }
        }
    }

    private static void ignoringTies(Runnable call) {
        try {
            call.run();
        } catch (TieException e) {
            // The query was only made up.
        }
    }

    /** Returns points that lie a little way from one site towards another, or on a site where that point is refused. */
    private static double[] nearSites(Sites sites, int count, SplittableRandom random) {
        int d = sites.space.given;
        double[] queries = new double[count * d];
        double[] site = new double[d];
        double[] other = new double[d];
        for (int at = 0; at < queries.length; at += d) {
            sites.given(anyRow(sites, random), site);
            sites.given(anyRow(sites, random), other);
            for (int axis = 0; axis < d; axis++) {
                queries[at + axis] = site[axis] + (other[axis] - site[axis]) / 16;
            }
            if (!sites.space.accepts(queries, at, at + d)) {
                System.arraycopy(site, 0, queries, at, d);
            }
        }
        return queries;
    }

    private static int anyRow(Sites sites, SplittableRandom random) {
        int row = sites.skipped.nextClearBit(random.nextInt(sites.size));
        return row < sites.size ? row : sites.skipped.nextClearBit(0);
    }
}
