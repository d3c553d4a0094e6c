package org.vornet.simd.tree;

/** The scalar twins of {@link VectorTreeKernels}. */
final class ScalarTreeKernels extends TreeKernels {
    @Override
    public long nearestSites(double[] leaves, int at, int d, double[] x, int offset) {
        long least = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        for (int i = 0; i < LEAF; i += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int axis = 0, column = at + i; axis < d; axis++, column += LEAF) {
                double coordinate = x[offset + axis];
                double gap0 = leaves[column] - coordinate;
                double gap1 = leaves[column + 1] - coordinate;
                double gap2 = leaves[column + 2] - coordinate;
                double gap3 = leaves[column + 3] - coordinate;
                sum0 += gap0 * gap0;
                sum1 += gap1 * gap1;
                sum2 += gap2 * gap2;
                sum3 += gap3 * gap3;
            }
            long a = tagged(sum0, i);
            long b = tagged(sum1, i + 1);
            long c = tagged(sum2, i + 2);
            long e = tagged(sum3, i + 3);
            long lesserAb = min(a, b);
            long lesserCe = min(c, e);
            long first = min(lesserAb, lesserCe);
            long next = min(lesserAb ^ lesserCe ^ first, min(a ^ b ^ lesserAb, c ^ e ^ lesserCe));
            long lesser = min(least, first);
            second = min(min(second, next), least ^ first ^ lesser);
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
            double sum = 0;
            for (int axis = 0; axis < d; axis++) {
                double gap = leaves[at + i + axis * LEAF] - x[offset + axis];
                sum += gap * gap;
            }
            squares[i] = sum;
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
            double[] sides, int at, int high, int d, double[] x, int offset, double[] r, double[] lower, int out) {
        for (int i = 0; i < GROUP; i++) {
            double sum = 0;
            double size = 0;
            for (int axis = 0, side = at + i; axis < d; axis++, side += LEAF) {
                double coordinate = x[offset + axis];
                double p = Math.min(Math.max(coordinate, sides[side]), sides[side + high]);
                sum += (p - r[axis]) * ((p - coordinate) + (r[axis] - coordinate));
                size += Math.abs(p - r[axis]) * (Math.abs(p - coordinate) + Math.abs(r[axis] - coordinate));
            }
            lower[out + i] = sum - (size * excessError(d) + Double.MIN_NORMAL);
        }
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
