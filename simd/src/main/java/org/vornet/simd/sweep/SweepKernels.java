package org.vornet.simd.sweep;

import org.vornet.simd.Twins;

/** The sweep's inner loops. A neuron is silent if the sign bit of its bias + query bias + weights . query is set. */
abstract class SweepKernels implements Twins.Family {
    /** The neurons in a panel, which stores their biases, then their weights axis by axis. */
    static final int PANEL = 32;

    /** The queries in a block, which stores their biases, then their coordinates axis by axis. */
    static final int BLOCK = 4;

    static final Twins<SweepKernels> TWINS = new Twins<>(new ScalarSweepKernels(), () -> new VectorSweepKernels());

    /** Returns how many neurons in the first {@code length} floats are silent for the query whose bias is at {@code at}. */
    abstract int silent(float[] panels, int length, int d, float[] queries, int at);

    /** Adds that number for each query of the block at {@code at} to the counts from {@code out} on. */
    abstract void silentInBlock(float[] panels, int length, int d, float[] queries, int at, int[] counts, int out);

    /**
     * Does the same on two axes, which are too few for a loop over them to pay. The queries may share the greatest of
     * their biases, which silences no neuron that would otherwise fire.
     */
    void silentInPlane(float[] panels, int length, float[] queries, int at, int[] counts, int out) {
        silentInBlock(panels, length, 2, queries, at, counts, out);
    }

    /** Writes {@code length} floats of panels to the start of {@code out}, less one neuron's bias and weights. */
    abstract void subtract(float[] panels, int from, int length, float[] neuron, int d, float[] out);

    @Override
    public final void exercise(int round) {
        int d = 1 + round % Exercise.AXES;
        int length = (1 + round % Exercise.PANELS) * PANEL * (d + 1);
        subtract(Exercise.INPUT, 0, length, Exercise.INPUT, d, Exercise.OUTPUT);
        silent(Exercise.OUTPUT, length, d, Exercise.INPUT, round % BLOCK);
        silentInBlock(Exercise.OUTPUT, length, d, Exercise.INPUT, 0, Exercise.COUNTS, 0);
        silentInPlane(
                Exercise.OUTPUT,
                (1 + round % Exercise.PLANE_PANELS) * PANEL * 3,
                Exercise.INPUT,
                0,
                Exercise.COUNTS,
                0);
    }

    /** Made-up input, which is made only when it is needed. No kernel branches on its values. */
    private static final class Exercise {
        static final int AXES = 16;
        static final int PANELS = 7;
        static final int PLANE_PANELS = 32;
        static final float[] INPUT = new float[PANELS * PANEL * (AXES + 1)];
        static final float[] OUTPUT = new float[INPUT.length];
        static final int[] COUNTS = new int[BLOCK];

        private Exercise() {}
    }
}
