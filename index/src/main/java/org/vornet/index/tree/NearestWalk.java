package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.simd.Engine;
import org.vornet.simd.tree.TreeKernels;

/**
 * The walk of one query to a clear winner, with no memory but its own variables. It scans a first leaf, then climbs, and at
 * each level enters the siblings that may hold a rival, nearest first.
 *
 * <p><b>The bound.</b> Only keys are kept, the high 32 bits of squared distances. A key that passes another by 2 or more
 * belongs to a square that passes the other's by a share of 2^-21 and by 2^-1042 at least. That is more than the 2g and 2e of
 * {@link org.vornet.simd.Ranking} for every allowed d, so its site or box is truly farther. A reach counts as a site. Whenever
 * two sites come closer than that, the walk gives up.
 */
public final class NearestWalk {
    /** In place of a row, where the walk gave up. */
    public static final int UNDECIDED = -1;

    /** The key of 2^1023. From there on, padding could pass for sites. */
    public static final int TOO_FAR = 0x7FE00000;

    private static final int ALL = (1 << GROUP) - 1;

    private NearestWalk() {}

    /** Returns the key from which on a site or box is truly farther than a site with this key. */
    public static int limit(int key) {
        return key + 2;
    }

    /** Returns a square that no site or box under a limit reaches. */
    public static double bound(int limit) {
        return Double.longBitsToDouble((long) limit << 32);
    }

    /** Returns the row of the only member, {@link Engine#NONE} if none is within reach, or {@link #UNDECIDED}. */
    public static int nearest(Nodes nodes, TreeKernels kernels, int home, double[] x, int offset, double reach) {
        if (nodes.oriented.exist() && nodes.isFarFrom(home, x, offset)) {
            return UNDECIDED;
        }
        Leaves leaves = nodes.leaves;
        int d = leaves.d;
        long found = kernels.nearestSites(leaves.coordinates, home * LEAF * d, d, x, offset);
        int least = (int) (found >> 32);
        int limit = limit(Math.min(least, TreeKernels.key(reach * reach)));
        int row = Engine.NONE;
        if (least < limit) {
            if (Integer.bitCount((int) found) > 1 || least >= TOO_FAR) {
                return UNDECIDED;
            }
            row = leaves.rows[home * LEAF + Integer.numberOfTrailingZeros((int) found)];
        }
        int top = 0;
        int level = 0;
        int group = home / GROUP;
        int open = ALL ^ 1 << (home % GROUP);
        long above = 0; // What is still open in the groups between here and the top, 8 bits each.
        for (int steps = nodes.oriented.patience(); steps > 0; steps--) {
            int near = open == 0
                    ? 0
                    : kernels.nearestBoxes(nodes.boxes[level], group * 2 * GROUP * d, d, x, offset, limit, open);
            if (near < GROUP) {
                if (level < top) {
                    open = (int) above & ALL;
                    above >>>= GROUP;
                } else if (++top == nodes.levels || nodes.reachesOut(top, group, x, offset, bound(limit)) == 0) {
                    return row;
                } else {
                    open = ALL ^ 1 << (group & (GROUP - 1));
                }
                level++;
                group >>= 3;
                continue;
            }
            int child = group * GROUP + (near & (GROUP - 1));
            open = near >> 3 & ~(1 << (near & (GROUP - 1)));
            if (level > 0) {
                above = above << GROUP | open;
                open = ALL;
                group = child;
                level--;
                continue;
            }
            found = kernels.nearestSites(leaves.coordinates, child * LEAF * d, d, x, offset);
            int key = (int) (found >> 32);
            if (key < limit) {
                if (Integer.bitCount((int) found) > 1 || limit(limit(key)) > limit) {
                    return UNDECIDED;
                }
                row = leaves.rows[child * LEAF + Integer.numberOfTrailingZeros((int) found)];
                limit = limit(key);
            }
        }
        return UNDECIDED;
    }
}
