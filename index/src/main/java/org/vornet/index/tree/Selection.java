package org.vornet.index.tree;

import java.util.Arrays;

/** Quickselect on items that name points, by one coordinate and then by another. */
final class Selection {
    private static final int FEW = 6;

    private final Pile pile;
    private final int[] items;

    Selection(Pile pile) {
        this.pile = pile;
        items = pile.items;
    }

    /** A place in the i-th stride from a start, scattered so that no period in the data lines up with it. */
    static int pick(int from, int i, int stride) {
        long scatter = ((stride + i + 1L) * 0x9E3779B97F4A7C15L) >>> 32;
        return from + i * stride + (int) ((scatter * stride) >>> 32);
    }

    /**
     * Moves items so that none before the cut is greater on an axis than any from there on. Many that are equal at the cut
     * are parted along a second axis, or both sides would get sites from all over their plane. Should the pivots keep falling
     * badly, the right one is found by sorting, so no input takes quadratic time.
     */
    void select(int from, int to, int cut, int axis, int tieAxis) {
        assert from >= 0 && from <= cut && cut <= to && to <= items.length;
        assert axis >= 0 && axis < pile.d && tieAxis >= 0 && tieAxis < pile.d;
        long patience = 8L * (to - from);
        while (from < cut && cut < to) {
            if (to - from <= FEW) {
                sort(from, to, axis);
                return;
            }
            patience -= to - from;
            double pivot = patience < 0 ? sortedKey(from, to, cut, axis) : pivot(from, to, axis);
            int less = partition(from, to, axis, pivot);
            assert less < to && key(less, axis) >= pivot && (less == from || key(less - 1, axis) < pivot);
            if (cut <= less) {
                to = less;
                continue;
            }
            int equal = partition(less, to, axis, Math.nextUp(pivot));
            assert equal > less && key(equal - 1, axis) == pivot;
            if (cut < equal && tieAxis != axis) {
                select(less, equal, cut, tieAxis, tieAxis);
            }
            from = equal;
        }
    }

    private double key(int place, int axis) {
        return pile.coordinate(place, axis) + 0.0;
    }

    private void sort(int from, int to, int axis) {
        for (int i = from + 1; i < to; i++) {
            int item = items[i];
            double key = key(i, axis);
            int at = i;
            for (; at > from && key(at - 1, axis) > key; at--) {
                items[at] = items[at - 1];
            }
            items[at] = item;
        }
    }

    private double sortedKey(int from, int to, int cut, int axis) {
        double[] sorted = new double[to - from];
        Arrays.setAll(sorted, i -> key(from + i, axis));
        Arrays.sort(sorted);
        return sorted[cut - from];
    }

    private double pivot(int from, int to, int axis) {
        int stride = (to - from) / 3;
        double a = key(pick(from, 0, stride), axis);
        double b = key(pick(from, 1, stride), axis);
        double c = key(pick(from, 2, stride), axis);
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** Moves the items under the pivot to the front, with no branch on the data, and returns where the others start. */
    private int partition(int from, int to, int axis, double pivot) {
        int cut = from;
        for (int i = from; i < to; i++) {
            // No key is -0.0, so the difference has its sign bit set just when the key is less.
            int isLess = (int) (Double.doubleToRawLongBits(key(i, axis) - pivot) >>> 63);
            int item = items[i];
            items[i] = items[cut];
            items[cut] = item;
            cut += isLess;
        }
        return cut;
    }
}
