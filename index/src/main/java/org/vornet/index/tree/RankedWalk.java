package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Ranking;
import org.vornet.simd.tree.TreeKernels;

/**
 * The walk that answers every question: ties, the k nearest, and all sites within reach. It scans a first leaf, then climbs,
 * and at each level enters the siblings whose boxes are within {@link Ranking#bound}, nearest first. It prunes only what is
 * provably farther than a member, so it meets every member, from whichever leaf it starts.
 *
 * <p>One thread uses one of these for query after query.
 */
public final class RankedWalk {
    private static final Scratch<RankedWalk> OWN = new Scratch<>(RankedWalk::new);
    private static final int NO_CROWD = -1;

    private final double[] toBoxes = new double[Nodes.MOST_LEVELS * GROUP];
    private final double[] toSites = new double[LEAF];
    private final double[] turned = new double[OrientedBoxes.MOST_AXES];
    private @Nullable RelativeWalk relative;

    /** Whether the query at hand is far from the sites. Such queries come in runs, so the next is taken for one too. */
    private boolean isFar;

    private int lastLeaf;
    private int crowdedLeaf;
    private int steps;

    /** Returns this thread's walk. */
    public static RankedWalk ofThisThread() {
        return OWN.get();
    }

    /** Returns whether the next query will start at the root and use the oriented boxes, wherever it is. */
    boolean expectsFar(Nodes nodes) {
        return isFar && nodes.oriented.exist();
    }

    /** Offers a ranking all of a query's members, and returns how many leaves and groups of boxes that took. */
    public int rank(Nodes nodes, double[] x, int offset, Ranking ranking) {
        assert ranking.k() > 0 && offset >= 0 && offset + nodes.leaves.d <= x.length;
        steps = 0;
        crowdedLeaf = NO_CROWD;
        int home = 0;
        if (!expectsFar(nodes)) {
            home = nodes.locate(x, offset);
            isFar = nodes.oriented.exist() && nodes.isFarFrom(home, x, offset);
        }
        if (isFar) {
            lastLeaf = home;
            enter(nodes, nodes.levels - 1, 0, 0, x, offset, ranking);
            isFar = nodes.isFarFrom(lastLeaf, x, offset);
        } else {
            scan(nodes, home, x, offset, ranking);
            for (int level = 0, node = home; level < nodes.levels && crowdedLeaf == NO_CROWD; level++, node /= GROUP) {
                if (level > 0 && nodes.reachesOut(level, node, x, offset, ranking.bound()) == 0) {
                    break;
                }
                enter(nodes, level, node / GROUP, 1 << (node % GROUP), x, offset, ranking);
            }
        }
        if (crowdedLeaf != NO_CROWD) {
            if (relative == null) {
                relative = new RelativeWalk();
            }
            steps += relative.rank(nodes, crowdedLeaf, x, offset, ranking);
        } else if (steps - ranking.k() >= nodes.oriented.patience() / 2
                && (nodes.leaves.d > OrientedBoxes.FEW_AXES || nodes.isFarFrom(home, x, offset))) {
            nodes.oriented.noteLongWalk(steps);
        }
        return steps;
    }

    private void enter(Nodes nodes, int level, int group, int done, double[] x, int offset, Ranking ranking) {
        assert level >= 0 && level < nodes.levels && group >= 0 && group < nodes.count(level + 1);
        int d = nodes.leaves.d;
        TreeKernels kernels = nodes.twins.get();
        int at = level * GROUP;
        steps++;
        double[] oriented = isFar ? nodes.oriented.turn(level, group, x, offset, turned) : null;
        double margin = oriented == null ? 1 : OrientedBoxes.MARGIN;
        int open = oriented == null
                ? kernels.boxes(nodes.boxes[level], group * 2 * GROUP * d, d, x, offset, ranking.bound(), toBoxes, at)
                : kernels.boxes(oriented, 0, d, turned, 0, ranking.bound() * margin, toBoxes, at);
        for (open &= ~done & nodes.present(level, group); open != 0 && crowdedLeaf == NO_CROWD; ) {
            int child = least(toBoxes, at, open);
            if (level == 0) {
                scan(nodes, group * GROUP + child, x, offset, ranking);
            } else {
                enter(nodes, level - 1, group * GROUP + child, 0, x, offset, ranking);
            }
            open &= ~(1 << child);
            if (open != 0) {
                open &= atMost(toBoxes, at, ranking.bound() * margin);
            }
        }
    }

    /** Offers the sites of a leaf that are within the bound. */
    public void scan(Nodes nodes, int leaf, double[] x, int offset, Ranking ranking) {
        Leaves leaves = nodes.leaves;
        assert leaf >= 0 && leaf < leaves.count() : "leaf " + leaf + " of " + leaves.count();
        assert offset >= 0 && offset + leaves.d <= x.length;
        assert ranking.k() > 0 && ranking.bound() >= 0;
        TreeKernels kernels = nodes.twins.get();
        steps++;
        lastLeaf = leaf;
        int open = leaves.present(leaf)
                & kernels.sites(
                        leaves.coordinates, leaf * LEAF * leaves.d, leaves.d, x, offset, ranking.bound(), toSites);
        if (ranking.k() == 1 && Integer.bitCount(open) > 2) {
            int site = least(toSites, 0, open);
            ranking.offer(leaves.rows[leaf * LEAF + site], toSites[site]);
            open &= ~(1 << site)
                    & (atMost(toSites, 0, ranking.bound()) | atMost(toSites, GROUP, ranking.bound()) << GROUP);
        }
        for (; open != 0; open &= open - 1) {
            int site = Integer.numberOfTrailingZeros(open);
            ranking.offer(leaves.rows[leaf * LEAF + site], toSites[site]);
        }
        if (ranking.isCrowded()) {
            crowdedLeaf = leaf;
        }
    }

    /** Returns a bit for each of eight squares that is at most a bound. As longs, such numbers keep their order. */
    private static int atMost(double[] squares, int at, double bound) {
        long beyond = Double.doubleToRawLongBits(bound) + 1;
        int bits = 0;
        for (int i = 0; i < GROUP; i++) {
            bits |= (int) ((Double.doubleToRawLongBits(squares[at + i]) - beyond) >>> 63) << i;
        }
        return bits;
    }

    /** Returns which of the open squares is about the least. Its number rides in the square's last bits. */
    private static int least(double[] squares, int at, int open) {
        long least = Long.MAX_VALUE;
        for (; open != 0; open &= open - 1) {
            int i = Integer.numberOfTrailingZeros(open);
            long gain = ((Double.doubleToRawLongBits(squares[at + i]) & -LEAF) | i) - least;
            least += gain & (gain >> 63);
        }
        return (int) least & (LEAF - 1);
    }
}
