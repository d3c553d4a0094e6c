package org.vornet.simd.panel;

/** The scalar twins of {@link VectorPanels}. */
final class ScalarPanels extends PanelKernels {
    @Override
    public int least(float[] panels, int from, int to, int d, float[] queries, int at) {
        int least = Integer.MAX_VALUE;
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            for (int i = panel; i < panel + PANEL; i += 4) {
                float sum0 = panels[i] + queries[at];
                float sum1 = panels[i + 1] + queries[at];
                float sum2 = panels[i + 2] + queries[at];
                float sum3 = panels[i + 3] + queries[at];
                for (int axis = 1; axis <= d; axis++) {
                    float coordinate = queries[at + axis * QUERY_BLOCK];
                    sum0 += panels[i + axis * PANEL] * coordinate;
                    sum1 += panels[i + axis * PANEL + 1] * coordinate;
                    sum2 += panels[i + axis * PANEL + 2] * coordinate;
                    sum3 += panels[i + axis * PANEL + 3] * coordinate;
                }
                least = Math.min(least, Math.min(leastBits(sum0, sum1), leastBits(sum2, sum3)));
            }
        }
        return least;
    }

    @Override
    public void leastOfBlock(float[] panels, int from, int to, int d, float[] queries, int at, int[] least, int out) {
        for (int query = 0; query < QUERY_BLOCK; query++) {
            least[out + query] = least(panels, from, to, d, queries, at + query);
        }
    }

    @Override
    public void subtract(float[] panels, int from, int to, float[] neuron, int d, float[] out) {
        for (int at = 0; at < to - from; ) {
            for (int axis = 0; axis <= d; axis++) {
                for (int end = at + PANEL; at < end; at++) {
                    out[at] = panels[from + at] - neuron[axis];
                }
            }
        }
    }

    private static int leastBits(float a, float b) {
        return Math.min(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b));
    }
}
