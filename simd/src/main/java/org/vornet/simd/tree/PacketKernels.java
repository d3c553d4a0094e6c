package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.List;
import java.util.SplittableRandom;
import org.vornet.simd.WarmUpGate;

/**
 * The inner loops of a packet of queries in a tree, on {@link PacketLanes}. Their scalar twin is the walk of each query by
 * itself, since a packet does sixteen times the arithmetic of one query to save on everything else.
 */
public abstract class PacketKernels extends CountedKernels {
    private static final List<WarmUpGate<PacketKernels>> FOR_NEAREST =
            List.of(newGate(2, false), newGate(3, false), newGate(4, false));
    private static final List<WarmUpGate<PacketKernels>> FOR_RANKS =
            List.of(newGate(2, true), newGate(3, true), newGate(4, true));

    /** Whether these serve {@link #rank} or {@link #nearest}. Most programs need one, and should not wait for the other. */
    private boolean servesRanks;

    private final PacketLanes madeUpLanes = new PacketLanes();
    private final int[] madeUpBoxes = new int[GROUP * SIZE];
    private final double[] madeUp = new double[64 * LEAF * PacketLanes.MOST_AXES];

    PacketKernels() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < madeUp.length; i++) {
            madeUp[i] = random.nextDouble();
        }
        madeUpLanes.prepare(PacketLanes.MOST_AXES, 2 * SIZE, 4, 1, 1, 1);
        madeUpLanes.leastOfVisit = new int[2 * SIZE];
    }

    /** Returns the gate to the kernels for the k nearest in 2 to {@link PacketLanes#MOST_AXES} axes. */
    public static WarmUpGate<PacketKernels> gate(int d, int k) {
        return (k == 1 ? FOR_NEAREST : FOR_RANKS).get(d - 2);
    }

    private static WarmUpGate<PacketKernels> newGate(int d, boolean servesRanks) {
        return new WarmUpGate<>(() -> {
            PacketKernels kernels = FixedDimension.make(VectorPacketKernels.class, PacketKernels.class, d);
            kernels.servesRanks = servesRanks;
            return kernels;
        });
    }

    abstract int dimension();

    /** Writes the leaf or group that starts at {@code at} to {@link PacketLanes#fetched}, in the packet's frame. */
    public abstract void fetch(PacketLanes lanes, double[] nodes, int at);

    /** Sets the bounds and keys of the queries that have been loaded. */
    public abstract void start(PacketLanes lanes);

    /** Measures a group: for each box, each lane's square, with the box's number in its last three bits. */
    public abstract void boxes(PacketLanes lanes, float[] node, int at, int[] toBoxes);

    /** Returns the measured box that is deepest within a lane's bound and strikes it out, or -1 if none is within any. */
    public abstract int choose(PacketLanes lanes, int[] toBoxes);

    /** Takes in a leaf for the nearest site. A key's tag is its site's place in the leaf. */
    public abstract void nearest(PacketLanes lanes, float[] node, int at, int leaf, int visit);

    /** Takes in a leaf for the k nearest. A key's tag is the visit over its site's place in the leaf. */
    public abstract void rank(PacketLanes lanes, float[] node, int at, int visit);

    @Override
    public final void exercise(int round) {
        PacketLanes lanes = madeUpLanes;
        if (!isIdle) {
            lanes.prepare(
                    dimension(), !servesRanks ? 2 : round % 8 == 0 ? 3 + round % 13 : 3, 10, 1, 1, round % 5 / 10.0);
            lanes.load(madeUp, round % 997, madeUp, round % 991);
        }
        start(lanes);
        fetch(lanes, madeUp, round % 61 * LEAF);
        boxes(lanes, lanes.fetched, 0, madeUpBoxes);
        choose(lanes, madeUpBoxes);
        if (servesRanks) {
            rank(lanes, lanes.fetched, 0, round & 1);
        } else {
            nearest(lanes, lanes.fetched, 0, round % 61, round & 1);
        }
    }
}
