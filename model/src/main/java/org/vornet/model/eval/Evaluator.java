package org.vornet.model.eval;

import org.vornet.core.Points;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Settings;
import org.vornet.model.samples.Sites;
import org.vornet.model.search.RowSearch;
import org.vornet.model.space.Space;
import org.vornet.runtime.Parallel;

/**
 * The one path of a batch. All queries are checked. Then each thread takes a range of them, a {@link Chunk} at a time, maps
 * it, and hands it to a {@link Sink}, which has it searched and limited, and writes the answers.
 */
public final class Evaluator {
    /** The most coordinates in a chunk. An engine sorts queries and shares work among them, so more are better. */
    private static final int CHUNK_COORDINATES = 1 << 21;

    /** The most entries of scratch memory that a sink may need for a chunk. */
    private static final int CHUNK_ENTRIES = 1 << 22;

    /** Queries that must be copied are taken this many at a time, unless there are more sites than that. */
    private static final int COPIED_QUERIES = 1 << 16;

    private static final int CHECKED_BY_ONE_THREAD = 1 << 19;
    private static final int CHECKED_AT_A_TIME = 1 << 11;

    public final Space space;
    public final Settings settings;

    /** The first column's search. */
    public final RowSearch search;

    final RowSearch[] searches;
    final ColumnRule[] rules;

    /** The fewest queries that are worth a thread. */
    final int grain;

    private final Fitted fitted;

    public Evaluator(Fitted fitted) {
        this.fitted = fitted;
        space = fitted.sites().space;
        settings = fitted.settings();
        searches = new RowSearch[fitted.sites().lookups.size()];
        for (int i = 0; i < searches.length; i++) {
            searches[i] = new RowSearch(fitted.sites().lookups.get(i), space, settings.maxDistance());
        }
        search = searches[0];
        rules = newRules();
        grain = search.lookup.grain();
    }

    private ColumnRule[] newRules() {
        Sites sites = fitted.sites();
        ColumnRule[] made = new ColumnRule[fitted.columns().size()];
        for (int i = 0; i < made.length; i++) {
            ColumnData column = fitted.columns().get(i);
            int lookup = sites.lookupOf(column);
            made[i] = new ColumnRule(column, lookup, sites.lookups.get(lookup).duplicates, settings);
        }
        return made;
    }

    /** Returns the first column's rule. */
    ColumnRule firstRule() {
        if (rules.length == 0) {
            throw new IllegalStateException("this model has no value column");
        }
        return rules[0];
    }

    /** Returns the first column's search, held to a radius as well as to the maximum distance. */
    RowSearch within(double radius) {
        Settings.requireDistance("the radius", radius);
        return radius < settings.maxDistance() ? new RowSearch(search.lookup, space, radius) : search;
    }

    /** Answers a batch in full. */
    public Answers evaluate(CoordinateSource queries) {
        int count = queries.countRows("query", space.given);
        // Leaving a row out keeps further tallies, which should not last as long as the model.
        Answers answers = new Answers(this, queries.isSamples() ? newRules() : rules, queries, count);
        check(queries, count);
        run(queries, 0, count, answers);
        return answers;
    }

    static int requireArrayLength(long length) {
        if (length > Points.MAX_COORDINATES) {
            throw new IllegalArgumentException("the result would have " + length + " entries, which is more than an"
                    + " array holds (" + Points.MAX_COORDINATES + "): ask for fewer at a time");
        }
        return (int) length;
    }

    /** Refuses the first query that cannot be answered, before any answer is written. */
    void check(CoordinateSource queries, int count) {
        if (queries.isSamples() || (settings.skipInvalidQueries() && space.isIdentity())) {
            return;
        }
        if (settings.threads() == 1 || queries.length < 2 * CHECKED_BY_ONE_THREAD) {
            check(queries, 0, count);
        } else {
            share(count, 1 + CHECKED_BY_ONE_THREAD / space.given, (from, to) -> check(queries, from, to));
        }
    }

    private void check(CoordinateSource queries, int from, int to) {
        int d = space.given;
        double[] array = queries.array();
        if (array != null) {
            check(array, from * d, from, to);
            return;
        }
        int size = Math.min(to - from, Math.max(1, CHECKED_AT_A_TIME / d));
        double[] window = Chunk.ofThisThread().room(size * d);
        for (int first = from, count; first < to; first += count) {
            count = Math.min(size, to - first);
            queries.read(first * d, count * d, window);
            check(window, 0, first, first + count);
        }
    }

    private void check(double[] x, int offset, int from, int to) {
        int d = space.given;
        if (space.accepts(x, offset, offset + (to - from) * d)) {
            return;
        }
        for (int query = from; query < to; query++, offset += d) {
            if (!settings.skipInvalidQueries() || Points.areFinite(x, offset, offset + d)) {
                space.require("query", query, x, offset);
            }
        }
    }

    /** Takes the checked queries in [from, to) to a sink. */
    void run(CoordinateSource queries, int from, int to, Sink sink) {
        if (isSerial(to - from)) {
            runChunks(queries, from, to, sink);
        } else {
            share(to - from, grain, (low, high) -> runChunks(queries, from + low, from + high, sink));
        }
    }

    /** Returns whether so many queries are left to the calling thread, with nothing to set up. */
    private boolean isSerial(int count) {
        return (settings.threads() == 1 || count < 2 * grain) && (settings.executor() == null || count == 1);
    }

    /** Runs ranges on the model's threads and executor. */
    public void share(int count, int leastPerThread, Parallel.Range work) {
        Parallel.ranges(settings.executor(), count, settings.threads(), leastPerThread, work);
    }

    /** Returns the most queries in a chunk. */
    int chunkSize() {
        return CHUNK_COORDINATES / space.mapped;
    }

    private void runChunks(CoordinateSource queries, int from, int to, Sink sink) {
        int size = Math.min(chunkSize(), Math.max(1, CHUNK_ENTRIES / sink.width()));
        if (queries.array() == null) {
            size = Math.min(size, Math.max(COPIED_QUERIES, search.lookup.size));
        }
        boolean mayBeInvalid = settings.skipInvalidQueries() || queries.isSamples();
        Chunk chunk = Chunk.ofThisThread();
        try {
            for (int first = from, count; first < to; first += count) {
                count = Math.min(size, to - first);
                chunk.load(space, queries, first, count, mayBeInvalid);
                sink.accept(chunk);
            }
        } finally {
            chunk.release();
        }
    }
}
