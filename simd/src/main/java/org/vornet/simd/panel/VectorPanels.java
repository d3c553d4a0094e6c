package org.vornet.simd.panel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The panel kernels on the Vector API. A vector that crosses a call is allocated, so everything is written out. */
final class VectorPanels extends PanelKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();

    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();

    @Override
    public void leastOfBlock(float[] panels, int from, int to, int d, float[] queries, int at, int[] least, int out) {
        if (LANES == 16) {
            leastOfWideBlock(panels, from, to, d, queries, at, least, out);
        } else {
            leastOfNarrowBlock(panels, from, to, d, queries, at, least, out);
        }
    }

    @Override
    public int least(float[] panels, int from, int to, int d, float[] queries, int at) {
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        FloatVector bias = FloatVector.broadcast(FLOATS, queries[at]);
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            for (int i = 0; i < PANEL; i += 4 * LANES) {
                FloatVector sum0 =
                        FloatVector.fromArray(FLOATS, panels, panel + i).add(bias);
                FloatVector sum1 =
                        FloatVector.fromArray(FLOATS, panels, panel + i + LANES).add(bias);
                FloatVector sum2 = FloatVector.fromArray(FLOATS, panels, panel + i + 2 * LANES)
                        .add(bias);
                FloatVector sum3 = FloatVector.fromArray(FLOATS, panels, panel + i + 3 * LANES)
                        .add(bias);
                for (int axis = 1; axis <= d; axis++) {
                    FloatVector x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK]);
                    int row = panel + i + axis * PANEL;
                    sum0 = FloatVector.fromArray(FLOATS, panels, row).fma(x, sum0);
                    sum1 = FloatVector.fromArray(FLOATS, panels, row + LANES).fma(x, sum1);
                    sum2 = FloatVector.fromArray(FLOATS, panels, row + 2 * LANES)
                            .fma(x, sum2);
                    sum3 = FloatVector.fromArray(FLOATS, panels, row + 3 * LANES)
                            .fma(x, sum3);
                }
                least = EXACT_INTS
                        .cast(least)
                        .min(EXACT.cast(sum0)
                                .reinterpretAsInts()
                                .min(EXACT.cast(sum1).reinterpretAsInts()));
                least = EXACT_INTS
                        .cast(least)
                        .min(EXACT.cast(sum2)
                                .reinterpretAsInts()
                                .min(EXACT.cast(sum3).reinterpretAsInts()));
            }
        }
        return EXACT_INTS.cast(least).reduceLanes(VectorOperators.MIN);
    }

    /** Four queries by two vectors of neurons: eight sums in registers, which a 16-register machine has too. */
    static void leastOfNarrowBlock(float[] panels, int from, int to, int d, float[] queries, int at, int[] least, int out) {
        IntVector leastA = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector leastB = leastA;
        IntVector leastC = leastA;
        IntVector leastE = leastA;
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            for (int i = 0; i < PANEL; i += 2 * LANES) {
                FloatVector w0 = FloatVector.fromArray(FLOATS, panels, panel + i);
                FloatVector w1 = FloatVector.fromArray(FLOATS, panels, panel + i + LANES);
                FloatVector a0 = w0.add(queries[at]);
                FloatVector a1 = w1.add(queries[at]);
                FloatVector b0 = w0.add(queries[at + 1]);
                FloatVector b1 = w1.add(queries[at + 1]);
                FloatVector c0 = w0.add(queries[at + 2]);
                FloatVector c1 = w1.add(queries[at + 2]);
                FloatVector e0 = w0.add(queries[at + 3]);
                FloatVector e1 = w1.add(queries[at + 3]);
                for (int axis = 1; axis <= d; axis++) {
                    w0 = FloatVector.fromArray(FLOATS, panels, panel + i + axis * PANEL);
                    w1 = FloatVector.fromArray(FLOATS, panels, panel + i + axis * PANEL + LANES);
                    FloatVector x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK]);
                    a0 = w0.fma(x, a0);
                    a1 = w1.fma(x, a1);
                    x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK + 1]);
                    b0 = w0.fma(x, b0);
                    b1 = w1.fma(x, b1);
                    x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK + 2]);
                    c0 = w0.fma(x, c0);
                    c1 = w1.fma(x, c1);
                    x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK + 3]);
                    e0 = w0.fma(x, e0);
                    e1 = w1.fma(x, e1);
                }
                leastA = EXACT_INTS
                        .cast(leastA)
                        .min(EXACT.cast(a0)
                                .reinterpretAsInts()
                                .min(EXACT.cast(a1).reinterpretAsInts()));
                leastB = EXACT_INTS
                        .cast(leastB)
                        .min(EXACT.cast(b0)
                                .reinterpretAsInts()
                                .min(EXACT.cast(b1).reinterpretAsInts()));
                leastC = EXACT_INTS
                        .cast(leastC)
                        .min(EXACT.cast(c0)
                                .reinterpretAsInts()
                                .min(EXACT.cast(c1).reinterpretAsInts()));
                leastE = EXACT_INTS
                        .cast(leastE)
                        .min(EXACT.cast(e0)
                                .reinterpretAsInts()
                                .min(EXACT.cast(e1).reinterpretAsInts()));
            }
        }
        least[out] = EXACT_INTS.cast(leastA).reduceLanes(VectorOperators.MIN);
        least[out + 1] = EXACT_INTS.cast(leastB).reduceLanes(VectorOperators.MIN);
        least[out + 2] = EXACT_INTS.cast(leastC).reduceLanes(VectorOperators.MIN);
        least[out + 3] = EXACT_INTS.cast(leastE).reduceLanes(VectorOperators.MIN);
    }

    /** Four queries by a whole panel: sixteen sums, for a machine with 32 registers of 512 bits. */
    static void leastOfWideBlock(float[] panels, int from, int to, int d, float[] queries, int at, int[] least, int out) {
        IntVector leastA = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector leastB = leastA;
        IntVector leastC = leastA;
        IntVector leastE = leastA;
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            FloatVector w0 = FloatVector.fromArray(FLOATS, panels, panel);
            FloatVector w1 = FloatVector.fromArray(FLOATS, panels, panel + LANES);
            FloatVector w2 = FloatVector.fromArray(FLOATS, panels, panel + 2 * LANES);
            FloatVector w3 = FloatVector.fromArray(FLOATS, panels, panel + 3 * LANES);
            FloatVector a0 = w0.add(queries[at]);
            FloatVector a1 = w1.add(queries[at]);
            FloatVector a2 = w2.add(queries[at]);
            FloatVector a3 = w3.add(queries[at]);
            FloatVector b0 = w0.add(queries[at + 1]);
            FloatVector b1 = w1.add(queries[at + 1]);
            FloatVector b2 = w2.add(queries[at + 1]);
            FloatVector b3 = w3.add(queries[at + 1]);
            FloatVector c0 = w0.add(queries[at + 2]);
            FloatVector c1 = w1.add(queries[at + 2]);
            FloatVector c2 = w2.add(queries[at + 2]);
            FloatVector c3 = w3.add(queries[at + 2]);
            FloatVector e0 = w0.add(queries[at + 3]);
            FloatVector e1 = w1.add(queries[at + 3]);
            FloatVector e2 = w2.add(queries[at + 3]);
            FloatVector e3 = w3.add(queries[at + 3]);
            for (int axis = 1; axis <= d; axis++) {
                w0 = FloatVector.fromArray(FLOATS, panels, panel + axis * PANEL);
                w1 = FloatVector.fromArray(FLOATS, panels, panel + axis * PANEL + LANES);
                w2 = FloatVector.fromArray(FLOATS, panels, panel + axis * PANEL + 2 * LANES);
                w3 = FloatVector.fromArray(FLOATS, panels, panel + axis * PANEL + 3 * LANES);
                FloatVector x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK]);
                a0 = w0.fma(x, a0);
                a1 = w1.fma(x, a1);
                a2 = w2.fma(x, a2);
                a3 = w3.fma(x, a3);
                x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK + 1]);
                b0 = w0.fma(x, b0);
                b1 = w1.fma(x, b1);
                b2 = w2.fma(x, b2);
                b3 = w3.fma(x, b3);
                x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK + 2]);
                c0 = w0.fma(x, c0);
                c1 = w1.fma(x, c1);
                c2 = w2.fma(x, c2);
                c3 = w3.fma(x, c3);
                x = FloatVector.broadcast(FLOATS, queries[at + axis * QUERY_BLOCK + 3]);
                e0 = w0.fma(x, e0);
                e1 = w1.fma(x, e1);
                e2 = w2.fma(x, e2);
                e3 = w3.fma(x, e3);
            }
            leastA = EXACT_INTS
                    .cast(leastA)
                    .min(EXACT.cast(a0).reinterpretAsInts().min(EXACT.cast(a1).reinterpretAsInts()));
            leastA = EXACT_INTS
                    .cast(leastA)
                    .min(EXACT.cast(a2).reinterpretAsInts().min(EXACT.cast(a3).reinterpretAsInts()));
            leastB = EXACT_INTS
                    .cast(leastB)
                    .min(EXACT.cast(b0).reinterpretAsInts().min(EXACT.cast(b1).reinterpretAsInts()));
            leastB = EXACT_INTS
                    .cast(leastB)
                    .min(EXACT.cast(b2).reinterpretAsInts().min(EXACT.cast(b3).reinterpretAsInts()));
            leastC = EXACT_INTS
                    .cast(leastC)
                    .min(EXACT.cast(c0).reinterpretAsInts().min(EXACT.cast(c1).reinterpretAsInts()));
            leastC = EXACT_INTS
                    .cast(leastC)
                    .min(EXACT.cast(c2).reinterpretAsInts().min(EXACT.cast(c3).reinterpretAsInts()));
            leastE = EXACT_INTS
                    .cast(leastE)
                    .min(EXACT.cast(e0).reinterpretAsInts().min(EXACT.cast(e1).reinterpretAsInts()));
            leastE = EXACT_INTS
                    .cast(leastE)
                    .min(EXACT.cast(e2).reinterpretAsInts().min(EXACT.cast(e3).reinterpretAsInts()));
        }
        least[out] = EXACT_INTS.cast(leastA).reduceLanes(VectorOperators.MIN);
        least[out + 1] = EXACT_INTS.cast(leastB).reduceLanes(VectorOperators.MIN);
        least[out + 2] = EXACT_INTS.cast(leastC).reduceLanes(VectorOperators.MIN);
        least[out + 3] = EXACT_INTS.cast(leastE).reduceLanes(VectorOperators.MIN);
    }

    @Override
    public void subtract(float[] panels, int from, int to, float[] neuron, int d, float[] out) {
        for (int at = 0; at < to - from; ) {
            for (int axis = 0; axis <= d; axis++, at += PANEL) {
                for (int i = 0; i < PANEL; i += LANES) {
                    FloatVector.fromArray(FLOATS, panels, from + at + i)
                            .sub(neuron[axis])
                            .intoArray(out, at + i);
                }
            }
        }
    }
}
