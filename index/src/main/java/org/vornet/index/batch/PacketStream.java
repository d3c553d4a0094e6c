package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.PACKET_BITS;
import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STEP;

import java.util.Arrays;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;
import org.vornet.simd.tree.PacketLevel;

/**
 * Takes packets of neighbouring queries down the tree, with one thread's memory for it. A packet has a query in each lane of a
 * vector, and enters a box if any lane may have a member there. In each group it first enters the boxes that are a lane's nearest,
 * and then those that are still within a bound. All packets of a stream take each such step together, as a list of tasks for one
 * call of a kernel. {@link PacketLanes} has the bound.
 */
final class PacketStream {
    /** The largest k that lanes keep in order. */
    static final int MOST_RANKED = 48;

    /** So few queries go first where packets have yet to prove themselves. */
    static final int TRIAL = 2 * SIZE;

    /** A packet with no stray query takes fewer tasks than this for each axis. */
    private static final int USUAL_TASKS = 12;

    /** The tasks at the top group, whose number is 0. They make one step, so nothing moves them. */
    private static final int[] AT_THE_TOP = new int[1 << PACKET_BITS];

    static {
        Arrays.setAll(AT_THE_TOP, packet -> packet);
    }

    final PacketLanes lanes = new PacketLanes();
    final Visits visits = new Visits(lanes);

    /** How many leaves and groups of boxes packets have measured. */
    long tasks;

    /** How many queries have been searched for in their packet's own frame. */
    long ownFrames;

    private final PacketLevel[] levels = new PacketLevel[Nodes.MOST_LEVELS];
    private final Prefetch prefetch = new Prefetch();

    /** The tasks of a step as they name the nodes that were fetched for them. */
    private final int[] placed = new int[STEP];

    /** So many levels are measured from each lane, and those above from hulls. In more axes, hulls are looser. */
    private int fromLanes;

    /** Hulls save work too, unless packets have stray queries, such as a raster's mark for no data. */
    private final Backoff hulls = new Backoff();

    private int visitBits;
    private long lastTask;
    private int k;

    /** The tree's floats save work, but where they leave close calls that a packet's own frame would not, those cost more. */
    private final Backoff sharing = new Backoff();

    /** Whether the stream at hand is in the frame of the tree's floats. */
    private boolean isShared;

    /** The share of its lanes that the last such stream left open. */
    private double sharedOpen;

    /** Prepares for a batch of so many queries. */
    void prepare(Nodes nodes, int queries, int k, double reach) {
        prefetch.prepare(nodes, queries);
        sharing.reset();
        hulls.reset();
        int d = nodes.leaves.d;
        this.k = k;
        visitBits = k == 1 ? 4 + d : Math.min(9, 4 + d + k / 16);
        double spread = 0;
        for (int axis = 0; axis < d; axis++) {
            spread += nodes.root[d + axis] - nodes.root[axis];
        }
        double width = nodes.width(nodes.leaves.count() / 2);
        int exponent = Math.max(-900, Math.min(900, Math.getExponent(width > 0 ? width : spread)));
        double scale = nodes.floats == null ? Math.scalb(1.0, -exponent) : nodes.floats.frame.scale;
        lanes.prepare(d, k, visitBits, scale, 256 * spread, reach);
    }

    /**
     * Searches for so many queries, which start at {@code offset} and have copies after them up to a multiple of the greatest
     * packet. It returns false if that would take more than so many tasks.
     */
    boolean search(Nodes nodes, PacketKernels kernels, double[] x, int offset, int count, long mostTasks) {
        int d = nodes.leaves.d;
        load(nodes, kernels, x, offset, count);
        for (int level = 0; level < nodes.levels; level++) {
            levels[level] = levels[level] == null ? new PacketLevel() : levels[level];
        }
        boolean usesHulls = hulls.isDue();
        fromLanes = !usesHulls ? nodes.levels : d == 2 ? 1 : 2;
        int packets = (count - 1) / kernels.size() + 1;
        long before = tasks;
        lastTask = tasks + mostTasks;
        visits.start(kernels.size(), visitBits);
        kernels.start(lanes);
        enter(nodes, kernels, nodes.levels, AT_THE_TOP, packets);
        if (usesHulls) {
            hulls.report(tasks - before <= (long) USUAL_TASKS * d * packets);
        }
        if (tasks > lastTask) {
            noteOpen(1);
        }
        return tasks <= lastTask;
    }

    private void load(Nodes nodes, PacketKernels kernels, double[] x, int offset, int count) {
        FloatNodes floats = nodes.floats != null && sharing.isDue() ? nodes.floats : null;
        int padded = (count + SIZE - 1) & -SIZE;
        isShared = floats != null;
        if (floats != null) {
            lanes.load(x, offset, padded, floats.frame.origin);
        } else {
            ownFrames += count;
            lanes.loadApart(x, offset, padded, kernels.size());
        }
    }

    /** Takes the share of the last search's lanes that were left to a slower way. */
    void noteOpen(double share) {
        if (isShared) {
            sharedOpen = share;
            sharing.report(share <= 1.0 / SIZE);
        } else if (share > sharedOpen / 2) {
            sharing.reset(); // These are ties, which no frame helps with.
        }
    }

    /** Works off the tasks at the nodes of a level, a step at a time. */
    private void enter(Nodes nodes, PacketKernels kernels, int level, int[] listed, int count) {
        for (int from = 0; from < count && tasks <= lastTask; from += STEP) {
            int size = Math.min(count - from, STEP);
            tasks += size;
            if (from > 0) {
                System.arraycopy(listed, from, listed, 0, size);
            }
            if (level == 0) {
                scan(nodes, kernels, listed, visits.admit(listed, size));
                continue;
            }
            PacketLevel below = levels[level - 1];
            measure(nodes, kernels, level - 1, listed, size);
            for (int turn = 0; turn < 2; turn++) {
                int children = level <= fromLanes
                        ? kernels.listFromLanes(lanes, listed, size, turn == 1, below)
                        : kernels.listFromHulls(lanes, listed, size, turn == 1, below);
                enter(nodes, kernels, level - 1, below.children, children);
            }
        }
    }

    private void measure(Nodes nodes, PacketKernels kernels, int level, int[] listed, int count) {
        FloatNodes floats = isShared ? nodes.floats : null;
        float[] groups = floats == null ? lanes.fetch(nodes.boxes[level], listed, count, placed) : floats.boxes[level];
        Arrays.fill(levels[level].listed, 0);
        if (level == 0) {
            prefetch.groups(nodes, listed, count, floats, floats == null || k > 1);
        }
        if (level < fromLanes) {
            kernels.measureFromLanes(lanes, groups, floats == null ? placed : listed, count, levels[level]);
        } else {
            kernels.measureFromHulls(lanes, groups, floats == null ? placed : listed, count, levels[level]);
        }
    }

    private void scan(Nodes nodes, PacketKernels kernels, int[] listed, int count) {
        FloatNodes floats = isShared ? nodes.floats : null;
        float[] leaves = floats == null ? lanes.fetch(nodes.leaves.coordinates, listed, count, placed) : floats.leaves;
        if (k == 1) {
            kernels.nearest(lanes, leaves, floats == null ? placed : listed, count);
        } else {
            kernels.rank(lanes, leaves, floats == null ? placed : listed, count);
        }
    }
}
