package org.vornet.io.column;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the samples' columns once their file is closed, to which the columns of other tables are matched.
 *
 * @param positions the axes' and then the values' positions, an index column aside, or none where they are not known
 * @param width the number of the file's columns, an index column aside
 * @param barePositions the axes' positions in a table without header or values, where those are not 0, 1, 2 and so on
 * @param isLongitudeFirst whether the file has the longitude first, though a sphere's axes have it second
 * @param arePoints whether the axes come from points, whose x and y may be longitude and latitude
 * @param dateAxes the axes that hold dates, or null if that is not known
 */
public record SampleColumns(
        List<String> axisNames,
        List<String> valueNames,
        boolean hasHeader,
        List<Integer> positions,
        int width,
        List<Integer> barePositions,
        boolean isSphere,
        boolean isLongitudeFirst,
        boolean arePoints,
        @Nullable Set<Integer> dateAxes) {

    /** Returns what the axes' names alone tell. */
    static SampleColumns ofNames(List<String> axisNames, boolean isSphere, boolean arePoints) {
        return new SampleColumns(axisNames, List.of(), true, List.of(), 0, List.of(), isSphere, false, arePoints, null);
    }
}
