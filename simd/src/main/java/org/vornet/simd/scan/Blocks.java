package org.vornet.simd.scan;

/**
 * The leaves of a k-d tree within a {@link Tile}, each of {@link #SIZE} sites, and the boxes around their codes on a few axes. A query
 * tests all boxes at once, so the tree's forks only lead it to its <em>own block</em>.
 *
 * <p><b>The bound.</b> A site is within half a stride of its code, and a query within half a step of its {@linkplain #locate point},
 * unless that was clamped, which brings it nearer to every box. Each face lies one stride beyond the codes, so a gap in whole steps is
 * no more than the true one. Doubles add less than 2^-40 of a step to that, and less than 1 to the sum of the squares and to its
 * limit together. A sum may be taken modulo 2^16, since that can only lower it.
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
record Blocks(int count, int[] axes, short[] faces, GroupBoxes groups, int[] forkAxes, int[] splits) {
    static final int SIZE = 128;

    /** A set of blocks is a long. */
    static final int MAX_COUNT = Long.SIZE;

    /** So many blocks make a subtree with a box of its own, for plain code. */
    static final int GROUP = 4;

    static final int MAX_AXES = 16;

    /** This limit rules nothing out, and all others are less. */
    private static final int OPEN = Character.MAX_VALUE;

    private static final double MAX_COORDINATE = 256;

    /** Returns where a block's low face on one of the axes is. The high one is {@link #MAX_COUNT} further. */
    static int face(int block, int axis) {
        return 2 * MAX_COUNT * axis + CodeKernels.entry(block);
    }

    /** Returns the set of all blocks. */
    long all() {
        return -1L >>> -count;
    }

    /** Returns where a node's blocks are parted. That is also the number of its fork. */
    static int middle(int from, int to) {
        return to - from > GROUP ? from + (to - from + GROUP) / (2 * GROUP) * GROUP : (from + to) >>> 1;
    }

    /** Returns the set of blocks in the group of one. */
    long group(int block) {
        return ((1L << GROUP) - 1) << (block & -GROUP) & all();
    }

    /** Returns a set with all blocks that are within a squared distance of a point. */
    long reach(Grid grid, double square, short[] point, CodeKernels kernels) {
        double steps = square / (grid.step() * grid.step());
        return steps < OPEN - 2 ? kernels.reach(this, point, (int) steps + 2) : all();
    }

    /** Writes a position in whole steps of a grid, on the axes of the boxes. */
    void locate(Grid grid, double[] position, short[] point) {
        double perStep = 1 / grid.step();
        for (int i = 0; i < axes.length; i++) {
            int axis = grid.axes()[axes[i]];
            double x = (position[axis] - grid.centre()[axis]) * perStep;
            point[i] = (short) Grid.whole(Math.abs(x) < MAX_COORDINATE ? x : Math.copySign(MAX_COORDINATE, x));
        }
    }

    /** Returns the block that the forks lead a point to. */
    int own(short[] point) {
        int from = 0;
        for (int to = count; to - from > 1; ) {
            int middle = middle(from, to);
            int left = (point[forkAxes[middle]] - splits[middle]) >> 31;
            from += (middle - from) & ~left;
            to += (middle - to) & left;
        }
        return from;
    }
}
