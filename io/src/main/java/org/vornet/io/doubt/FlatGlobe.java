package org.vornet.io.doubt;

import org.jspecify.annotations.Nullable;
import org.vornet.io.column.AxisRole;

/** Angles that are measured in a plane by default, where the globe would give some query another sample. */
final class FlatGlobe {
    private FlatGlobe() {}

    static @Nullable String doubt(Survey samples, Survey queries) {
        if (!samples.isMetricDefault || samples.axes.size() < 2 || samples.axes.size() > 3) {
            return null;
        }
        int[] pair = AxisRole.findPair(samples.axes, AxisRole.PAIRS);
        int north = pair == null ? 0 : pair[0];
        int east = pair == null ? 1 : pair[1];
        Survey witness = saysAngles(samples, north, east) ? samples : queries;
        // The command line warns of these names whatever the rows are.
        boolean isNamed = AxisRole.of(samples.axes.get(north)) == AxisRole.LATITUDE
                || AxisRole.of(queries.axes.get(north)) == AxisRole.LATITUDE;
        if (isNamed
                || !saysAngles(witness, north, east)
                || !fits(samples, north, east)
                || !fits(queries, north, east)) {
            return null;
        }
        double degrees = samples.unit(east).equals("h") && !samples.hasAngles ? 15 : 1;
        if (!samples.excerpt.answersDifferently(
                queries.excerpt, point -> onGlobe(point[north], degrees * point[east]))) {
            return null;
        }
        return witness.file + ": " + witness.shown(Math.min(north, east)) + " and "
                + witness.shown(Math.max(north, east))
                + " seem to be degrees, but distance is Euclidean, and on the globe some points have another nearest"
                + " sample; --metric sphere measures on the globe, and --metric euclidean keeps the plane";
    }

    private static boolean saysAngles(Survey file, int north, int east) {
        return file.system.isGeographic()
                || file.hasAngles
                || AxisRole.of(file.axes.get(north)) == AxisRole.DECLINATION
                || (file.unit(north).equals("deg") && file.unit(east).equals("deg"));
    }

    /** GeoJSON often holds metres without saying so. */
    private static boolean fits(Survey file, int north, int east) {
        for (double[] point : file.excerpt.points()) {
            if (Math.abs(point[north]) > 90 || Math.abs(point[east]) > 360) {
                return false;
            }
        }
        return file.system.isGeographic() || file.system.code() == null;
    }

    static double[] onGlobe(double latitude, double longitude) {
        double north = Math.toRadians(latitude);
        double east = Math.toRadians(longitude);
        return new double[] {Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)};
    }
}
