package org.vornet.simd.sweep;

/** The scalar twins of {@link VectorSweepKernels}. */
final class ScalarSweepKernels extends SweepKernels {
    @Override
    int silent(float[] panels, int length, int d, float[] queries, int at) {
        int count = 0;
        for (int panel = 0; panel < length; panel += (d + 1) * PANEL) {
            for (int i = panel; i < panel + PANEL; i += 4) {
                float sum0 = panels[i] + queries[at];
                float sum1 = panels[i + 1] + queries[at];
                float sum2 = panels[i + 2] + queries[at];
                float sum3 = panels[i + 3] + queries[at];
                for (int axis = 1; axis <= d; axis++) {
                    float coordinate = queries[at + axis * BLOCK];
                    sum0 += panels[i + axis * PANEL] * coordinate;
                    sum1 += panels[i + axis * PANEL + 1] * coordinate;
                    sum2 += panels[i + axis * PANEL + 2] * coordinate;
                    sum3 += panels[i + axis * PANEL + 3] * coordinate;
                }
                count += sign(sum0) + sign(sum1) + sign(sum2) + sign(sum3);
            }
        }
        return count;
    }

    @Override
    void silentInBlock(float[] panels, int length, int d, float[] queries, int at, int[] counts, int out) {
        for (int query = 0; query < BLOCK; query++) {
            counts[out + query] += silent(panels, length, d, queries, at + query);
        }
    }

    @Override
    void subtract(float[] panels, int from, int length, float[] neuron, int d, float[] out) {
        for (int at = 0; at < length; ) {
            for (int axis = 0; axis <= d; axis++) {
                for (int end = at + PANEL; at < end; at++) {
                    out[at] = panels[from + at] - neuron[axis];
                }
            }
        }
    }

    private static int sign(float sum) {
        return Float.floatToRawIntBits(sum) >>> 31;
    }
}
