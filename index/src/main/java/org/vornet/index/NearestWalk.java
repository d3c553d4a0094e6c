package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Engine;
import org.vornet.simd.tree.FloatKernels;

/**
 * A shortcut for one query's nearest site. It keeps the two least squares in floats, and where the second is beyond the limit that
 * the first gives, it has the answer without having waited for any doubles.
 */
final class NearestWalk extends QueryWalk {
    static final Scratch<NearestWalk> OWN = new Scratch<>(workspace -> new NearestWalk());

    /** A query that needs more leaves than this is one that floats are too coarse for. */
    private static final int MAX_LEAVES = 128;

    private int least;
    private int second;
    private int place;
    private int leaves;

    private NearestWalk() {}

    /** Does what {@link Engine#nearest} does for a collector's query. It offers nothing. */
    int nearest(Nodes nodes, FloatKernels kernels, int ownLeaf, Collector collector) {
        least = FloatKernels.INFINITE;
        second = FloatKernels.INFINITE;
        leaves = 0;
        if (!start(nodes, kernels, collector)) {
            return Engine.OPEN;
        }
        climb(nodes, kernels, ownLeaf, collector);
        return second > limit && limit >= 0 ? place : Engine.OPEN;
    }

    @Override
    void scan(Nodes nodes, FloatKernels kernels, int leaf, Collector collector) {
        long both = kernels.nearestTwo(nodes.floats().sites, leaf, query);
        int key = (int) both;
        second = Math.min(Math.min(second, (int) (both >>> 32)), Math.max(least, key));
        int gains = (key - least) >> 31;
        place += (leaf * WIDTH + (key & (WIDTH - 1)) - place) & gains;
        least = Math.min(least, key);
        limit = ++leaves > MAX_LEAVES ? -1 : FloatKernels.limit(Float.intBitsToFloat(least), margin);
    }
}
