package org.vornet.python;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.vornet.model.VoronoiModel;

/**
 * Searches for one point through memory that a Python thread shares with Java for good. Passing an array to Java, or back,
 * costs more than such a search does.
 */
public final class OnePoint {
    private final DoubleBuffer numbers;
    private final IntBuffer rows;

    /** The numbers hold the point before a call, and the distances after it. */
    public OnePoint(DoubleBuffer numbers, IntBuffer rows) {
        this.numbers = numbers;
        this.rows = rows;
    }

    /** Does what {@link Searches#nearest} does. */
    public void nearest(VoronoiModel model, int k, double bound) {
        double[] x = Buffers.point(numbers, 0, model.dimension());
        int[] found = new int[k];
        double[] distances = new double[k];
        model.nearest(x, k, found, distances);
        rows.put(0, found);
        numbers.put(0, distances);
        if (bound < Double.POSITIVE_INFINITY) {
            Searches.keepNearer(model, x, bound, rows, numbers, 0, k);
        }
    }

    /** Returns how many rows are within a radius, and writes them in ascending order if they fit. */
    public int within(VoronoiModel model, double radius) {
        int[] found = model.within(Buffers.point(numbers, 0, model.dimension()), radius);
        if (found.length <= rows.capacity()) {
            Arrays.sort(found);
            rows.put(0, found);
        }
        return found.length;
    }
}
