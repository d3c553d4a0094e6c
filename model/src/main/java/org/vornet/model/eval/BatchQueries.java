package org.vornet.model.eval;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.samples.Fitted;

/** The queries of a batch, as they were given: the caller's, or a model's own sites. */
public final class BatchQueries {
    public final int count;
    private final int d;
    private final @Nullable CoordinateSource source;
    private final @Nullable Fitted samples;

    /** Takes the caller's queries, and refuses an incomplete last one. */
    public BatchQueries(CoordinateSource source, int dimension) {
        count = source.countRows("query", dimension);
        d = dimension;
        this.source = source;
        samples = null;
    }

    /** Takes each row's site. A row that takes no part is an invalid query. */
    public BatchQueries(Fitted samples) {
        count = samples.size;
        d = samples.space.given;
        source = null;
        this.samples = samples;
    }

    /** Returns whether query i is the site of row i, which is then no neighbour of it. */
    boolean areSamples() {
        return samples != null;
    }

    /** Returns an array that starts with these queries, if there is one already. */
    double @Nullable [] array() {
        return source == null ? null : source.array();
    }

    /** Returns these queries, or a copy of them if writing into an array could change them. */
    BatchQueries apartFrom(double @Nullable [] written) {
        return source == null ? this : new BatchQueries(source.apartFrom(written), d);
    }

    /** Copies some queries to the start of an array. */
    void read(int first, int length, double[] into) {
        if (source != null) {
            source.read(first * d, length * d, into);
            return;
        }
        double[] site = new double[d];
        for (int i = 0; i < length; i++) {
            Objects.requireNonNull(samples).site(first + i, site);
            System.arraycopy(site, 0, into, i * d, d);
        }
    }
}
