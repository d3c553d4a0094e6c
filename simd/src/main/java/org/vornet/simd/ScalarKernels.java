package org.vornet.simd;

/** The scalar twins of {@link VectorKernels}. */
final class ScalarKernels extends Kernels {
    private final String reason;

    ScalarKernels(String reason) {
        this.reason = reason;
    }

    @Override
    public String description() {
        return "scalar (" + reason + ")";
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    int block(double[] blocks, int at, int d, double[] x, int offset, double bound, double[] distances) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < BLOCK; i += 2) {
            double sum0 = 0;
            double sum1 = 0;
            for (int axis = 0; axis < d; axis++) {
                double gap0 = blocks[at + axis * BLOCK + i] - x[offset + axis];
                double gap1 = blocks[at + axis * BLOCK + i + 1] - x[offset + axis];
                sum0 += gap0 * gap0;
                sum1 += gap1 * gap1;
            }
            distances[i] = sum0;
            distances[i + 1] = sum1;
            least = Math.min(least, Math.min(highBits(sum0), highBits(sum1)));
        }
        return least > highBits(bound) ? 0 : atMost(distances, 0, BLOCK, Math.min(least + 1, highBits(bound)));
    }

    @Override
    public int boxes(
            double[] groups, int at, int d, double[] x, int offset, double bound, double[] distances, int out) {
        for (int i = 0; i < GROUP; i++) {
            double sum = 0;
            for (int axis = 0; axis < d; axis++) {
                int side = at + 2 * GROUP * axis + i;
                double gap =
                        positive(groups[side] - x[offset + axis]) + positive(x[offset + axis] - groups[side + GROUP]);
                sum += gap * gap;
            }
            distances[out + i] = sum;
        }
        return atMost(distances, out, GROUP, highBits(bound));
    }

    @Override
    int least(float[] panels, int from, int to, int d, float[] quads, int at) {
        int least = Integer.MAX_VALUE;
        for (int panel = from; panel < to; panel += (d + 1) * PANEL) {
            for (int i = panel; i < panel + PANEL; i += 4) {
                float sum0 = panels[i] + quads[at];
                float sum1 = panels[i + 1] + quads[at];
                float sum2 = panels[i + 2] + quads[at];
                float sum3 = panels[i + 3] + quads[at];
                for (int axis = 1; axis <= d; axis++) {
                    float coordinate = quads[at + axis * QUAD];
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
    void leastOfQuad(float[] panels, int from, int to, int d, float[] quads, int at, int[] least, int out) {
        for (int query = 0; query < QUAD; query++) {
            least[out + query] = least(panels, from, to, d, quads, at + query);
        }
    }

    @Override
    void subtract(float[] panels, int from, int to, float[] neuron, int d, float[] out) {
        for (int at = 0; at < to - from; ) {
            for (int axis = 0; axis <= d; axis++) {
                for (int end = at + PANEL; at < end; at++) {
                    out[at] = panels[from + at] - neuron[axis];
                }
            }
        }
    }

    private static int atMost(double[] distances, int from, int count, int limit) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= ((highBits(distances[from + i]) - limit - 1) >>> 31) << i;
        }
        return bits;
    }

    private static double positive(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return Double.longBitsToDouble(bits & ~(bits >> 63));
    }

    private static int leastBits(float a, float b) {
        return Math.min(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b));
    }
}
