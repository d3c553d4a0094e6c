package org.vornet.model.eval;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.vornet.model.samples.Settings;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Limit;

/**
 * The questions that a batch may ask. Lengths are checked first. Sinks write into arrays, so answers for a buffer that has none
 * pass through scratch memory, a slab of queries at a time.
 */
public final class Batches {
    private static final int SLAB_ENTRIES = 1 << 21;

    private Batches() {}

    /** Answers a batch in full. */
    public static Answers evaluate(Evaluator evaluator, BatchQueries queries) {
        // Leaving a row out keeps further tallies, which should not last as long as the model.
        Answers answers = new Answers(queries.areSamples() ? new Evaluator(evaluator.samples) : evaluator, queries);
        new BatchRunner(evaluator, queries).run(0, queries.count, answers);
        return answers;
    }

    /** Writes every column's number for each query. */
    public static void predict(Evaluator evaluator, BatchQueries given, DoubleBuffer out) {
        evaluator.firstRule();
        for (ColumnRule rule : evaluator.rules) {
            rule.column.requireNumbers();
        }
        int columns = evaluator.rules.length;
        int count = given.count;
        requireLength("output", out, (long) count * columns);
        BatchQueries queries = given.apartFrom(out.hasArray() ? out.array() : null);
        BatchRunner runner = new BatchRunner(evaluator, queries);
        if (out.hasArray()) {
            runner.run(0, count, new NumberSink(evaluator, queries, out.array(), start(out)));
            return;
        }
        try (Workspace workspace = Workspace.open()) {
            Memory slab = workspace.get(Memory.OWN);
            for (int from = 0, size; from < count; from += size) {
                size = Math.min(count - from, Math.max(1, SLAB_ENTRIES / columns));
                slab.numbers = Scratch.atLeast(slab.numbers, size * columns);
                runner.run(from, from + size, new NumberSink(evaluator, queries, slab.numbers, -from * columns));
                out.put(out.position() + from * columns, slab.numbers, 0, size * columns);
            }
        }
    }

    /** Writes each query's first k rows, and their distances if there is a buffer for them. */
    public static void nearest(
            Evaluator evaluator, BatchQueries given, int k, IntBuffer rows, @Nullable DoubleBuffer distances) {
        Settings.requireK(k);
        int count = given.count;
        requireLength("rows", rows, (long) count * k);
        if (distances != null) {
            requireLength("distances", distances, (long) count * k);
        }
        double[] array = distances != null && distances.hasArray() ? distances.array() : null;
        BatchRunner runner = new BatchRunner(evaluator, given.apartFrom(array));
        if (rows.hasArray() && (distances == null || (array != null && start(distances) == start(rows)))) {
            runner.run(0, count, new RowSink(evaluator, k, rows.array(), array, start(rows)));
            return;
        }
        try (Workspace workspace = Workspace.open()) {
            Memory slab = workspace.get(Memory.OWN);
            for (int from = 0, size; from < count; from += size) {
                size = Math.min(count - from, Math.max(1, SLAB_ENTRIES / k));
                slab.rows = Scratch.atLeast(slab.rows, size * k);
                slab.numbers = Scratch.atLeast(slab.numbers, distances == null ? 0 : size * k);
                double[] slabDistances = distances == null ? null : slab.numbers;
                runner.run(from, from + size, new RowSink(evaluator, k, slab.rows, slabDistances, -from * k));
                rows.put(rows.position() + from * k, slab.rows, 0, size * k);
                if (distances != null) {
                    distances.put(distances.position() + from * k, slab.numbers, 0, size * k);
                }
            }
        }
    }

    /** Writes the number of rows within a radius of each query. */
    public static void count(Evaluator evaluator, BatchQueries queries, double radius, int[] counts) {
        Limit limit = evaluator.within(radius);
        requireLength("counts", IntBuffer.wrap(counts), queries.count);
        new BatchRunner(evaluator, queries).run(0, queries.count, new CountSink(evaluator, limit, counts));
    }

    private static int start(Buffer buffer) {
        return buffer.arrayOffset() + buffer.position();
    }

    private static void requireLength(String what, Buffer buffer, long needed) {
        if (buffer.remaining() != Evaluator.requireArrayLength(needed)) {
            throw new IllegalArgumentException("the " + what + (buffer.hasArray() ? " array" : " buffer")
                    + " has length " + buffer.remaining() + ", but the batch needs " + needed);
        }
        if (buffer.isReadOnly()) {
            throw new IllegalArgumentException("the " + what + " buffer is read-only");
        }
    }
}
