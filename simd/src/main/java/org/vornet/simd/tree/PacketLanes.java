package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.runtime.Scratch;

/**
 * A stream of packets as {@link PacketKernels} see it. A packet is as many neighbouring queries as a vector has lanes, in floats.
 * A point x becomes X = (x - origin) * scale, where the scale is a power of two. The origin is either that of a tree's own floats,
 * which can then be read as they stand, or one of the packet's queries. With the latter, floats are as sharp among sites that are
 * a metre apart on the globe as they are in the unit square.
 *
 * <p>A site's <em>key</em> is the bits of its squared distance as a float, with any tag in the last B of them. Keys are ordered
 * as ints. Each lane keeps its least keys, and a <em>bound</em> that no member's key passes.
 *
 * <p><b>The bound.</b> Let v = 2^-24, Q be the query, S a site and D = |Q - S|. Making floats of both moves Q - S by at most
 * v (|Q| + |S|), which is at most v (2 |Q| + D), and summing the squares errs by a share (d + 2) v. A tag changes a key by a
 * share under 2^(B - 23). So to first order the root R of a key is within ((d / 2 + 2) v + 2^(B - 24)) D + 2 v |Q| of D. If
 * site m is no farther than site b, then
 *
 * <pre>R(m) &lt;= R(b) (1 + (d + 4) v + 2^(B - 23)) + 4 v |Q|.</pre>
 *
 * <p>{@link #growth} doubles the two shares, and a lane's margin is 5 v times the sum of the sizes of Q's coordinates. That
 * covers the higher orders and the bound's own rounding for B up to 13 and d up to {@link #MOST_AXES}. Underflow moves a root by
 * under 2^-68, and a margin is at least 2^-50. Rounding keeps order, so a box's square is at most that of any site in it. A sum
 * that overflows belongs to a site beyond 2^62, as the scale is 2^-900 or more, and no bound passes {@link #CEILING}. A reach
 * stands for a site b whose root it is.
 */
public final class PacketLanes {
    /** The most queries in a packet. Every packet's size divides it. */
    public static final int SIZE = 16;

    /** The most queries in a stream. */
    public static final int STREAM = 256;

    /** How far apart a lane's axes, slots and visits are. A power of two would send them all to the same few lines of the cache. */
    public static final int STRIDE = STREAM + SIZE;

    /** A <em>task</em> is the number of a leaf or group over that of a packet, which has so many bits. */
    public static final int PACKET_BITS = 6;

    /** The most tasks in one call of a kernel. */
    public static final int STEP = 64;

    /** The most axes that a packet may have. */
    public static final int MOST_AXES = 4;

    /** The bits of 2^100, at which bounds are cut off. A lane whose bound stays there has learnt nothing. */
    public static final int CEILING = (127 + 100) << 23;

    /** The bound of a lane that takes no part, since its query is too far from the origin or its packet opens too much. */
    public static final int DROPPED = -1;

    /** In place of a winner, where floats cannot tell. */
    public static final int OPEN = -1;

    /** The search for the nearest takes a leaf's sites in so many pairs. */
    static final int PAIRS = LEAF / 2;

    private static final int SLOTS_FOR_NEAREST = 5;

    static final float MARGIN = 0x5p-24f;
    static final float LEAST_MARGIN = 0x1p-50f;

    /** In place of a key: the bits of 2^126. */
    static final int EMPTY = (127 + 126) << 23;

    /** For each lane, the bits of its bound. */
    public final int[] bounds = new int[STREAM];

    /** What the lanes keep, slot after slot. For the k nearest, that is each lane's least key, then each lane's second, and so on. */
    public int[] keys = {};

    /** For each lane, {@code visit * LEAF + place} for its only member, {@link #OPEN}, or another negative number if none is within reach. */
    public final int[] winners = new int[STREAM];

    /** For each task at a leaf, how many leaves its packet has visited before. */
    public final int[] visits = new int[STEP];

    /** For each visit to a leaf, each lane's least key there. */
    public int[] leastOfVisit = {};

    /** The queries, axis by axis, and after the room for those their margins. */
    final float[] queries = new float[(MOST_AXES + 1) * STRIDE];

    /** For each packet and axis, the low and the high side of its <em>hull</em>, the box around the queries that it keeps. */
    final float[] hulls = new float[2 * MOST_AXES << PACKET_BITS];

    /** The number of lanes in use, which {@link #SIZE} divides. */
    int count;

    int d;
    int slots;
    int tagBits;
    float growth;

    /** The bits of the sum of sizes beyond which a lane is dropped. */
    int widest;

    /** The reach in the frame, at most 2^51. */
    float reach;

    private double scale;
    private double[] origins = {};
    private float[] fetched = {};

    /** Returns a task's packet. */
    public static int packet(int task) {
        return task & ((1 << PACKET_BITS) - 1);
    }

    /**
     * Sets what all packets of a batch share.
     *
     * @param visitBits how many bits number a packet's visits to leaves
     * @param scale a power of two from 2^-900 to 2^900
     * @param spread a query is dropped if its gaps to the origin sum to more than this, or in the frame to more than 2^40
     */
    public void prepare(int d, int k, int visitBits, double scale, double spread, double reach) {
        this.d = d;
        this.scale = scale;
        slots = k == 1 ? SLOTS_FOR_NEAREST : k + 1;
        tagBits = k == 1 ? Integer.numberOfTrailingZeros(PAIRS) : Integer.numberOfTrailingZeros(LEAF) + visitBits;
        growth = growth(d, tagBits);
        widest = Float.floatToRawIntBits((float) Math.min(0x1p40, spread * scale));
        this.reach = (float) Math.min(0x1p51, reach * scale);
        keys = Scratch.atLeast(keys, slots * STRIDE);
    }

    static float growth(int d, int tagBits) {
        return 1 + (d + 4) * 0x1p-23f + (1 << tagBits) * 0x1p-22f;
    }

    /** Takes in so many queries, which follow each other from {@code offset} on, in the frame with this origin. */
    public void load(double[] x, int offset, int count, double[] origin) {
        this.count = count;
        ByAxis.convert(x, offset, count, origin, scale, queries, STRIDE);
    }

    /** Does the same in a frame for each packet of so many queries, around its middle one. */
    public void loadApart(double[] x, int offset, int count, int size) {
        this.count = count;
        origins = Scratch.atLeast(origins, MOST_AXES << PACKET_BITS);
        fetched = Scratch.atLeast(fetched, STEP * MOST_AXES * LEAF + SIZE);
        for (int first = 0, at = 0; first < count; first += size, at += d) {
            System.arraycopy(x, offset + (first + size / 2) * d, origins, at, d);
            for (int axis = 0; axis < d; axis++) {
                for (int lane = first; lane < first + size; lane++) {
                    queries[axis * STRIDE + lane] =
                            (float) ((x[offset + lane * d + axis] - origins[at + axis]) * scale);
                }
            }
        }
    }

    /**
     * Returns the leaves or groups of some tasks, each in its packet's frame, for queries that were loaded apart.
     *
     * @param placed gets the tasks that name them there
     */
    public float[] fetch(double[] nodes, int[] tasks, int count, int[] placed) {
        for (int i = 0; i < count; i++) {
            placed[i] = i << PACKET_BITS | packet(tasks[i]);
            for (int axis = 0; axis < d; axis++) {
                double origin = origins[packet(tasks[i]) * d + axis];
                fetch(nodes, ((tasks[i] >>> PACKET_BITS) * d + axis) * LEAF, origin, (i * d + axis) * LEAF);
            }
        }
        return fetched;
    }

    private void fetch(double[] nodes, int from, double origin, int at) {
        for (int i = 0; i < LEAF; i++) {
            fetched[at + i] = (float) ((nodes[from + i] - origin) * scale);
        }
    }
}
