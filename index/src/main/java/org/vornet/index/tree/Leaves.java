package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.core.Points;
import org.vornet.runtime.Parallel;
import org.vornet.simd.tree.TreeKernels;

/**
 * Some rows of the sites, in a tree's order, laid out for the kernels in leaves of {@link TreeKernels#LEAF}. A site's place
 * in that order is its position. The last leaf is padded with sites at infinity.
 */
public final class Leaves {
    private static final int FILL_STEP = 8;

    /** The sites' dimension. */
    public final int d;

    /** Leaf after leaf, each axis by axis. */
    public final double[] coordinates;

    /** The row at each position. */
    public final int[] rows;

    /** The position of each of those rows. */
    final int[] positions;

    /** Makes room for some rows, and keeps them. */
    Leaves(Points sites, int[] rows) {
        this.d = sites.dimension();
        this.rows = rows;
        this.coordinates = new double[count() * LEAF * d];
        this.positions = new int[sites.size()];
        for (int position = rows.length; position < count() * LEAF; position++) {
            for (int axis = 0; axis < d; axis++) {
                coordinates[index(position) + axis * LEAF] = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Copies the site of {@code rows[i]} from {@code places[i]}, on up to {@code threads} threads. It keeps the rows. */
    public Leaves(Points sites, int[] places, int[] rows, int threads) {
        this(sites, rows);
        Parallel.ranges(count(), threads, 1 + 8192 / d, (from, to) -> {
            for (int leaf = from; leaf < to; leaf += FILL_STEP) {
                fill(sites, places, leaf * LEAF, Math.min(rows.length, Math.min(to, leaf + FILL_STEP) * LEAF));
            }
        });
        notePositions(threads);
    }

    /** Notes where each row stands, once they are in order. */
    void notePositions(int threads) {
        Parallel.ranges(rows.length, threads, 1 << 17, (from, to) -> {
            for (int position = from; position < to; position++) {
                positions[rows[position]] = position;
            }
        });
    }

    /** Rows come in no order, so each loop is kept short: the processor then waits for many of them at once. */
    private void fill(Points sites, int[] places, int from, int to) {
        for (int axis = 0; axis < d; axis++) {
            for (int position = from; position < to; position++) {
                coordinates[index(position) + axis * LEAF] = sites.get(places[position], axis);
            }
        }
    }

    /** Returns the number of leaves. */
    public int count() {
        return (rows.length + LEAF - 1) / LEAF;
    }

    /** Returns where the first coordinate of the site at a position stands. The others follow, a leaf apart. */
    public int index(int position) {
        return (position & -LEAF) * d + (position & (LEAF - 1));
    }

    /** Returns the position whose {@link #index} this is, in up to four dimensions. Constant divisors spare it a division. */
    public int positionAt(int index) {
        int leaf = d == 3 ? index / (3 * LEAF) : (index / (2 * LEAF)) >> (d / 4);
        return leaf * LEAF + (index & (LEAF - 1));
    }

    /** Returns the position of one of the rows. */
    public int position(int row) {
        return positions[row];
    }

    /** Copies the site at a position. */
    public void site(int position, double[] site) {
        for (int axis = 0, at = index(position); axis < d; axis++, at += LEAF) {
            site[axis] = coordinates[at];
        }
    }

    /** Returns the squared distance to the site at a position, summed as {@code Distances.between} sums it. */
    public double square(int position, double[] x, int offset) {
        int at = index(position);
        double sum = squaredGap(at, 0, x, offset) + squaredGap(at, 1, x, offset);
        // The third axis is written out too, since a loop over so few costs more than they do.
        if (d > 2) {
            sum += squaredGap(at, 2, x, offset);
            for (int axis = 3; axis < d; axis++) {
                sum += squaredGap(at, axis, x, offset);
            }
        }
        return sum;
    }

    private double squaredGap(int at, int axis, double[] x, int offset) {
        double gap = coordinates[at + axis * LEAF] - x[offset + axis];
        return gap * gap;
    }

    /**
     * Loads a group of leaves into the cache, all lines at once. Java has no prefetch, so it reads a number from each line;
     * the result means nothing.
     */
    public long touch(int group) {
        int from = group * TreeKernels.GROUP * LEAF;
        int to = Math.min(rows.length, from + TreeKernels.GROUP * LEAF);
        long any = 0;
        for (int at = from * d; at < to * d; at += 8) {
            any ^= Double.doubleToRawLongBits(coordinates[at]);
        }
        return any;
    }

    /** Does the same for their rows. */
    public int touchRows(int group) {
        int to = Math.min(rows.length, (group + 1) * TreeKernels.GROUP * LEAF);
        int any = 0;
        for (int position = group * TreeKernels.GROUP * LEAF; position < to; position += LEAF) {
            any ^= rows[position];
        }
        return any;
    }

    /** Returns a bit for each site of a leaf that is no padding. */
    int present(int leaf) {
        return (1 << Math.min(LEAF, rows.length - leaf * LEAF)) - 1;
    }

    /** Writes a leaf's least coordinate on an axis to {@code sides[low]}, and its greatest to {@code sides[high]}. */
    void span(int leaf, int axis, double[] sides, int low, int high) {
        int from = (leaf * d + axis) * LEAF;
        int last = from + Math.min(LEAF, rows.length - leaf * LEAF) - 1;
        double least = coordinates[last];
        double greatest = least;
        for (int at = from; at < last; at += 2) {
            least = Math.min(least, Math.min(coordinates[at], coordinates[at + 1]));
            greatest = Math.max(greatest, Math.max(coordinates[at], coordinates[at + 1]));
        }
        sides[low] = least;
        sides[high] = greatest;
    }
}
