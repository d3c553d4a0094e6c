package org.vornet.index;

import static org.vornet.simd.Kernels.BLOCK;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/**
 * Puts rows into the order of a k-d tree's leaves.
 *
 * <p>The tree's shape depends on the number of rows alone: a node of height h has room for 2^h leaves, and its left child
 * is filled first. So the depth is at most 27 whatever the data, and every leaf but the last is full. Each node is split
 * across the axis on which a sample of its sites spreads most.
 */
final class Ordering {
    private static final int LEAST_PARALLEL = 20_000;

    private final Points sites;
    private final int[] rows;
    private final double[] keys;
    private final double[] sides;
    private final double[] sample = new double[127];

    private Ordering(Points sites, int[] rows, double[] keys) {
        this.sites = sites;
        this.rows = rows;
        this.keys = keys;
        this.sides = new double[2 * sites.dimension()];
    }

    /** Returns the rows in tree order. It does not depend on the number of threads. */
    static int[] of(Points sites, int[] rows, int threads) {
        int[] order = rows.clone();
        new Ordering(sites, order, new double[order.length]).split(0, order.length, threads);
        return order;
    }

    private void split(int from, int to, int threads) {
        if (to - from <= BLOCK) {
            return;
        }
        int middle = from + Integer.highestOneBit(to - from - 1);
        gather(from, to, widestAxis(from, to));
        select(from, to, middle);
        // Halves of unlike size take turns, each with all the threads.
        if (threads > 1 && to - from >= LEAST_PARALLEL && 4L * (to - middle) >= 3L * (middle - from)) {
            Ordering other = new Ordering(sites, rows, keys);
            Parallel.both(() -> split(from, middle, threads - threads / 2), () -> other.split(middle, to, threads / 2));
        } else {
            split(from, middle, threads);
            split(middle, to, threads);
        }
    }

    private int widestAxis(int from, int to) {
        int d = sites.dimension();
        if (d == 1) {
            return 0;
        }
        Arrays.fill(sides, 0, d, Double.POSITIVE_INFINITY);
        Arrays.fill(sides, d, 2 * d, Double.NEGATIVE_INFINITY);
        int samples = to - from > 1024 ? 128 : 16;
        for (int i = 0; i < samples; i++) {
            int row = rows[pick(from, to, i, samples)];
            for (int axis = 0; axis < d; axis++) {
                sides[axis] = Math.min(sides[axis], sites.get(row, axis));
                sides[d + axis] = Math.max(sides[d + axis], sites.get(row, axis));
            }
        }
        int widest = 0;
        for (int axis = 1; axis < d; axis++) {
            if (sides[d + axis] - sides[axis] > sides[d + widest] - sides[widest]) {
                widest = axis;
            }
        }
        return widest;
    }

    /** A place in the i-th of some equal parts of [from, to), scattered so that no period in the data lines up with it. */
    private static int pick(int from, int to, int i, int parts) {
        int part = (to - from) / parts;
        long scatter = ((from + i + 1) * 0x9E3779B97F4A7C15L) >>> 32;
        return from + i * part + (int) ((scatter * part) >>> 32);
    }

    private void gather(int from, int to, int axis) {
        for (int i = from; i < to; i++) {
            keys[i] = sites.get(rows[i], axis) + 0.0;
        }
    }

    /**
     * Moves keys, with their rows, so that none before {@code middle} is greater than any from there on. Should the
     * pivots keep falling badly, the right one is found by sorting, so no input takes quadratic time.
     */
    private void select(int from, int to, int middle) {
        long patience = 8L * (to - from);
        while (from < middle && middle < to) {
            patience -= to - from;
            double pivot = patience < 0 ? sortedKey(from, to, middle) : pivot(from, to, middle);
            int cut = partition(from, to, pivot);
            if (cut > middle) {
                to = cut;
            } else if (cut > from) {
                from = cut;
            } else {
                // The pivot is the least key: set all its copies aside.
                from = partition(from, to, Math.nextUp(pivot));
            }
            if (patience < 0 && from < middle) {
                partition(from, to, Math.nextUp(pivot));
                return;
            }
        }
    }

    private double sortedKey(int from, int to, int middle) {
        double[] sorted = Arrays.copyOfRange(keys, from, to);
        Arrays.sort(sorted);
        return sorted[middle - from];
    }

    /** One of the keys, likely to lie just past {@code middle} as seen from the nearer end, so that little is left. */
    private double pivot(int from, int to, int middle) {
        int count = to - from;
        if (count < 256) {
            double a = keys[from];
            double b = keys[from + count / 2];
            double c = keys[to - 1];
            return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
        }
        int samples = count < 4096 ? 11 : sample.length;
        for (int i = 0; i < samples; i++) {
            sample[i] = keys[pick(from, to, i, samples)];
        }
        Arrays.sort(sample, 0, samples);
        int rank = (int) ((long) (middle - from) * samples / count);
        int margin = 1 + samples / 32;
        return sample[rank < samples / 3 ? rank + margin : rank > 2 * samples / 3 ? rank - margin : rank];
    }

    /** Moves the keys under the pivot to the front, with no branch on the data, and returns where the others start. */
    private int partition(int from, int to, double pivot) {
        int cut = from;
        for (int i = from; i < to; i++) {
            double key = keys[i];
            int row = rows[i];
            keys[i] = keys[cut];
            rows[i] = rows[cut];
            keys[cut] = key;
            rows[cut] = row;
            // No key is -0.0, so the difference has its sign bit set just when the key is less.
            cut += (int) (Double.doubleToRawLongBits(key - pivot) >>> 63);
        }
        return cut;
    }
}
