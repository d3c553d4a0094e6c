package org.vornet.model;

import org.vornet.core.Points;
import org.vornet.core.Search;
import org.vornet.index.KdTree;
import org.vornet.simd.Scan;

/** Chooses for {@link Strategy#AUTO}. */
final class Planner {
    private Planner() {}

    static Search choose(Points sites, int[] rows, int threads) {
        return sites.dimension() <= 12 ? KdTree.build(sites, rows, threads) : new Scan(sites, rows, threads);
    }
}
