package org.vornet.model.space;

import org.vornet.core.Distances;
import org.vornet.model.Metric;

/**
 * A maximum distance or a radius, as a test on mapped points. An arc's length is no rational number, so on the sphere it is
 * the reported distance that is held to the limit.
 *
 * <p>Nearly every pair is decided by its rounded squared distance. With u = 2^-53, that has a relative error of at most
 * (d + 2) u, which is below 2^-36, besides 2^-1075 for each product that underflows. The square of the limit is rounded once.
 *
 * <p>On the sphere the limit is first made a chord. A mapped point's length is within 8u of 1, since each coordinate is a
 * product of two sines or cosines that are right to an ulp. For the chord c and the distance a to the antipode,
 * c^2 + a^2 = 2 (|x|^2 + |site|^2), so c is within a relative 8u of 2 sin(t) for t = atan2(c, a). The reported distance is
 * within a relative 10u of t times the diameter, and up to pi / 2 a sine's relative error is no greater than its angle's.
 * With the 4u of the limit's own chord, the two differ by less than a relative 2^-48, and their squares by 2^-47.
 *
 * <p>{@link #MARGIN} covers the sum of these and its own rounding, and the least normal double covers all underflow.
 */
public final class DistanceLimit {
    private static final double MARGIN = 0x1p-34;

    /** The limit, in the metric's units. */
    public final double distance;

    /** A straight-line distance that nothing within the limit passes: what an engine may prune by. */
    public final double reach;

    private final boolean onSphere;
    private final double innerSquare;
    private final double outerSquare;

    public DistanceLimit(Space space, double distance) {
        this.distance = distance;
        onSphere = space.metric == Metric.SPHERE;
        double chord = onSphere ? 2 * Math.sin(Math.min(Math.PI / 2, distance / Sphere.DIAMETER_KM)) : distance;
        reach = onSphere && isFinite() ? chord * (1 + MARGIN) + Double.MIN_NORMAL : distance;
        innerSquare = Math.min(Double.MAX_VALUE, chord * chord) * (1 - MARGIN) - Double.MIN_NORMAL;
        outerSquare = chord * chord * (1 + MARGIN) + Double.MIN_NORMAL;
    }

    /** Returns whether there is a limit at all. */
    public boolean isFinite() {
        return distance < Double.POSITIVE_INFINITY;
    }

    /** Returns whether a rounded squared distance shows that a site, and every nearer one, is within the limit. */
    public boolean plainlyAdmits(double square) {
        return square < innerSquare;
    }

    /** Returns whether a site is within the limit, given its rounded squared distance. */
    public boolean admits(double[] x, int offset, double[] site, double square) {
        if (square < innerSquare || square > outerSquare) {
            return square < innerSquare;
        }
        return onSphere ? Sphere.kilometres(x, offset, site) <= distance : Distances.within(x, offset, site, distance);
    }
}
