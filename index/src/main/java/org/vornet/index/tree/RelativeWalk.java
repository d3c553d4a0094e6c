package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.vornet.core.Distances;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.TreeKernels;

/**
 * The walk for a query whose distances all share a part so large that it hides their differences: a fill value, say, or
 * milliseconds beside metres. It measures each site and box against the k-th site so far, as a first-layer neuron does, so
 * that the shared part cancels. {@link TreeKernels#excess} has the bound, and the exact comparison settles what it leaves.
 */
final class RelativeWalk {
    private final double[] lower = new double[Nodes.MOST_LEVELS * GROUP + LEAF];

    /** The positions of the nearest sites so far, as a heap with the farthest first. */
    private int[] heap = {};

    private int size;
    private int k;

    /** The positions of other sites that are as far as the k-th. */
    private int[] tied = new int[8];

    private int ties;

    /** The farthest site in the heap. */
    private double[] reference = {};

    /** Counts the changes of the reference, which make what was measured against it stale. */
    private int changes;

    private double[] site = {};
    private double[] other = {};
    private int steps;

    /** Keeps the gaps to a query near the greatest double, which is a usual mark for missing data, from overflowing. */
    private double scale;

    /** Offers a ranking just its members, in place of all offers so far, and returns the number of steps. */
    int rank(Nodes nodes, int leaf, double[] x, int offset, Ranking ranking) {
        Leaves leaves = nodes.leaves;
        if (site.length != leaves.d) {
            reference = new double[leaves.d];
            site = new double[leaves.d];
            other = new double[leaves.d];
        }
        k = ranking.k();
        heap = Scratch.atLeast(heap, k);
        size = 0;
        ties = 0;
        steps = 0;
        scale = 1;
        for (int axis = 0; axis < leaves.d; axis++) {
            scale = Math.abs(x[offset + axis]) > 0x1p600 ? 0x1p-500 : scale;
        }
        take(leaves, leaf * LEAF, x, offset);
        visit(nodes, -1, leaf, leaves.present(leaf) & ~1, x, offset);
        for (int level = 0, node = leaf; level < nodes.levels; level++, node /= GROUP) {
            int group = node / GROUP;
            visit(nodes, level, group, nodes.present(level, group) & ~(1 << (node % GROUP)), x, offset);
        }
        ranking.forgetOffers();
        for (int i = 0; i < size + ties; i++) {
            int position = i < size ? heap[i] : tied[i - size];
            ranking.offer(leaves.rows[position], leaves.square(position, x, offset));
        }
        return steps;
    }

    /** Visits the open boxes of a group, or at level -1 the open sites of a leaf, nearest first. */
    private void visit(Nodes nodes, int level, int node, int open, double[] x, int offset) {
        int at = level < 0 ? 0 : LEAF + level * GROUP;
        for (int measured = changes - 1; open != 0; ) {
            if (measured != changes) {
                measured = changes;
                open &= measure(nodes, level, node, x, offset, at);
                if (open == 0) {
                    return;
                }
            }
            int child = least(at, open);
            open &= ~(1 << child);
            if (level < 0) {
                take(nodes.leaves, node * LEAF + child, x, offset);
            } else {
                int next = node * GROUP + child;
                int children = level == 0 ? nodes.leaves.present(next) : nodes.present(level - 1, next);
                visit(nodes, level - 1, next, children, x, offset);
            }
        }
    }

    /** Returns a bit for each child that may hold a member. */
    private int measure(Nodes nodes, int level, int node, double[] x, int offset, int at) {
        TreeKernels kernels = nodes.twins.get();
        int d = site.length;
        steps++;
        if (level < 0) {
            kernels.excess(nodes.leaves.coordinates, node * LEAF * d, 0, d, x, offset, reference, scale, lower, 0);
            kernels.excess(
                    nodes.leaves.coordinates, node * LEAF * d + GROUP, 0, d, x, offset, reference, scale, lower, GROUP);
        } else {
            kernels.excess(nodes.boxes[level], node * LEAF * d, GROUP, d, x, offset, reference, scale, lower, at);
        }
        int beyond = 0;
        for (int i = 0; i < (level < 0 ? LEAF : GROUP); i++) {
            // The bits of a positive number that is not NaN lie between those of 0 and infinity.
            long bits = Double.doubleToRawLongBits(lower[at + i]);
            beyond |= (int) ((~bits & -bits & (bits - 0x7FF0_0000_0000_0000L)) >>> 63) << i;
        }
        return size < k ? -1 : ~beyond;
    }

    /** Returns the open child with about the least excess. Its number rides in the last bits of an ordered long. */
    private int least(int at, int open) {
        long least = Long.MAX_VALUE >> 1;
        for (; open != 0; open &= open - 1) {
            int i = Integer.numberOfTrailingZeros(open);
            long bits = Double.doubleToRawLongBits(lower[at + i]);
            long gain = (((bits ^ (bits >> 63 >>> 1)) >> 2 & -LEAF) | i) - least;
            least += gain & (gain >> 63);
        }
        return (int) least & (LEAF - 1);
    }

    private void take(Leaves leaves, int position, double[] x, int offset) {
        leaves.site(position, site);
        if (size < k) {
            int node = size++;
            for (; node > 0 && compareWith(leaves, heap[(node - 1) / 2], x, offset) > 0; node = (node - 1) / 2) {
                heap[node] = heap[(node - 1) / 2];
            }
            heap[node] = position;
        } else {
            int order = Distances.compare(x, offset, site, reference);
            if (order == 0) {
                addTie(position);
            }
            if (order >= 0) {
                return;
            }
            replaceFarthest(leaves, position, x, offset);
        }
        leaves.site(heap[0], reference);
        changes++;
    }

    private void replaceFarthest(Leaves leaves, int position, double[] x, int offset) {
        int displaced = heap[0];
        int node = 0;
        while (node < k / 2) {
            int child = 2 * node + 1;
            leaves.site(heap[child], site);
            if (child + 1 < k && compareWith(leaves, heap[child + 1], x, offset) < 0) {
                leaves.site(heap[++child], site);
            }
            if (compareWith(leaves, position, x, offset) <= 0) {
                break;
            }
            heap[node] = heap[child];
            node = child;
        }
        heap[node] = position;
        leaves.site(heap[0], site);
        if (node > 0 && Distances.compare(x, offset, site, reference) == 0) {
            addTie(displaced);
        } else {
            ties = 0;
        }
    }

    /** Compares {@link #site} with the site at a position. */
    private int compareWith(Leaves leaves, int position, double[] x, int offset) {
        leaves.site(position, other);
        return Distances.compare(x, offset, site, other);
    }

    private void addTie(int position) {
        if (ties == tied.length) {
            tied = Arrays.copyOf(tied, 2 * ties);
        }
        tied[ties++] = position;
    }
}
