package org.vornet.model.join;

import java.util.Arrays;

/** A batch of queries, each with the number of its key. It keeps the arrays that it is given. */
public final class KeyedQueries {
    final double[] coordinates;
    final int[] keys;
    private final int dimension;
    private final boolean areSamples;

    KeyedQueries(double[] coordinates, int dimension, int[] keys, boolean areSamples) {
        this.coordinates = coordinates;
        this.dimension = dimension;
        this.keys = keys;
        this.areSamples = areSamples;
    }

    public int size() {
        return keys.length;
    }

    /** Returns whether some sample has a query's key. */
    public boolean isKnown(int query) {
        return keys[query] != KeyNumbers.UNKNOWN;
    }

    double[] point(int query) {
        return Arrays.copyOfRange(coordinates, query * dimension, (query + 1) * dimension);
    }

    /** Returns the row that a query must leave out, or -1. */
    int ownRow(int query) {
        return areSamples ? query : -1;
    }
}
