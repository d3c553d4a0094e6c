package org.vornet.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, for widths from 128 to 512 bits.
 *
 * <p>A vector that crosses a call which is not inlined is allocated, so the helpers here are a few bytecodes long and
 * the rest is written out. Masks and floating-point minima are avoided: they take several instructions each.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > GROUP ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);
    private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
    private static final int LANES = DOUBLES.length();
    private static final int FLOAT_LANES = FLOATS.length();
    private static final boolean FMA = KernelChoice.hasFma();

    /** For doubles seen as pairs of ints: bit i at the high half of double i. */
    private static final int[] LANE_BITS = new int[2 * BLOCK];

    /** For doubles seen as pairs of ints: the greatest int at each low half, the least at each high half. */
    private static final int[] LOW_HALVES = new int[2 * BLOCK];

    static {
        for (int i = 0; i < BLOCK; i++) {
            LANE_BITS[2 * i + 1] = 1 << i;
            LOW_HALVES[2 * i] = Integer.MAX_VALUE;
            LOW_HALVES[2 * i + 1] = Integer.MIN_VALUE;
        }
    }

    @Override
    public String description() {
        return "vector " + DOUBLES.vectorBitSize() + "-bit " + (FMA ? "with" : "without") + " FMA";
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    int block(double[] blocks, int at, int d, double[] x, int offset, double bound, double[] distances) {
        IntVector lesser = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int i = 0; i < BLOCK; i += 2 * LANES) {
            DoubleVector sum0 = DoubleVector.zero(DOUBLES);
            DoubleVector sum1 = sum0;
            for (int axis = 0; axis < d; axis++) {
                DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
                sum0 = addSquare(sum0, load(blocks, at + i + axis * BLOCK).sub(coordinate));
                sum1 = addSquare(
                        sum1, load(blocks, at + i + axis * BLOCK + LANES).sub(coordinate));
            }
            sum0.intoArray(distances, i);
            sum1.intoArray(distances, i + LANES);
            lesser = lesser.min(sum0.reinterpretAsInts().min(sum1.reinterpretAsInts()));
        }
        int least = lesser.max(IntVector.fromArray(INTS, LOW_HALVES, 0)).reduceLanes(VectorOperators.MIN);
        if (least > highBits(bound)) {
            return 0;
        }
        IntVector beyond = IntVector.broadcast(INTS, Math.min(least + 1, highBits(bound)) + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < BLOCK; i += LANES) {
            bits = bits.or(below(load(distances, i), beyond, i));
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public int boxes(
            double[] groups, int at, int d, double[] x, int offset, double bound, double[] distances, int out) {
        IntVector beyond = IntVector.broadcast(INTS, highBits(bound) + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < GROUP; i += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int axis = 0; axis < d; axis++) {
                DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
                int side = at + i + axis * 2 * GROUP;
                sum = addSquare(
                        sum, gap(load(groups, side).sub(coordinate), coordinate.sub(load(groups, side + GROUP))));
            }
            sum.intoArray(distances, out + i);
            bits = bits.or(below(sum, beyond, i));
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    int least(float[] panels, int from, int to, int d, float[] quads, int at) {
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        FloatVector bias = FloatVector.broadcast(FLOATS, quads[at]);
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            for (int i = 0; i < PANEL; i += 4 * FLOAT_LANES) {
                FloatVector sum0 = load(panels, panel + i, 0).add(bias);
                FloatVector sum1 = load(panels, panel + i, 1).add(bias);
                FloatVector sum2 = load(panels, panel + i, 2).add(bias);
                FloatVector sum3 = load(panels, panel + i, 3).add(bias);
                for (int axis = 1; axis <= d; axis++) {
                    FloatVector coordinate = FloatVector.broadcast(FLOATS, quads[at + axis * QUAD]);
                    int weights = panel + i + axis * PANEL;
                    sum0 = addProduct(sum0, load(panels, weights, 0), coordinate);
                    sum1 = addProduct(sum1, load(panels, weights, 1), coordinate);
                    sum2 = addProduct(sum2, load(panels, weights, 2), coordinate);
                    sum3 = addProduct(sum3, load(panels, weights, 3), coordinate);
                }
                least = least.min(leastBits(sum0, sum1).min(leastBits(sum2, sum3)));
            }
        }
        return least.reduceLanes(VectorOperators.MIN);
    }

    /** Four queries by two vectors of neurons: eight sums in registers, which a 16-register machine has too. */
    @Override
    void leastOfQuad(float[] panels, int from, int to, int d, float[] quads, int at, int[] least, int out) {
        IntVector leastA = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector leastB = leastA;
        IntVector leastC = leastA;
        IntVector leastD = leastA;
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            for (int i = 0; i < PANEL; i += 2 * FLOAT_LANES) {
                FloatVector w0 = load(panels, panel + i, 0);
                FloatVector w1 = load(panels, panel + i, 1);
                FloatVector a0 = w0.add(broadcast(quads[at]));
                FloatVector a1 = w1.add(broadcast(quads[at]));
                FloatVector b0 = w0.add(broadcast(quads[at + 1]));
                FloatVector b1 = w1.add(broadcast(quads[at + 1]));
                FloatVector c0 = w0.add(broadcast(quads[at + 2]));
                FloatVector c1 = w1.add(broadcast(quads[at + 2]));
                FloatVector e0 = w0.add(broadcast(quads[at + 3]));
                FloatVector e1 = w1.add(broadcast(quads[at + 3]));
                for (int axis = 1; axis <= d; axis++) {
                    w0 = load(panels, panel + i + axis * PANEL, 0);
                    w1 = load(panels, panel + i + axis * PANEL, 1);
                    FloatVector x = broadcast(quads[at + axis * QUAD]);
                    a0 = addProduct(a0, w0, x);
                    a1 = addProduct(a1, w1, x);
                    x = broadcast(quads[at + axis * QUAD + 1]);
                    b0 = addProduct(b0, w0, x);
                    b1 = addProduct(b1, w1, x);
                    x = broadcast(quads[at + axis * QUAD + 2]);
                    c0 = addProduct(c0, w0, x);
                    c1 = addProduct(c1, w1, x);
                    x = broadcast(quads[at + axis * QUAD + 3]);
                    e0 = addProduct(e0, w0, x);
                    e1 = addProduct(e1, w1, x);
                }
                leastA = leastA.min(leastBits(a0, a1));
                leastB = leastB.min(leastBits(b0, b1));
                leastC = leastC.min(leastBits(c0, c1));
                leastD = leastD.min(leastBits(e0, e1));
            }
        }
        least[out] = leastA.reduceLanes(VectorOperators.MIN);
        least[out + 1] = leastB.reduceLanes(VectorOperators.MIN);
        least[out + 2] = leastC.reduceLanes(VectorOperators.MIN);
        least[out + 3] = leastD.reduceLanes(VectorOperators.MIN);
    }

    @Override
    void subtract(float[] panels, int from, int to, float[] neuron, int d, float[] out) {
        for (int at = 0; at < to - from; ) {
            for (int axis = 0; axis <= d; axis++, at += PANEL) {
                for (int i = 0; i < PANEL; i += FLOAT_LANES) {
                    load(panels, from + at + i, 0).sub(broadcast(neuron[axis])).intoArray(out, at + i);
                }
            }
        }
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(DOUBLES, array, at);
    }

    private static FloatVector load(float[] array, int at, int vector) {
        return FloatVector.fromArray(FLOATS, array, at + vector * FLOAT_LANES);
    }

    private static FloatVector broadcast(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    private static DoubleVector addSquare(DoubleVector sum, DoubleVector gap) {
        return FMA ? gap.fma(gap, sum) : gap.mul(gap).add(sum);
    }

    private static FloatVector addProduct(FloatVector sum, FloatVector a, FloatVector b) {
        return FMA ? a.fma(b, sum) : a.mul(b).add(sum);
    }

    /** The greatest of two doubles and 0. As longs, negative doubles are negative and the others keep their order. */
    private static DoubleVector gap(DoubleVector below, DoubleVector above) {
        return below.reinterpretAsLongs()
                .max(above.reinterpretAsLongs())
                .max(0L)
                .reinterpretAsDoubles();
    }

    /** The bits, counted from {@code first}, of the distances whose high half is less than {@code beyond}. */
    private static IntVector below(DoubleVector distances, IntVector beyond, int first) {
        return distances
                .reinterpretAsInts()
                .sub(beyond)
                .lanewise(VectorOperators.ASHR, 31)
                .and(laneBits(first));
    }

    private static IntVector laneBits(int first) {
        return IntVector.fromArray(INTS, LANE_BITS, 2 * first);
    }

    private static IntVector leastBits(FloatVector a, FloatVector b) {
        return a.reinterpretAsInts().min(b.reinterpretAsInts());
    }
}
