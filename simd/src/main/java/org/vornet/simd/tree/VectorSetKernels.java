package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.MOST_AXES;
import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.SetLanes.BLOCK;
import static org.vornet.simd.tree.SetLanes.MOST_SITES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The set kernels on the Vector API, written out for the reasons that {@link VectorTreeKernels} gives. */
final class VectorSetKernels extends SetKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > SIZE ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    private static final int LANES = FLOATS.length();
    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();
    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();
    private static final float GROWTH = PacketLanes.growth(D, Integer.numberOfTrailingZeros(MOST_SITES));

    /** The bits of 2^40. A query whose coordinates' sizes sum to more is not answered. */
    private static final int WIDEST = (127 + 40) << 23;

    /** Adding this to a float of under 2^22 rounds it to a whole number, which is then in the last bits. Any other leaves bits beyond a grid, on its own side. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    @Override
    public void voxels(SetLanes lanes, int count, float density, int[] shifts, int[] counts) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        assert count > 0 && count <= BLOCK && count % SIZE == 0 && density > 0 && density < Float.POSITIVE_INFINITY;
        assert shifts.length >= D && counts.length >= D && shifts[0] >= 0 && shifts[D - 1] >= 0;
        assert counts[0] > 0 && counts[D - 1] > 0 && shifts[0] <= counts[0] && shifts[D - 1] <= counts[D - 1];
        for (int lane = 0; lane < count; lane += LANES) {
            IntVector voxel = EXACT_INTS.cast(IntVector.zero(INTS));
            for (int axis = D - 1; axis >= 0; axis--) {
                int first = ROUNDER_BITS - shifts[axis];
                FloatVector scaled =
                        EXACT.cast(EXACT.cast(FloatVector.fromArray(FLOATS, lanes.queries, axis * BLOCK + lane))
                                .mul(density));
                IntVector bits = EXACT_INTS.cast(EXACT.cast(scaled.add(ROUNDER)).reinterpretAsInts());
                IntVector held =
                        EXACT_INTS.cast(EXACT_INTS.cast(bits.max(first)).min(first + counts[axis] - 1));
                voxel = EXACT_INTS
                        .cast(EXACT_INTS.cast(voxel).mul(counts[axis]))
                        .add(held.sub(first));
            }
            EXACT_INTS.cast(voxel).intoArray(lanes.voxels, lane);
        }
    }

    @Override
    public void nearest(SetLanes lanes, int count, float[] sites, int[] tags) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        IntVector untagged = EXACT_INTS.cast(IntVector.broadcast(INTS, -MOST_SITES));
        for (int lane = 0; lane < count; lane += LANES) {
            FloatVector q0 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, lane));
            FloatVector q1 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, BLOCK + lane));
            FloatVector q2 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, 2 * BLOCK + lane));
            FloatVector q3 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, 3 * BLOCK + lane));
            IntVector least = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            IntVector second = least;
            int packet = lane / SIZE;
            for (int i = lanes.starts[packet], end = lanes.starts[packet + 1]; i < end; i++) {
                int site = lanes.listed[i] & (MOST_SITES - 1);
                FloatVector gap = EXACT.cast(q0.sub(sites[site * MOST_AXES]));
                FloatVector sum = EXACT.cast(gap.mul(gap));
                gap = EXACT.cast(q1.sub(sites[site * MOST_AXES + 1]));
                sum = EXACT.cast(gap.fma(gap, sum));
                if (D > 2) {
                    gap = EXACT.cast(q2.sub(sites[site * MOST_AXES + 2]));
                    sum = EXACT.cast(gap.fma(gap, sum));
                    if (D > 3) {
                        gap = EXACT.cast(q3.sub(sites[site * MOST_AXES + 3]));
                        sum = EXACT.cast(gap.fma(gap, sum));
                    }
                }
                IntVector key = EXACT_INTS.cast(EXACT_INTS
                        .cast(EXACT_INTS.cast(sum.reinterpretAsInts()).and(untagged))
                        .or(tags[site]));
                second = EXACT_INTS.cast(key.max(EXACT_INTS.cast(least))).min(EXACT_INTS.cast(second));
                least = key.min(EXACT_INTS.cast(least));
            }
            FloatVector size = EXACT.cast(EXACT.cast(q0.abs()).add(q1.abs()));
            if (D > 2) {
                size = EXACT.cast(size.add(q2.abs()));
                if (D > 3) {
                    size = EXACT.cast(size.add(q3.abs()));
                }
            }
            IntVector best = EXACT_INTS.cast(least);
            FloatVector margin =
                    EXACT.cast(EXACT.cast(size.mul(PacketLanes.MARGIN)).add(PacketLanes.LEAST_MARGIN));
            FloatVector root =
                    EXACT.cast(EXACT.cast(EXACT.cast(best.reinterpretAsFloats()).sqrt())
                            .fma(FloatVector.broadcast(FLOATS, GROWTH), margin));
            IntVector bound = EXACT_INTS.cast(EXACT.cast(root.mul(root)).reinterpretAsInts());
            // Each difference is negative where its condition for a clear winner holds.
            IntVector isAlone = EXACT_INTS.cast(bound.sub(EXACT_INTS.cast(second)));
            IntVector isNear = EXACT_INTS.cast(best.sub(PacketLanes.CEILING));
            IntVector isSmall =
                    EXACT_INTS.cast(EXACT_INTS.cast(size.reinterpretAsInts()).sub(WIDEST));
            IntVector isOpen = EXACT_INTS.cast(EXACT_INTS
                    .cast(EXACT_INTS.cast(isAlone.and(isNear)).and(isSmall))
                    .lanewise(VectorOperators.XOR, -1));
            EXACT_INTS.cast(best.or(isOpen.and(Integer.MIN_VALUE))).intoArray(lanes.least, lane);
            EXACT_INTS.cast(second).intoArray(lanes.seconds, lane);
        }
    }
}
