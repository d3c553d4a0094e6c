package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.FloatNodes;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.index.tree.RankedWalk;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;

/**
 * Takes sixteen neighbouring queries down the tree together, one in each lane of the kernels, with one thread's memory for
 * it. A box is entered if any lane may have a member there, so the queries share all branches and all loads. {@link
 * PacketLanes} has the bound.
 */
final class Packet {
    /** The largest k that lanes keep in order. */
    static final int MOST_RANKED = 48;

    private static final int SITE_BITS = 4;

    private final PacketLanes lanes = new PacketLanes();
    private int[][] toBoxes = {};
    private int[] visited = {};
    private int visits;
    private int mostVisits;
    private int k;
    private final Prefetch prefetch = new Prefetch();

    /** The tree's floats save work, but where they leave close calls that a packet's own frame might not, those cost more. */
    private final Backoff sharing = new Backoff();

    /** Whether the packet at hand is in the frame of the tree's floats. */
    private boolean isShared;

    /** How many leaves and groups of boxes have been measured. */
    long steps;

    /** How many packets have needed a frame of their own. */
    long ownFrames;

    /** Prepares for a batch of so many queries. */
    void prepare(Nodes nodes, int queries, int k, double reach) {
        prefetch.prepare(nodes, queries);
        sharing.reset();
        int d = nodes.leaves.d;
        this.k = k;
        int visitBits = k == 1 ? 4 + d : Math.min(9, 4 + d + k / 16);
        mostVisits = 1 << visitBits;
        double spread = 0;
        for (int axis = 0; axis < d; axis++) {
            spread += nodes.root[d + axis] - nodes.root[axis];
        }
        double width = nodes.width(nodes.leaves.count() / 2);
        int exponent = Math.max(-900, Math.min(900, Math.getExponent(width > 0 ? width : spread)));
        int tagBits = k == 1 ? SITE_BITS : SITE_BITS + visitBits;
        if (toBoxes.length < nodes.levels) {
            toBoxes = new int[nodes.levels][GROUP * SIZE];
        }
        double scale = nodes.floats == null ? Math.scalb(1.0, -exponent) : nodes.floats.frame.scale;
        lanes.prepare(d, k + 1, tagBits, scale, 256 * spread, reach);
    }

    /** Searches for the queries that start at {@code offset}, and returns false if they open too much of the tree. */
    boolean search(Nodes nodes, PacketKernels kernels, double[] x, int offset) {
        FloatNodes floats = nodes.floats != null && sharing.isDue() ? nodes.floats : null;
        isShared = floats != null;
        if (floats != null) {
            lanes.load(x, offset, floats.frame.origin, 0);
        } else {
            ownFrames++;
            lanes.load(x, offset, x, offset + SIZE / 2 * nodes.leaves.d);
        }
        kernels.start(lanes);
        visits = 0;
        boolean isFinished = enter(nodes, floats, kernels, nodes.levels - 1, 0);
        if (!isFinished) {
            noteOpen(SIZE);
        }
        return isFinished;
    }

    /** Takes how many lanes of the last search were left to a slower way. */
    void noteOpen(int count) {
        if (isShared) {
            sharing.report(count <= 1);
        }
    }

    private boolean enter(Nodes nodes, @Nullable FloatNodes floats, PacketKernels kernels, int level, int group) {
        int[] squares = toBoxes[level];
        int at = group * LEAF * nodes.leaves.d;
        steps++;
        if (floats == null) {
            kernels.fetch(lanes, nodes.boxes[level], at);
        }
        kernels.boxes(lanes, floats == null ? lanes.fetched : floats.boxes[level], floats == null ? 0 : at, squares);
        if (level == 0) {
            prefetch.group(nodes, group, floats, floats == null || k > 1);
        }
        for (int child = kernels.choose(lanes, squares); child >= 0; child = kernels.choose(lanes, squares)) {
            int node = group * GROUP + child;
            if (level == 0
                    ? !scan(nodes.leaves, floats, kernels, node)
                    : !enter(nodes, floats, kernels, level - 1, node)) {
                return false;
            }
        }
        return true;
    }

    private boolean scan(Leaves leaves, @Nullable FloatNodes floats, PacketKernels kernels, int leaf) {
        if (visits == mostVisits) {
            return false;
        }
        if (visits == visited.length) {
            visited = Arrays.copyOf(visited, 2 * visits + 8);
            lanes.leastOfVisit = Arrays.copyOf(lanes.leastOfVisit, visited.length * SIZE);
        }
        steps++;
        float[] sites = floats == null ? lanes.fetched : floats.leaves;
        int at = leaf * LEAF * leaves.d;
        if (floats == null) {
            kernels.fetch(lanes, leaves.coordinates, at);
            at = 0;
        }
        if (k == 1) {
            kernels.nearest(lanes, sites, at, leaf, visits);
        } else {
            kernels.rank(lanes, sites, at, visits);
        }
        visited[visits++] = leaf;
        return true;
    }

    /** Returns whether a lane has met all its members. */
    boolean isComplete(int lane) {
        return lanes.bounds[lane] != PacketLanes.DROPPED && lanes.bounds[lane] != PacketLanes.CEILING;
    }

    /**
     * Writes each lane's only member, {@link Engine#NONE} if none is within reach, or {@link NearestWalk#UNDECIDED}.
     *
     * @return whether all lanes are decided
     */
    boolean nearest(Leaves leaves, int[] found, int at) {
        int open = 0;
        for (int lane = 0; lane < SIZE; lane++) {
            int bound = lanes.bounds[lane];
            int key = lanes.keys[lane];
            if (lanes.keys[SIZE + lane] <= bound || !isComplete(lane)) {
                found[at + lane] = NearestWalk.UNDECIDED;
                open++;
            } else {
                found[at + lane] = key > bound ? Engine.NONE : leaves.rows[position(lane, key)];
            }
        }
        noteOpen(open);
        return open == 0;
    }

    /** Returns a bit for each lane that is not complete, or has more than so many candidates. */
    int withMoreThan(int candidates) {
        int bits = 0;
        for (int lane = 0; lane < SIZE; lane++) {
            if (lanes.keys[candidates * SIZE + lane] <= lanes.bounds[lane] || !isComplete(lane)) {
                bits |= 1 << lane;
            }
        }
        return bits;
    }

    /** Writes the position of each lane's candidate at a rank, or -1 where it has none. */
    void positions(int rank, int[] positions) {
        for (int lane = 0; lane < SIZE; lane++) {
            int key = lanes.keys[rank * SIZE + lane];
            positions[lane] = key <= lanes.bounds[lane] ? position(lane, key) : -1;
        }
    }

    private int position(int lane, int key) {
        int leaf = k == 1 ? lanes.bestLeaves[lane] : visited[(key >> SITE_BITS) & (mostVisits - 1)];
        return leaf * LEAF + (key & (LEAF - 1));
    }

    /** Offers a ranking the members of a complete lane, from those leaves where it met a site within its bound. */
    void offer(Nodes nodes, int lane, double[] x, int offset, Ranking ranking) {
        RankedWalk walk = RankedWalk.ofThisThread();
        for (int visit = 0; visit < visits; visit++) {
            if (lanes.leastOfVisit[visit * SIZE + lane] <= lanes.bounds[lane]) {
                walk.scan(nodes, visited[visit], x, offset, ranking);
            }
        }
    }
}
