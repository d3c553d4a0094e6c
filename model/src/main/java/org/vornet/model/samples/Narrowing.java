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
        double[] array = doubles.array();
        double[] site = new double[dimension];
        // Most doubles fail at the first site, so the others get no room until then.
        float[] floats = new float[dimension];
        for (int at = 0; at < doubles.length; at += dimension) {
            floats = at == dimension ? Arrays.copyOf(floats, doubles.length) : floats;
            if (array == null) {
                doubles.read(at, dimension, site);
            }
            if (!(array == null ? copy(site, 0, floats, at, dimension) : copy(array, at, floats, at, dimension))) {
                return null;
            }
        }
        return new Coordinates(floats, dimension, false);
    }

    /** Copies as {@link System#arraycopy} does, and returns whether the numbers are all finite floats. */
    static boolean copy(double[] from, int at, float[] into, int offset, int count) {
        for (int i = 0; i < count; i++) {
            into[offset + i] = (float) from[at + i];
        }
        long lost = 0;
        for (int i = 0; i < count; i++) {
            lost |= Double.doubleToRawLongBits(from[at + i] - into[offset + i]);
        }
        return lost == 0;
    }
}
