package org.vornet.io.doubt;

import org.jspecify.annotations.Nullable;
import org.vornet.io.column.AxisUnits;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.model.Metric;

/** Samples and queries that declare different frames: reference systems, units, or dates and numbers. */
final class Frames {
    private Frames() {}

    static @Nullable String doubt(Survey samples, Survey queries) {
        ReferenceSystem own = queries.system;
        ReferenceSystem other = samples.system;
        // Geographic systems agree to a few metres.
        if (own.code() != null
                && other.code() != null
                && !own.code().equals(other.code())
                && !(own.isGeographic() && other.isGeographic())) {
            return queries.file + " has the reference system " + own.code() + ", but the samples have " + other.code()
                    + ", and nothing is converted; reproject the queries, as ogr2ogr -t_srs " + other.code() + " does";
        }
        for (int axis = 0; axis < samples.axes.size() && !queries.excerpt.rows.isEmpty(); axis++) {
            String column = queries.file + ": column " + queries.shown(axis);
            if (samples.dateAxes != null && !queries.isArray && samples.holdsDates(axis) != queries.holdsDates(axis)) {
                return column + " holds "
                        + (samples.holdsDates(axis)
                                ? "numbers where the samples hold dates"
                                : "dates where the samples hold numbers")
                        + "; the numbers are taken as seconds since 1970";
            }
            String unit = queries.unit(axis);
            boolean isConverted = samples.metric == Metric.SPHERE
                    || AxisUnits.areDurations(queries.statedUnits.get(axis), samples.statedUnits.get(axis));
            if (!isConverted && !unit.isEmpty() && !samples.unit(axis).isEmpty() && !unit.equals(samples.unit(axis))) {
                return column + " has the unit " + unit + ", but the samples have " + samples.unit(axis)
                        + ", and the numbers are compared as they stand; convert one of the files";
            }
        }
        return null;
    }
}
