package org.vornet.simd.tree;

/** The scalar twins of {@link VectorTreeKernels}. */
final class ScalarTreeKernels extends TreeKernels {
    @Override
    public long nearestSites(double[] leaves, int at, int d, double[] x, int offset) {
        long least = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        for (int i = 0; i < LEAF; i++) {
            long tagged = tagged(toSite(leaves, at + i, d, x, offset), i);
            long lesser = min(least, tagged);
            second = min(second, least ^ tagged ^ lesser);
            least = lesser;
        }
        long rival = (second >> 32) - (least >> 32) <= 1 ? 1L << (second & (LEAF - 1)) : 0;
        return (least >> 32 << 32) | 1L << (least & (LEAF - 1)) | rival;
    }

    @Override
    public int nearestBoxes(double[] groups, int at, int d, double[] x, int offset, int limit, int open) {
        int near = 0;
        long least = Long.MAX_VALUE;
        for (int rest = open; rest != 0; rest &= rest - 1) {
            int box = Integer.numberOfTrailingZeros(rest);
            double square = toBox(groups, at + box, d, x, offset);
            near |= ((key(square) - limit) >>> 31) << box;
            least = min(least, tagged(square, box));
        }
        return near << 3 | ((int) least & (GROUP - 1));
    }

    @Override
    public int sites(double[] leaves, int at, int d, double[] x, int offset, double bound, double[] squares) {
        for (int i = 0; i < LEAF; i++) {
            squares[i] = toSite(leaves, at + i, d, x, offset);
        }
        return atMost(squares, 0, LEAF, key(bound));
    }

    @Override
    public int boxes(double[] groups, int at, int d, double[] x, int offset, double bound, double[] squares, int out) {
        for (int i = 0; i < GROUP; i++) {
            squares[out + i] = toBox(groups, at + i, d, x, offset);
        }
        return atMost(squares, out, GROUP, key(bound));
    }

    @Override
    public void excess(
            double[] sides, int at, int high, int d, double[] x, int offset, double[] r, double scale, double[] lower, int out) {
        for (int i = 0; i < GROUP; i++) {
            double sum = 0;
            double size = 0;
            for (int axis = 0, side = at + i; axis < d; axis++, side += LEAF) {
                double coordinate = x[offset + axis];
                double p = Math.min(Math.max(coordinate, sides[side]), sides[side + high]);
                double toP = (p - coordinate) * scale;
                double toR = (r[axis] - coordinate) * scale;
                sum += (p - r[axis]) * (toP + toR);
                size += Math.abs(p - r[axis]) * (Math.abs(toP) + Math.abs(toR));
            }
            lower[out + i] = sum - (size * excessError(d) + Double.MIN_NORMAL);
        }
    }

    /** The first three axes are written out, since a loop over so few costs more than they do. There are at least two. */
    static double toSite(double[] leaves, int at, int d, double[] x, int offset) {
        double first = leaves[at] - x[offset];
        double second = leaves[at + LEAF] - x[offset + 1];
        double sum = first * first + second * second;
        if (d > 2) {
            double third = leaves[at + 2 * LEAF] - x[offset + 2];
            sum += third * third;
            for (int axis = 3; axis < d; axis++) {
                double gap = leaves[at + axis * LEAF] - x[offset + axis];
                sum += gap * gap;
            }
        }
        return sum;
    }

    static double toBox(double[] groups, int at, int d, double[] x, int offset) {
        double sum = toSides(groups, at, x[offset]) + toSides(groups, at + LEAF, x[offset + 1]);
        if (d > 2) {
            sum += toSides(groups, at + 2 * LEAF, x[offset + 2]);
            for (int axis = 3; axis < d; axis++) {
                sum += toSides(groups, at + axis * LEAF, x[offset + axis]);
            }
        }
        return sum;
    }

    private static double toSides(double[] groups, int low, double coordinate) {
        double gap = positive(groups[low] - coordinate) + positive(coordinate - groups[low + GROUP]);
        return gap * gap;
    }

    private static int atMost(double[] squares, int from, int count, int limit) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= ((key(squares[from + i]) - limit - 1) >>> 31) << i;
        }
        return bits;
    }

    private static double positive(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return Double.longBitsToDouble(bits & ~(bits >> 63));
    }

    private static long tagged(double square, int number) {
        return (Double.doubleToRawLongBits(square) & -LEAF) | number;
    }

    /** The lesser of two numbers that are not negative, with no branch. */
    private static long min(long a, long b) {
        return b + ((a - b) & ((a - b) >> 63));
    }
}
