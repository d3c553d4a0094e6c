package org.vornet.cli.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vornet.core.Decimals;
import org.vornet.io.Schema;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Spells the samples as a table again, for where they are the queries too. */
public final class SampleCells {
    private SampleCells() {}

    /** Returns the coordinates, with dates as ISO 8601 has them, then the keys, and then the values. */
    public static List<Column> of(VoronoiModel model, Schema schema, List<Column> keys) {
        String[][] axes = new String[model.dimension()][model.size()];
        for (int row = 0; row < model.size(); row++) {
            double[] site = model.site(row);
            for (int axis = 0; axis < site.length && model.contains(row); axis++) {
                axes[axis][row] = schema.holdsDates(axis) ? date(site[axis]) : Decimals.toString(site[axis]);
            }
        }
        List<Column> columns = new ArrayList<>();
        for (int axis = 0; axis < axes.length; axis++) {
            columns.add(Column.ofLabels(model.axisNames().get(axis), axes[axis]));
        }
        columns.addAll(keys);
        columns.addAll(model.columns());
        return columns;
    }

    private static String date(double seconds) {
        BigDecimal shortest = new BigDecimal(Decimals.toString(seconds));
        BigDecimal whole = shortest.setScale(0, RoundingMode.FLOOR);
        return Instant.ofEpochSecond(
                        whole.longValue(),
                        shortest.subtract(whole).movePointRight(9).longValue())
                .toString();
    }
}
