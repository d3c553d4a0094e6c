package org.vornet.simd;

import jdk.incubator.vector.FloatVector;

/** The width of the vector kernels, in a class of its own since loading it loads the Vector API. */
final class VectorWidth {
    static final int BITS = Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize());

    private VectorWidth() {}
}
