package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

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
    private static final int LANES = FLOATS.length();
    private static final Class<? extends FloatVector> EXACT = FloatVector.zero(FLOATS).getClass();
    private static final Class<? extends FloatVector> EXACT_HALF = FloatVector.zero(HALF).getClass();
    private static final Class<? extends IntVector> EXACT_INTS = IntVector.zero(INTS).getClass();

    @Override
    public void start(PacketLanes lanes) {
        float[] queries = lanes.queries;
        for (int lane = 0; lane < SIZE; lane += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int axis = 0; axis < lanes.d; axis++) {
                FloatVector q = FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane);
                sum = q.fma(q, sum);
            }
            IntVector norm = EXACT.cast(sum).reinterpretAsInts();
            IntVector kept = norm.sub(lanes.widest + 1).lanewise(VectorOperators.ASHR, 31);
            for (int axis = 0; axis < lanes.d; axis++) {
                FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane)
                        .reinterpretAsInts().and(kept).reinterpretAsFloats().intoArray(queries, axis * SIZE + lane);
            }
            FloatVector slack = norm.and(kept).reinterpretAsFloats().mul(PacketLanes.SLACK).add(PacketLanes.FLOOR);
            slack.intoArray(lanes.slacks, lane);
            slack.add(lanes.reach * lanes.growth).reinterpretAsInts().min(PacketLanes.CEILING)
                    .or(kept.lanewise(VectorOperators.XOR, PacketLanes.DROPPED)).intoArray(lanes.bounds, lane);
            for (int slot = 0; slot < lanes.slots; slot++) {
                IntVector.broadcast(INTS, PacketLanes.EMPTY).intoArray(lanes.keys, slot * SIZE + lane);
            }
        }
    }

    @Override
    public void fetch(double[] nodes, int at, PacketLanes lanes) {
        float[] node = lanes.node;
        DoubleVector scale = DoubleVector.broadcast(DOUBLES, lanes.scale);
        for (int axis = 0; axis < lanes.d; axis++) {
            DoubleVector origin = DoubleVector.broadcast(DOUBLES, lanes.origin[axis]);
            for (int i = 0; i < LEAF; i += LANES / 2) {
                EXACT_HALF.cast(DoubleVector.fromArray(DOUBLES, nodes, at + axis * LEAF + i).sub(origin).mul(scale)
                        .convertShape(VectorOperators.D2F, HALF, 0)).intoArray(node, axis * LEAF + i);
            }
        }
    }

    @Override
    public void boxes(PacketLanes lanes, int first) {
        float[] node = lanes.node;
        float[] queries = lanes.queries;
        int[] toBoxes = lanes.toBoxes;
        IntVector zero = IntVector.zero(INTS);
        int d = lanes.d;
        for (int box = 0; box < GROUP; box++) {
            IntVector gain = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            for (int lane = 0; lane < SIZE; lane += LANES) {
                FloatVector q = FloatVector.fromArray(FLOATS, queries, lane);
                FloatVector gap = FloatVector.broadcast(FLOATS, node[box]).sub(q).reinterpretAsInts()
                        .max(q.sub(node[box + GROUP]).reinterpretAsInts()).max(zero).reinterpretAsFloats();
                FloatVector sum = gap.mul(gap);
                for (int axis = 1; axis < d; axis++) {
                    q = FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane);
                    gap = FloatVector.broadcast(FLOATS, node[axis * LEAF + box]).sub(q).reinterpretAsInts()
                        .max(q.sub(node[axis * LEAF + box + GROUP]).reinterpretAsInts()).max(zero).reinterpretAsFloats();
                    sum = gap.fma(gap, sum);
                }
                IntVector bits = EXACT.cast(sum).reinterpretAsInts();
                bits.intoArray(toBoxes, (first + box) * SIZE + lane);
                gain = EXACT_INTS.cast(gain).min(bits.sub(IntVector.fromArray(INTS, lanes.bounds, lane)));
            }
            lanes.gains[first + box] = ((EXACT_INTS.cast(gain).reduceLanes(VectorOperators.MIN) - 1) & -GROUP) | box;
        }
    }

    @Override
    public boolean isOpen(PacketLanes lanes, int box) {
        IntVector gain = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int lane = 0; lane < SIZE; lane += LANES) {
            gain = EXACT_INTS.cast(gain).min(IntVector.fromArray(INTS, lanes.toBoxes, box * SIZE + lane)
                    .sub(IntVector.fromArray(INTS, lanes.bounds, lane)));
        }
        return EXACT_INTS.cast(gain).reduceLanes(VectorOperators.MIN) <= 0;
    }

    @Override
    public void nearest(PacketLanes lanes, int leaf, int visit) {
        float[] node = lanes.node;
        float[] queries = lanes.queries;
        int d = lanes.d;
        IntVector untagged = IntVector.broadcast(INTS, -LEAF);
        for (int lane = 0; lane < SIZE; lane += LANES) {
            IntVector least = IntVector.broadcast(INTS, PacketLanes.EMPTY);
            IntVector second = IntVector.fromArray(INTS, lanes.keys, SIZE + lane);
            for (int site = 0; site < LEAF; site += 8) {
                FloatVector sum0 = FloatVector.zero(FLOATS);
                FloatVector sum1 = sum0;
                FloatVector sum2 = sum0;
                FloatVector sum3 = sum0;
                FloatVector sum4 = sum0;
                FloatVector sum5 = sum0;
                FloatVector sum6 = sum0;
                FloatVector sum7 = sum0;
                for (int axis = 0; axis < d; axis++) {
                    FloatVector q = FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane);
                    int at = axis * LEAF + site;
                    FloatVector gap;
                    gap = q.sub(node[at + 0]);
                    sum0 = gap.fma(gap, sum0);
                    gap = q.sub(node[at + 1]);
                    sum1 = gap.fma(gap, sum1);
                    gap = q.sub(node[at + 2]);
                    sum2 = gap.fma(gap, sum2);
                    gap = q.sub(node[at + 3]);
                    sum3 = gap.fma(gap, sum3);
                    gap = q.sub(node[at + 4]);
                    sum4 = gap.fma(gap, sum4);
                    gap = q.sub(node[at + 5]);
                    sum5 = gap.fma(gap, sum5);
                    gap = q.sub(node[at + 6]);
                    sum6 = gap.fma(gap, sum6);
                    gap = q.sub(node[at + 7]);
                    sum7 = gap.fma(gap, sum7);
                }
                IntVector key;
                key = EXACT.cast(sum0).reinterpretAsInts().and(untagged).or(site + 0);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum1).reinterpretAsInts().and(untagged).or(site + 1);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum2).reinterpretAsInts().and(untagged).or(site + 2);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum3).reinterpretAsInts().and(untagged).or(site + 3);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum4).reinterpretAsInts().and(untagged).or(site + 4);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum5).reinterpretAsInts().and(untagged).or(site + 5);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum6).reinterpretAsInts().and(untagged).or(site + 6);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
                key = EXACT.cast(sum7).reinterpretAsInts().and(untagged).or(site + 7);
                second = EXACT_INTS.cast(second).min(key.max(least));
                least = key.min(least);
            }
            least = EXACT_INTS.cast(least);
            least.intoArray(lanes.leastOfVisit, visit * SIZE + lane);
            IntVector before = IntVector.fromArray(INTS, lanes.keys, lane);
            IntVector best = before.min(least);
            best.intoArray(lanes.keys, lane);
            before.max(least).min(second).intoArray(lanes.keys, SIZE + lane);
            IntVector leaves = IntVector.fromArray(INTS, lanes.bestLeaves, lane);
            IntVector better = least.sub(before).lanewise(VectorOperators.ASHR, 31);
            leaves.sub(leaves.sub(leaf).and(better)).intoArray(lanes.bestLeaves, lane);
            best.reinterpretAsFloats().fma(FloatVector.broadcast(FLOATS, lanes.growth), FloatVector.fromArray(FLOATS, lanes.slacks, lane))
                    .reinterpretAsInts().min(IntVector.fromArray(INTS, lanes.bounds, lane)).intoArray(lanes.bounds, lane);
        }
    }

    @Override
    public void rank(PacketLanes lanes, int visit) {
        float[] node = lanes.node;
        float[] queries = lanes.queries;
        int[] keys = lanes.keys;
        int d = lanes.d;
        IntVector untagged = IntVector.broadcast(INTS, -1 << lanes.tagBits);
        for (int lane = 0; lane < SIZE; lane += LANES) {
            IntVector least = IntVector.broadcast(INTS, PacketLanes.EMPTY);
            for (int site = 0; site < LEAF; site += 4) {
FloatVector sum0 = FloatVector.zero(FLOATS);
FloatVector sum1 = sum0;
FloatVector sum2 = sum0;
FloatVector sum3 = sum0;
                for (int axis = 0; axis < d; axis++) {
                    FloatVector q = FloatVector.fromArray(FLOATS, queries, axis * SIZE + lane);
                    int at = axis * LEAF + site;
                    FloatVector gap;
                    gap = q.sub(node[at + 0]);
                    sum0 = gap.fma(gap, sum0);
                    gap = q.sub(node[at + 1]);
                    sum1 = gap.fma(gap, sum1);
                    gap = q.sub(node[at + 2]);
                    sum2 = gap.fma(gap, sum2);
                    gap = q.sub(node[at + 3]);
                    sum3 = gap.fma(gap, sum3);
                }
                IntVector key0 = EXACT.cast(sum0).reinterpretAsInts().and(untagged).or(visit * LEAF + site + 0);
                IntVector key1 = EXACT.cast(sum1).reinterpretAsInts().and(untagged).or(visit * LEAF + site + 1);
                IntVector key2 = EXACT.cast(sum2).reinterpretAsInts().and(untagged).or(visit * LEAF + site + 2);
                IntVector key3 = EXACT.cast(sum3).reinterpretAsInts().and(untagged).or(visit * LEAF + site + 3);
                least = key0.min(key1).min(key2.min(key3)).min(least);
                for (int slot = 0; slot < lanes.slots; slot++) {
                    IntVector kept = IntVector.fromArray(INTS, keys, slot * SIZE + lane);
                    IntVector passed;
                    passed = kept.max(key0);
                    kept = kept.min(key0);
                    key0 = passed;
                    passed = kept.max(key1);
                    kept = kept.min(key1);
                    key1 = passed;
                    passed = kept.max(key2);
                    kept = kept.min(key2);
                    key2 = passed;
                    passed = kept.max(key3);
                    kept = kept.min(key3);
                    key3 = passed;
                    kept.intoArray(keys, slot * SIZE + lane);
                }
            }
            EXACT_INTS.cast(least).intoArray(lanes.leastOfVisit, visit * SIZE + lane);
            IntVector.fromArray(INTS, keys, (lanes.slots - 3) * SIZE + lane).reinterpretAsFloats()
                    .fma(FloatVector.broadcast(FLOATS, lanes.growth), FloatVector.fromArray(FLOATS, lanes.slacks, lane))
                    .reinterpretAsInts().min(IntVector.fromArray(INTS, lanes.bounds, lane)).intoArray(lanes.bounds, lane);
        }
    }
}
