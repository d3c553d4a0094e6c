package org.vornet.simd.tree;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The tree's kernels on the Vector API, for widths from 128 to 512 bits.
 *
 * <p>A vector that crosses a call which is not inlined is allocated, and the compiler does not always inline even a short
 * helper, so everything is written out. Loops over axes and lanes call no scalar helper either: among the idle calls of the warm-up, JDK 25
 * takes it for too rare to inline. Masks and floating-point minima take several instructions each, so numbers are compared by
 * their bits: as integers, negative ones are negative and the others keep their order.
 *
 * <p>Each kernel has more than 325 bytes of code, assertions included, so that it is never inlined. In a large caller the
 * compiler can run out of room halfway through it, and then it allocates for good.
 */
final class VectorTreeKernels extends TreeKernels {
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > GROUP ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    private static final int LANES = DOUBLES.length();

    /**
     * The compiler does not know the class of a vector that has been loaded, broadcast, reinterpreted or carried around a loop. It
     * guesses from profiles that all users of the Vector API share, and where those have seen two widths, the kernel allocates
     * for good. A cast to the class leaves nothing to guess, so each such vector is cast before a method is called on it.
     */
    private static final Class<? extends DoubleVector> EXACT_DOUBLES =
            DoubleVector.zero(DOUBLES).getClass();

    private static final Class<? extends LongVector> EXACT_LONGS =
            LongVector.zero(DOUBLES.withLanes(long.class)).getClass();
    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();

    /** For doubles seen as pairs of ints: bit i at the high half of double i. */
    private static final int[] LANE_BITS = new int[2 * LEAF];

    static {
        for (int i = 0; i < LEAF; i++) {
            LANE_BITS[2 * i + 1] = 1 << i;
        }
    }

    @Override
    public int sites(double[] leaves, int at, int d, double[] x, int offset, double bound, double[] squares) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        assert at >= 0 && at + LEAF * d <= leaves.length && offset >= 0 && offset + d <= x.length && axes <= d;
        IntVector beyond =
                EXACT_INTS.cast(IntVector.broadcast(INTS, (int) (Double.doubleToRawLongBits(bound) >>> 32) + 1));
        IntVector bits = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int i = 0; i < LEAF; i += 2 * LANES) {
            DoubleVector sum0 = EXACT_DOUBLES.cast(DoubleVector.zero(DOUBLES));
            DoubleVector sum1 = sum0;
            for (int axis = 0; axis < axes; axis++) {
                DoubleVector coordinate = EXACT_DOUBLES.cast(DoubleVector.broadcast(DOUBLES, x[offset + axis]));
                int column = at + i + axis * LEAF;
                DoubleVector gap0 = EXACT_DOUBLES
                        .cast(DoubleVector.fromArray(DOUBLES, leaves, column))
                        .sub(coordinate);
                DoubleVector gap1 = EXACT_DOUBLES
                        .cast(DoubleVector.fromArray(DOUBLES, leaves, column + LANES))
                        .sub(coordinate);
                sum0 = gap0.fma(gap0, sum0);
                sum1 = gap1.fma(gap1, sum1);
            }
            sum0.intoArray(squares, i);
            sum1.intoArray(squares, i + LANES);
            IntVector within0 = EXACT_INTS
                    .cast(EXACT_DOUBLES.cast(sum0).reinterpretAsInts())
                    .sub(beyond)
                    .lanewise(VectorOperators.ASHR, 31);
            IntVector within1 = EXACT_INTS
                    .cast(EXACT_DOUBLES.cast(sum1).reinterpretAsInts())
                    .sub(beyond)
                    .lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS
                    .cast(bits)
                    .or(within0.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)))
                    .or(within1.and(IntVector.fromArray(INTS, LANE_BITS, 2 * (i + LANES))));
        }
        return EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR);
    }

    @Override
    public int boxes(double[] groups, int at, int d, double[] x, int offset, double bound, double[] squares, int out) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        assert at >= 0 && at + LEAF * d <= groups.length && offset >= 0 && offset + d <= x.length && axes <= d;
        assert out >= 0 && out + GROUP <= squares.length && bound >= 0;
        IntVector beyond =
                EXACT_INTS.cast(IntVector.broadcast(INTS, (int) (Double.doubleToRawLongBits(bound) >>> 32) + 1));
        IntVector bits = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int i = 0; i < GROUP; i += LANES) {
            DoubleVector sum = EXACT_DOUBLES.cast(DoubleVector.zero(DOUBLES));
            for (int axis = 0; axis < axes; axis++) {
                DoubleVector coordinate = EXACT_DOUBLES.cast(DoubleVector.broadcast(DOUBLES, x[offset + axis]));
                int side = at + i + axis * 2 * GROUP;
                DoubleVector below = EXACT_DOUBLES
                        .cast(DoubleVector.fromArray(DOUBLES, groups, side))
                        .sub(coordinate);
                DoubleVector above = coordinate.sub(DoubleVector.fromArray(DOUBLES, groups, side + GROUP));
                DoubleVector gap = EXACT_DOUBLES.cast(EXACT_LONGS
                        .cast(below.reinterpretAsLongs())
                        .max(above.reinterpretAsLongs())
                        .max(0L)
                        .reinterpretAsDoubles());
                sum = gap.fma(gap, sum);
            }
            sum.intoArray(squares, out + i);
            IntVector within = EXACT_INTS
                    .cast(EXACT_DOUBLES.cast(sum).reinterpretAsInts())
                    .sub(beyond)
                    .lanewise(VectorOperators.ASHR, 31);
            bits = EXACT_INTS.cast(bits).or(within.and(IntVector.fromArray(INTS, LANE_BITS, 2 * i)));
        }
        return EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR);
    }

    @Override
    public void excess(
            double[] sides,
            int at,
            int high,
            int d,
            double[] x,
            int offset,
            double[] r,
            double scale,
            double[] lower,
            int out) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        assert at >= 0
                && at + LEAF * (d - 1) + high + GROUP <= sides.length
                && offset >= 0
                && offset + d <= x.length
                && axes <= d;
        assert out >= 0 && out + GROUP <= lower.length && r.length >= d && (high == 0 || high == GROUP);
        for (int i = 0; i < GROUP; i += LANES) {
            DoubleVector sum = EXACT_DOUBLES.cast(DoubleVector.zero(DOUBLES));
            DoubleVector size = sum;
            for (int axis = 0; axis < axes; axis++) {
                DoubleVector coordinate = EXACT_DOUBLES.cast(DoubleVector.broadcast(DOUBLES, x[offset + axis]));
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
            EXACT_DOUBLES
                    .cast(sum)
                    .sub(EXACT_DOUBLES.cast(size).mul(excessError(axes)).add(Double.MIN_NORMAL))
                    .intoArray(lower, out + i);
        }
    }
}
