package org.vornet.geometry;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** How far a default clip may reach along an axis: to the poles, once around the globe, or to the end of the doubles. */
record AxisLimits(double lowest, double highest) {
    private static final Set<String> LATITUDES = Set.of("lat", "latitude", "decimallatitude");
    private static final Set<String> LONGITUDES = Set.of("lon", "long", "lng", "longitude", "decimallongitude");
    private static final AxisLimits NONE = new AxisLimits(-Double.MAX_VALUE, Double.MAX_VALUE);

    /** Returns the limits of an axis that is in use from low to high. A name counts only if those ends bear it out. */
    static AxisLimits of(VoronoiModel model, int axis, double low, double high) {
        boolean isSphere = model.metric() == Metric.SPHERE;
        String name = model.axisNames().get(axis);
        if (isSphere ? axis == 0 : hasWord(name, LATITUDES)) {
            return low >= -90 && high <= 90 ? new AxisLimits(-90, 90) : NONE;
        }
        if (!isSphere && !hasWord(name, LONGITUDES)) {
            return NONE;
        }
        if (low >= 0 && high > 180 && high <= 360) {
            return new AxisLimits(0, 360);
        }
        if (low >= -180 && high <= 180) {
            return new AxisLimits(-180, 180);
        }
        if (high - low <= 360) {
            double start = Math.max(Math.floor(low / 2 + high / 2) - 180, high - 360);
            return start <= low && start + 360 > start ? new AxisLimits(start, start + 360) : NONE;
        }
        return isSphere ? new AxisLimits(-180, 180) : NONE;
    }

    /** Finds a word in a name such as pickup_lat, StartLat or "Lat (deg)". */
    private static boolean hasWord(String name, Set<String> words) {
        return Arrays.stream(name.split("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])", -1))
                .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
    }
}
