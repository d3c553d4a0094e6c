package org.vornet.simd.tree;

/** The scalar twins of {@link VectorTreeKernels}. */
final class ScalarTreeKernels extends TreeKernels {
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
            double[] sides,
            int at,
            int high,
            int d,
            double[] x,
            int offset,
            double[] r,
            double scale,
            double[] lower,
            int out) {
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
    private static double toSite(double[] leaves, int at, int d, double[] x, int offset) {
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

    private static double toBox(double[] groups, int at, int d, double[] x, int offset) {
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
}
