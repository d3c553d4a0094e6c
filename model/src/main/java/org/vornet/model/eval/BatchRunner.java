package org.vornet.model.eval;

import org.vornet.model.samples.Settings;
import org.vornet.model.space.Space;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.Workspace;

/**
 * The one path of a batch. All queries are checked. Then each thread takes a range of them, a {@link Chunk} at a time, maps it,
 * and hands it to a {@link Sink}, which has it searched and writes the answers.
 */
final class BatchRunner {
    /** The most coordinates in a chunk. An engine sorts queries and shares work among them, so more are better. */
    private static final int CHUNK_COORDINATES = 1 << 21;

    /** Among few sites, the nearest gains nothing from more queries than these, whose winners stay in cache. */
    private static final int CACHED_QUERIES = 1 << 14;

    private static final int QUERIES_PER_SITE = 16;

    /** Queries that must be copied are taken this many at a time, unless there are more sites than that. */
    private static final int COPIED_QUERIES = 1 << 16;

    private static final int CHECKED_BY_ONE_THREAD = 1 << 19;
    private static final int CHECKED_AT_A_TIME = 1 << 11;

    private final Evaluator evaluator;
    private final Space space;
    private final Settings settings;
    private final BatchQueries queries;

    /** Refuses the first query that cannot be answered, so that no answer is written before. */
    BatchRunner(Evaluator evaluator, BatchQueries queries) {
        this.evaluator = evaluator;
        this.queries = queries;
        space = evaluator.space;
        settings = evaluator.settings;
        if (queries.areSamples() || (settings.skipInvalidQueries() && space.isIdentity())) {
            return;
        }
        int grain = 1 + CHECKED_BY_ONE_THREAD / space.given;
        if (settings.threads() == 1 || queries.count < 2 * grain) {
            check(0, queries.count);
        } else {
            Parallel.ranges(settings.executor(), queries.count, settings.threads(), grain, this::check);
        }
    }

    private void check(int from, int to) {
        int d = space.given;
        double[] array = queries.array();
        if (array != null) {
            check(array, from * d, from, to);
            return;
        }
        int size = Math.min(to - from, Math.max(1, CHECKED_AT_A_TIME / d));
        double[] window = new double[size * d];
        for (int first = from, count; first < to; first += count) {
            count = Math.min(size, to - first);
            queries.read(first, count, window);
            check(window, 0, first, first + count);
        }
    }

    private void check(double[] x, int offset, int from, int to) {
        int d = space.given;
        if (space.accepts(x, offset, offset + (to - from) * d)) {
            return;
        }
        for (int query = from; query < to; query++, offset += d) {
            if (!settings.skipInvalidQueries() || space.areValid(x, offset, offset + d)) {
                space.require("query", query, x, offset);
            }
        }
    }

    /** Takes the queries in [from, to) to a sink. */
    void run(int from, int to, Sink sink) {
        int count = to - from;
        int grain = settings.threads() == 1 ? count : evaluator.search.grain();
        if (count / 2 < grain && settings.executor() == null) {
            runChunks(from, to, sink);
        } else if (count > 0) {
            Parallel.ranges(
                    settings.executor(),
                    count,
                    settings.threads(),
                    grain,
                    (low, high) -> runChunks(from + low, from + high, sink));
        }
    }

    private void runChunks(int from, int to, Sink sink) {
        long sites = evaluator.search.distinct();
        long size = CHUNK_COORDINATES / space.mapped;
        if (sink.asksNearest()) {
            size = Math.min(size, Math.max(CACHED_QUERIES, QUERIES_PER_SITE * sites));
        }
        if (queries.array() == null) {
            size = Math.min(size, Math.max(COPIED_QUERIES, sites));
        }
        boolean mayBeInvalid = settings.skipInvalidQueries() || queries.areSamples();
        try (Workspace workspace = Workspace.open()) {
            Chunk chunk = workspace.get(Memory.OWN).chunk;
            for (int first = from, count; first < to; first += count) {
                count = (int) Math.min(size, to - first);
                chunk.load(space, queries, first, count, mayBeInvalid, sink);
                if (chunk.from < chunk.to) {
                    sink.accept(chunk);
                }
            }
        }
    }
}
