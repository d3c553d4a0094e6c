package org.vornet.index;

import static org.vornet.simd.Kernels.GROUP;

import org.vornet.runtime.Scratch;
import org.vornet.simd.Blocks;
import org.vornet.simd.Candidates;
import org.vornet.simd.Kernels;

/**
 * The one traversal, with one thread's memory for it. It scans a first leaf, then climbs, and at each level enters the
 * siblings whose boxes are within {@link Candidates#bound}, nearest first. It prunes only what is provably farther than a
 * member, so it meets every tied site, from whichever leaf it starts.
 */
final class Walk {
    final Candidates candidates = new Candidates();

    /** How many leaves and groups of boxes have been measured. */
    long steps;

    /** Holds what {@link Nodes#fetch} gives, so that the compiler keeps its loads. */
    long fetched;

    private final double[] distances = new double[Nodes.MOST_LEVELS * GROUP];
    private long[] keys = {};

    /** Returns the keys of {@code length} coordinates. */
    long[] keys(double[] x, int offset, int length) {
        if (keys.length < length) {
            keys = Scratch.atLeast(keys, length);
        }
        for (int i = 0; i < length; i++) {
            keys[i] = Nodes.key(x[offset + i]);
        }
        return keys;
    }

    /** Returns the only member's row, or on a tie the complement of the lowest. */
    int nearest(Nodes nodes, int leaf, double[] x, int offset) {
        search(nodes, leaf, x, offset);
        return candidates.nearest(nodes.leaves, x, offset);
    }

    /** Leaves all of a query's members among the candidates. */
    void search(Nodes nodes, int leaf, double[] x, int offset) {
        Blocks leaves = nodes.leaves;
        steps++;
        candidates.clear();
        candidates.scan(leaves, leaf, x, offset);
        for (int level = 0, node = leaf; level < nodes.levels; level++, node /= GROUP) {
            // Only on a line does a leaf itself most often hold the whole ball.
            if ((level > 0 || leaves.dimension() == 1)
                    && nodes.reachesOut(level, node, x, offset, candidates.bound()) == 0) {
                return;
            }
            enter(leaves, nodes, level, node / GROUP, 1 << (node % GROUP), x, offset);
        }
    }

    private void enter(Blocks leaves, Nodes nodes, int level, int group, int done, double[] x, int offset) {
        int d = leaves.dimension();
        int at = level * GROUP;
        steps++;
        int open = ~done
                & Kernels.ACTIVE.boxes(
                        nodes.boxes[level], group * 2 * GROUP * d, d, x, offset, candidates.bound(), distances, at);
        while (open != 0) {
            int child = nearest(open, at);
            open &= ~(1 << child);
            int node = group * GROUP + child;
            if (distances[at + child] > candidates.bound() || node >= nodes.count(level)) {
                continue;
            }
            if (level == 0) {
                steps++;
                candidates.scan(leaves, node, x, offset);
            } else {
                enter(leaves, nodes, level - 1, node, 0, x, offset);
            }
        }
    }

    /** Returns the open child at about the least distance. Its number rides in the distance's last bits. */
    private int nearest(int open, int at) {
        long least = Long.MAX_VALUE;
        for (; open != 0; open &= open - 1) {
            int child = Integer.numberOfTrailingZeros(open);
            long gain = ((Double.doubleToRawLongBits(distances[at + child]) & -GROUP) | child) - least;
            least += gain & (gain >> 63);
        }
        return (int) least & (GROUP - 1);
    }
}
