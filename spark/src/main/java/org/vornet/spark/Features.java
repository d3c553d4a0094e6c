package org.vornet.spark;

import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/** Reads a cell of a features column. */
final class Features {
    private Features() {}

    /**
     * Returns a query's coordinates, which must not be changed, or null if one of them is missing.
     *
     * @throws IllegalArgumentException if they are infinite, or are not d in number
     */
    static double @Nullable [] query(@Nullable Object cell, int d) {
        if (cell == null) {
            return null;
        }
        double[] x = cell instanceof Vector vector ? vector.toArray() : numbers((Seq<?>) cell);
        if (x.length != d) {
            throw new IllegalArgumentException("a row has " + x.length + " features, but the model has " + d);
        }
        boolean complete = true;
        for (double coordinate : x) {
            if (Double.isInfinite(coordinate)) {
                throw new IllegalArgumentException("a row has an infinite feature: " + Arrays.toString(x));
            }
            complete &= !Double.isNaN(coordinate);
        }
        return complete ? x : null;
    }

    private static double[] numbers(Seq<?> array) {
        double[] x = new double[array.length()];
        for (int axis = 0; axis < x.length; axis++) {
            x[axis] = array.apply(axis) instanceof Number number ? number.doubleValue() : Double.NaN;
        }
        return x;
    }
}
