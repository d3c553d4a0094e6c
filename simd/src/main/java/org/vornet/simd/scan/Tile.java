package org.vornet.simd.scan;

/**
 * Some hundreds of sites with consecutive places, and their codes on a {@link Grid}. {@link QueryCode} derives the bound that the
 * codes give.
 *
 * <p>The sites lie along the rows, and a row has two axes of a code c in each short: {@code 256 c[2r + 1] + c[2r] + 128}.
 *
 * @param first the place of the first site
 * @param reach a distance from the frame's origin that no site passes
 * @param box the low and the high face of the box around the sites, for each of the first few axes that the tree may split
 * @param rows the codes, or none if the sites are too few to be worth coding
 * @param biases for each site, half of |c|^2 less the grid's {@link Grid#maxSquare}, shifted as the sections' sums are
 */
@SuppressWarnings("ArrayRecordComponent") // Tiles are never compared.
record Tile(int first, int size, double reach, double[] box, short[][] rows, short[] biases) {
    static final int MAX_SIZE = 4096;

    /** Returns a tile with no codes, whose sites are all measured in full. */
    static Tile bare(int first, int size, double reach) {
        return new Tile(first, size, reach, new double[0], new short[0][], new short[0]);
    }

    /** Returns the squared distance from a position to the box. */
    double squaredGap(double[] position) {
        double sum = 0;
        for (int axis = 0; 2 * axis < box.length; axis++) {
            sum += TileTree.Extent.fourSquaredGaps(box[2 * axis], box[2 * axis + 1], position[axis]);
        }
        return sum / 4;
    }
}
