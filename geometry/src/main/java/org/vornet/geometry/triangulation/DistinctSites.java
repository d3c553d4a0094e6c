package org.vornet.geometry.triangulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.vornet.core.Points;

/** The distinct places of some sites in the plane, in an order that can be rearranged. Sites on a line get y = 0. */
public final class DistinctSites {
    private final double[] x;
    private final double[] y;
    private final int[] rows;
    private final int[] lowestRows;
    private final SplittableRandom pivots = new SplittableRandom(0);
    private int size;

    DistinctSites(Points sites) {
        int n = sites.size();
        x = new double[n];
        y = new double[n];
        rows = new int[n];
        lowestRows = new int[n];
        int[] table = new int[Integer.highestOneBit(n) * 4];
        Arrays.fill(table, -1);
        for (int row = 0; row < n; row++) {
            // Adding zero turns -0.0 into 0.0, so that equal places have equal bits.
            double px = sites.get(row, 0) + 0.0;
            double py = sites.dimension() == 1 ? 0 : sites.get(row, 1) + 0.0;
            long hash = mix(mix(Double.doubleToRawLongBits(px)) + Double.doubleToRawLongBits(py));
            int slot = (int) hash & (table.length - 1);
            while (table[slot] >= 0 && (x[table[slot]] != px || y[table[slot]] != py)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] < 0) {
                x[size] = px;
                y[size] = py;
                rows[size] = row;
                table[slot] = size++;
            }
            lowestRows[row] = rows[table[slot]];
        }
    }

    public int size() {
        return size;
    }

    public double x(int place) {
        return x[place];
    }

    double y(int place) {
        return y[place];
    }

    /** Returns the lowest row at a place. */
    public int row(int place) {
        return rows[place];
    }

    /** Returns, for each row, the lowest row at the same place. */
    public int[] lowestRows() {
        return lowestRows;
    }

    /** Whether the places in [from, to) spread further along y than along x. */
    boolean isTall(int from, int to) {
        return spread(y, from, to) > spread(x, from, to);
    }

    /** A strict order: by x and then y, or the same after a quarter turn of the plane. */
    boolean precedes(int a, int b, boolean byY) {
        return byY ? y[a] < y[b] || (y[a] == y[b] && x[a] > x[b]) : x[a] < x[b] || (x[a] == x[b] && y[a] < y[b]);
    }

    /** Rearranges [from, to) so that the place at {@code middle} follows all before it and precedes all after it. */
    void split(int from, int middle, int to, boolean byY) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            swap(low + pivots.nextInt(high - low + 1), high);
            int end = low;
            for (int i = low; i < high; i++) {
                int step = precedes(i, high, byY) ? 1 : 0;
                swap(i, end);
                end += step;
            }
            swap(end, high);
            low = end <= middle ? end + 1 : low;
            high = end >= middle ? end - 1 : high;
        }
    }

    private void swap(int a, int b) {
        double px = x[a];
        double py = y[a];
        int row = rows[a];
        x[a] = x[b];
        y[a] = y[b];
        rows[a] = rows[b];
        x[b] = px;
        y[b] = py;
        rows[b] = row;
    }

    private static double spread(double[] values, int from, int to) {
        double least = values[from];
        double most = least;
        for (int i = from + 1; i < to; i++) {
            least = Math.min(least, values[i]);
            most = Math.max(most, values[i]);
        }
        return most - least;
    }

    private static long mix(long bits) {
        long z = (bits ^ bits >>> 32) * 0x9E37_79B9_7F4A_7C15L;
        z = (z ^ z >>> 29) * 0x9E37_79B9_7F4A_7C15L;
        return z ^ z >>> 32;
    }
}
