package org.vornet.simd;

import jdk.incubator.vector.DoubleVector;

/** The width of the vector kernels, in a class of its own since loading it loads the Vector API. */
final class VectorWidth {
    static final int BITS = Math.min(512, DoubleVector.SPECIES_PREFERRED.vectorBitSize());

    private VectorWidth() {}
}
