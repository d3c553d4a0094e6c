package org.vornet.io.column;

import java.io.IOException;
import java.util.List;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Tells which of a sphere's two axes is the latitude. */
final class SphereOrder {
    private SphereOrder() {}

    /** Returns whether the second axis is the latitude, and warns if that or the opposite is a guess. */
    static boolean isLongitudeFirst(ColumnReader cells, Rows rows, Axes axes) throws IOException {
        double[] block = cells.coordinates(rows, axes);
        List<String> names = axes.names(cells.table);
        for (int axis = 0; axis < 2; axis++) {
            AxisRole role = AxisRole.of(names.get(axis));
            if (role != AxisRole.NONE && !role.isCartesian()) {
                return role.isEastward() == (axis == 0);
            }
            char letter = cells.parser(axes.column(axis)).hemisphere;
            if (letter != 0) {
                return (letter == 'E' || letter == 'W') == (axis == 0);
            }
        }
        int[] xy = AxisRole.findPair(names, AxisRole.PAIRS);
        int latitude = xy == null ? 0 : xy[0];
        if (xy != null && passesPole(block, latitude) && !passesPole(block, 1 - latitude)) {
            latitude = 1 - latitude;
        }
        if (!passesPole(block, 1 - latitude)) {
            String north = FileErrors.printable(names.get(latitude));
            String east = FileErrors.printable(names.get(1 - latitude));
            cells.table.warn(cells.table.name() + ": " + north + " is taken for the latitude and " + east
                    + " for the longitude; --coords " + north + "," + east + " confirms that, and --coords " + east
                    + ","
                    + north + " reverses it");
        }
        return latitude == 1;
    }

    /** Refuses listed axes whose names put the longitude first, and warns if they are x and y. */
    static void checkListed(TableReader table, Axes axes) throws IOException {
        List<String> names = axes.names(table);
        int[] pair = AxisRole.findPair(names, AxisRole.PAIRS);
        if (pair != null && pair[0] == 1) {
            String reversed =
                    "--coords " + FileErrors.printable(names.get(1)) + "," + FileErrors.printable(names.get(0));
            if (!AxisRole.of(names.get(0)).isCartesian()) {
                throw new IOException(table.name() + ": --metric sphere takes the latitude first; give " + reversed);
            }
            table.warn(table.name() + ": --metric sphere takes the latitude first, so "
                    + FileErrors.printable(names.get(0)) + " is taken for it; if that is the longitude, give "
                    + reversed);
        }
    }

    private static boolean passesPole(double[] block, int axis) {
        for (int i = axis; i < block.length; i += 2) {
            if (Math.abs(block[i]) > 90 && Math.abs(block[i]) <= 360) {
                return true;
            }
        }
        return false;
    }
}
