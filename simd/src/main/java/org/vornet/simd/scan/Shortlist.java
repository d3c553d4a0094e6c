package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/** The sites that may be members for one query, and the score that no member passes. */
final class Shortlist {
    /** No member's true score is above this. */
    double bound;

    private int[] places = new int[16];
    private double[] lowerBounds = new double[places.length];
    private int size;
    private int capacity;
    private boolean overflowed;
    private boolean wasLong;

    /** The k least upper bounds so far. Once there are k, they are a heap with the greatest first. */
    private double[] heap = new double[places.length];

    private int heaped;
    private int k;

    /**
     * Starts anew.
     *
     * @param k how many nearer sites put a site out, or 0 if there cannot be so many
     * @param capacity about the most sites to keep
     */
    void start(double bound, int k, int capacity) {
        this.bound = bound;
        this.k = k;
        this.capacity = capacity;
        size = 0;
        heaped = 0;
        overflowed = false;
        wasLong = false;
        heap = Scratch.atLeast(heap, k);
    }

    /** Returns how many more sites it takes before they bound the others. */
    int missing() {
        return k - heaped;
    }

    /** Forgets the sites, which are to be added again. */
    void keepOnlyBound() {
        size = 0;
        heaped = 0;
    }

    /** Returns whether the list has never had many more sites than k. */
    boolean isShort() {
        wasLong = wasLong || (size >= 3L * k + 8 && prune() >= 2L * k + 4);
        return !wasLong;
    }

    /** Takes an admitted site whose true score is between two numbers, and returns whether the bound may have fallen. */
    boolean add(int place, double lower, double upper) {
        if (lower > bound || (size == places.length && !makeRoom())) {
            return overflowed;
        }
        places[size] = place;
        lowerBounds[size++] = lower;
        if (heaped < k) {
            siftUp(upper);
        } else if (k > 0 && upper < heap[0]) {
            siftDown(upper);
        } else {
            return false;
        }
        if (heaped == k && heap[0] < bound) {
            bound = heap[0];
        }
        return true;
    }

    private void siftUp(double upper) {
        int at = heaped++;
        for (; at > 0 && heap[(at - 1) / 2] < upper; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = upper;
    }

    private void siftDown(double upper) {
        int at = 0;
        for (int child = 1; child < k; at = child, child = 2 * at + 1) {
            child += child + 1 < k && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= upper) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = upper;
    }

    private boolean makeRoom() {
        if (prune() > capacity) {
            overflowed = true;
            bound = Double.NEGATIVE_INFINITY;
        } else if (size > places.length / 2) {
            places = Arrays.copyOf(places, 2 * places.length);
            lowerBounds = Arrays.copyOf(lowerBounds, places.length);
        }
        return !overflowed;
    }

    /** Returns whether there were too many sites to keep. The list is then void, and takes no more. */
    boolean overflowed() {
        return overflowed;
    }

    /** Drops the sites that are beyond the bound, and returns how many are left. */
    int prune() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            places[kept] = places[i];
            lowerBounds[kept] = lowerBounds[i];
            kept += lowerBounds[i] <= bound ? 1 : 0;
        }
        size = kept;
        return size;
    }

    /** Returns whether the pruned list has one site, and all others were shown to be farther than it. */
    boolean hasWinner() {
        return size == 1 && k == 1 && heap[0] <= bound;
    }

    int place(int i) {
        return places[i];
    }
}
