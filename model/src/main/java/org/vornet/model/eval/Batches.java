package org.vornet.model.eval;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Scratch;

/**
 * Batches whose answers go to the caller's memory. Lengths are checked first. Sinks write into arrays, so answers for a buffer
 * that has none pass through scratch memory, a slab of queries at a time.
 */
public final class Batches {
    private static final int SLAB_ENTRIES = 1 << 21;

    private final Evaluator evaluator;
    private final int d;

    private static final class Slab {
        static final Scratch<Slab> OWN = new Scratch<>(Slab::new);

        int[] rows = {};
        double[] numbers = {};
    }

    public Batches(Evaluator evaluator) {
        this.evaluator = evaluator;
        d = evaluator.space.given;
    }

    /** Writes every column's number for each query. */
    public void predict(CoordinateSource given, DoubleBuffer out) {
        evaluator.firstRule();
        for (ColumnRule rule : evaluator.rules) {
            rule.column.numbers();
        }
        int columns = evaluator.rules.length;
        int count = given.countRows("query", d);
        requireRoom("output", out, (long) count * columns);
        evaluator.check(given, count);
        if (out.hasArray()) {
            evaluator.run(given.apartFrom(out.array()), 0, count, new NumberSink(evaluator, out.array(), start(out)));
            return;
        }
        Slab slab = Slab.OWN.get();
        for (int from = 0, size; from < count; from += size) {
            size = Math.min(count - from, Math.max(1, SLAB_ENTRIES / columns));
            slab.numbers = Scratch.atLeast(slab.numbers, size * columns);
            evaluator.run(given, from, from + size, new NumberSink(evaluator, slab.numbers, -from * columns));
            out.put(out.position() + from * columns, slab.numbers, 0, size * columns);
        }
    }

    /** Writes each query's first k rows, and their distances if there is an array for them. */
    public void nearest(double[] queries, int k, int[] rows, double @Nullable [] distances) {
        // One query that needs no map is a chunk as it stands, and is not worth the setting up.
        if (queries.length == d
                && k > 0
                && rows.length == k
                && (distances == null || (distances.length == k && distances != queries))
                && evaluator.space.isIdentity()
                && Points.areFinite(queries, 0, d)) {
            RowSearch search = evaluator.search;
            if (k > 1) {
                search.rank(queries, 0, 1, k, rows, distances, 0);
            } else {
                search.nearest(queries, 0, 1, rows);
                if (distances != null) {
                    search.measureNearest(queries, 0, 1, rows, distances, 0);
                }
            }
            RowSearch.toRows(rows, 0, k, rows, 0);
        } else {
            nearest(
                    CoordinateSource.of(queries),
                    k,
                    IntBuffer.wrap(rows),
                    distances == null ? null : DoubleBuffer.wrap(distances));
        }
    }

    /** Writes each query's first k rows, and their distances if there is a buffer for them. */
    public void nearest(CoordinateSource given, int k, IntBuffer rows, @Nullable DoubleBuffer distances) {
        Settings.requireK(k);
        int count = given.countRows("query", d);
        requireRoom("rows", rows, (long) count * k);
        if (distances != null) {
            requireRoom("distances", distances, (long) count * k);
        }
        evaluator.check(given, count);
        double[] array = distances != null && distances.hasArray() ? distances.array() : null;
        CoordinateSource queries = given.apartFrom(array);
        if (rows.hasArray() && (distances == null || (array != null && start(distances) == start(rows)))) {
            evaluator.run(queries, 0, count, new RowSink(evaluator.search, k, rows.array(), array, start(rows)));
            return;
        }
        Slab slab = Slab.OWN.get();
        for (int from = 0, size; from < count; from += size) {
            size = Math.min(count - from, Math.max(1, SLAB_ENTRIES / k));
            slab.rows = Scratch.atLeast(slab.rows, size * k);
            slab.numbers = Scratch.atLeast(slab.numbers, distances == null ? 0 : size * k);
            Sink sink = new RowSink(evaluator.search, k, slab.rows, distances == null ? null : slab.numbers, -from * k);
            evaluator.run(queries, from, from + size, sink);
            rows.put(rows.position() + from * k, slab.rows, 0, size * k);
            if (distances != null) {
                distances.put(distances.position() + from * k, slab.numbers, 0, size * k);
            }
        }
    }

    private static int start(Buffer buffer) {
        return buffer.arrayOffset() + buffer.position();
    }

    private static void requireRoom(String what, Buffer buffer, long needed) {
        if (buffer.remaining() != Evaluator.requireArrayLength(needed)) {
            throw new IllegalArgumentException("the " + what + (buffer.hasArray() ? " array" : " buffer")
                    + " has length " + buffer.remaining() + ", but the batch needs " + needed);
        }
        if (buffer.isReadOnly()) {
            throw new IllegalArgumentException("the " + what + " buffer is read-only");
        }
    }
}
