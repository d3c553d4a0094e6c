package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.WIDTH;
import static org.vornet.simd.tree.Packets.TAGS;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.Gate;
import org.vornet.simd.tree.FloatKernels;

/**
 * One query's {@link Walk} on the vector unit. It keeps a site as a lane of a packet does, as the bits of its square in floats with a
 * tag in the last few, and sorts those with no branch. Only the sites that are left in the end are measured in doubles.
 */
final class FloatWalk extends QueryWalk {
    static final Scratch<FloatWalk> OWN = new Scratch<>(workspace -> new FloatWalk());

    private static final Gate<FloatKernels> CLOSED = Gate.closed();

    /** It gives up where a leaf's sites might not fit the collector's list, */
    private static final int MAX_KEYS = Collector.MAX_LISTED - WIDTH;

    /** and where floats cannot part so many from the k-th. */
    private static final int CROWD = 2 * WIDTH;

    private final int[] squares = new int[WIDTH];
    private final int[] keys = new int[Collector.MAX_LISTED];
    private final int[] ranks = new int[Collector.MAX_LISTED];
    private final int[] sorted = new int[Collector.MAX_LISTED];
    private int count;

    /** So many keys are worth sorting, for the limit that the k-th gives. */
    private int enough;

    /** The leaves that had sites to keep. A site's tag is its index among their sites. */
    private final int[] leaves = new int[TAGS / WIDTH];

    private int visits;

    /** The boxes that a descent has reached. */
    private final int[] queue = new int[WIDTH * WIDTH];

    private FloatWalk() {}

    /** Returns the gate for a question. It is closed unless the collector takes a list, and that may have room for the members. */
    static Gate<FloatKernels> gate(Nodes nodes, Collector collector) {
        boolean suits = collector.takesList()
                && (collector.k() < MAX_KEYS || collector.limit().isFinite());
        return suits ? nodes.gates.oneQuery() : CLOSED;
    }

    /** Returns false, and offers nothing, if the floats leave too many sites. */
    boolean offer(Nodes nodes, FloatKernels kernels, boolean isHinted, Collector collector) {
        if (!start(nodes, kernels, collector)) {
            return false;
        }
        int k = collector.k();
        count = 0;
        visits = 0;
        if (isHinted || k == Collector.ALL) {
            enough = k < MAX_KEYS ? moreThan(k + k / 2, k) : k;
            descend(nodes, kernels, collector);
        } else {
            enough = k;
            climb(nodes, kernels, nodes.locate(collector.query, 0), collector);
        }
        if (limit >= 0 && count > 0) {
            sort(kernels, k);
            measure(nodes, collector);
            collector.offerList(count, true);
        }
        return limit >= 0;
    }

    /** Goes down from the top, level by level. Where the bound is tight from the start, no order of visits is better. */
    private void descend(Nodes nodes, FloatKernels kernels, Collector collector) {
        FloatNodes floats = nodes.floats();
        queue[0] = floats.top;
        int next = 0;
        int end = 1;
        for (; next < end && queue[next] < nodes.leftmost; next++) {
            // An infinite limit would reach the empty boxes.
            if (end > queue.length - WIDTH || limit == FloatKernels.INFINITE) {
                limit = -1;
                return;
            }
            int group = queue[next];
            for (int open = kernels.boxes(floats.boxes, group, query, limit, squares, 0); open != 0; open &= open - 1) {
                queue[end++] = group * WIDTH + Integer.numberOfTrailingZeros(open);
            }
        }
        for (; next < end && limit >= 0; next++) {
            scan(nodes, kernels, nodes.leafOf(FloatNodes.real(nodes, queue[next])), collector);
        }
    }

    @Override
    void scan(Nodes nodes, FloatKernels kernels, int leaf, Collector collector) {
        int bits = kernels.sites(nodes.floats().sites, leaf, query, limit, squares);
        bits = collector.admitted(leaf * WIDTH, bits & nodes.present(leaf * WIDTH));
        if (bits == 0) {
            return;
        }
        if (count > MAX_KEYS || visits == leaves.length) {
            limit = -1;
            return;
        }
        int firstTag = visits * WIDTH;
        leaves[visits++] = leaf;
        int size = count;
        for (; bits != 0; bits &= bits - 1) {
            int i = Integer.numberOfTrailingZeros(bits);
            keys[size++] = (squares[i] & -TAGS) | firstTag | i;
        }
        count = size;
        if (size >= enough) {
            int k = collector.k();
            sort(kernels, k);
            System.arraycopy(sorted, 0, keys, 0, count);
            enough = moreThan(count, k);
            limit = count > k + CROWD ? -1 : limit;
        }
    }

    private static int moreThan(int count, int k) {
        return Math.min(MAX_KEYS, count + k / 2 + 4);
    }

    /**
     * Sorts the keys. If there are k, it lowers the limit and drops those beyond that. A key's square is at least the key with no tag,
     * and at most the key with the greatest. If the square is infinite that is a NaN, whose bits leave the limit as it is.
     */
    private void sort(FloatKernels kernels, int k) {
        kernels.rank(keys, count, ranks);
        for (int i = 0; i < count; i++) {
            sorted[ranks[i]] = keys[i];
        }
        if (count >= k) {
            limit = Math.min(limit, FloatKernels.limit(Float.intBitsToFloat(sorted[k - 1] | (TAGS - 1)), margin));
            int size = k;
            while (size < count && (sorted[size] & -TAGS) <= limit) {
                size++;
            }
            count = size;
        }
    }

    private void measure(Nodes nodes, Collector collector) {
        for (int rank = 0; rank < count; rank++) {
            int tag = sorted[rank] & (TAGS - 1);
            int place = leaves[tag >> FloatNodes.STEP] * WIDTH + (tag & (WIDTH - 1));
            collector.ids[rank] = place;
            collector.keys[rank] = nodes.kernels.key(nodes.sites, place, collector.query, 0);
        }
    }
}
