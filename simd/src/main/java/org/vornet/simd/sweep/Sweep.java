package org.vornet.simd.sweep;

import org.vornet.core.Measure;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.simd.scan.Scan;

/** The engine that evaluates every neuron. */
public final class Sweep {
    private Sweep() {}

    /** Prepares to sweep the distinct sites at some ascending indices. It keeps the coordinates. */
    public static Engine build(Coordinates sites, int[] indices, Measure measure) {
        return Scan.build(sites, indices, measure, 1);
    }
}
