package org.vornet.simd.scan;

import org.jspecify.annotations.Nullable;

/** The scalar twins of {@link VectorScanKernels}. They keep eight sums in registers, and take no branch on the data. */
final class ScalarScanKernels extends ScanKernels {
    @Override
    int bounds(float[] tiles, int at, int terms, float[] sketch, float[] bounds) {
        return bounds(tiles, at, terms, sketch, bounds, 0);
    }

    @Override
    int boundsOfBlock(float[] tiles, int at, int terms, float[][] sketches, int from, QueryBlock block) {
        int passed = 0;
        for (int i = 0; i < BLOCK; i++) {
            int query = block.lists[from + i];
            int least = bounds(tiles, at, terms, sketches[query], block.bounds, i * TILE);
            passed |= ((least - block.limits[query] - 1) >>> 31) << i;
        }
        return passed;
    }

    private static int bounds(float[] tiles, int at, int terms, float[] sketch, float[] bounds, int out) {
        for (int i = 0; i < TILE; i++) {
            bounds[out + i] = tiles[at + i] + sketch[0];
        }
        for (int i = 0; i < TILE; i += 8) {
            addProducts(sketch, 1, tiles, at + TILE + i, TILE, terms, bounds, out + i);
        }
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < TILE; i++) {
            least = Math.min(least, Float.floatToRawIntBits(bounds[out + i]));
        }
        return Math.max(0, least);
    }

    @Override
    void multiply(
            float[] a,
            int aAt,
            int aStride,
            float[] panel,
            int at,
            int inner,
            int columns,
            float[] c,
            int cAt,
            int cStride) {
        for (int row = 0; row < BLOCK; row++) {
            for (int i = 0; i < columns; i += 8) {
                addProducts(a, aAt + row * aStride, panel, at + i, PANEL, inner, c, cAt + row * cStride + i);
            }
        }
    }

    /** Adds to eight entries of c the product of a row of a and eight columns of b. */
    private static void addProducts(float[] a, int aAt, float[] b, int bAt, int stride, int inner, float[] c, int cAt) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        float sum4 = 0;
        float sum5 = 0;
        float sum6 = 0;
        float sum7 = 0;
        for (int i = 0; i < inner; i++) {
            float factor = a[aAt + i];
            int row = bAt + i * stride;
            sum0 += factor * b[row];
            sum1 += factor * b[row + 1];
            sum2 += factor * b[row + 2];
            sum3 += factor * b[row + 3];
            sum4 += factor * b[row + 4];
            sum5 += factor * b[row + 5];
            sum6 += factor * b[row + 6];
            sum7 += factor * b[row + 7];
        }
        c[cAt] += sum0;
        c[cAt + 1] += sum1;
        c[cAt + 2] += sum2;
        c[cAt + 3] += sum3;
        c[cAt + 4] += sum4;
        c[cAt + 5] += sum5;
        c[cAt + 6] += sum6;
        c[cAt + 7] += sum7;
    }

    @Override
    long atMost(float[] bounds, int at, int limit, int[] least) {
        long passed = 0;
        int lesser = Integer.MAX_VALUE;
        for (int i = 0; i < TILE; i++) {
            int bits = Math.max(0, Float.floatToRawIntBits(bounds[at + i]));
            passed |= (long) ((bits - limit - 1) >>> 31) << i;
            lesser = Math.min(lesser, (bits & -64) | i);
        }
        least[0] = lesser & 63;
        return passed;
    }

    @Override
    void boxes(float[] groups, int at, int axes, QueryBlock block, int @Nullable [] above, int from, int count) {
        for (int i = 0; i < count; i++) {
            int query = block.lists[from + i];
            int mask = 0;
            int least = Integer.MAX_VALUE;
            for (int box = 0; box < GROUP; box++) {
                int bits = toBox(groups, at + box, axes, block.sketches[query]);
                least = Math.min(least, (bits & -GROUP) | box);
                mask |= above == null ? 0 : (((above[query] - bits) & ~(block.upTo[query] - bits)) >>> 31) << box;
            }
            block.masks[i] = above == null ? 1 << (least & (GROUP - 1)) : mask;
        }
    }

    private static int toBox(float[] groups, int at, int axes, float[] sketch) {
        float sum = 0;
        for (int axis = 0; axis < axes; axis++) {
            float x = sketch[1 + axis];
            float below = groups[at + 2 * GROUP * axis] - x;
            float above = x - groups[at + 2 * GROUP * axis + GROUP];
            float gap = Float.intBitsToFloat(
                    Math.max(0, Math.max(Float.floatToRawIntBits(below), Float.floatToRawIntBits(above))));
            sum += gap * gap;
        }
        return Float.floatToRawIntBits(sum);
    }

    @Override
    void dots(float[] a, int[] aStarts, float[] b, int[] bStarts, int count, int length, float[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = dot(a, aStarts[i], b, bStarts[i], length);
        }
    }

    private static float dot(float[] a, int aAt, float[] b, int bAt, int length) {
        float even = 0;
        float odd = 0;
        for (int i = 0; i < length; i += 2) {
            even += a[aAt + i] * b[bAt + i];
            odd += a[aAt + i + 1] * b[bAt + i + 1];
        }
        return even + odd;
    }

    @Override
    double square(double[] site, double[] x, int offset, int d) {
        return square(site, x, offset, 0, d);
    }

    /** Returns the part of a squared distance that lies along the axes in [from, to). */
    static double square(double[] site, double[] x, int offset, int from, int to) {
        double sum = 0;
        for (int axis = from; axis < to; axis++) {
            double gap = site[axis] - x[offset + axis];
            sum += gap * gap;
        }
        return sum;
    }
}
