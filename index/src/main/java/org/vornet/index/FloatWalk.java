package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.tree.FloatKernels;

/**
 * The {@link Walk} on the vector unit, four levels at a step. Floats only rule out: each site that they leave is measured in
 * doubles for the collector, and wherever they are too coarse for its bound, the walk in doubles takes over.
 */
final class FloatWalk {
    static final Scratch<FloatWalk> OWN = new Scratch<>(workspace -> new FloatWalk());

    private static final int LEVELS = Integer.numberOfTrailingZeros(WIDTH);

    /** Measuring a whole leaf in doubles costs as much as picking so many of its sites. */
    private static final int FEW_SITES = 6;

    private final float[] x = new float[FloatKernels.MAX_AXES];

    /** The squares to the sites of a leaf, and then to the boxes of one group for each step above. */
    private final int[] squares = new int[(1 + Integer.SIZE / LEVELS) * WIDTH];

    private float margin;

    private FloatWalk() {}

    void search(Nodes nodes, FloatKernels kernels, int home, Collector collector) {
        FloatNodes floats = nodes.floats();
        margin = kernels.convert(collector.query, 0, floats.origin, x, 0, 1);
        if (margin == Float.POSITIVE_INFINITY) {
            Walk.search(nodes, home, collector);
            return;
        }
        scan(nodes, floats, kernels, home, collector);
        int homeHeight = home < nodes.leftmost ? 1 : 0;
        int box = home << homeHeight;
        for (int height = homeHeight; box >> height > 1; height++) {
            if (nodes.squareToPlane(box >> height >> 1, collector.query) <= collector.bound) {
                int step = height / LEVELS;
                int done = box >> (step * LEVELS);
                int first = Integer.highestOneBit(done);
                int level = done < WIDTH ? ((1 << first) - 1) << first : -1;
                enter(nodes, floats, kernels, step, done / WIDTH, level & ~(1 << (done % WIDTH)), collector);
                height |= LEVELS - 1;
            }
        }
    }

    /** Enters some boxes of a group that lies so many steps above the leaves, nearest first. */
    private void enter(
            Nodes nodes, FloatNodes floats, FloatKernels kernels, int step, int group, int open, Collector collector) {
        int at = (step + 1) * WIDTH;
        open &= kernels.boxes(floats.boxes, group, x, FloatKernels.limit(collector.bound, margin), squares, at);
        while (open != 0) {
            int least = least(at, open);
            if ((least & -WIDTH) > FloatKernels.limit(collector.bound, margin)) {
                return;
            }
            open ^= 1 << (least & (WIDTH - 1));
            int node = FloatNodes.real(nodes, group * WIDTH + (least & (WIDTH - 1)));
            if (node == 0) {
                continue;
            }
            if (collector.isBlunt() || margin > collector.bound) {
                Walk.enter(nodes, node, collector);
            } else if (step == 0) {
                scan(nodes, floats, kernels, node, collector);
            } else {
                enter(nodes, floats, kernels, step - 1, node, -1, collector);
            }
        }
    }

    /** Returns the least of the open squares, with its index in place of its last bits. */
    private int least(int at, int open) {
        int least = Integer.MAX_VALUE;
        for (; open != 0; open &= open - 1) {
            int i = Integer.numberOfTrailingZeros(open);
            least = Math.min(least, squares[at + i] & -WIDTH | i);
        }
        return least;
    }

    private void scan(Nodes nodes, FloatNodes floats, FloatKernels kernels, int node, Collector collector) {
        int leaf = nodes.leafOf(node);
        int limit = FloatKernels.limit(collector.bound, margin);
        int bits = nodes.present(leaf * WIDTH)
                & (collector.k() == 1 && !collector.isFiltered()
                        ? kernels.nearestSites(floats.sites, leaf, x, limit, margin, squares)
                        : kernels.sites(floats.sites, leaf, x, limit));
        if (Integer.bitCount(bits) > FEW_SITES) {
            Walk.scan(nodes, node, collector);
            return;
        }
        for (; bits != 0; bits &= bits - 1) {
            int place = leaf * WIDTH + Integer.numberOfTrailingZeros(bits);
            collector.offer(place, nodes.kernels.key(nodes.sites, place, collector.query, 0));
        }
    }
}
