package org.vornet.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vornet.io.column.SampleColumns;
import org.vornet.io.doubt.Survey;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** The names and positions of the samples' columns, to which the columns of other tables are matched. */
public final class Schema {
    /** In a model's metadata: the axes that hold dates, counted from 0, with a blank between them. */
    static final String DATE_AXES = "dateAxes";

    /** In a model's metadata, if the samples had the longitude first and their names made the latitude the first axis. */
    static final String LONGITUDE_FIRST = "longitudeFirst";

    final SampleColumns columns;
    final Survey survey;

    Schema(SampleColumns columns, Survey survey) {
        this.survey = survey;
        this.columns = columns;
    }

    /**
     * Returns what a model tells of its samples' columns: their names, which of them hold dates, and of c1, c2 and so on the
     * positions too.
     */
    public static Schema of(VoronoiModel model) {
        List<String> valueNames = new ArrayList<>();
        for (Column column : model.columns()) {
            valueNames.add(column.name());
        }
        List<String> names = new ArrayList<>(model.axisNames());
        names.addAll(valueNames);
        List<Integer> positions = new ArrayList<>();
        int width = 0;
        for (int i = 0; i < names.size() && names.get(i).matches("c[1-9]\\d{0,5}"); i++) {
            positions.add(Integer.parseInt(names.get(i).substring(1)) - 1);
            width = Math.max(width, positions.get(i) + 1);
        }
        boolean hasHeader = positions.size() < names.size();
        boolean isSwapped = model.metadata().containsKey(LONGITUDE_FIRST) && model.dimension() == 2;
        String dates = model.metadata().get(DATE_AXES);
        Set<Integer> dateAxes = new HashSet<>();
        Set<String> listed = new HashSet<>(dates == null ? List.of() : List.of(dates.split(" ", -1)));
        for (int axis = 0; axis < model.dimension() && dates != null; axis++) {
            if (listed.contains(Integer.toString(axis))) {
                dateAxes.add(axis);
            }
        }
        return new Schema(
                new SampleColumns(
                        model.axisNames(),
                        valueNames,
                        hasHeader,
                        hasHeader ? List.of() : positions,
                        hasHeader ? names.size() : width,
                        isSwapped ? List.of(1, 0) : List.of(),
                        model.metric() == Metric.SPHERE,
                        isSwapped,
                        false,
                        dates == null ? null : dateAxes),
                Survey.of(model, dates == null ? null : dateAxes));
    }

    /** Returns the names of the samples' coordinate columns. */
    public List<String> axisNames() {
        return columns.axisNames();
    }

    /** Returns whether an axis holds dates, whose coordinates are seconds since 1970. */
    public boolean holdsDates(int axis) {
        Set<Integer> dateAxes = columns.dateAxes();
        return dateAxes != null && dateAxes.contains(axis);
    }

    /** Returns whether the samples' file has the longitude first, though the axes of a sphere have it second. */
    public boolean isReordered() {
        return columns.isLongitudeFirst();
    }
}
