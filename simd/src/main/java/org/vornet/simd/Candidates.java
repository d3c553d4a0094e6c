package org.vornet.simd;

import static org.vornet.simd.Kernels.BLOCK;

import java.util.Arrays;
import org.vornet.core.Distances;

/**
 * The sites that may still be members of one query: the filter in doubles, and the hand-over to the exact comparison.
 * One thread uses one of these for query after query.
 *
 * <p><b>The bound.</b> Let u = 2^-53. A computed squared distance s rounds each difference once, which its square
 * doubles, each product at most once and the sum d - 1 times, in any order and with or without FMA. All terms are
 * positive, so s is within a factor 1 + g of the true t, where g = (d + 2) u to first order, besides e = d 2^-1075 from
 * products that underflow. If s is the least computed so far, a member's true distance is at most (s + e)(1 + g) and its
 * computed one at most s (1 + 2g) + 2e to first order. The {@link #bound} is s (1 + 4g) plus the least normal double,
 * which covers the higher orders and its own rounding. The same holds for any point that is no farther than a member,
 * such as the nearest point of a box around it. A sum that stays under a finite bound did not overflow, and an infinite
 * bound excludes nothing.
 *
 * <p>The block kernel also drops sites whose high 32 bits pass the block's least by 2 or more. They pass it by a share
 * of 2^-21 and by 2^-1042 at least, which is more than 2g and 2e for every allowed d.
 */
public final class Candidates {
    private final double[] distances = new double[BLOCK];
    private int[] positions = new int[256];
    private double[] found = new double[256];
    private int count;
    private double least;
    private double bound;
    private double[] leader = {};
    private double[] rival = {};

    /** Starts with no candidates. */
    public Candidates() {
        clear();
    }

    /** Returns what neither the true nor the computed squared distance passes of a point no farther than one computed so. */
    public static double widen(double square, int d) {
        return square * (1 + (d + 2) * 0x1p-51) + Double.MIN_NORMAL;
    }

    /** Starts a new query. */
    public void clear() {
        count = 0;
        least = Double.POSITIVE_INFINITY;
        bound = Double.POSITIVE_INFINITY;
    }

    /** Returns a squared distance that neither the true nor the computed one of any member passes. */
    public double bound() {
        return bound;
    }

    /** Takes in those sites of a block that may be members. */
    public void scan(Blocks blocks, int block, double[] x, int offset) {
        int d = blocks.dimension;
        int bits = Kernels.ACTIVE.block(blocks.coordinates, block * BLOCK * d, d, x, offset, bound, distances);
        for (; bits != 0; bits &= bits - 1) {
            int lane = Integer.numberOfTrailingZeros(bits);
            double distance = distances[lane];
            if (distance < least) {
                bound = widen(distance, d);
                if (bound < least) {
                    count = 0;
                }
                least = distance;
            }
            if (distance <= bound && block * BLOCK + lane < blocks.rows.length) {
                add(block * BLOCK + lane, distance);
            }
        }
    }

    /** Takes in a site that another filter has left. */
    void add(int position) {
        add(position, 0);
    }

    private void add(int position, double distance) {
        if (count == positions.length) {
            positions = Arrays.copyOf(positions, 2 * count);
            found = Arrays.copyOf(found, 2 * count);
        }
        positions[count] = position;
        found[count++] = distance;
    }

    /** Returns the only member's row, or on a tie the complement of the lowest. */
    public int nearest(Blocks blocks, double[] x, int offset) {
        if (count > 1) {
            settle(blocks, x, offset);
        }
        int lowest = blocks.rows[positions[0]];
        for (int i = 1; i < count; i++) {
            lowest = Math.min(lowest, blocks.rows[positions[i]]);
        }
        return count == 1 ? lowest : ~lowest;
    }

    /** Returns the members' rows, ascending. */
    public int[] members(Blocks blocks, double[] x, int offset) {
        if (count > 1) {
            settle(blocks, x, offset);
        }
        int[] members = new int[count];
        for (int i = 0; i < count; i++) {
            members[i] = blocks.rows[positions[i]];
        }
        Arrays.sort(members);
        return members;
    }

    /** Keeps the members alone. */
    private void settle(Blocks blocks, double[] x, int offset) {
        boolean isExact = nothingWasRounded(blocks, x, offset);
        double limit = isExact ? least : bound;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (found[i] <= limit) {
                positions[kept++] = positions[i];
            }
        }
        count = kept;
        if (!isExact) {
            compare(blocks, x, offset);
        }
    }

    /**
     * Whether the distances within the bound are exact, as on a grid of whole numbers. Take a power of two, the unit, with
     * bound < 2^52 unit^2. If all coordinates are multiples of it, each difference, square and partial sum of such a distance
     * is a whole number under 2^53 of units or squared units, which a double holds.
     */
    private boolean nothingWasRounded(Blocks blocks, double[] x, int offset) {
        if (!(bound > 0x1p-900 && bound < 0x1p900)) {
            return false;
        }
        long exponent = (Math.getExponent(bound) >> 1) - 25L;
        double unit = Double.longBitsToDouble((1023 + exponent) << 52);
        double perUnit = Double.longBitsToDouble((1023 - exponent) << 52);
        double offGrid = 0;
        for (int axis = 0; axis < blocks.dimension && offGrid == 0; axis++) {
            offGrid += Math.abs(Math.rint(x[offset + axis] * perUnit) * unit - x[offset + axis]);
            for (int i = 0; i < count; i++) {
                double coordinate = blocks.coordinate(positions[i], axis);
                offGrid += Math.abs(Math.rint(coordinate * perUnit) * unit - coordinate);
            }
        }
        return offGrid == 0;
    }

    private void compare(Blocks blocks, double[] x, int offset) {
        int kept = count;
        if (leader.length != blocks.dimension) {
            leader = new double[blocks.dimension];
            rival = new double[blocks.dimension];
        }
        count = 1;
        blocks.siteAt(positions[0], leader);
        for (int i = 1; i < kept; i++) {
            blocks.siteAt(positions[i], rival);
            int order = Distances.compare(x, offset, rival, leader);
            if (order < 0) {
                count = 0;
                blocks.siteAt(positions[i], leader);
            }
            if (order <= 0) {
                positions[count++] = positions[i];
            }
        }
    }
}
