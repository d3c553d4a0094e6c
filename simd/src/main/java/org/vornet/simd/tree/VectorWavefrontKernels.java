package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;
import static org.vornet.simd.tree.VectorTreeKernels.DOUBLES;
import static org.vornet.simd.tree.VectorTreeKernels.EXACT;
import static org.vornet.simd.tree.VectorTreeKernels.EXACT_INTS;
import static org.vornet.simd.tree.VectorTreeKernels.HIGH_HALVES;
import static org.vornet.simd.tree.VectorTreeKernels.INTS;
import static org.vornet.simd.tree.VectorTreeKernels.LANES;
import static org.vornet.simd.tree.VectorTreeKernels.LANE_BITS;
import static org.vornet.simd.tree.VectorTreeKernels.LOW_HALVES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The wavefront's kernels on the Vector API, written out for the reasons that {@link VectorTreeKernels} gives. */
final class VectorWavefrontKernels extends WavefrontKernels {
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    private static final int INT_LANES = INTS.length();

    /** For each set of a group's boxes, their numbers in order, shifted as in a task. */
    private static final int[] LISTED = new int[(GROUP << GROUP) + TASK_PADDING];

    static {
        for (int set = 0; set < 1 << GROUP; set++) {
            for (int rest = set, at = set * GROUP; rest != 0; rest &= rest - 1) {
                LISTED[at++] = Integer.numberOfTrailingZeros(rest) << QUERY_BITS;
            }
        }
    }

    private static int axes(int d) {
        return D == FixedDimension.ANY ? d : D;
    }

    @Override
    public void leastKeys(double[] leaves, int d, double[] x, int offset, int[] tasks, int from, int to, int[] keys) {
        assert from >= 0 && from <= to && to <= tasks.length && to - from <= keys.length && axes(d) == d;
        for (int task = from; task < to; task++) {
            int at = (tasks[task] >>> QUERY_BITS) * LEAF * axes(d);
            int point = offset + query(tasks[task]) * axes(d);
            IntVector lesser = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            for (int i = 0; i < LEAF; i += 2 * LANES) {
                DoubleVector sum0 = DoubleVector.zero(DOUBLES);
                DoubleVector sum1 = sum0;
                for (int axis = 0; axis < axes(d); axis++) {
                    DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[point + axis]);
                    int column = at + i + axis * LEAF;
                    DoubleVector gap0 =
                            DoubleVector.fromArray(DOUBLES, leaves, column).sub(coordinate);
                    DoubleVector gap1 = DoubleVector.fromArray(DOUBLES, leaves, column + LANES)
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
            keys[task - from] = EXACT_INTS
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
            int own,
            int[] out) {
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int group = node >> (3 * own);
            int point = offset + query * axes(d);
            IntVector beyond = IntVector.broadcast(INTS, least[query] + 2);
            IntVector bits = IntVector.zero(INTS);
            for (int i = 0; i < GROUP; i += LANES) {
                DoubleVector sum = DoubleVector.zero(DOUBLES);
                for (int axis = 0; axis < axes(d); axis++) {
                    DoubleVector coordinate = DoubleVector.broadcast(DOUBLES, x[point + axis]);
                    int side = (group * axes(d) + axis) * 2 * GROUP + i;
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
