package org.vornet.index.tree;

import org.vornet.simd.tree.KeyKernels;

/**
 * Turns points into floats, which fill half the memory and twice the lanes, and says which keys of {@link
 * KeyKernels} may still be a member's. A point x becomes X = (x - origin) * scale, where the scale is a
 * power of two.
 *
 * <p><b>The bound.</b> Let v = 2^-24, Q be the query, S a site or the nearest point of a box, and D = |Q - S|. Making floats
 * of both moves Q - S by at most v (|Q| + |S|), which is at most v (2 |Q| + D), and summing the squares errs by a share (d + 2)
 * v, in any order and with or without FMA. A site's tag changes its key by a share under 2^-19. So to first order the root R of
 * a key is within ((d / 2 + 2) v + 2^-20) D + 2 v |Q| of D. If m is no farther than b, then
 *
 * <pre>R(m) &lt;= R(b) (1 + (d + 4) v + 2^-19) + 4 v |Q|.</pre>
 *
 * <p>{@link #limit} doubles the two shares, and takes 5 v times the sum of the sizes of Q's coordinates. That covers its own
 * rounding, and the higher orders for d up to {@link #MOST_AXES}. Underflow moves a root by under 2^-68, and the margin is at
 * least 2^-50. Queries with a margin above {@link #MOST_MARGIN} are turned away, so Q is under 2^18, and whatever overflows is
 * beyond 2^62, far past {@link #CEILING}. A reach stands for a site b whose key is its square.
 */
public final class FloatFrame {
    /** The key of 2^100. A query that has found no lesser one has learnt nothing. */
    public static final int CEILING = (127 + 100) << 23;

    /** At a scale where most leaves are about 1 wide, floats tell too few sites apart beyond this. */
    public static final float MOST_MARGIN = 0x1p-4f;

    static final int MOST_AXES = 4096;

    /** The point that becomes 0. */
    public final double[] origin;

    /** A power of two. */
    public final double scale;

    final float growth;

    /** Keeps the origin. The scale is a power of two from 2^-900 to 2^900. */
    FloatFrame(double[] origin, double scale) {
        this.origin = origin;
        this.scale = scale;
        growth = 1 + (origin.length + 4) * 0x1p-23f + 0x1p-18f;
    }

    /** Returns a coordinate in this frame. That keeps order, so a box stays around its sites. */
    public float convert(double coordinate, int axis) {
        return (float) ((coordinate - origin[axis]) * scale);
    }

    /** Writes a query in this frame, and returns its margin, which may be infinite. */
    public float convert(double[] x, int offset, float[] query, int at) {
        int d = origin.length;
        float size = put(x, offset, 0, query, at) + put(x, offset, 1, query, at);
        // The third axis is written out too, since a loop over so few costs more than they do.
        if (d > 2) {
            size += put(x, offset, 2, query, at);
            for (int axis = 3; axis < d; axis++) {
                size += put(x, offset, axis, query, at);
            }
        }
        return size * 0x5p-24f + 0x1p-50f;
    }

    /** Writes so many queries of two or three axes in this frame. */
    public void convert(double[] x, int offset, int count, float[] queries) {
        // Where the stride is a constant, the compiler takes the range checks out of the loop.
        if (origin.length == 2) {
            convert(x, offset, count, queries, 2);
        } else {
            convert(x, offset, count, queries, 3);
        }
    }

    private void convert(double[] x, int offset, int count, float[] queries, int d) {
        for (int axis = 0; axis < d; axis++) {
            double middle = origin[axis];
            for (int i = axis; i < count * d; i += d) {
                queries[i] = (float) ((x[offset + i] - middle) * scale);
            }
        }
    }

    /** Writes one coordinate, and returns its size. */
    private float put(double[] x, int offset, int axis, float[] query, int at) {
        float converted = convert(x[offset + axis], axis);
        query[at + axis] = converted;
        return Math.abs(converted);
    }

    /** Returns the key that a site at a reach would have, or at most the ceiling. */
    public int key(double reach) {
        return Math.min(CEILING, Float.floatToRawIntBits((float) (reach * scale * (reach * scale))));
    }

    /** Returns the greatest key of a site or box that may be as near as a site with this key. */
    public int limit(int key, float margin) {
        return KeyKernels.limit(key, growth, margin);
    }
}
