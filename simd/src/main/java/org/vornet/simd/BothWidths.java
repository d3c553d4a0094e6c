package org.vornet.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Shows the JDK's shared vector code both widths that the kernels use, the machine's and half of it, before that code is compiled.
 *
 * <p>Otherwise it is compiled for the first family's width, and traps on the other. The compiler sums the traps of all that it
 * inlines, and past a hundred it leaves the rest of a kernel's vectors boxed, in every copy of its class.
 */
final class BothWidths {
    private static final VectorSpecies<Float> FULL = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> HALF = FULL.withShape(VectorShape.forBitSize(FULL.vectorBitSize() / 2));
    private static final float[] FLOATS = new float[FULL.length()];
    private static final int[] INTS = new int[FULL.length()];

    private BothWidths() {}

    /** Loads a vector of each kind, which allocates. Only some calls count towards the profiles, so it takes many. */
    static void show() {
        load(FULL);
        load(HALF);
    }

    private static void load(VectorSpecies<Float> floats) {
        FloatVector.fromArray(floats, FLOATS, 0);
        IntVector.fromArray(floats.withLanes(int.class), INTS, 0);
    }
}
