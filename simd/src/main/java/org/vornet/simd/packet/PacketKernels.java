package org.vornet.simd.packet;

import org.vornet.simd.Gate;

/**
 * The arithmetic of a {@link Packet}. A template writes it out for each dimension. Its plain twin is the tree's walk, which takes
 * the same queries one by one.
 */
public abstract class PacketKernels {
    /** There are kernels for 2 to so many axes. */
    public static final int MAX_AXES = 5;

    @SuppressWarnings("unchecked")
    private static final Gate<PacketKernels>[] GATES = (Gate<PacketKernels>[]) new Gate<?>[2 * (MAX_AXES + 1)];

    /** Returns the gate for a dimension. The kernel for k = 1 and that for other k are compiled apart, so each has its own. */
    public static Gate<PacketKernels> gate(int dimension, int k) {
        int index = 2 * dimension + (k == 1 ? 0 : 1);
        synchronized (GATES) {
            if (GATES[index] == null) {
                GATES[index] = new Gate<>(() -> of(dimension));
            }
            return GATES[index];
        }
    }

    static PacketKernels of(int dimension) {
        return switch (dimension) {
            case 2 -> new PacketKernels2();
            case 3 -> new PacketKernels3();
            case 4 -> new PacketKernels4();
            default -> new PacketKernels5();
        };
    }

    /** Returns whether a box, given as its low corner and then its high one, is within the limit of any lane. */
    public abstract boolean reaches(Packet packet, double[] boxes, int at);

    /** Makes a leaf's sites, which stand one after another, the sites at hand. */
    public abstract void load(Packet packet, double[] sites, int at);

    /** Lets every lane keep the sites at hand that are among its nearest two, with tags from the one given on. For k = 1. */
    public abstract void keepNearest(Packet packet, int firstTag);

    /** Does the same for any k. */
    public abstract void keepRanked(Packet packet, int firstTag);
}
