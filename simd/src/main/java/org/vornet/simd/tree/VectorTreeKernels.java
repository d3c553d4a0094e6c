package org.vornet.simd.tree;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The tree's kernels on the Vector API, for widths from 128 to 512 bits.
 *
 * <p>A vector that crosses a call which is not inlined is allocated, and the compiler does not always inline even a short
 * helper, so everything is written out. Masks and floating-point minima take several instructions each, so numbers are
 * compared by their bits: as integers, negative ones are negative and the others keep their order.
 *
 * <p>Each kernel has more than 325 bytes of code, assertions included, so that it is never inlined. In a large caller the
 * compiler can run out of room halfway through it, and then it allocates for good.
 */
final class VectorTreeKernels extends TreeKernels {
    static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > GROUP ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    static final int LANES = DOUBLES.length();

    /**
     * Around a loop, the compiler loses track of a vector's class, and guesses it from profiles that all users of the Vector
     * API share. Now and then it fails to, and the kernel allocates for good. A cast to the class leaves nothing to guess.
     */
    static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(DOUBLES).getClass();

    static final Class<? extends IntVector> EXACT_INTS = IntVector.zero(INTS).getClass();

    /** For doubles seen as pairs of ints: bit i at the high half of double i. */
    static final int[] LANE_BITS = new int[2 * LEAF];

    /** For doubles seen as pairs of ints: the greatest int at each low half, the least at each high half. */
    static final int[] LOW_HALVES = new int[2 * LEAF];

    /** For doubles seen as pairs of ints: all bits at each high half. A gap that is cut to that half is no larger. */
    static final int[] HIGH_HALVES = new int[2 * LEAF];

    /** For each set of boxes, as pairs of ints: the number of each box in the set, and else the greatest int. */
    private static final int[] BOX_TAGS = new int[2 * GROUP << GROUP];

    static {
        for (int i = 0; i < LEAF; i++) {
            LANE_BITS[2 * i + 1] = 1 << i;
            HIGH_HALVES[2 * i + 1] = -1;
            LOW_HALVES[2 * i] = Integer.MAX_VALUE;
            LOW_HALVES[2 * i + 1] = Integer.MIN_VALUE;
        }
        for (int at = 0; at < BOX_TAGS.length; at++) {
            int box = at / 2 % GROUP;
            BOX_TAGS[at] = at % 2 == 1 && (at / (2 * GROUP) >> box & 1) == 1 ? box : Integer.MAX_VALUE;
        }
    }

    private static int axes(int d) {
        return D == FixedDimension.ANY ? d : D;
    }

    @Override
    public long nearestSites(double[] leaves, int at, int d, double[] x, int offset) {
        if (LANES == GROUP / 2) {
            return nearestOfFour(leaves, at, d, x, offset);
        }
        if (LANES < GROUP / 2) {
            return nearer(nearestOfFour(leaves, at, d, x, offset), nearestOfFour(leaves, at + LEAF / 2, d, x, offset));
        }
        DoubleVector sum0 = DoubleVector.zero(DOUBLES);
        DoubleVector sum1 = sum0;
        for (int axis = 0; axis < axes(d); axis++) {
            DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
            int column = at + axis * LEAF;
            DoubleVector gap0 = DoubleVector.fromArray(DOUBLES, leaves, column).sub(coordinate);
            DoubleVector gap1 =
                    DoubleVector.fromArray(DOUBLES, leaves, column + LANES).sub(coordinate);
            sum0 = gap0.fma(gap0, sum0);
            sum1 = gap1.fma(gap1, sum1);
        }
        IntVector keys0 = EXACT.cast(sum0).reinterpretAsInts();
        IntVector keys1 = EXACT.cast(sum1).reinterpretAsInts();
        int least =
                keys0.min(keys1).max(IntVector.fromArray(INTS, LOW_HALVES, 0)).reduceLanes(VectorOperators.MIN);
        IntVector beyond = IntVector.broadcast(INTS, least + 2);
        IntVector bits0 =
                keys0.sub(beyond).lanewise(VectorOperators.ASHR, 31).and(IntVector.fromArray(INTS, LANE_BITS, 0));
        IntVector bits1 = keys1.sub(beyond)
                .lanewise(VectorOperators.ASHR, 31)
                .and(IntVector.fromArray(INTS, LANE_BITS, 2 * LANES));
        return (long) least << 32 | bits0.or(bits1).reduceLanes(VectorOperators.OR);
    }

    /** Joins what was found in the two halves of a leaf. */
    private static long nearer(long low, long high) {
        long least = Math.min(low >> 32, high >> 32);
        int lowBits = (int) low & (int) (((low >> 32) - least - 2) >> 63);
        int highBits = (int) high & (int) (((high >> 32) - least - 2) >> 63);
        return least << 32 | lowBits | (long) highBits << (LEAF / 2);
    }

    /** The nearest of the sites that four vectors hold. */
    private static long nearestOfFour(double[] leaves, int at, int d, double[] x, int offset) {
        DoubleVector sum0 = DoubleVector.zero(DOUBLES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int axis = 0; axis < axes(d); axis++) {
            DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
            int column = at + axis * LEAF;
            DoubleVector gap0 = DoubleVector.fromArray(DOUBLES, leaves, column).sub(coordinate);
            DoubleVector gap1 =
                    DoubleVector.fromArray(DOUBLES, leaves, column + LANES).sub(coordinate);
            DoubleVector gap2 =
                    DoubleVector.fromArray(DOUBLES, leaves, column + 2 * LANES).sub(coordinate);
            DoubleVector gap3 =
                    DoubleVector.fromArray(DOUBLES, leaves, column + 3 * LANES).sub(coordinate);
            sum0 = gap0.fma(gap0, sum0);
            sum1 = gap1.fma(gap1, sum1);
            sum2 = gap2.fma(gap2, sum2);
            sum3 = gap3.fma(gap3, sum3);
        }
        IntVector keys0 = EXACT.cast(sum0).reinterpretAsInts();
        IntVector keys1 = EXACT.cast(sum1).reinterpretAsInts();
        IntVector keys2 = EXACT.cast(sum2).reinterpretAsInts();
        IntVector keys3 = EXACT.cast(sum3).reinterpretAsInts();
        int least = keys0.min(keys1)
                .min(keys2.min(keys3))
                .max(IntVector.fromArray(INTS, LOW_HALVES, 0))
                .reduceLanes(VectorOperators.MIN);
        IntVector beyond = IntVector.broadcast(INTS, least + 2);
        IntVector bits0 =
                keys0.sub(beyond).lanewise(VectorOperators.ASHR, 31).and(IntVector.fromArray(INTS, LANE_BITS, 0));
        IntVector bits1 = keys1.sub(beyond)
                .lanewise(VectorOperators.ASHR, 31)
                .and(IntVector.fromArray(INTS, LANE_BITS, 2 * LANES));
        IntVector bits2 = keys2.sub(beyond)
                .lanewise(VectorOperators.ASHR, 31)
                .and(IntVector.fromArray(INTS, LANE_BITS, 4 * LANES));
        IntVector bits3 = keys3.sub(beyond)
                .lanewise(VectorOperators.ASHR, 31)
                .and(IntVector.fromArray(INTS, LANE_BITS, 6 * LANES));
        return (long) least << 32 | bits0.or(bits1).or(bits2.or(bits3)).reduceLanes(VectorOperators.OR);
    }

    @Override
    public int nearestBoxes(double[] groups, int at, int d, double[] x, int offset, int limit, int open) {
        IntVector beyond = IntVector.broadcast(INTS, limit);
        IntVector bits = IntVector.zero(INTS);
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int i = 0; i < GROUP; i += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int axis = 0; axis < axes(d); axis++) {
                DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
                int side = at + i + axis * 2 * GROUP;
                DoubleVector below =
                        DoubleVector.fromArray(DOUBLES, groups, side).sub(coordinate);
                DoubleVector above = coordinate.sub(DoubleVector.fromArray(DOUBLES, groups, side + GROUP));
                DoubleVector gap = below.reinterpretAsInts()
                        .max(above.reinterpretAsInts())
                        .max(0)
                        .and(IntVector.fromArray(INTS, HIGH_HALVES, 0))
                        .reinterpretAsDoubles();
                sum = gap.fma(gap, sum);
            }
            IntVector keys = EXACT.cast(sum).reinterpretAsInts();
            IntVector within = keys.sub(beyond).lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS.cast(bits).or(within.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)));
            least = EXACT_INTS
                    .cast(least)
                    .min(keys.and(Integer.MAX_VALUE & -GROUP)
                            .or(IntVector.fromArray(INTS, BOX_TAGS, 2 * (open * GROUP + i))));
        }
        return (EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR) & open) << 3
                | (EXACT_INTS.cast(least).reduceLanes(VectorOperators.MIN) & (GROUP - 1));
    }

    @Override
    public int sites(double[] leaves, int at, int d, double[] x, int offset, double bound, double[] squares) {
        assert at >= 0 && at + LEAF * d <= leaves.length && offset >= 0 && offset + d <= x.length && axes(d) == d;
        IntVector beyond = IntVector.broadcast(INTS, key(bound) + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < LEAF; i += 2 * LANES) {
            DoubleVector sum0 = DoubleVector.zero(DOUBLES);
            DoubleVector sum1 = sum0;
            for (int axis = 0; axis < axes(d); axis++) {
                DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
                int column = at + i + axis * LEAF;
                DoubleVector gap0 =
                        DoubleVector.fromArray(DOUBLES, leaves, column).sub(coordinate);
                DoubleVector gap1 =
                        DoubleVector.fromArray(DOUBLES, leaves, column + LANES).sub(coordinate);
                sum0 = gap0.fma(gap0, sum0);
                sum1 = gap1.fma(gap1, sum1);
            }
            sum0.intoArray(squares, i);
            sum1.intoArray(squares, i + LANES);
            IntVector within0 = EXACT.cast(sum0).reinterpretAsInts().sub(beyond).lanewise(VectorOperators.ASHR, 31);
            IntVector within1 = EXACT.cast(sum1).reinterpretAsInts().sub(beyond).lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS
                    .cast(bits)
                    .or(within0.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)))
                    .or(within1.and(IntVector.fromArray(INTS, LANE_BITS, 2 * (i + LANES))));
        }
        return EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR);
    }

    @Override
    public int boxes(double[] groups, int at, int d, double[] x, int offset, double bound, double[] squares, int out) {
        assert at >= 0 && at + LEAF * d <= groups.length && offset >= 0 && offset + d <= x.length && axes(d) == d;
        assert out >= 0 && out + GROUP <= squares.length && bound >= 0;
        IntVector beyond = IntVector.broadcast(INTS, key(bound) + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < GROUP; i += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int axis = 0; axis < axes(d); axis++) {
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
            sum.intoArray(squares, out + i);
            IntVector within = EXACT.cast(sum).reinterpretAsInts().sub(beyond).lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS.cast(bits).or(within.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)));
        }
        return EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR);
    }

    @Override
    public void excess(
            double[] sides, int at, int high, int d, double[] x, int offset, double[] r, double scale, double[] lower, int out) {
        assert at >= 0
                && at + LEAF * (d - 1) + high + GROUP <= sides.length
                && offset >= 0
                && offset + d <= x.length
                && axes(d) == d;
        assert out >= 0 && out + GROUP <= lower.length && r.length >= d && (high == 0 || high == GROUP);
        for (int i = 0; i < GROUP; i += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            DoubleVector size = sum;
            for (int axis = 0; axis < axes(d); axis++) {
                DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[offset + axis]);
                int side = at + i + axis * LEAF;
                DoubleVector p = coordinate
                        .max(DoubleVector.fromArray(DOUBLES, sides, side))
                        .min(DoubleVector.fromArray(DOUBLES, sides, side + high));
                DoubleVector weight = p.sub(r[axis]);
                DoubleVector toP = p.sub(coordinate).mul(scale);
                double toR = (r[axis] - x[offset + axis]) * scale;
                sum = weight.fma(toP.add(toR), sum);
                size = weight.abs().fma(toP.abs().add(Math.abs(toR)), size);
            }
            EXACT.cast(sum)
                    .sub(EXACT.cast(size).mul(excessError(axes(d))).add(Double.MIN_NORMAL))
                    .intoArray(lower, out + i);
        }
    }
}
