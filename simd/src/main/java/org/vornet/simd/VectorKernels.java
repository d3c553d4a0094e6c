package org.vornet.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, for widths from 128 to 512 bits.
 *
 * <p>A vector that crosses a call which is not inlined is allocated, and the compiler does not always inline even a short
 * helper, so everything is written out. Masks and floating-point minima take several instructions each, so numbers are
 * compared by their bits: as integers, negative ones are negative and the others keep their order.
 */
final class VectorKernels extends Kernels {
    static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > GROUP ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
    private static final int LANES = DOUBLES.length();

    /**
     * Around a loop, the compiler loses track of a vector's class, and guesses it from profiles that all users of the Vector
     * API share. Now and then it fails to, and the kernel allocates for good. A cast to the class leaves nothing to guess.
     */
    private static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(DOUBLES).getClass();

    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();

    private static final int INT_LANES = INTS.length();

    /** For doubles seen as pairs of ints: bit i at the high half of double i. */
    private static final int[] LANE_BITS = new int[2 * BLOCK];

    /** For doubles seen as pairs of ints: the greatest int at each low half, the least at each high half. */
    private static final int[] LOW_HALVES = new int[2 * BLOCK];

    /** For each set of a group's boxes, their numbers in order, shifted as in a task. */
    private static final int[] LISTED = new int[(GROUP << GROUP) + TASK_PADDING];

    static {
        for (int set = 0; set < 1 << GROUP; set++) {
            for (int rest = set, at = set * GROUP; rest != 0; rest &= rest - 1) {
                LISTED[at++] = Integer.numberOfTrailingZeros(rest) << QUERY_BITS;
            }
        }
        for (int i = 0; i < BLOCK; i++) {
            LANE_BITS[2 * i + 1] = 1 << i;
            LOW_HALVES[2 * i] = Integer.MAX_VALUE;
            LOW_HALVES[2 * i + 1] = Integer.MIN_VALUE;
        }
    }

    @Override
    public String description() {
        return "vector " + DOUBLES.vectorBitSize() + "-bit";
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
                int column = at + i + axis * BLOCK;
                DoubleVector gap0 =
                        DoubleVector.fromArray(DOUBLES, blocks, column).sub(coordinate);
                DoubleVector gap1 =
                        DoubleVector.fromArray(DOUBLES, blocks, column + LANES).sub(coordinate);
                sum0 = gap0.fma(gap0, sum0);
                sum1 = gap1.fma(gap1, sum1);
            }
            sum0.intoArray(distances, i);
            sum1.intoArray(distances, i + LANES);
            lesser = EXACT_INTS
                    .cast(lesser)
                    .min(EXACT.cast(sum0)
                            .reinterpretAsInts()
                            .min(EXACT.cast(sum1).reinterpretAsInts()));
        }
        int least = EXACT_INTS
                .cast(lesser)
                .max(IntVector.fromArray(INTS, LOW_HALVES, 0))
                .reduceLanes(VectorOperators.MIN);
        if (least > highBits(bound)) {
            return 0;
        }
        if (LANES == 2) {
            // On two lanes, JDK 17's optimizing compiler fails on the loop below, and leaves the whole kernel slow.
            return ScalarKernels.atMost(distances, 0, BLOCK, Math.min(least + 1, highBits(bound)));
        }
        IntVector beyond = IntVector.broadcast(INTS, Math.min(least + 1, highBits(bound)) + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < BLOCK; i += LANES) {
            IntVector within = DoubleVector.fromArray(DOUBLES, distances, i)
                    .reinterpretAsInts()
                    .sub(beyond)
                    .lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS.cast(bits).or(within.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)));
        }
        return EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR);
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
                DoubleVector below =
                        DoubleVector.fromArray(DOUBLES, groups, side).sub(coordinate);
                DoubleVector above = coordinate.sub(DoubleVector.fromArray(DOUBLES, groups, side + GROUP));
                DoubleVector gap = below.reinterpretAsLongs()
                        .max(above.reinterpretAsLongs())
                        .max(0L)
                        .reinterpretAsDoubles();
                sum = gap.fma(gap, sum);
            }
            sum.intoArray(distances, out + i);
            IntVector within = EXACT.cast(sum).reinterpretAsInts().sub(beyond).lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS.cast(bits).or(within.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)));
        }
        return EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR);
    }

    @Override
    void leastOfBlocks(double[] blocks, int d, double[] x, int offset, int[] tasks, int from, int to, int[] least) {
        for (int task = from; task < to; task++) {
            int at = (tasks[task] >>> QUERY_BITS) * BLOCK * d;
            int point = offset + query(tasks[task]) * d;
            IntVector lesser = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            for (int i = 0; i < BLOCK; i += 2 * LANES) {
                DoubleVector sum0 = DoubleVector.zero(DOUBLES);
                DoubleVector sum1 = sum0;
                for (int axis = 0; axis < d; axis++) {
                    DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[point + axis]);
                    int column = at + i + axis * BLOCK;
                    DoubleVector gap0 =
                            DoubleVector.fromArray(DOUBLES, blocks, column).sub(coordinate);
                    DoubleVector gap1 = DoubleVector.fromArray(DOUBLES, blocks, column + LANES)
                            .sub(coordinate);
                    sum0 = gap0.fma(gap0, sum0);
                    sum1 = gap1.fma(gap1, sum1);
                }
                lesser = EXACT_INTS
                        .cast(lesser)
                        .min(EXACT.cast(sum0)
                                .reinterpretAsInts()
                                .min(EXACT.cast(sum1).reinterpretAsInts()));
            }
            least[task - from] = EXACT_INTS
                    .cast(lesser)
                    .max(IntVector.fromArray(INTS, LOW_HALVES, 0))
                    .reduceLanes(VectorOperators.MIN);
        }
    }

    @Override
    public int open(
            double[] groups,
            int d,
            double[] x,
            int offset,
            int[] least,
            int[] tasks,
            int from,
            int to,
            boolean siblings,
            int[] out) {
        int own = siblings ? 1 : 0;
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int group = node >> (3 * own);
            int point = offset + query * d;
            IntVector beyond = IntVector.broadcast(INTS, least[query] + 2);
            IntVector bits = IntVector.zero(INTS);
            for (int i = 0; i < GROUP; i += LANES) {
                DoubleVector sum = DoubleVector.zero(DOUBLES);
                for (int axis = 0; axis < d; axis++) {
                    DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[point + axis]);
                    int side = (group * d + axis) * 2 * GROUP + i;
                    DoubleVector below =
                            DoubleVector.fromArray(DOUBLES, groups, side).sub(coordinate);
                    DoubleVector above = coordinate.sub(DoubleVector.fromArray(DOUBLES, groups, side + GROUP));
                    DoubleVector gap = below.reinterpretAsLongs()
                            .max(above.reinterpretAsLongs())
                            .max(0L)
                            .reinterpretAsDoubles();
                    sum = gap.fma(gap, sum);
                }
                IntVector within =
                        EXACT.cast(sum).reinterpretAsInts().sub(beyond).lanewise(VectorOperators.ASHR, 31);
                bits = EXACT_INTS.cast(bits).or(within.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)));
            }
            int set = EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR) & ~(own << (node & (GROUP - 1)));
            for (int i = 0; i < GROUP; i += INT_LANES) {
                IntVector.fromArray(INTS, LISTED, set * GROUP + i)
                        .add((group * GROUP) << QUERY_BITS | query)
                        .intoArray(out, count + i);
            }
            count += Integer.bitCount(set);
        }
        return count;
    }
}
