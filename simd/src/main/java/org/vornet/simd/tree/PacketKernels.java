package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.SplittableRandom;
import org.vornet.simd.Twins;
import org.vornet.simd.WarmUpGate;

/**
 * The inner loops of a packet of queries in a tree, on {@link PacketLanes}. Their scalar twin is the walk of each query by
 * itself, since a packet does sixteen times the arithmetic of one query to save on everything else.
 */
public abstract class PacketKernels implements Twins.Family {
    /** The vector kernels, once they are compiled. */
    public static final WarmUpGate<PacketKernels> GATE =
            new WarmUpGate<>(() -> new VectorPacketKernels());

    private final PacketLanes madeUpLanes = new PacketLanes();
    private final double[] madeUp = new double[64 * LEAF * PacketLanes.MOST_AXES];

    PacketKernels() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < madeUp.length; i++) {
            madeUp[i] = random.nextDouble();
        }
        madeUpLanes.prepare(PacketLanes.MOST_AXES, 2, 2 * SIZE, 4, 1, 1, 1);
        madeUpLanes.leastOfVisit = new int[2 * SIZE];
    }

    /** Sets the bounds and keys of lanes that were just loaded. */
    public abstract void start(PacketLanes lanes);

    /** Brings the leaf or group that starts at {@code at} into the packet's frame, for one of the kernels below. */
    public abstract void fetch(double[] nodes, int at, PacketLanes lanes);

    /** Measures the fetched group, and writes {@link PacketLanes#gains} from box {@code first} on. Only negative ones are open. */
    public abstract void boxes(PacketLanes lanes, int first);

    /** Returns whether a box that was measured is still within some lane's bound. */
    public abstract boolean isOpen(PacketLanes lanes, int box);

    /** Takes in the fetched leaf for the nearest site. A key's tag is its site's place in the leaf. */
    public abstract void nearest(PacketLanes lanes, int leaf, int visit);

    /** Takes in the fetched leaf for the k nearest. A key's tag is the visit over its site's place in the leaf. */
    public abstract void rank(PacketLanes lanes, int visit);

    @Override
    public final void exercise(int round) {
        PacketLanes lanes = madeUpLanes;
        int d = round % 16 == 0 ? 2 + round / 16 % (PacketLanes.MOST_AXES - 1) : 2 + round % 3;
        lanes.prepare(d, 2, 4 + round % 13, 10, 1, 1, round % 5);
        lanes.load(madeUp, round % 997);
        start(lanes);
        fetch(madeUp, round % 61 * LEAF, lanes);
        boxes(lanes, round & GROUP);
        rank(lanes, round & 1);
        nearest(lanes, round, round & 1);
        isOpen(lanes, round % GROUP);
    }
}
