package org.vornet.index.batch;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * Puts queries next to their neighbours: a counting sort by the cells of a grid, taken along a Hilbert curve, and again
 * within each cell that is crowded. The order decides only how fast the answers come.
 */
final class QueryOrder {
    /** A cell with fewer queries holds so few packets that sorting it costs more than it saves them. */
    private static final int CROWDED = 128;

    private static final int MOST_DEPTH = 5;
    private static final int SAMPLES = 64;

    /** The queries' numbers, in order. */
    int[] order = {};

    private int[] spare = {};
    private char[] cellOf = {};
    private final int[][] ends = new int[MOST_DEPTH][0];
    private final double[] sample = new double[SAMPLES];
    private final int[] axes = new int[HilbertCurve.MOST_AXES];
    private double[] lows = {};
    private double[] widths = {};

    /** Sorts the first {@code count} numbers of the order. */
    void sort(double[] queries, int d, int count) {
        spare = Scratch.atLeast(spare, count);
        cellOf = cellOf.length < count ? new char[count] : cellOf;
        lows = Scratch.atLeast(lows, d);
        widths = Scratch.atLeast(widths, d);
        sort(queries, d, 0, count, 0);
    }

    private void sort(double[] queries, int d, int from, int to, int depth) {
        assert from >= 0 && to - from >= SAMPLES / 4 && to <= order.length && to <= spare.length && to <= cellOf.length;
        assert depth >= 0 && depth < MOST_DEPTH;
        measure(queries, d, from, to);
        int allBits = Math.min(HilbertCurve.MOST_BITS, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(to - from));
        int used = chooseAxes(d, allBits);
        if (used == 0) {
            return;
        }
        int bits = allBits / used;
        char[] curve = HilbertCurve.cells(used, bits);
        ends[depth] = Scratch.atLeast(ends[depth], curve.length);
        int[] end = ends[depth];
        Arrays.fill(end, 0, curve.length, 0);
        for (int first = from; first < to; first += 1024) {
            count(queries, d, first, Math.min(to, first + 1024), used, bits, end);
        }
        if (deal(from, to, curve, end) > CROWDED && depth + 1 < MOST_DEPTH) {
            int start = from;
            for (char cell : curve) {
                if (end[cell] - start > CROWDED && end[cell] - start < to - from) {
                    sort(queries, d, start, end[cell], depth + 1);
                }
                start = end[cell];
            }
        }
    }

    /** Finds the cells of some queries, and counts them. */
    private void count(double[] queries, int d, int from, int to, int used, int bits, int[] counts) {
        double density = (1 << bits) / widths[axes[0]];
        int last = (1 << bits) - 1;
        int a = axes[0];
        int b = axes[Math.min(1, used - 1)];
        int c = axes[2];
        int e = axes[3];
        int second = used > 1 ? bits : 0;
        for (int i = from; i < to; i++) {
            int at = order[i] * d;
            int cell = step(queries[at + a], lows[a], density, last)
                    | step(queries[at + b], lows[b], density, last) << second;
            if (used > 2) {
                cell |= step(queries[at + c], lows[c], density, last) << (2 * bits);
            }
            if (used > 3) {
                cell |= step(queries[at + e], lows[e], density, last) << (3 * bits);
            }
            cellOf[i] = (char) cell;
            counts[cell]++;
        }
    }

    private static int step(double coordinate, double low, double density, int last) {
        return Math.max(0, Math.min(last, (int) ((coordinate - low) * density)));
    }

    /** Deals the queries out, makes each cell's count its end, and returns the greatest count. */
    private int deal(int from, int to, char[] curve, int[] end) {
        int start = from;
        int most = 0;
        for (char cell : curve) {
            int count = end[cell];
            end[cell] = start;
            start += count;
            most = Math.max(most, count);
        }
        for (int i = from; i < to; i++) {
            spare[end[cellOf[i]]++] = order[i];
        }
        System.arraycopy(spare, from, order, from, to - from);
        return most;
    }

    /** Takes the box of a sample. That of many queries leaves the sample's outliers out, and is widened to make up. */
    private void measure(double[] queries, int d, int from, int to) {
        int samples = to - from > 1024 ? SAMPLES : SAMPLES / 4;
        int stride = (to - from) / samples;
        for (int axis = 0; axis < d; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < samples; i++) {
                int scatter = (int) ((((i + 1) * 0x9E3779B9L & 0xFFFF_FFFFL) * stride) >>> 32);
                sample[i] = queries[order[from + i * stride + scatter] * d + axis];
                low = Math.min(low, sample[i]);
                high = Math.max(high, sample[i]);
            }
            if (samples == SAMPLES) {
                Arrays.sort(sample);
                double middle = sample[SAMPLES - 5] - sample[4];
                low = middle > 0 ? Math.max(low, sample[4] - middle) : low;
                high = middle > 0 ? Math.min(high, sample[SAMPLES - 5] + middle) : high;
            }
            double margin = (high - low) / samples;
            lows[axis] = low - margin;
            widths[axis] = high - low + 2 * margin;
        }
    }

    /** Lists the widest axes, as long as each is wider than a cell, and counts them. */
    private int chooseAxes(int d, int allBits) {
        int used = 0;
        for (; used < Math.min(d, HilbertCurve.MOST_AXES); used++) {
            int widest = -1;
            for (int axis = 0; axis < d; axis++) {
                if (!isChosen(axis, used) && (widest < 0 || widths[axis] > widths[widest])) {
                    widest = axis;
                }
            }
            if (!(widths[widest] > (used == 0 ? 0 : widths[axes[0]] / (1 << (allBits / (used + 1)))))) {
                break;
            }
            axes[used] = widest;
        }
        return used;
    }

    private boolean isChosen(int axis, int used) {
        for (int i = 0; i < used; i++) {
            if (axes[i] == axis) {
                return true;
            }
        }
        return false;
    }
}
