package org.vornet.simd.sweep;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sweep's kernels on the Vector API. A vector is allocated if it crosses a call, or is carried through two nested loops. So
 * everything is written out, and one loop takes all pairs of vectors in all panels.
 */
final class VectorSweepKernels extends SweepKernels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > PANEL / 2
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    /** Where the last pair of vectors starts in a panel. */
    private static final int LAST = PANEL - 2 * LANES;

    /** Vectors are cast to their classes, for the reason that {@code VectorTreeKernels} gives. */
    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();

    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();

    @Override
    int silent(float[] panels, int length, int d, float[] queries, int at) {
        IntVector count = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int i = 0; i < length; i += (i & LAST) == LAST ? 2 * LANES + d * PANEL : 2 * LANES) {
            FloatVector sum0 =
                    EXACT.cast(FloatVector.fromArray(FLOATS, panels, i)).add(queries[at]);
            FloatVector sum1 =
                    EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + LANES)).add(queries[at]);
            for (int axis = 1; axis <= d; axis++) {
                FloatVector x = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + axis * BLOCK]));
                sum0 = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + axis * PANEL))
                        .fma(x, sum0);
                sum1 = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + axis * PANEL + LANES))
                        .fma(x, sum1);
            }
            count = EXACT_INTS
                    .cast(count)
                    .add(EXACT_INTS.cast(EXACT.cast(sum0).reinterpretAsInts()).lanewise(LSHR, 31))
                    .add(EXACT_INTS.cast(EXACT.cast(sum1).reinterpretAsInts()).lanewise(LSHR, 31));
        }
        return EXACT_INTS.cast(count).reduceLanes(ADD);
    }

    /** Four queries by two vectors of neurons, which fits 16 registers. */
    @Override
    void silentInBlock(float[] panels, int length, int d, float[] queries, int at, int[] counts, int out) {
        IntVector countA = EXACT_INTS.cast(IntVector.zero(INTS));
        IntVector countB = countA;
        IntVector countC = countA;
        IntVector countE = countA;
        for (int i = 0; i < length; i += (i & LAST) == LAST ? 2 * LANES + d * PANEL : 2 * LANES) {
            FloatVector w0 = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i));
            FloatVector w1 = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + LANES));
            FloatVector a0 = w0.add(queries[at]);
            FloatVector a1 = w1.add(queries[at]);
            FloatVector b0 = w0.add(queries[at + 1]);
            FloatVector b1 = w1.add(queries[at + 1]);
            FloatVector c0 = w0.add(queries[at + 2]);
            FloatVector c1 = w1.add(queries[at + 2]);
            FloatVector e0 = w0.add(queries[at + 3]);
            FloatVector e1 = w1.add(queries[at + 3]);
            for (int axis = 1; axis <= d; axis++) {
                w0 = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + axis * PANEL));
                w1 = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + axis * PANEL + LANES));
                FloatVector x = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + axis * BLOCK]));
                a0 = w0.fma(x, a0);
                a1 = w1.fma(x, a1);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + axis * BLOCK + 1]));
                b0 = w0.fma(x, b0);
                b1 = w1.fma(x, b1);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + axis * BLOCK + 2]));
                c0 = w0.fma(x, c0);
                c1 = w1.fma(x, c1);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + axis * BLOCK + 3]));
                e0 = w0.fma(x, e0);
                e1 = w1.fma(x, e1);
            }
            countA = EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT_INTS
                                    .cast(EXACT.cast(a0).reinterpretAsInts())
                                    .lanewise(LSHR, 31))
                            .add(EXACT_INTS.cast(EXACT_INTS
                                    .cast(EXACT.cast(a1).reinterpretAsInts())
                                    .lanewise(LSHR, 31))))
                    .add(EXACT_INTS.cast(countA));
            countB = EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT_INTS
                                    .cast(EXACT.cast(b0).reinterpretAsInts())
                                    .lanewise(LSHR, 31))
                            .add(EXACT_INTS.cast(EXACT_INTS
                                    .cast(EXACT.cast(b1).reinterpretAsInts())
                                    .lanewise(LSHR, 31))))
                    .add(EXACT_INTS.cast(countB));
            countC = EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT_INTS
                                    .cast(EXACT.cast(c0).reinterpretAsInts())
                                    .lanewise(LSHR, 31))
                            .add(EXACT_INTS.cast(EXACT_INTS
                                    .cast(EXACT.cast(c1).reinterpretAsInts())
                                    .lanewise(LSHR, 31))))
                    .add(EXACT_INTS.cast(countC));
            countE = EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT_INTS
                                    .cast(EXACT.cast(e0).reinterpretAsInts())
                                    .lanewise(LSHR, 31))
                            .add(EXACT_INTS.cast(EXACT_INTS
                                    .cast(EXACT.cast(e1).reinterpretAsInts())
                                    .lanewise(LSHR, 31))))
                    .add(EXACT_INTS.cast(countE));
        }
        counts[out] += EXACT_INTS.cast(countA).reduceLanes(ADD);
        counts[out + 1] += EXACT_INTS.cast(countB).reduceLanes(ADD);
        counts[out + 2] += EXACT_INTS.cast(countC).reduceLanes(ADD);
        counts[out + 3] += EXACT_INTS.cast(countE).reduceLanes(ADD);
    }

    @Override
    void silentInPlane(float[] panels, int length, float[] queries, int at, int[] counts, int out) {
        float bias = Math.max(Math.max(queries[at], queries[at + 1]), Math.max(queries[at + 2], queries[at + 3]));
        FloatVector biases = EXACT.cast(FloatVector.broadcast(FLOATS, bias));
        FloatVector xA = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + BLOCK]));
        FloatVector xB = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + BLOCK + 1]));
        FloatVector xC = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + BLOCK + 2]));
        FloatVector xE = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + BLOCK + 3]));
        FloatVector yA = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + 2 * BLOCK]));
        FloatVector yB = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + 2 * BLOCK + 1]));
        FloatVector yC = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + 2 * BLOCK + 2]));
        FloatVector yE = EXACT.cast(FloatVector.broadcast(FLOATS, queries[at + 2 * BLOCK + 3]));
        for (int lane = 0; lane < PANEL; lane += LANES) {
            IntVector countA = EXACT_INTS.cast(IntVector.zero(INTS));
            IntVector countB = countA;
            IntVector countC = countA;
            IntVector countE = countA;
            for (int i = lane; i < length; i += 3 * PANEL) {
                FloatVector sum =
                        EXACT.cast(FloatVector.fromArray(FLOATS, panels, i)).add(biases);
                FloatVector wx = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + PANEL));
                FloatVector wy = EXACT.cast(FloatVector.fromArray(FLOATS, panels, i + 2 * PANEL));
                countA = EXACT_INTS
                        .cast(wy.fma(yA, wx.fma(xA, sum)).reinterpretAsInts())
                        .lanewise(LSHR, 31)
                        .add(countA);
                countB = EXACT_INTS
                        .cast(wy.fma(yB, wx.fma(xB, sum)).reinterpretAsInts())
                        .lanewise(LSHR, 31)
                        .add(countB);
                countC = EXACT_INTS
                        .cast(wy.fma(yC, wx.fma(xC, sum)).reinterpretAsInts())
                        .lanewise(LSHR, 31)
                        .add(countC);
                countE = EXACT_INTS
                        .cast(wy.fma(yE, wx.fma(xE, sum)).reinterpretAsInts())
                        .lanewise(LSHR, 31)
                        .add(countE);
            }
            counts[out] += EXACT_INTS.cast(countA).reduceLanes(ADD);
            counts[out + 1] += EXACT_INTS.cast(countB).reduceLanes(ADD);
            counts[out + 2] += EXACT_INTS.cast(countC).reduceLanes(ADD);
            counts[out + 3] += EXACT_INTS.cast(countE).reduceLanes(ADD);
        }
    }

    @Override
    void subtract(float[] panels, int from, int length, float[] neuron, int d, float[] out) {
        for (int at = 0; at < length; ) {
            for (int axis = 0; axis <= d; axis++, at += PANEL) {
                for (int i = 0; i < PANEL; i += LANES) {
                    EXACT.cast(FloatVector.fromArray(FLOATS, panels, from + at + i))
                            .sub(neuron[axis])
                            .intoArray(out, at + i);
                }
            }
        }
    }
}
