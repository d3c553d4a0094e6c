package org.vornet.cli.input;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.column.AxisRole;
import org.vornet.model.Metric;

/** Tells latitudes and longitudes by their names. */
public final class GeographicAxes {
    private static final Pattern NORTHING = Pattern.compile("(?i)(utm.?)?n|north|.*northing.*|hochwert");
    private static final Pattern EASTING = Pattern.compile("(?i)(utm.?)?e|east|.*easting.*|rechtswert");

    private GeographicAxes() {}

    /** Returns whether two axes are named like one that runs north and then one that runs east: y,x or lat,lon, for example. */
    public static boolean isNorthFirst(List<String> axes) {
        return axes.size() == 2 && runsNorth(axes.get(0)) && runsEast(axes.get(1));
    }

    private static boolean runsNorth(String name) {
        return AxisRole.of(name).isNorthward() || NORTHING.matcher(name).matches();
    }

    private static boolean runsEast(String name) {
        return List.of(AxisRole.X, AxisRole.LONGITUDE, AxisRole.RIGHT_ASCENSION).contains(AxisRole.of(name))
                || EASTING.matcher(name).matches();
    }

    /** Returns whether some axes are named like a latitude and a longitude. */
    public static boolean areDegrees(List<String> axes) {
        return find(axes, AxisRole.LATITUDE) >= 0 && find(axes, AxisRole.LONGITUDE) >= 0;
    }

    /** Refuses a sphere whose longitude comes first, and warns of degrees that are taken for a plane by default. */
    public static void check(
            Terminal terminal, List<String> axes, Metric used, boolean isDefault, boolean allowsSphere) {
        int latitude = find(axes, AxisRole.LATITUDE);
        int longitude = find(axes, AxisRole.LONGITUDE);
        if (latitude < 0 || longitude < 0) {
            return;
        }
        String doubt =
                "the axes " + axes.get(latitude) + " and " + axes.get(longitude) + " look like degrees on the globe,";
        String inOrder = "--coords " + axes.get(latitude) + "," + axes.get(longitude);
        if (used == Metric.SPHERE && axes.size() == 2 && latitude > longitude) {
            throw new IllegalArgumentException("--metric sphere takes the latitude first; give " + inOrder);
        }
        if (used == Metric.EUCLIDEAN && isDefault && !allowsSphere) {
            terminal.warn(doubt
                    + " but this command measures in the plane, in degrees; for true distances project the samples"
                    + " first, as ogr2ogr -t_srs does, or give --metric euclidean to accept degrees");
        } else if (used == Metric.EUCLIDEAN && isDefault) {
            terminal.warn(doubt + " but distance is Euclidean; for distance on the globe give --metric sphere"
                    + (axes.size() == 2 ? "" : " " + inOrder));
        }
    }

    /** Points out that a saved model which is now put on the sphere has its first axis taken for the latitude. */
    static void checkOrder(Terminal terminal, Path file, List<String> axes) {
        if (axes.size() == 2 && !AxisRole.of(axes.get(0)).isNorthward() && find(axes, AxisRole.LONGITUDE) != 0) {
            terminal.warn(
                    file + ": the first axis, " + axes.get(0) + ", is taken for the latitude; to choose the other,"
                            + " fit the samples again with --metric sphere");
        }
    }

    /** Returns the first axis whose name has that role, or -1. */
    private static int find(List<String> axes, AxisRole role) {
        for (int axis = 0; axis < axes.size(); axis++) {
            if (AxisRole.of(axes.get(axis)) == role) {
                return axis;
            }
        }
        return -1;
    }
}
