package org.vornet.index.batch;

import org.vornet.index.tree.NearestWalk;
import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;

/** Answers queries one by one, which suits all. */
final class WalkWay implements Way {
    @Override
    public int answer(Engine engine, Nodes nodes, double[] queries, int first, int end, double reach, int[] found) {
        for (int query = first; query < end; query++) {
            found[query] = NearestWalk.ofThisThread().nearest(engine, nodes, queries, query * nodes.leaves.d, reach);
        }
        return end;
    }
}
