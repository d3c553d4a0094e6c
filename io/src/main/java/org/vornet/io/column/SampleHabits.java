package org.vornet.io.column;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the samples are written, which settles what a file of queries leaves open.
 *
 * @param units each axis's unit as {@link AxisUnits#stated} gives it
 * @param dayFirst whether 01/02/2024 is the first of February, or null if the samples do not show it
 * @param decimalMark the samples' decimal mark, or 0
 */
public record SampleHabits(List<String> units, @Nullable Boolean dayFirst, char decimalMark) {
    static final SampleHabits NONE = new SampleHabits(List.of(), null, DecimalMarks.UNKNOWN);
}
