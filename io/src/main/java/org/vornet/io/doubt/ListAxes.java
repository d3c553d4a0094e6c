package org.vornet.io.doubt;

import org.jspecify.annotations.Nullable;
import org.vornet.io.column.AxisRole;
import org.vornet.io.table.FileErrors;

/** A list of numbers that is taken for an embedding by default, in a file that has x and y too. */
final class ListAxes {
    private ListAxes() {}

    static @Nullable String doubt(Survey samples) {
        String first = samples.axes.get(0);
        int[] pair = samples.areAxesDefault && first.endsWith("[0]")
                ? AxisRole.findPair(samples.others, AxisRole.PAIRS)
                : null;
        if (pair == null) {
            return null;
        }
        String list = FileErrors.printable(first.substring(0, first.length() - 3));
        return samples.file + ": the list " + list + " is taken for the coordinates; --coords " + list
                + " confirms that, and --coords "
                + FileErrors.printable(samples.others.get(Math.min(pair[0], pair[1]))) + ","
                + FileErrors.printable(samples.others.get(Math.max(pair[0], pair[1]))) + " takes the place";
    }
}
