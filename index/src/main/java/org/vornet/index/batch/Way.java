package org.vornet.index.batch;

import org.vornet.index.tree.Nodes;
import org.vornet.simd.Engine;

/** One way to find the nearest site for a run of queries. It leaves what does not suit it to the next way. */
interface Way {
    /**
     * Writes what {@link Engine#nearest(double[], int, double)} returns for the queries from {@code first} on, and returns where
     * that stopped: at {@code end} or before. Where packets may be used, the queries fill the last of them.
     */
    int answer(Engine engine, Nodes nodes, double[] queries, int first, int end, double reach, int[] found);
}
