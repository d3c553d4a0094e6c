package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/**
 * The sites that may still be among a query's k nearest. Each comes with two numbers, in any one measure of distance, such
 * that a site whose lower number passes another's upper one is truly farther.
 */
final class Shortlist {
    private int[] positions = new int[4];
    private double[] lowers = new double[4];
    private int size;
    private int k;
    private double bound;

    /** The k least upper numbers so far, as a heap with the greatest first. */
    private double[] heap = {};

    private int offers;

    /** Starts a query for k sites, or for all within the bound if k is 0. */
    void start(int k, double bound) {
        this.k = k;
        this.bound = bound;
        heap = Scratch.atLeast(heap, k);
        size = 0;
        offers = 0;
    }

    /** Returns what no member's lower number passes. */
    double bound() {
        return bound;
    }

    /** Takes in what is known to be a bound, and returns whether it is lower than the one before. */
    boolean tighten(double known) {
        if (known < bound) {
            bound = known;
            return true;
        }
        return false;
    }

    /** Takes in a site, at most once for a query. */
    void offer(int position, double lower, double upper) {
        if (lower > bound) {
            return;
        }
        if (size == positions.length) {
            makeRoom();
        }
        positions[size] = position;
        lowers[size++] = lower;
        if (offers < k) {
            rise(offers++, upper);
        } else if (k > 0 && upper < heap[0]) {
            sink(upper);
        }
        if (k > 0 && offers == k) {
            tighten(heap[0]);
        }
    }

    private void rise(int node, double upper) {
        for (; node > 0 && heap[(node - 1) / 2] < upper; node = (node - 1) / 2) {
            heap[node] = heap[(node - 1) / 2];
        }
        heap[node] = upper;
    }

    private void sink(double upper) {
        int node = 0;
        while (node < k / 2) {
            int child = 2 * node + 1;
            child += child + 1 < k && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= upper) {
                break;
            }
            heap[node] = heap[child];
            node = child;
        }
        heap[node] = upper;
    }

    private void makeRoom() {
        if (prune() > positions.length / 2) {
            int length = (int) Math.min(Integer.MAX_VALUE - 8, 2L * positions.length);
            positions = Arrays.copyOf(positions, length);
            lowers = Arrays.copyOf(lowers, length);
        }
    }

    /** Drops the sites that are beyond the bound by now, and returns how many are left. */
    int prune() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            positions[kept] = positions[i];
            lowers[kept] = lowers[i];
            kept += lowers[i] <= bound ? 1 : 0;
        }
        size = kept;
        return kept;
    }

    /** Returns whether far more than k sites are left, as when many are tied. */
    boolean isCrowded() {
        return size > 4L * k + 128 && prune() > 2L * k + 64;
    }

    int position(int i) {
        return positions[i];
    }

    double lower(int i) {
        return lowers[i];
    }
}
