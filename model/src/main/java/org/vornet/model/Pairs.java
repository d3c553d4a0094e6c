package org.vornet.model;

import java.util.Arrays;
import org.vornet.core.Points;

/**
 * The rows within a radius of each query in a batch, laid out as the rows of a sparse matrix are. Those of query i stand from
 * {@code offsets()[i]} up to {@code offsets()[i + 1]}, by exact distance and then by row.
 *
 * <p>The arrays are the caller's own. No method copies them, and the model keeps none.
 */
public final class Pairs {
    private final int[] offsets;
    private int[] rows = {};
    private double[] distances = {};
    private int size;

    Pairs(int queries) {
        offsets = new int[queries + 1];
    }

    /** Adds a pair. They come in the order of their queries. */
    void add(int query, int row, double distance) {
        if (size == rows.length) {
            if (size == Points.MAX_COORDINATES) {
                throw new IllegalArgumentException("there are more pairs than an array holds (" + size
                        + "): ask for fewer queries at a time, or take them with a PairConsumer");
            }
            resize((int) Math.min(Points.MAX_COORDINATES, 16 + 2L * size));
        }
        rows[size] = row;
        distances[size++] = distance;
        offsets[query + 1]++;
    }

    /** Ends the adding. */
    Pairs finish() {
        resize(size);
        for (int query = 1; query < offsets.length; query++) {
            offsets[query] += offsets[query - 1];
        }
        return this;
    }

    private void resize(int capacity) {
        rows = Arrays.copyOf(rows, capacity);
        distances = Arrays.copyOf(distances, capacity);
    }

    /** Returns where each query's pairs start, and then the number of all pairs. */
    public int[] offsets() {
        return offsets;
    }

    /** Returns each pair's row. */
    public int[] rows() {
        return rows;
    }

    /** Returns each pair's distance, rounded. */
    public double[] distances() {
        return distances;
    }
}
