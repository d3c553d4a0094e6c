package org.vornet.model.space;

import org.vornet.core.Measure;
import org.vornet.runtime.search.Limit;

/**
 * A maximum distance or a radius on the sphere. An arc's length is no rational number, so it is the reported distance that is held
 * to the limit. Engines prune by two chords, between which that line runs.
 *
 * <p>With u = 2^-53, a mapped point's length is within 8u of 1, since each coordinate is a product of two sines or cosines that are
 * right to an ulp. For the chord c and the distance a to the antipode, c^2 + a^2 = 2 (|x|^2 + |site|^2), so c is within a relative
 * 8u of 2 sin(t) for t = atan2(c, a). The reported distance is within a relative 10u of t times the diameter, and up to pi / 2 a
 * sine's relative error is no greater than its angle's. With the 4u of the limit's own chord, the two differ by less than a relative
 * 2^-48. {@link #MARGIN} covers that and its own rounding, and the least normal double covers all underflow.
 */
final class ArcLimit extends Limit {
    private static final double MARGIN = 0x1p-34;

    private final double kilometres;

    ArcLimit(double kilometres) {
        this(kilometres, 2 * Math.sin(Math.min(Math.PI / 2, kilometres / Sphere.DIAMETER_KM)));
    }

    private ArcLimit(double kilometres, double chord) {
        super(
                Measure.EUCLIDEAN,
                3,
                Math.max(0, chord * (1 - MARGIN) - Double.MIN_NORMAL),
                chord * (1 + MARGIN) + Double.MIN_NORMAL);
        this.kilometres = kilometres;
    }

    @Override
    public boolean admits(double[] x, int offset, double[] site) {
        return Sphere.kilometres(x, offset, site) <= kilometres;
    }
}
