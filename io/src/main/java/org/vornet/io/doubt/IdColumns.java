package org.vornet.io.doubt;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.AxisRole;
import org.vornet.io.column.NamingHabits;

/** A default coordinate that seems only to number the rows. */
final class IdColumns {
    /** So many rows that count up are no chance. */
    private static final int MIN_COUNTED = 20;

    private IdColumns() {}

    /** Finds whole numbers that all differ under a name such as no, or that count up in front of the other axes. */
    static @Nullable String doubt(Survey samples) {
        int d = samples.axes.size();
        int rows = samples.excerpt.rows.size();
        for (int axis = 0; samples.areAxesDefault && d > 1 && rows > 1 && (axis == 0 || d <= 4) && axis < d; axis++) {
            String name = samples.axes.get(axis);
            boolean isPlacedSo = axis == 0
                    && d > 2
                    && rows >= MIN_COUNTED
                    && !NamingHabits.isTime(name)
                    && AxisRole.of(name) == AxisRole.NONE;
            if (NamingHabits.mayBeId(name)
                    ? allDiffer(samples.excerpt.axis(axis))
                    : isPlacedSo && countsUp(samples.excerpt)) {
                return samples.file + ": column " + samples.shown(axis) + " is a coordinate, but looks like an id;"
                        + " --coords chooses the coordinates";
            }
        }
        return null;
    }

    private static boolean allDiffer(double[] numbers) {
        Arrays.sort(numbers);
        for (int row = 1; row < numbers.length; row++) {
            if (numbers[row] != Math.rint(numbers[row]) || numbers[row] == numbers[row - 1]) {
                return false;
            }
        }
        return true;
    }

    private static boolean countsUp(Excerpt excerpt) {
        Excerpt.Row first = excerpt.rows.get(0);
        double offset = Math.rint(first.point()[0]) - (double) first.number();
        for (Excerpt.Row row : excerpt.rows) {
            if (row.point()[0] != offset + (double) row.number()) {
                return false;
            }
        }
        return true;
    }
}
