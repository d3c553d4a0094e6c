package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The packet kernels on the Vector API, written out for the reasons that {@link VectorTreeKernels} gives. */
final class VectorPacketKernels extends PacketKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > SIZE ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
    private static final VectorSpecies<Float> HALF =
            VectorSpecies.of(float.class, VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    private static final int LANES = FLOATS.length();
    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();
    private static final Class<? extends FloatVector> EXACT_HALF =
            FloatVector.zero(HALF).getClass();
    private static final Class<? extends DoubleVector> EXACT_DOUBLES =
            DoubleVector.zero(DOUBLES).getClass();
    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();

    /** Each number up to a leaf's size, once for each lane. */
    private static final int[] NUMBERS = new int[LEAF * SIZE];

    static {
        for (int i = 0; i < NUMBERS.length; i++) {
            NUMBERS[i] = i / SIZE;
        }
    }

    @Override
    int dimension() {
        return D;
    }

    @Override
    public void start(PacketLanes lanes) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        assert lanes.d == D && lanes.keys.length >= lanes.slots * SIZE;
        float[] queries = lanes.queries;
        for (int lane = 0; lane < SIZE; lane += LANES) {
            FloatVector sum = EXACT.cast(FloatVector.zero(FLOATS));
            for (int axis = 0; axis < D; axis++) {
                sum = EXACT.cast(FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane))
                        .abs()
                        .add(sum);
            }
            IntVector size = EXACT_INTS.cast(EXACT.cast(sum).reinterpretAsInts());
            IntVector kept = size.sub(lanes.widest + 1).lanewise(VectorOperators.ASHR, 31);
            for (int axis = 0; axis < D; axis++) {
                EXACT.cast(EXACT_INTS
                                .cast(EXACT.cast(FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane))
                                        .reinterpretAsInts())
                                .and(kept)
                                .reinterpretAsFloats())
                        .intoArray(queries, axis * SIZE + lane);
            }
            FloatVector margin = EXACT.cast(size.and(kept).reinterpretAsFloats())
                    .mul(PacketLanes.MARGIN)
                    .add(PacketLanes.LEAST_MARGIN);
            EXACT.cast(margin).intoArray(lanes.margins, lane);
            FloatVector root = margin.add(lanes.reach * lanes.growth);
            EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(root.mul(root).reinterpretAsInts())
                            .min(PacketLanes.CEILING)
                            .or(kept.lanewise(VectorOperators.XOR, PacketLanes.DROPPED)))
                    .intoArray(lanes.bounds, lane);
            IntVector empty = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            empty.intoArray(lanes.keys, lane);
            empty.intoArray(lanes.keys, SIZE + lane);
        }
        if (lanes.slots > 2) {
            Arrays.fill(lanes.keys, 2 * SIZE, lanes.slots * SIZE, PacketLanes.EMPTY);
        }
    }

    @Override
    public void fetch(PacketLanes lanes, double[] nodes, int at) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] node = lanes.fetched;
        double[] origin = lanes.origin;
        assert at >= 0 && at + D * LEAF <= nodes.length && origin.length >= D && node.length >= D * LEAF;
        DoubleVector scale = EXACT_DOUBLES.cast(DoubleVector.broadcast(DOUBLES, lanes.scale));
        for (int i = 0; i < LEAF; i += LANES / 2) {
            EXACT_HALF
                    .cast(EXACT_DOUBLES
                            .cast(DoubleVector.fromArray(DOUBLES, nodes, at + i))
                            .sub(origin[0])
                            .mul(scale)
                            .convertShape(VectorOperators.D2F, HALF, 0))
                    .intoArray(node, i);
            EXACT_HALF
                    .cast(EXACT_DOUBLES
                            .cast(DoubleVector.fromArray(DOUBLES, nodes, at + LEAF + i))
                            .sub(origin[1])
                            .mul(scale)
                            .convertShape(VectorOperators.D2F, HALF, 0))
                    .intoArray(node, LEAF + i);
            if (D > 2) {
                EXACT_HALF
                        .cast(EXACT_DOUBLES
                                .cast(DoubleVector.fromArray(DOUBLES, nodes, at + 2 * LEAF + i))
                                .sub(origin[2])
                                .mul(scale)
                                .convertShape(VectorOperators.D2F, HALF, 0))
                        .intoArray(node, 2 * LEAF + i);
            }
            if (D > 3) {
                EXACT_HALF
                        .cast(EXACT_DOUBLES
                                .cast(DoubleVector.fromArray(DOUBLES, nodes, at + 3 * LEAF + i))
                                .sub(origin[3])
                                .mul(scale)
                                .convertShape(VectorOperators.D2F, HALF, 0))
                        .intoArray(node, 3 * LEAF + i);
            }
        }
    }

    @Override
    public void boxes(PacketLanes lanes, float[] node, int at, int[] toBoxes) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        IntVector zero = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int lane = 0; lane < SIZE; lane += LANES) {
            FloatVector q0 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, lane));
            FloatVector q1 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, SIZE + lane));
            FloatVector q2 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, 2 * SIZE + lane));
            FloatVector q3 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, 3 * SIZE + lane));
            for (int box = 0; box < GROUP; box++) {
                FloatVector gap = EXACT.cast(EXACT_INTS
                        .cast(EXACT.cast(FloatVector.broadcast(FLOATS, node[at + box]))
                                .sub(q0)
                                .reinterpretAsInts())
                        .max(q0.sub(node[at + GROUP + box]).reinterpretAsInts())
                        .max(zero)
                        .reinterpretAsFloats());
                FloatVector sum = gap.mul(gap);
                gap = EXACT.cast(EXACT_INTS
                        .cast(EXACT.cast(FloatVector.broadcast(FLOATS, node[at + LEAF + box]))
                                .sub(q1)
                                .reinterpretAsInts())
                        .max(q1.sub(node[at + LEAF + GROUP + box]).reinterpretAsInts())
                        .max(zero)
                        .reinterpretAsFloats());
                sum = gap.fma(gap, sum);
                if (D > 2) {
                    gap = EXACT.cast(EXACT_INTS
                            .cast(EXACT.cast(FloatVector.broadcast(FLOATS, node[at + 2 * LEAF + box]))
                                    .sub(q2)
                                    .reinterpretAsInts())
                            .max(q2.sub(node[at + 2 * LEAF + GROUP + box]).reinterpretAsInts())
                            .max(zero)
                            .reinterpretAsFloats());
                    sum = gap.fma(gap, sum);
                    if (D > 3) {
                        gap = EXACT.cast(EXACT_INTS
                                .cast(EXACT.cast(FloatVector.broadcast(FLOATS, node[at + 3 * LEAF + box]))
                                        .sub(q3)
                                        .reinterpretAsInts())
                                .max(q3.sub(node[at + 3 * LEAF + GROUP + box]).reinterpretAsInts())
                                .max(zero)
                                .reinterpretAsFloats());
                        sum = gap.fma(gap, sum);
                    }
                }
                IntVector key = EXACT_INTS.cast(EXACT.cast(sum).reinterpretAsInts());
                EXACT_INTS
                        .cast(EXACT_INTS.cast(key.and(-GROUP)).or(IntVector.fromArray(INTS, NUMBERS, box * SIZE)))
                        .intoArray(toBoxes, box * SIZE + lane);
            }
        }
    }

    @Override
    public int choose(PacketLanes lanes, int[] toBoxes) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return -1;
            }
        }
        assert toBoxes.length == GROUP * SIZE && lanes.d == D && lanes.bounds[0] <= PacketLanes.CEILING;
        assert toBoxes[0] >= 0 && toBoxes[toBoxes.length - 1] >= 0;
        IntVector gain = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int lane = 0; lane < SIZE; lane += LANES) {
            IntVector last = EXACT_INTS
                    .cast(IntVector.fromArray(INTS, toBoxes, 7 * SIZE + lane))
                    .min(IntVector.fromArray(INTS, toBoxes, 6 * SIZE + lane));
            IntVector third = EXACT_INTS
                    .cast(IntVector.fromArray(INTS, toBoxes, 5 * SIZE + lane))
                    .min(IntVector.fromArray(INTS, toBoxes, 4 * SIZE + lane));
            IntVector second = EXACT_INTS
                    .cast(IntVector.fromArray(INTS, toBoxes, 3 * SIZE + lane))
                    .min(IntVector.fromArray(INTS, toBoxes, 2 * SIZE + lane));
            IntVector first = EXACT_INTS
                    .cast(IntVector.fromArray(INTS, toBoxes, SIZE + lane))
                    .min(IntVector.fromArray(INTS, toBoxes, lane));
            IntVector beyond = EXACT_INTS
                    .cast(IntVector.fromArray(INTS, lanes.bounds, lane))
                    .add(GROUP)
                    .and(-GROUP);
            gain = first.min(second).min(third.min(last)).sub(beyond).min(gain);
        }
        int best = EXACT_INTS.cast(gain).reduceLanes(VectorOperators.MIN);
        if (best >= 0) {
            return -1;
        }
        for (int lane = 0; lane < SIZE; lane += LANES) {
            EXACT_INTS
                    .cast(IntVector.broadcast(INTS, Integer.MAX_VALUE))
                    .intoArray(toBoxes, (best & (GROUP - 1)) * SIZE + lane);
        }
        return best & (GROUP - 1);
    }

    @Override
    public void nearest(PacketLanes lanes, float[] node, int at, int leaf, int visit) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        IntVector untagged = EXACT_INTS.cast(IntVector.broadcast(INTS, -LEAF));
        for (int lane = 0; lane < SIZE; lane += LANES) {
            FloatVector q0 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, lane));
            FloatVector q1 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, SIZE + lane));
            FloatVector q2 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, 2 * SIZE + lane));
            FloatVector q3 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, 3 * SIZE + lane));
            IntVector least = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            IntVector second = EXACT_INTS.cast(IntVector.fromArray(INTS, lanes.keys, SIZE + lane));
            for (int site = 0; site < LEAF; site++) {
                FloatVector gap = q0.sub(node[at + site]);
                FloatVector sum = gap.mul(gap);
                gap = q1.sub(node[at + LEAF + site]);
                sum = gap.fma(gap, sum);
                if (D > 2) {
                    gap = q2.sub(node[at + 2 * LEAF + site]);
                    sum = gap.fma(gap, sum);
                    if (D > 3) {
                        gap = q3.sub(node[at + 3 * LEAF + site]);
                        sum = gap.fma(gap, sum);
                    }
                }
                IntVector key = EXACT_INTS
                        .cast(EXACT.cast(sum).reinterpretAsInts())
                        .and(untagged)
                        .or(IntVector.fromArray(INTS, NUMBERS, site * SIZE));
                second = key.max(least).min(second);
                least = key.min(least);
            }
            least = EXACT_INTS.cast(least);
            least.intoArray(lanes.leastOfVisit, visit * SIZE + lane);
            IntVector before = EXACT_INTS.cast(IntVector.fromArray(INTS, lanes.keys, lane));
            IntVector best = EXACT_INTS.cast(before.min(least));
            best.intoArray(lanes.keys, lane);
            EXACT_INTS.cast(before.max(least).min(second)).intoArray(lanes.keys, SIZE + lane);
            IntVector bestLeaves = EXACT_INTS.cast(IntVector.fromArray(INTS, lanes.bestLeaves, lane));
            IntVector better = least.sub(before).lanewise(VectorOperators.ASHR, 31);
            EXACT_INTS.cast(bestLeaves.sub(bestLeaves.sub(leaf).and(better))).intoArray(lanes.bestLeaves, lane);
            FloatVector root = EXACT.cast(best.reinterpretAsFloats())
                    .sqrt()
                    .fma(
                            FloatVector.broadcast(FLOATS, lanes.growth),
                            FloatVector.fromArray(FLOATS, lanes.margins, lane));
            EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(root.mul(root).reinterpretAsInts())
                            .min(IntVector.fromArray(INTS, lanes.bounds, lane)))
                    .intoArray(lanes.bounds, lane);
        }
    }

    @Override
    public void rank(PacketLanes lanes, float[] node, int at, int visit) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        int[] keys = lanes.keys;
        IntVector untagged = EXACT_INTS.cast(IntVector.broadcast(INTS, -1 << lanes.tagBits));
        for (int lane = 0; lane < SIZE; lane += LANES) {
            IntVector least = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            for (int site = 0; site < LEAF; site += 4) {
                FloatVector sum0 = EXACT.cast(FloatVector.zero(FLOATS));
                FloatVector sum1 = sum0;
                FloatVector sum2 = sum0;
                FloatVector sum3 = sum0;
                for (int axis = 0; axis < D; axis++) {
                    FloatVector q = EXACT.cast(FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane));
                    int column = at + axis * LEAF + site;
                    FloatVector gap;
                    gap = q.sub(node[column + 0]);
                    sum0 = gap.fma(gap, sum0);
                    gap = q.sub(node[column + 1]);
                    sum1 = gap.fma(gap, sum1);
                    gap = q.sub(node[column + 2]);
                    sum2 = gap.fma(gap, sum2);
                    gap = q.sub(node[column + 3]);
                    sum3 = gap.fma(gap, sum3);
                }
                IntVector key0 = EXACT_INTS
                        .cast(EXACT.cast(sum0).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 0);
                IntVector key1 = EXACT_INTS
                        .cast(EXACT.cast(sum1).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 1);
                IntVector key2 = EXACT_INTS
                        .cast(EXACT.cast(sum2).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 2);
                IntVector key3 = EXACT_INTS
                        .cast(EXACT.cast(sum3).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 3);
                least = key0.min(key1).min(key2.min(key3)).min(EXACT_INTS.cast(least));
                for (int slot = 0; slot < lanes.slots; slot++) {
                    IntVector kept = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, slot * SIZE + lane));
                    IntVector passed;
                    passed = kept.max(EXACT_INTS.cast(key0));
                    kept = kept.min(EXACT_INTS.cast(key0));
                    key0 = passed;
                    passed = kept.max(EXACT_INTS.cast(key1));
                    kept = kept.min(EXACT_INTS.cast(key1));
                    key1 = passed;
                    passed = kept.max(EXACT_INTS.cast(key2));
                    kept = kept.min(EXACT_INTS.cast(key2));
                    key2 = passed;
                    passed = kept.max(EXACT_INTS.cast(key3));
                    kept = kept.min(EXACT_INTS.cast(key3));
                    key3 = passed;
                    EXACT_INTS.cast(kept).intoArray(keys, slot * SIZE + lane);
                }
            }
            EXACT_INTS.cast(least).intoArray(lanes.leastOfVisit, visit * SIZE + lane);
            IntVector last = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, (lanes.slots - 2) * SIZE + lane));
            FloatVector root = EXACT.cast(EXACT.cast(last.reinterpretAsFloats()).sqrt());
            root = EXACT.cast(root.fma(
                    FloatVector.broadcast(FLOATS, lanes.growth), FloatVector.fromArray(FLOATS, lanes.margins, lane)));
            IntVector bound = EXACT_INTS.cast(EXACT.cast(root.mul(root)).reinterpretAsInts());
            EXACT_INTS
                    .cast(bound.min(IntVector.fromArray(INTS, lanes.bounds, lane)))
                    .intoArray(lanes.bounds, lane);
        }
    }
}
