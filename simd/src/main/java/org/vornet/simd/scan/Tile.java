package org.vornet.simd.scan;

/**
 * Some hundreds of sites with consecutive places, coded in a byte for each axis on a grid of their own. So an outlier or a coarse
 * axis elsewhere costs them no precision. {@link QueryCode} derives the bound that the codes give.
 *
 * <p>The sites lie along the rows, and a row has two axes of a code c in each short: {@code 256 c[2r + 1] + c[2r] + 128}.
 *
 * @param first the place of the first site
 * @param reach a distance from the frame's origin that no site passes
 * @param low a corner of the box around the sites, on the first few axes that the tree may split
 * @param high the opposite corner
 * @param centre is padded with zeros to whole pairs of rows
 * @param varies 0 for an axis on which all sites are at the centre, and else 1
 * @param rows the codes, or none if the sites are too few to be worth coding
 * @param biases for each site S, the whole part of (|S - centre|^2 - leastSquare) / (2 biasStep)
 * @param maxBias more than each bias
 */
@SuppressWarnings("ArrayRecordComponent") // Tiles are never compared.
record Tile(
        int first,
        int size,
        double reach,
        double[] low,
        double[] high,
        double[] centre,
        double[] varies,
        Section[] sections,
        short[][] rows,
        short[] biases,
        double biasStep,
        int maxBias,
        double leastSquare) {
    /**
     * Consecutive axes, on which a site is {@code centre + step (c + e)}, where e is what rounding lost. Sums have 16 bits, which
     * limits the length of a code. Each section is summed by itself, so more axes do not make the grid coarser.
     *
     * @param maxError the greatest |e|
     * @param maxLength the greatest |c|, which is under 176
     */
    record Section(int from, int to, double step, double maxError, double maxLength) {
        static final int MAX_AXES = 128;
    }

    /** Returns a tile with no codes, whose sites are all measured in full. */
    static Tile bare(int first, int size, double reach) {
        double[] none = {};
        return new Tile(
                first, size, reach, none, none, none, none, new Section[0], new short[0][], new short[0], 0, 0, 0);
    }

    /** Returns the squared distance from a position to the box. */
    double squaredGap(double[] position) {
        double sum = 0;
        for (int axis = 0; axis < low.length; axis++) {
            sum += TileTree.Extent.squaredGap(low[axis], high[axis], position[axis]);
        }
        return sum;
    }

    boolean isBare() {
        return rows.length == 0;
    }
}
