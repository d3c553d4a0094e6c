package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.runtime.Scratch;

/**
 * A packet of queries as {@link PacketKernels} see it: one query in each lane, in floats. A point x becomes X = (x - origin) *
 * scale, where the scale is a power of two. The origin is either that of a tree's own floats, which can then be read as they
 * stand, or one of the queries. With the latter, floats are as sharp among sites that are a metre apart on the globe as they
 * are in the unit square.
 *
 * <p>A site's <em>key</em> is the bits of its squared distance as a float, with a tag in the last B of them. Keys are ordered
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
    /** The number of queries in a packet. */
    public static final int SIZE = 16;

    /** The most axes that a packet may have. */
    public static final int MOST_AXES = 4;

    /** The bits of 2^100, at which bounds are cut off. A lane whose bound stays there has learnt nothing. */
    public static final int CEILING = (127 + 100) << 23;

    /** The bound of a lane that takes no part, since its query is too far from the others. */
    public static final int DROPPED = -1;

    static final float MARGIN = 0x5p-24f;
    static final float LEAST_MARGIN = 0x1p-50f;

    /** In place of a key: the bits of 2^126. */
    static final int EMPTY = (127 + 126) << 23;

    /** For each lane, the bits of its bound. */
    public final int[] bounds = new int[SIZE];

    /** The least keys so far: each lane's least, then each lane's second, and so on. */
    public int[] keys = {};

    /** For each lane, the leaf of its least key. Only {@link PacketKernels#nearest} keeps it. */
    public final int[] bestLeaves = new int[SIZE];

    /** For each visit to a leaf, each lane's least key there. */
    public int[] leastOfVisit = {};

    /** The leaf or group that {@link PacketKernels#fetch} has brought into the packet's frame. */
    public final float[] fetched = new float[MOST_AXES * LEAF];

    /** The queries, axis by axis. */
    final float[] queries = new float[MOST_AXES * SIZE];

    final float[] margins = new float[SIZE];
    final double[] origin = new double[MOST_AXES];
    int d;
    int slots;
    int tagBits;
    double scale;
    float growth;

    /** The bits of the sum of sizes beyond which a lane is dropped. */
    int widest;

    /** The reach in the frame, at most 2^51. */
    float reach;

    /**
     * Sets what all packets of a batch share.
     *
     * @param slots how many keys a lane keeps: k + 1 for the k nearest
     * @param scale a power of two from 2^-900 to 2^900
     * @param spread the distance from the origin beyond which a query is dropped
     */
    public void prepare(int d, int slots, int tagBits, double scale, double spread, double reach) {
        this.d = d;
        this.slots = slots;
        this.tagBits = tagBits;
        this.scale = scale;
        growth = growth(d, tagBits);
        widest = Float.floatToRawIntBits((float) Math.min(0x1p40, spread * scale));
        this.reach = (float) Math.min(0x1p51, reach * scale);
        keys = Scratch.atLeast(keys, slots * SIZE);
    }

    static float growth(int d, int tagBits) {
        return 1 + (d + 4) * 0x1p-23f + (1 << tagBits) * 0x1p-22f;
    }

    /** Takes in the queries that follow each other from {@code offset} on, with the origin that starts at {@code at}. */
    public void load(double[] x, int offset, double[] origins, int at) {
        for (int axis = 0; axis < d; axis++) {
            double middle = origins[at + axis];
            origin[axis] = middle;
            for (int lane = 0; lane < SIZE; lane++) {
                queries[axis * SIZE + lane] = (float) ((x[offset + lane * d + axis] - middle) * scale);
            }
        }
    }
}
