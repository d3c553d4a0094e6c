package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.MOST_AXES;
import static org.vornet.simd.tree.PacketLanes.SIZE;

import java.util.List;
import java.util.SplittableRandom;
import org.vornet.simd.WarmUpGate;

/**
 * The inner loops of packets that scan a set of sites, with no tree, on {@link SetLanes}. Their scalar twin is the scan of each
 * query by itself.
 */
public abstract class SetKernels extends CountedKernels {
    private static final List<WarmUpGate<SetKernels>> GATES = List.of(newGate(2), newGate(3), newGate(4));

    private final SetLanes madeUpLanes = new SetLanes();
    private final float[] madeUpSites = new float[SetLanes.MOST_SITES * MOST_AXES];
    private final int[] madeUpSides = {3, 4, 5, 6};

    SetKernels() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < madeUpSites.length; i++) {
            madeUpSites[i] = random.nextFloat();
            madeUpLanes.queries[i % madeUpLanes.queries.length] = random.nextFloat();
        }
    }

    /** Returns the gate to the kernels for 2 to {@link PacketLanes#MOST_AXES} axes. */
    public static WarmUpGate<SetKernels> gate(int d) {
        return GATES.get(d - 2);
    }

    private static WarmUpGate<SetKernels> newGate(int d) {
        return new WarmUpGate<>(() -> FixedDimension.copy(VectorSetKernels.class, SetKernels.class, d));
    }

    /**
     * Finds the voxels of so many queries, which fill their packets. On each axis, a coordinate times the density is rounded to a
     * whole number, moved by the axis's shift, and held between 0 and its count less 1. The last axis is the slowest.
     */
    public abstract void voxels(SetLanes lanes, int count, float density, int[] shifts, int[] counts);

    /** Finds the two least keys of so many queries, among their packets' sites. Each site has four floats and a tag. */
    public abstract void nearest(SetLanes lanes, int count, float[] sites, int[] tags);

    @Override
    public final void exercise(int round) {
        int count = round % 8 == 0 ? 4 * SIZE : SIZE;
        madeUpLanes.starts[1] = round % 8 == 1 ? round % 23 : 3;
        voxels(madeUpLanes, count, 8, madeUpSides, madeUpSides);
        nearest(madeUpLanes, count, madeUpSites, madeUpLanes.voxels);
    }
}
