package org.vornet.simd.scan;

/**
 * Some hundreds of sites with consecutive places, coded in a byte for each axis on a grid of their own. A point S is
 * {@code centre + step (c + e)}, where its code c has whole numbers and e is what rounding lost. As the grid is the tile's own, an
 * outlier or a coarse axis elsewhere costs it no precision. {@link QueryCode} derives the bound that the codes give.
 *
 * <p>The sites lie along the rows, and a row has two axes in each short: {@code 256 c[2r + 1] + c[2r] + 128}. Sums have 16 bits,
 * which limits the length of a code. So the axes are summed in <em>sections</em>, and more axes do not make the grid coarser.
 *
 * @param first the place of the first site
 * @param reach a distance from the frame's origin that no site passes
 * @param centre is padded with zeros, as the rows are
 * @param varies 0 for an axis on which all sites are at the centre, and else 1
 * @param box for each of the leading axes, the least and the greatest coordinate
 * @param rows the codes, or none if the sites are too few to be worth coding
 * @param biases for each site, the whole part of (|S - centre|^2 - leastSquare) / (2 step^2 BIAS_UNIT 2^shift)
 * @param maxBias at least 1, and each bias
 * @param maxError the greatest |e|
 * @param maxLength the greatest |c|
 * @param maxSection the greatest length of a section of a code
 */
@SuppressWarnings("ArrayRecordComponent") // Tiles are never compared.
record Tile(
        int first,
        int size,
        double reach,
        double[] centre,
        double[] varies,
        double[] box,
        double step,
        short[][] rows,
        short[] biases,
        int maxBias,
        double leastSquare,
        double maxError,
        double maxLength,
        double maxSection) {
    static final int BIAS_UNIT = 32;
    static final int MAX_SECTION = 256;

    /** Returns a tile with no codes, whose sites are all measured in full. */
    static Tile bare(int first, int size, double reach) {
        double[] none = {};
        return new Tile(first, size, reach, none, none, none, 0, new short[0][], new short[0], 0, 0, 0, 0, 0);
    }

    /** Returns a number of axes, padded to whole pairs of rows. */
    static int padded(int axes) {
        return (axes + 3) & -4;
    }

    /** Returns the axes in each section but the last. */
    static int section(int axes) {
        return axes <= MAX_SECTION ? axes : padded((axes - 1) / sections(axes) + 1);
    }

    /** Returns by how many bits each section's sum is shifted, so that their total is no larger than one of them may be. */
    static int shift(int axes) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(sections(axes) - 1);
    }

    static int sections(int axes) {
        return (axes - 1) / MAX_SECTION + 1;
    }

    boolean hasOneSection() {
        return centre.length <= MAX_SECTION;
    }

    boolean isBare() {
        return rows.length == 0;
    }

    /** Returns the rounded squared distance from a point to the box. */
    double gap(double[] point) {
        double sum = 0;
        for (int axis = 0; axis < box.length / 2; axis++) {
            sum += squaredGap(point[axis], box[2 * axis], box[2 * axis + 1]);
        }
        return sum;
    }

    /** Returns the squared distance from a number to a finite interval. Adding a number's size drops it if it is negative. */
    static double squaredGap(double x, double low, double high) {
        double below = low - x;
        double above = x - high;
        double twice = (below + Math.abs(below)) + (above + Math.abs(above));
        return twice * twice / 4;
    }
}
