package org.vornet.spark;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;

/** Reads a cell of a features column. */
final class Features {
    private Features() {}

    /** Returns the coordinates of a cell that is not null, with NaN for a null element. They must not be changed. */
    static double[] of(Row row, int column) {
        if (row.get(column) instanceof Vector vector) {
            return vector.toArray();
        }
        List<Number> numbers = row.getList(column);
        double[] x = new double[numbers.size()];
        int axis = 0;
        for (Number number : numbers) {
            x[axis++] = number == null ? Double.NaN : number.doubleValue();
        }
        return x;
    }
}
