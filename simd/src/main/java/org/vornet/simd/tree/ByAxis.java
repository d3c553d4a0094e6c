package org.vornet.simd.tree;

/** Turns queries of two to four axes into floats for the lanes of packets. */
public final class ByAxis {
    private ByAxis() {}

    /** Writes (x - origin) * scale for so many queries, axis by axis, with the axes a stride apart. */
    public static void convert(
            double[] x, int offset, int count, double[] origin, double scale, float[] queries, int stride) {
        // Where the dimension is a constant, the compiler takes the range checks out of the loop.
        switch (origin.length) {
            case 2 -> convert(x, offset, count, origin, scale, queries, stride, 2);
            case 3 -> convert(x, offset, count, origin, scale, queries, stride, 3);
            default -> convert(x, offset, count, origin, scale, queries, stride, 4);
        }
    }

    private static void convert(
            double[] x, int offset, int count, double[] origin, double scale, float[] queries, int stride, int d) {
        double first = origin[0];
        double second = origin[1];
        double third = origin[Math.min(2, d - 1)];
        double fourth = origin[d - 1];
        for (int i = 0; i < count; i++) {
            queries[i] = (float) ((x[offset + i * d] - first) * scale);
            queries[stride + i] = (float) ((x[offset + i * d + 1] - second) * scale);
            if (d > 2) {
                queries[2 * stride + i] = (float) ((x[offset + i * d + 2] - third) * scale);
            }
            if (d > 3) {
                queries[3 * stride + i] = (float) ((x[offset + i * d + 3] - fourth) * scale);
            }
        }
    }
}
