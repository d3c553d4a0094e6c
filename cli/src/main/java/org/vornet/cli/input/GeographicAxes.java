package org.vornet.cli.input;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Metric;

/** Tells latitudes and longitudes by their names. */
public final class GeographicAxes {
    private static final Set<String> LATITUDES = Set.of("lat", "latitude", "decimallatitude");
    private static final Set<String> LONGITUDES = Set.of("lon", "long", "lng", "longitude", "decimallongitude");

    private GeographicAxes() {}

    /** Returns whether two axes are named like a latitude and then a longitude. */
    public static boolean isLatitudeFirst(List<String> axes) {
        return axes.size() == 2 && find(axes, LATITUDES) == 0 && find(axes, LONGITUDES) == 1;
    }

    /** Refuses a sphere whose longitude comes first, and warns of degrees that are taken for a plane by default. */
    public static void check(
            Terminal terminal, List<String> axes, Metric used, boolean isDefault, boolean allowsSphere) {
        int latitude = find(axes, LATITUDES);
        int longitude = find(axes, LONGITUDES);
        if (latitude < 0 || longitude < 0) {
            return;
        }
        String inOrder = "--coords " + axes.get(latitude) + "," + axes.get(longitude);
        if (used == Metric.SPHERE && axes.size() == 2 && latitude > longitude) {
            throw new IllegalArgumentException("--metric sphere takes the latitude first; give " + inOrder);
        }
        if (used == Metric.EUCLIDEAN && isDefault && !allowsSphere) {
            terminal.warn(axes.get(latitude) + " and " + axes.get(longitude) + " look like latitude and longitude,"
                    + " but this command measures in the plane, in degrees; for true distances project the samples"
                    + " first, as ogr2ogr -t_srs does, or give --metric euclidean to accept degrees");
        } else if (used == Metric.EUCLIDEAN && isDefault) {
            terminal.warn(axes.get(latitude) + " and " + axes.get(longitude) + " look like latitude and longitude,"
                    + " but distance is Euclidean; for distance on the globe give --metric sphere"
                    + (latitude == 0 && axes.size() == 2 ? "" : " " + inOrder));
        }
    }

    /** Returns the first axis that has one of the words in its name, as in pickup_lat or "Lat (deg)", or -1. */
    private static int find(List<String> axes, Set<String> words) {
        for (int axis = 0; axis < axes.size(); axis++) {
            String name = axes.get(axis).toLowerCase(Locale.ROOT);
            if (name.indexOf('l') >= 0) {
                for (String word : name.split("[^a-z]+", -1)) {
                    if (words.contains(word)) {
                        return axis;
                    }
                }
            }
        }
        return -1;
    }
}
