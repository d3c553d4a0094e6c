package org.vornet.simd.scan;

/**
 * What many neighbouring sites are coded on, in a byte for each axis. A site is {@code centre + step (c + e)}, where c is
 * its code and e is what rounding lost. Grids are local, so an outlier or a coarse axis elsewhere costs these sites no precision.
 *
 * <p>Sums have 16 bits, which limits the length of a code. So many axes are cut into <em>sections</em> that are summed by themselves,
 * and do not make the grid coarser.
 *
 * @param centre is padded with zeros to a multiple of four axes
 * @param varies 0 for an axis on which all sites are at the centre, and else 1
 * @param axes for each axis of a code, that of the point. They differ only if there is one section.
 * @param strides for each axis of a code, the multiple of its byte that it is: 1, or 2 where it is too wide for that
 * @param head so many leading axes of a code are expected to rule out most blocks by themselves. It is even, and 0 if there are several sections.
 * @param bounds the axis at which each section starts, and that at which the last ends
 * @param maxError the greatest |e|
 * @param maxLength the greatest |c|
 * @param nearLength a query whose sections are no longer than so many steps is coded in those
 * @param farLength a farther one is brought down to this length
 * @param reach a distance from the frame's origin that no site passes
 */
@SuppressWarnings("ArrayRecordComponent") // Grids are never compared.
record Grid(
        double[] centre,
        double[] varies,
        int[] axes,
        int[] strides,
        int head,
        int[] bounds,
        double step,
        double maxError,
        double maxLength,
        double nearLength,
        double farLength,
        double reach) {
    static final int MAX_AXES = 1 << 20;
    static final int MAX_SECTION_AXES = 192;

    /** A block's codes on so many axes fit the fastest cache. */
    static final int PASS = 104;

    /** Half the square of so many steps fits 16 bits, with some units to spare. */
    static final int SPAN = 361;

    /** Rounding adds less than 14 to a code of one section, even in strides of 2. If it had this length, half its square is a short. */
    static final int LENGTH = 241;

    /** Rounding adds less than 6 to one of several sections. If a site's and a query's had these lengths, their product is a short. */
    static final int SITE_SECTION = 154;

    static final int QUERY_SECTION = 198;

    /** Adding this to a small double rounds it to a whole number, which then stands in the last bits. */
    static final double ROUNDER = 0x1.8p52;

    /** This does so for a float. */
    static final float FLOAT_ROUNDER = 0x1.8p23f;

    /** Returns bits whose last 16 are those of the whole number that is nearest to a small float. */
    static int bits(float x) {
        return Float.floatToRawIntBits(x + FLOAT_ROUNDER);
    }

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

    /** Returns the bounds of the sections for a multiple of four axes. Where there must be several, none is longer than a {@link #PASS}. */
    static int[] bounds(int axes) {
        int count = axes <= MAX_SECTION_AXES ? 1 : (axes - 1) / PASS + 1;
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

    int sections() {
        return bounds.length - 1;
    }
}
