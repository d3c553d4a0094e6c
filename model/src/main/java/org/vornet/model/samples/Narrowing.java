package org.vornet.model.samples;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.search.Coordinates;

/**
 * Holds doubles as floats where that changes none of them, as for pixels or for embeddings that were widened on their way. With many
 * axes the sites are most of a model, and a new JVM spends much of a fit on getting their memory from the system.
 */
final class Narrowing {
    private static final int MIN_AXES = 32;

    private Narrowing() {}

    /** Returns a copy of some doubles as floats, or null if they have few axes or one of them is no finite float. */
    static @Nullable Coordinates of(CoordinateSource doubles, int dimension) {
        if (dimension < MIN_AXES || doubles.length == 0) {
            return null;
        }
        double[] site = new double[dimension];
        // Most doubles fail at the first site, so the others get no room until then.
        float[] floats = new float[dimension];
        for (int at = 0; at < doubles.length; at += dimension) {
            floats = at == dimension ? Arrays.copyOf(floats, doubles.length) : floats;
            doubles.read(at, dimension, site);
            if (!copy(site, floats, at)) {
                return null;
            }
        }
        return new Coordinates(floats, dimension, false);
    }

    /** Copies a site into floats from an offset on, and returns whether its numbers are all finite floats. */
    static boolean copy(double[] site, float[] into, int offset) {
        for (int i = 0; i < site.length; i++) {
            into[offset + i] = (float) site[i];
        }
        long lost = 0;
        for (int i = 0; i < site.length; i++) {
            lost |= Double.doubleToRawLongBits(site[i] - into[offset + i]);
        }
        return lost == 0;
    }
}
