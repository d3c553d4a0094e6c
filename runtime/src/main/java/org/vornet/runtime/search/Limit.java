package org.vornet.runtime.search;

import org.vornet.core.Measure;

/** How sites are measured, and how far a member may be. A subclass may draw the line anywhere between two distances. */
public class Limit {
    public final Measure measure;
    public final int dimension;

    /** A distance that no member passes, or infinity. */
    public final double reach;

    /** A number that neither the true nor the computed key of a member passes. */
    public final double bound;

    /** Whether the reach is too large or too small for rounded keys to tell what is beyond it. */
    final boolean isBlunt;

    private final double innerKey;

    /** Admits the sites at a distance of at most the radius, which may be infinite. */
    public Limit(Measure measure, int dimension, double radius) {
        this(measure, dimension, radius, radius);
    }

    /** For a subclass that {@link #admits} all sites within one distance, and none beyond another. */
    protected Limit(Measure measure, int dimension, double inner, double reach) {
        this.measure = measure;
        this.dimension = dimension;
        this.reach = reach;
        innerKey = measure.key(inner);
        bound = isFinite() ? measure.widen(measure.key(reach), dimension) : reach;
        isBlunt = isFinite() && measure == Measure.EUCLIDEAN && (reach < 0x1p-450 || reach > 0x1p450);
    }

    /** Returns whether there is a limit at all. */
    public final boolean isFinite() {
        return reach < Double.POSITIVE_INFINITY;
    }

    /** Returns whether a key shows that its site, and every nearer one, is within the limit. */
    public final boolean plainlyAdmits(double key) {
        return measure.widen(key, dimension) < innerKey || !isFinite();
    }

    /** Returns whether a site is within the limit, exactly. */
    public boolean admits(double[] x, int offset, double[] site) {
        return measure.within(x, offset, site, reach);
    }
}
