package org.vornet.simd.scan;

/**
 * What some thousands of neighbouring sites are coded on, in a byte for each axis. A site is {@code centre + step (c + e)}, where c is
 * its code and e is what rounding lost. Grids are local, so an outlier or a coarse axis elsewhere costs these sites no precision.
 *
 * <p>Sums have 16 bits, which limits the length of a code. So many axes are cut into <em>sections</em> that are summed by themselves,
 * and do not make the grid coarser.
 *
 * @param centre is padded with zeros to a multiple of four axes
 * @param varies 0 for an axis on which all sites are at the centre, and else 1
 * @param bounds the axis at which each section starts, and that at which the last ends
 * @param maxError the greatest |e|
 * @param maxLength the greatest |c|
 * @param reach a distance from the frame's origin that no site passes
 */
@SuppressWarnings("ArrayRecordComponent") // Grids are never compared.
record Grid(
        double[] centre, double[] varies, int[] bounds, double step, double maxError, double maxLength, double reach) {
    static final int MAX_AXES = 1 << 20;
    static final int MAX_SECTION_AXES = 192;

    /** Rounding makes a section longer by at most half the root of its axes, which is less than this. */
    static final int GROWTH = 7;

    /** No section of a site's code is longer than this, and none of a query's longer than that. Their product is under 2^15 - 2. */
    static final int SITE_LENGTH = 160;

    static final int QUERY_LENGTH = 204;

    /** Adding this to a small double rounds it to a whole number, which then stands in the last bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Returns the whole number that is nearest to a small one. */
    static double round(double x) {
        return x + ROUNDER - ROUNDER;
    }

    /** Returns the same as an int. A cast would check for NaN and overflow. */
    static int whole(double x) {
        return (int) Double.doubleToRawLongBits(x + ROUNDER);
    }

    /** Returns so many axes rounded up to a multiple of four, which the kernels take at a time. */
    static int padded(int axes) {
        return (axes + 3) & -4;
    }

    /** Returns the bounds of the sections for a multiple of four axes. Where there must be several, shorter ones cost no more. */
    static int[] bounds(int axes) {
        int count = axes <= MAX_SECTION_AXES ? 1 : (axes - 1) / 128 + 1;
        int[] bounds = new int[count + 1];
        for (int i = 0; i <= count; i++) {
            bounds[i] = 4 * (int) (axes / 4L * i / count);
        }
        return bounds;
    }

    /** Returns by how many bits the sums of so many sections are shifted before they are added, which leaves half the range to spare. */
    static int shift(int sections) {
        return sections == 1 ? 0 : 1 + Integer.SIZE - Integer.numberOfLeadingZeros(sections - 1);
    }

    /** Returns a number that no |c|^2 passes. */
    static long maxSquare(int sections) {
        return (long) sections * SITE_LENGTH * SITE_LENGTH;
    }

    int sections() {
        return bounds.length - 1;
    }
}
