package org.vornet.runtime.search;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.vornet.runtime.Scratch;

/**
 * Sorts ids along with their keys, with one thread's memory for it. Keys are dealt into about as many buckets as there are keys,
 * and insertion does the rest. That takes linear time where they are evenly spread, as squared distances within a radius are.
 */
public final class KeySort {
    private static final int SHORT = 16;
    private static final int MAX_BUCKETS = 2048;

    /** From this depth on, buckets go by the keys' bits, of which each level uses up four or more. */
    private static final int BY_BITS = 2;

    private final int[][] ends = new int[BY_BITS + Long.SIZE / 4 + 1][0];
    private char[] buckets = {};
    private double[] spareKeys = {};
    private int[] spareIds = {};

    /** Sorts the first so many keys, of which none is NaN. */
    public void sort(double[] keys, int[] ids, int size) {
        if (size > SHORT) {
            reserve(size);
            deal(keys, ids, 0, size, 0);
        }
        for (int i = 1; i < size; i++) {
            if (keys[i - 1] > keys[i]) {
                sink(keys, ids, i);
            }
        }
    }

    /** A loop that counted down would have the compiler guess at its range, fail, and compile it again. */
    private static void sink(double[] keys, int[] ids, int at) {
        double key = keys[at];
        int id = ids[at];
        do {
            keys[at] = keys[at - 1];
            ids[at] = ids[at - 1];
            at = Math.max(0, at - 1);
        } while (at != 0 && keys[at - 1] > key);
        keys[at] = key;
        ids[at] = id;
    }

    private void reserve(int size) {
        if (buckets.length < size) {
            buckets = new char[Math.max(size, 2 * buckets.length)];
            spareKeys = new double[buckets.length];
            spareIds = new int[buckets.length];
        }
    }

    private void deal(double[] keys, int[] ids, int from, int to, int depth) {
        int count = Math.min(to - from, MAX_BUCKETS);
        ends[depth] = Scratch.atLeast(ends[depth], count + 1);
        int[] end = ends[depth];
        Arrays.fill(end, 0, count + 1, 0);
        if (!findBuckets(keys, from, to, depth, count, end)) {
            return;
        }
        int fullest = 0;
        for (int bucket = 0, sum = from; bucket < count; bucket++) {
            fullest = Math.max(fullest, end[bucket + 1]);
            sum += end[bucket];
            end[bucket] = sum;
        }
        for (int i = from; i < to; i++) {
            int at = end[buckets[i]]++;
            spareKeys[at] = keys[i];
            spareIds[at] = ids[i];
        }
        System.arraycopy(spareKeys, from, keys, from, to - from);
        System.arraycopy(spareIds, from, ids, from, to - from);
        for (int bucket = 0, start = from; fullest > SHORT && bucket < count; start = end[bucket++]) {
            if (end[bucket] - start > SHORT) {
                deal(keys, ids, start, end[bucket], depth + 1);
            }
        }
    }

    /** Counts each bucket's keys in the entry after its own, by a map that keeps their order. Returns false if all are equal. */
    private boolean findBuckets(double[] keys, int from, int to, int depth, int count, int[] sizes) {
        double low = keys[from];
        double high = low;
        for (int i = from + 1; i < to; i++) {
            low = keys[i] < low ? keys[i] : low;
            high = keys[i] > high ? keys[i] : high;
        }
        double density = (count - 0.5) / (high - low);
        if (depth < BY_BITS && density > 0x1p-1000 && density < 0x1p1000) {
            for (int i = from; i < to; i++) {
                buckets[i] = (char) ((keys[i] - low) * density);
                sizes[buckets[i] + 1]++;
            }
        } else if (low < high) {
            int spanBits = Long.SIZE - Long.numberOfLeadingZeros(ordinal(high) - ordinal(low));
            int shift = Math.max(0, spanBits - (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count)));
            for (int i = from; i < to; i++) {
                buckets[i] = (char) ((ordinal(keys[i]) - ordinal(low)) >>> shift);
                sizes[buckets[i] + 1]++;
            }
        }
        return low < high;
    }

    /** Returns a long that is ordered as the double is. */
    private static long ordinal(double key) {
        long bits = Double.doubleToRawLongBits(key + 0.0);
        return bits ^ (bits >> 63 & Long.MAX_VALUE);
    }

    /** Sorts a range by a comparison of the ids instead, by merging. */
    void sort(double[] keys, int[] ids, int from, int to, IntBinaryOperator order) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(keys, ids, from, middle, order);
        sort(keys, ids, middle, to, order);
        reserve(middle - from);
        System.arraycopy(keys, from, spareKeys, 0, middle - from);
        System.arraycopy(ids, from, spareIds, 0, middle - from);
        for (int left = 0, right = middle, at = from; left < middle - from; at++) {
            boolean takesRight = right < to && order.applyAsInt(ids[right], spareIds[left]) < 0;
            keys[at] = takesRight ? keys[right] : spareKeys[left];
            ids[at] = takesRight ? ids[right++] : spareIds[left++];
        }
    }
}
