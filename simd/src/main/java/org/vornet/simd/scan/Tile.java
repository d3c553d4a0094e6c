package org.vornet.simd.scan;

/**
 * Some thousands of sites with consecutive places, and their codes on a {@link Grid}. {@link QueryCode} derives the bound that the
 * codes give.
 *
 * <p>The sites lie along the rows, and a row has two of a code's bytes b in each short: {@code 256 b[2r + 1] + b[2r] + 128}. Rows are
 * padded to whole blocks, and by a cache line more.
 *
 * @param first the place of the first site
 * @param biases for each site, half of |c|^2, shifted as the sections' sums are
 * @param tails for each site, half the square of its code beyond the grid's head, rounded down
 */
@SuppressWarnings("ArrayRecordComponent") // Tiles are never compared.
record Tile(Grid grid, int first, int size, short[][] rows, short[] biases, short[] tails, Blocks blocks) {
    static final int MAX_SIZE = Blocks.MAX_COUNT * Blocks.SIZE;

    /** Returns the index after a block's last site. */
    int end(int block) {
        return Math.min(size, (block + 1) * Blocks.SIZE);
    }

    /** Returns one byte of the code at an index of some rows. */
    static int code(short[][] rows, int axis, int site) {
        short both = rows[axis / 2][site];
        return axis % 2 == 0 ? (both & 0xFF) - 128 : both >> 8;
    }
}
