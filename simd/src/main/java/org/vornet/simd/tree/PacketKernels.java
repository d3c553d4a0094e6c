package org.vornet.simd.tree;

/**
 * The tree's arithmetic for {@link Packets}, with the layout and the bound of {@link FloatKernels}. A template writes it out for each
 * dimension. Its plain twin is the tree's walk in doubles, which takes one query at a time.
 */
public abstract class PacketKernels {
    /** How many queries a packet has. */
    public final int lanes;

    PacketKernels(int lanes) {
        this.lanes = lanes;
    }

    static PacketKernels of(int dimension) {
        return switch (dimension) {
            case 2 -> new VectorPacketKernels2();
            case 3 -> new VectorPacketKernels3();
            case 4 -> new VectorPacketKernels4();
            default -> new VectorPacketKernels5();
        };
    }

    /** Puts the queries with a range of some numbers into the lanes. The last fills any that are left. */
    public abstract void load(Packets packets, double[] queries, int[] numbers, int from, int to, double[] origin);

    /**
     * Empties the lanes, and sets their limits and hulls. A square from a hull is no greater than that from any query in it, since
     * rounding keeps order. A packet fails if a query is too far from the origin for floats.
     *
     * @param bound a squared distance that no member passes
     */
    public abstract void start(Packets packets, double bound);

    /** Lists the seeds, each once, and returns how many they are. */
    public abstract int listSeeds(Packets packets, int[] tasks);

    /** Gives a level those of a range of tasks whose box is within the limit of any lane. */
    public abstract void reached(Packets packets, float[] boxes, int[] tasks, int from, int to, Level level);

    /** Measures the groups under a level's boxes from the hulls. */
    public abstract void measure(Packets packets, float[] boxes, Level level);

    /** Makes children of the boxes in those groups that are within the widest limit and have not been, or of just the nearest. */
    public abstract int listChildren(Packets packets, Level level, boolean justNearest);

    /** For k = 1, lets the lanes of each task keep the nearest sites of its leaf. In place of a box, a task has their first tag. */
    public abstract void keepNearest(Packets packets, float[] sites, int[] leaves, int[] tasks, int count);

    /** Does the same for any k. */
    public abstract void keepRanked(Packets packets, float[] sites, int[] leaves, int[] tasks, int count);

    /** Counts the lanes' candidates. */
    public abstract void finish(Packets packets);
}
