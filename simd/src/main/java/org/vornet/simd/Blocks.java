package org.vornet.simd;

import static org.vornet.simd.Kernels.BLOCK;

import org.vornet.core.Points;

/**
 * Some rows of the sites, in a given order, laid out for the kernels in blocks of {@link Kernels#BLOCK}. A site's place
 * in that order is its position. The last block is padded with sites at infinity.
 */
public final class Blocks {
    final int dimension;
    final double[] coordinates;
    final int[] rows;
    private final int[] positions;

    /** Copies the sites of some distinct rows, on up to {@code threads} threads. It keeps the array of rows. */
    public Blocks(Points sites, int[] rows, int threads) {
        this.dimension = sites.dimension();
        this.rows = rows;
        this.coordinates = new double[count() * BLOCK * dimension];
        this.positions = new int[sites.size()];
        Parallel.ranges(rows.length, threads, 1 + 100_000 / dimension, (from, to) -> {
            for (int position = from; position < to; position++) {
                positions[rows[position]] = position;
                for (int axis = 0; axis < dimension; axis++) {
                    coordinates[index(position, axis)] = sites.get(rows[position], axis);
                }
            }
        });
        for (int position = rows.length; position < count() * BLOCK; position++) {
            for (int axis = 0; axis < dimension; axis++) {
                coordinates[index(position, axis)] = Double.POSITIVE_INFINITY;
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

    /** Returns one coordinate of the site at a position. */
    public double coordinate(int position, int axis) {
        return coordinates[index(position, axis)];
    }

    /** Copies the site of one of the rows. */
    public void site(int row, double[] site) {
        siteAt(positions[row], site);
    }

    /** Copies the site at a position. */
    public void siteAt(int position, double[] site) {
        for (int axis = 0; axis < dimension; axis++) {
            site[axis] = coordinate(position, axis);
        }
    }

    private int index(int position, int axis) {
        return (position & -BLOCK) * dimension + axis * BLOCK + (position & (BLOCK - 1));
    }
}
