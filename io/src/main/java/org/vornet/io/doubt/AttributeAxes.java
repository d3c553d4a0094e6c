package org.vornet.io.doubt;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.AxisRole;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.NamingHabits;
import org.vornet.model.Metric;

/** Columns beside x and y that are coordinates only by default, and that change some answer. */
final class AttributeAxes {
    /** Names of a further axis of space or time. */
    private static final Set<String> AXES = ColumnNames.setOf("z h u v w height depth elev elevation alt altitude up");

    private AttributeAxes() {}

    static @Nullable String doubt(Survey samples, Survey queries) {
        if (!samples.areAxesDefault
                || samples.isScaled
                || samples.metric != Metric.EUCLIDEAN
                || samples.axes.size() < 3) {
            return null;
        }
        List<Integer> place = place(samples);
        if (place.isEmpty()
                || place.size() == samples.axes.size()
                || IdColumns.doubt(samples) != null
                || !samples.excerpt.answersDifferently(
                        queries.excerpt,
                        point -> place.stream().mapToDouble(axis -> point[axis]).toArray())) {
            return null;
        }
        int first = 0;
        while (place.contains(first)) {
            first++;
        }
        int more = samples.axes.size() - place.size() - 1;
        String names = String.join(",", place.stream().map(samples::shown).toList());
        return samples.file + ": " + samples.shown(first)
                + (more == 0 ? " is a coordinate" : " and " + more + " more are coordinates")
                + " beside " + names + ", which changes the answers; --coords " + names + " measures by place alone,"
                + " and --by makes a column a key";
    }

    /** Returns the axes of place and time, or none if the names show no place. */
    private static List<Integer> place(Survey samples) {
        if (samples.axes.get(0).equals("c1") && samples.file.matches("(?is).*\\.(pts|xyz\\w*)(\\.gz)?")) {
            return List.of(0, 1, 2);
        }
        int[] pair = AxisRole.findPair(samples.axes, AxisRole.PAIRS);
        List<Integer> place = new ArrayList<>();
        int bearings = 0;
        for (int axis = 0; axis < samples.axes.size(); axis++) {
            String name = samples.axes.get(axis);
            List<String> words = ColumnNames.words(name);
            String word = words.isEmpty() ? "" : words.get(0);
            boolean isBearing = NamingHabits.isBearing(name) || (pair != null && (axis == pair[0] || axis == pair[1]));
            bearings += isBearing ? 1 : 0;
            if (isBearing
                    || AXES.contains(word)
                    || AxisRole.of(name) == AxisRole.Z
                    || samples.holdsDates(axis)
                    || NamingHabits.isTime(name)) {
                place.add(axis);
            }
        }
        return bearings == 2 ? place : List.of();
    }
}
