package org.vornet.simd;

import static org.vornet.simd.Kernels.BLOCK;

import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/**
 * Some rows of the sites, in a given order, laid out for the kernels in blocks of {@link Kernels#BLOCK}. A site's place
 * in that order is its position. The last block is padded with sites at infinity.
 */
public final class Blocks {
    private static final int FILL_STEP = 8;

    final int dimension;
    final double[] coordinates;
    final int[] rows;
    private final int[] positions;

    /** Copies the sites of some distinct rows, on up to {@code threads} threads. It keeps the array of rows. */
    public Blocks(Points sites, int[] rows, int threads) {
        this(sites, rows, rows, threads);
    }

    /** Does the same for sites that are stored out of their rows' order: that of {@code rows[i]} at {@code places[i]}. */
    public Blocks(Points sites, int[] places, int[] rows, int threads) {
        this.dimension = sites.dimension();
        this.rows = rows;
        this.coordinates = new double[count() * BLOCK * dimension];
        this.positions = new int[sites.size()];
        Parallel.ranges(count(), threads, 1 + 8192 / dimension, (from, to) -> {
            for (int block = from; block < to; block += FILL_STEP) {
                fill(sites, places, block * BLOCK, Math.min(rows.length, Math.min(to, block + FILL_STEP) * BLOCK));
            }
        });
        for (int position = rows.length; position < count() * BLOCK; position++) {
            for (int axis = 0; axis < dimension; axis++) {
                coordinates[index(position, axis)] = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Rows come in no order, so each loop is kept short: the processor then waits for many of them at once. */
    private void fill(Points sites, int[] places, int from, int to) {
        for (int position = from; position < to; position++) {
            positions[rows[position]] = position;
        }
        for (int axis = 0; axis < dimension; axis++) {
            for (int position = from; position < to; position++) {
                coordinates[index(position, axis)] = sites.get(places[position], axis);
            }
        }
    }

    /** Returns the number of sites. */
    public int size() {
        return rows.length;
    }

    /** Returns the number of blocks. */
    public int count() {
        return (rows.length + BLOCK - 1) / BLOCK;
    }

    /** Returns the sites' dimension. */
    public int dimension() {
        return dimension;
    }

    /** Returns a copy of the rows, by position. */
    public int[] rows() {
        return rows.clone();
    }

    /** Returns the row of a block's first site. */
    public int firstRow(int block) {
        return rows[block * BLOCK];
    }

    /** Returns one coordinate of the site at a position. */
    double coordinate(int position, int axis) {
        return coordinates[index(position, axis)];
    }

    /** Writes a block's least coordinate on an axis to {@code sides[low]}, and its greatest to {@code sides[high]}. */
    public void span(int block, int axis, double[] sides, int low, int high) {
        int from = index(block * BLOCK, axis);
        int last = from + Math.min(BLOCK, rows.length - block * BLOCK) - 1;
        double least = coordinates[last];
        double greatest = least;
        for (int at = from; at < last; at += 2) {
            least = Math.min(least, Math.min(coordinates[at], coordinates[at + 1]));
            greatest = Math.max(greatest, Math.max(coordinates[at], coordinates[at + 1]));
        }
        sides[low] = least;
        sides[high] = greatest;
    }

    /** Copies the site of one of the rows. */
    public void site(int row, double[] site) {
        siteAt(positions[row], site);
    }

    /** Copies the site at a position. */
    void siteAt(int position, double[] site) {
        for (int axis = 0; axis < dimension; axis++) {
            site[axis] = coordinate(position, axis);
        }
    }

    /** Offers a ranking the sites of the blocks in [from, to). */
    public void offer(int from, int to, double[] x, int offset, Ranking ranking) {
        for (int position = from * BLOCK; position < Math.min(rows.length, to * BLOCK); position++) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double gap = coordinate(position, axis) - x[offset + axis];
                square += gap * gap;
            }
            ranking.offer(rows[position], square);
        }
    }

    /** Does what {@link Kernels#leastOfBlocks} does, on these blocks. */
    public void least(double[] x, int offset, int[] tasks, int from, int to, int[] least) {
        Kernels.ACTIVE.leastOfBlocks(coordinates, dimension, x, offset, tasks, from, to, least);
    }

    /**
     * Returns the row of a block's nearest site if the filter leaves it no rival there, and else -1. Its distance must be
     * well short of an overflow.
     */
    public int clearWinner(int block, double[] x, int offset, double[] distances) {
        int lanes = Kernels.ACTIVE.block(
                coordinates, block * BLOCK * dimension, dimension, x, offset, Double.POSITIVE_INFINITY, distances);
        return Integer.bitCount(lanes) == 1 ? rows[block * BLOCK + Integer.numberOfTrailingZeros(lanes)] : -1;
    }

    private int index(int position, int axis) {
        return (position & -BLOCK) * dimension + axis * BLOCK + (position & (BLOCK - 1));
    }
}
