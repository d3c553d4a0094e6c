package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STREAM;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.vornet.simd.WarmUpGate;

/**
 * The inner loops of a stream of packets in a tree, on {@link PacketLanes}. They work off lists of tasks, with no branch on the
 * data. Their scalar twin is the search for each query by itself, since a packet does the arithmetic for all its lanes wherever
 * one of them needs it.
 */
public abstract class PacketKernels extends CountedKernels {
    private static final List<WarmUpGate<PacketKernels>> FOR_NEAREST =
            List.of(newGate(2, false), newGate(3, false), newGate(4, false));
    private static final List<WarmUpGate<PacketKernels>> FOR_RANKS =
            List.of(newGate(2, true), newGate(3, true), newGate(4, true));

    /** Whether these serve {@link #rank} or {@link #nearest}. Most programs need one, and should not wait for the other. */
    private boolean servesRanks;

    private final PacketLanes madeUpLanes = new PacketLanes();
    private final PacketLevel madeUpLevel = new PacketLevel();
    private final double[] madeUpQueries = new double[64 * LEAF * PacketLanes.MOST_AXES];
    private final float[] madeUpNodes = new float[madeUpQueries.length];
    private final int[] madeUpTasks = new int[4];

    PacketKernels() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < madeUpQueries.length; i++) {
            madeUpQueries[i] = random.nextDouble();
            madeUpNodes[i] = random.nextFloat();
        }
        Arrays.setAll(madeUpTasks, i -> i << PacketLanes.PACKET_BITS);
        madeUpLanes.prepare(PacketLanes.MOST_AXES, SIZE, 4, 1, 1, 1);
        madeUpLanes.leastOfVisit = new int[STREAM];
    }

    /** Returns the gate to the kernels for the k nearest in 2 to {@link PacketLanes#MOST_AXES} axes. */
    public static WarmUpGate<PacketKernels> gate(int d, int k) {
        return (k == 1 ? FOR_NEAREST : FOR_RANKS).get(d - 2);
    }

    private static WarmUpGate<PacketKernels> newGate(int d, boolean servesRanks) {
        return new WarmUpGate<>(() -> {
            PacketKernels kernels = FixedDimension.copy(VectorPacketKernels.class, PacketKernels.class, d);
            kernels.servesRanks = servesRanks;
            return kernels;
        });
    }

    abstract int dimension();

    /** Returns the number of queries in a packet. */
    public abstract int size();

    /** Sets the bounds, keys and hulls of the queries that have been loaded. */
    public abstract void start(PacketLanes lanes);

    /** Measures the groups of so many tasks from their packets' hulls. The array has room for a vector past its last group. */
    public abstract void measureFromHulls(PacketLanes lanes, float[] groups, int[] tasks, int count, PacketLevel level);

    /**
     * Lists a task for each box that was measured so, is within its packet's greatest bound and has not been listed, and counts
     * them. Unless it takes all, it takes only the nearest of each group.
     */
    public abstract int listFromHulls(PacketLanes lanes, int[] tasks, int size, boolean takesAll, PacketLevel level);

    /** Measures the groups of so many tasks from each lane. */
    public abstract void measureFromLanes(PacketLanes lanes, float[] groups, int[] tasks, int count, PacketLevel level);

    /** Does what {@link #listFromHulls} does, for the boxes that are within a lane's bound, and unless it takes all that lane's nearest. */
    public abstract int listFromLanes(PacketLanes lanes, int[] tasks, int size, boolean takesAll, PacketLevel level);

    /**
     * Takes in the leaves of so many tasks, for the nearest site. To spare most sites a tag, it takes them in pairs. A lane keeps
     * the two least keys of pairs, tagged with the pair, and the least of all sites at even places and of all at odd ones.
     */
    public abstract void nearest(PacketLanes lanes, float[] leaves, int[] tasks, int count);

    /** Finds the winners after that. Where only one pair and one parity are within a lane's bound, only one site is. */
    public abstract void winners(PacketLanes lanes);

    /** Takes in the leaves of so many tasks, for the k nearest. A key's tag is {@code visit * LEAF + place}. */
    public abstract void rank(PacketLanes lanes, float[] leaves, int[] tasks, int count);

    @Override
    public final void exercise(int round) {
        PacketLanes lanes = madeUpLanes;
        int count = round % 8 == 0 ? madeUpTasks.length : 1;
        if (!isIdle) {
            lanes.prepare(
                    dimension(), !servesRanks ? 1 : round % 8 == 0 ? 2 + round % 13 : 2, 6, 1, 1, round % 5 / 10.0);
            lanes.loadApart(madeUpQueries, round % 997, round % 8 == 0 ? 2 * SIZE : SIZE, size());
        }
        start(lanes);
        measureFromHulls(lanes, madeUpNodes, madeUpTasks, count, madeUpLevel);
        listFromHulls(lanes, madeUpTasks, count, round % 3 == 0, madeUpLevel);
        measureFromLanes(lanes, madeUpNodes, madeUpTasks, count, madeUpLevel);
        listFromLanes(lanes, madeUpTasks, count, round % 3 == 0, madeUpLevel);
        if (servesRanks) {
            rank(lanes, madeUpNodes, madeUpTasks, count);
        } else {
            nearest(lanes, madeUpNodes, madeUpTasks, count);
            winners(lanes);
        }
    }
}
