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
}
