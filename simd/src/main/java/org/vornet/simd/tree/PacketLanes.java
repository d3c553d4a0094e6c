package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.runtime.Scratch;

/**
 * A packet of queries as {@link PacketKernels} see it: one query in each lane, in floats, in a frame of the packet's own.
 * A point x becomes X = (x - origin) * scale, where the origin is one of the queries and the scale a power of two. So floats
 * are as sharp among sites that are a metre apart on the globe as they are in the unit square.
 *
 * <p>A site's <em>key</em> is the bits of its squared distance F as a float, with a tag in the last B of them. Keys are
 * ordered as ints. Each lane keeps its least keys, and a <em>bound</em> that no member's key passes.
 *
 * <p><b>The bound.</b> Let v = 2^-24, Q be the query, S a site and D = |Q - S|. Making floats of both moves Q - S by at most
 * v (|Q| + |S|), which is at most v (2 |Q| + D), and summing the squares errs by a share (d + 2) v. So to first order the root
 * of F is within (d / 2 + 2) v D + 2 v |Q| of D. If site m is no farther than site b, the root of F(m) is then at most that of
 * F(b) times 1 + (d + 4) v, plus 4 v |Q|. Since (p + q)^2 is at most (1 + t) p^2 + (1 + 1 / t) q^2, with t = 2^-17,
 *
 * <pre>F(m) &lt;= F(b) (1 + 2^-17 + (d + 4) 2^-23) + 2^-27 |Q|^2.</pre>
 *
 * <p>{@link #growth} and {@link #SLACK} double those terms, which covers the higher orders and the bound's own rounding for
 * B up to 13 and d up to {@link #MOST_AXES}. Each of the two tags changes a key by a share under 2^(B - 23), which the growth
 * adds. Underflow adds less than 2^-130 in all, and {@link #FLOOR} is far more. Rounding keeps order, so a box's F is at most
 * that of any site in it. A sum that overflows belongs to a site beyond 2^62, as the scale is 2^-900 or more, and no bound
 * passes {@link #CEILING}. A reach stands for a site b whose F is its square.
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

    static final float SLACK = 0x1p-26f;
    static final float FLOOR = 0x1p-100f;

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

    /** The queries, axis by axis. */
    float[] queries = {};

    /** The leaf or group at hand, in the packet's frame. */
    float[] node = {};

    final float[] slacks = new float[SIZE];
    double[] origin = {};
    int d;
    int slots;
    int tagBits;
    double scale;
    float growth;

    /** The bits of the |Q|^2 beyond which a lane is dropped. */
    int widest;

    /** The reach's F, at most 2^100. */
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
        growth = 1 + 0x1p-16f + (d + 4) * 0x1p-22f + (1 << tagBits) * 0x1p-22f;
        widest = Float.floatToRawIntBits((float) Math.min(0x1p80, spread * scale * (spread * scale)));
        this.reach = (float) Math.min(0x1p100, reach * scale * (reach * scale));
        keys = Scratch.atLeast(keys, slots * SIZE);
        queries = Scratch.atLeast(queries, Math.max(4, d) * SIZE);
        node = Scratch.atLeast(node, Math.max(4, d) * LEAF);
        origin = Scratch.atLeast(origin, d);
    }

    /** Takes the origin from a packet of queries that is stored as a leaf is. */
    public void centreOn(double[] packets, int at) {
        for (int axis = 0; axis < d; axis++) {
            origin[axis] = packets[at + axis * SIZE + SIZE / 2];
        }
    }
}
