package org.vornet.io.doubt;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.AxisRole;
import org.vornet.model.Metric;

/** Angles on the sphere that name no unit, and whose range is that of hours or of radians. */
final class AngleUnits {
    private static final int MIN_ROWS = 3;

    private AngleUnits() {}

    static @Nullable String doubt(Survey file) {
        if (file.metric != Metric.SPHERE
                || file.hasAngles
                || file.axes.size() != 2
                || !file.unit(1).isEmpty()
                || file.excerpt.rows.size() < MIN_ROWS) {
            return null;
        }
        DoubleSummaryStatistics north = Arrays.stream(file.excerpt.axis(0)).summaryStatistics();
        DoubleSummaryStatistics east = Arrays.stream(file.excerpt.axis(1)).summaryStatistics();
        double height = north.getMax() - north.getMin();
        // A field of the sky is seldom a tall strip that starts at 0 degrees.
        if (AxisRole.of(file.axes.get(1)) == AxisRole.RIGHT_ASCENSION
                && east.getMin() >= 0
                && east.getMax() <= 24
                && height > Math.max(Math.PI, east.getMax() - east.getMin())) {
            return file.file + ": " + file.shown(1)
                    + " is read as degrees, but stays within 24; if it holds hours, call"
                    + " it ra_hours, and if not, ra_deg";
        }
        // As degrees, this is open sea.
        boolean isSmall = Math.max(-north.getMin(), north.getMax()) <= Math.PI / 2
                && east.getMin() >= -Math.PI
                && east.getMax() <= 2 * Math.PI;
        if (isSmall
                && !file.system.isGeographic()
                && Arrays.stream(file.excerpt.axis(0)).anyMatch(AngleUnits::isFine)) {
            return file.file + ": " + file.shown(0) + " and " + file.shown(1) + " are read as degrees, but have the"
                    + " range of radians; end their names in _rad or _deg to say which they are";
        }
        return null;
    }

    /** A thousandth of a radian is over six kilometres, so radians are written with more digits. */
    private static boolean isFine(double angle) {
        return BigDecimal.valueOf(angle).scale() > 3;
    }
}
