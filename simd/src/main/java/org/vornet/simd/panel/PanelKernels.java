package org.vornet.simd.panel;

import org.vornet.simd.Twins;

/** The inner loops on panels of floats. */
public abstract class PanelKernels implements Twins.Family {
    /** The number of neurons in a panel of floats. A panel stores their biases, then their weights axis by axis. */
    public static final int PANEL = 64;

    /** The number of queries in a query block, which stores their biases, then their coordinates axis by axis. */
    public static final int QUERY_BLOCK = 4;

    /** Both twins. */
    public static final Twins<PanelKernels> TWINS = new Twins<>(new ScalarPanels(), () -> new VectorPanels());

    PanelKernels() {}

    /**
     * Evaluates neuron bias + query bias + weights . query for the panels that lie in [from, to), on the query whose
     * bias is at {@code at} in a query block.
     *
     * @return the least of the results' bits as ints: negative if any result is, and else the least result
     */
    public abstract int least(float[] panels, int from, int to, int d, float[] queries, int at);

    /** Does what {@link #least} does for all queries of the query block at {@code at}, and writes from {@code out} on. */
    public abstract void leastOfBlock(float[] panels, int from, int to, int d, float[] queries, int at, int[] least, int out);

    /** Writes the panels in [from, to) to the start of {@code out}, less one neuron's bias and weights. */
    public abstract void subtract(float[] panels, int from, int to, float[] neuron, int d, float[] out);

    @Override
    public final void exercise(int round) {
        int d = 1 + round % 16;
        float[] panels = new float[2 * PANEL * (d + 1)];
        float[] queries = new float[QUERY_BLOCK * (d + 1)];
        least(panels, 0, panels.length, d, queries, 0);
        leastOfBlock(panels, 0, panels.length, d, queries, 0, new int[QUERY_BLOCK], 0);
        subtract(panels, 0, panels.length, queries, d, panels);
    }
}
