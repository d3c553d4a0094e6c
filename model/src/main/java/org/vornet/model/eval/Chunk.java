package org.vornet.model.eval;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.core.Points;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.space.Space;
import org.vornet.runtime.Scratch;

/**
 * The map step: consecutive checked queries, as an engine takes them. Each thread has one chunk, which it loads again and
 * again. Within it, queries are counted from 0.
 */
final class Chunk {
    private static final Scratch<Chunk> OWN = new Scratch<>(Chunk::new);
    private static final double[] EMPTY = {};

    /** An engine's results are indexed as its queries are, so queries far into an array are moved to the start of one. */
    private static final int FARTHEST_IN_PLACE = 1 << 22;

    /** For a query whose 1 to 3 coordinates come one by one. */
    final double[][] points = {new double[1], new double[2], new double[3]};

    /** What was found for these queries. */
    final Matches matches = new Matches(this);

    /** The queries that are not finite. A finite one stands in for each, and its answer is dropped. */
    final BitSet invalid = new BitSet();

    /** Holds the mapped queries. It may be the caller's array. */
    double[] x = EMPTY;

    /** The first query's index in {@link #x}. */
    int from;

    /** The first query's place in its batch. */
    int first;

    int count;

    /** Whether the queries are the samples, each of which leaves out its own row. */
    boolean own;

    private int d;

    /** Holds the queries as they were given, from {@link #givenOffset} on. It may be the caller's array. */
    private double[] given = EMPTY;

    private int givenOffset;
    private double[] copied = EMPTY;
    private double[] mapped = EMPTY;

    private Chunk() {}

    /** Returns this thread's chunk, which is to be given back with {@link #release}. */
    static Chunk ofThisThread() {
        return OWN.get();
    }

    /** Loads one checked query. */
    void load(Space space, double[] query) {
        start(space, 0, 1, false);
        map(space, query, 0);
    }

    /** Loads some queries, which are checked but for being finite if {@code mayBeInvalid}. */
    void load(Space space, CoordinateSource queries, int first, int count, boolean mayBeInvalid) {
        start(space, first, count, queries.isSamples());
        double[] array = queries.array();
        int offset = first * space.given;
        int length = count * space.given;
        if (array != null && (!mayBeInvalid || Points.areFinite(array, offset, offset + length))) {
            map(space, array, offset);
            return;
        }
        queries.read(offset, length, room(length));
        if (mayBeInvalid && !Points.areFinite(copied, 0, length)) {
            replaceInvalid(space, copied);
        }
        map(space, copied, 0);
    }

    /** Returns an array that starts with one checked query, mapped. It loads nothing, so there is nothing to release. */
    double[] mapOne(Space space, double[] query) {
        mapped = Scratch.atLeast(mapped, space.mapped);
        space.map(query, 0, 1, mapped);
        return mapped;
    }

    /** Returns this thread's array for copied coordinates. */
    double[] room(int length) {
        copied = Scratch.atLeast(copied, length);
        return copied;
    }

    private void start(Space space, int first, int count, boolean own) {
        this.first = first;
        this.count = count;
        this.own = own;
        d = space.mapped;
        invalid.clear();
    }

    private void map(Space space, double[] source, int offset) {
        given = source;
        givenOffset = offset;
        if (space.isIdentity() && (offset == 0 || first + count <= FARTHEST_IN_PLACE)) {
            x = source;
            from = offset == 0 ? 0 : first;
        } else {
            mapped = Scratch.atLeast(mapped, count * d);
            space.map(source, offset, count, mapped);
            x = mapped;
            from = 0;
        }
    }

    /** The nearest valid query before stands in, or else the first, so that a run of neighbouring queries stays one. */
    private void replaceInvalid(Space space, double[] queries) {
        int width = space.given;
        for (int query = 0; query < count; query++) {
            invalid.set(query, !Points.areFinite(queries, query * width, (query + 1) * width));
        }
        int firstValid = invalid.nextClearBit(0);
        for (int query = invalid.nextSetBit(0); query >= 0; query = invalid.nextSetBit(query + 1)) {
            if (query > 0) {
                System.arraycopy(queries, (query - 1) * width, queries, query * width, width);
            } else if (firstValid < count) {
                System.arraycopy(queries, firstValid * width, queries, 0, width);
            } else {
                System.arraycopy(space.offsets, 0, queries, 0, width); // Every space can map its own origin.
            }
        }
    }

    /** Returns where a query starts in {@link #x}. */
    int offset(int query) {
        return (from + query) * d;
    }

    /** Returns a copy of a query as it was given. */
    double[] given(int query, Space space) {
        int start = givenOffset + query * space.given;
        return Arrays.copyOfRange(given, start, start + space.given);
    }

    /** Returns the row that a query leaves out, or -1. */
    int ownRow(int query) {
        return own ? first + query : -1;
    }

    /** Lets go of the caller's array and the model, which this thread may outlive. */
    void release() {
        x = EMPTY;
        given = EMPTY;
        matches.release();
    }
}
