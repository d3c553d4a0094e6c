package org.vornet.export.onnx;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.model.VoronoiModel;

/** The sites that a model's network is made of. */
final class NetworkSites {
    private NetworkSites() {}

    /** Returns the rows that take part for a value column, or for a model that has none. */
    static int[] rows(VoronoiModel model, int column) {
        return IntStream.range(0, model.size())
                .filter(model::contains)
                .filter(row -> model.columns().isEmpty()
                        || !model.columns().get(column).isMissing(row))
                .toArray();
    }

    /** Returns the sites of some rows under the model's scale, whose constants are first rounded to a type. */
    static Points scaled(VoronoiModel model, int[] rows, OnnxType type) {
        int d = model.dimension();
        double[] coordinates = new double[rows.length * d];
        for (int k = 0; k < rows.length; k++) {
            double[] site = model.site(rows[k]);
            for (int axis = 0; axis < d; axis++) {
                coordinates[k * d + axis] =
                        (site[axis] - type.round(model.axisOffset(axis))) / type.round(model.axisDivisor(axis));
            }
        }
        return Points.of(coordinates, d);
    }

    /** Numbers the distinct sites in the order in which they are met, and returns each site's number. */
    static int[] places(Points sites) {
        Map<double[], Integer> numbers = new TreeMap<>(Arrays::compare);
        int[] places = new int[sites.size()];
        for (int k = 0; k < places.length; k++) {
            double[] site = sites.get(k);
            for (int axis = 0; axis < site.length; axis++) {
                site[axis] += 0.0; // -0.0 becomes 0.0.
            }
            places[k] = numbers.computeIfAbsent(site, unused -> numbers.size());
        }
        return places;
    }
}
