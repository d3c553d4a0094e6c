package org.vornet.spark;

import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;
import scala.collection.Seq;

/** Reads a cell of a features column. */
final class Features {
    private Features() {}

    /**
     * Returns a query's coordinates, which must not be changed, or null if one of them is missing, or they have no direction for a cosine.
     *
     * @throws IllegalArgumentException if they are infinite, or not as many as the model has
     */
    static double @Nullable [] query(@Nullable Object cell, VoronoiModel model) {
        int d = model.dimension();
        if (cell == null) {
            return null;
        }
        double[] x = cell instanceof Vector vector ? vector.toArray() : numbers((Seq<?>) cell);
        if (x.length != d) {
            throw new IllegalArgumentException("a row has " + x.length + " features, but the model has " + d);
        }
        boolean complete = true;
        boolean isValid = model.metric() != Metric.COSINE;
        for (double coordinate : x) {
            if (Double.isInfinite(coordinate)) {
                throw new IllegalArgumentException("a row has an infinite feature: " + Arrays.toString(x));
            }
            complete &= !Double.isNaN(coordinate);
            isValid |= coordinate != 0;
        }
        return complete && isValid ? x : null;
    }

    private static double[] numbers(Seq<?> array) {
        double[] x = new double[array.length()];
        for (int axis = 0; axis < x.length; axis++) {
            x[axis] = array.apply(axis) instanceof Number number ? number.doubleValue() : Double.NaN;
        }
        return x;
    }
}
