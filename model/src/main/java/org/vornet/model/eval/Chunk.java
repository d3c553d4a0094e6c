package org.vornet.model.eval;

import org.vornet.model.space.Space;
import org.vornet.runtime.Scratch;

/** Some valid queries of a batch, mapped, as an engine takes them. They are numbered from the start of their array. */
final class Chunk {
    final Memory memory;

    /** Holds the queries. It may be the caller's array. */
    double[] x = {};

    int from;
    int to;

    /** Whether the queries are the samples, each of which leaves out its own row. */
    boolean areSamples;

    /** Whether no invalid query was dropped from among these. */
    boolean isContiguous;

    /** The position in the batch of the first query, valid or not. */
    int first;

    private int[] positions = {};
    private double[] copied = {};

    Chunk(Memory memory) {
        this.memory = memory;
    }

    /** Loads some checked queries. If they may be invalid, those that are go to the sink's {@link Sink#skip}. */
    void load(Space space, BatchQueries queries, int first, int count, boolean mayBeInvalid, Sink sink) {
        this.first = first;
        areSamples = queries.areSamples();
        isContiguous = true;
        int d = space.given;
        double[] array = queries.array();
        if (array != null && (!mayBeInvalid || space.areValid(array, first * d, (first + count) * d))) {
            map(space, array, first, count);
            return;
        }
        copied = Scratch.atLeast(copied, count * d);
        queries.read(first, count, copied);
        isContiguous = !mayBeInvalid || space.areValid(copied, 0, count * d);
        map(space, copied, 0, isContiguous ? count : dropInvalid(space, count, sink));
    }

    private int dropInvalid(Space space, int count, Sink sink) {
        int d = space.given;
        positions = Scratch.atLeast(positions, count);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (space.areValid(copied, i * d, (i + 1) * d)) {
                System.arraycopy(copied, i * d, copied, kept * d, d);
                positions[kept++] = first + i;
            } else {
                sink.skip(first + i);
            }
        }
        return kept;
    }

    private void map(Space space, double[] given, int start, int count) {
        if (space.isIdentity()) {
            x = given;
            from = start;
        } else {
            memory.mapped = Scratch.atLeast(memory.mapped, count * space.mapped);
            space.map(given, start * space.given, count, memory.mapped);
            x = memory.mapped;
            from = 0;
        }
        to = from + count;
    }

    /** Returns a query's position in its batch. */
    int position(int query) {
        return isContiguous ? first + (query - from) : positions[query];
    }

    /** Returns the row that a query leaves out, or -1. */
    int ownRow(int query) {
        return areSamples ? position(query) : -1;
    }
}
