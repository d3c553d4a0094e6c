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
        for (int i = 0; i < BLOCK; i++) {
            distances[i] = toSite(blocks, at + i, d, x, offset);
            least = Math.min(least, highBits(distances[i]));
        }
        return least > highBits(bound) ? 0 : atMost(distances, 0, BLOCK, Math.min(least + 1, highBits(bound)));
    }

    @Override
    public int boxes(
            double[] groups, int at, int d, double[] x, int offset, double bound, double[] distances, int out) {
        for (int i = 0; i < GROUP; i++) {
            distances[out + i] = toBox(groups, at + i, d, x, offset);
        }
        return atMost(distances, out, GROUP, highBits(bound));
    }

    @Override
    void leastOfBlocks(double[] blocks, int d, double[] x, int offset, int[] tasks, int from, int to, int[] least) {
        for (int task = from; task < to; task++) {
            int at = (tasks[task] >>> QUERY_BITS) * BLOCK * d;
            int lesser = Integer.MAX_VALUE;
            for (int i = 0; i < BLOCK; i++) {
                lesser = Math.min(lesser, highBits(toSite(blocks, at + i, d, x, offset + query(tasks[task]) * d)));
            }
            least[task - from] = lesser;
        }
    }

    @Override
    public int open(
            double[] groups,
            int d,
            double[] x,
            int offset,
            int[] least,
            int[] tasks,
            int from,
            int to,
            boolean siblings,
            int[] out) {
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int first = siblings ? node & -GROUP : node * GROUP;
            for (int i = 0; i < GROUP; i++) {
                if (!siblings || first + i != node) {
                    double distance = toBox(groups, first * 2 * d + i, d, x, offset + query * d);
                    out[count] = (first + i) << QUERY_BITS | query;
                    count += (highBits(distance) - least[query] - 2) >>> 31;
                }
            }
        }
        return count;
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

    private static double toSite(double[] blocks, int at, int d, double[] x, int offset) {
        double sum = 0;
        for (int axis = 0; axis < d; axis++) {
            double gap = blocks[at + axis * BLOCK] - x[offset + axis];
            sum += gap * gap;
        }
        return sum;
    }

    private static double toBox(double[] groups, int at, int d, double[] x, int offset) {
        double sum = 0;
        for (int axis = 0; axis < d; axis++) {
            int side = at + 2 * GROUP * axis;
            double gap = positive(groups[side] - x[offset + axis]) + positive(x[offset + axis] - groups[side + GROUP]);
            sum += gap * gap;
        }
        return sum;
    }

    static int atMost(double[] distances, int from, int count, int limit) {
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
