package org.vornet.index.line;

/**
 * Sorts finite doubles, each with a row. It deals them into buckets by the leading bits in which they differ, and then
 * sorts each bucket, so no input takes more than a few passes.
 */
public final class RadixSort {
    private static final int FEW = 24;
    private static final int MOST_BITS = 12;

    private final long[] keys;
    private final int[] rows;
    private final long[] spareKeys;
    private final int[] spareRows;

    private RadixSort(long[] keys, int[] rows) {
        this.keys = keys;
        this.rows = rows;
        spareKeys = new long[keys.length];
        spareRows = new int[keys.length];
    }

    /** Sorts the numbers, and moves the rows with them. */
    public static void sort(double[] numbers, int[] rows) {
        long[] keys = new long[numbers.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = ordered(Double.doubleToRawLongBits(numbers[i]));
        }
        new RadixSort(keys, rows).sort(0, keys.length);
        for (int i = 0; i < keys.length; i++) {
            numbers[i] = Double.longBitsToDouble(ordered(keys[i]));
        }
    }

    /** Turns a double's bits into a long of the same order, and back. */
    private static long ordered(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }

    private void sort(int from, int to) {
        long least = keys[from];
        long greatest = least;
        boolean isSorted = true;
        for (int i = from + 1; i < to; i++) {
            isSorted &= keys[i] >= greatest;
            least = Math.min(least, keys[i]);
            greatest = Math.max(greatest, keys[i]);
        }
        if (isSorted) {
            return;
        }
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
        int[] ends = new int[(int) ((greatest - least) >>> shift) + 2];
        deal(from, to, least, shift, ends);
        int unsorted = from;
        for (int bucket = 0, start = from; bucket < ends.length - 1; start = ends[bucket++]) {
            if (ends[bucket] - start > FEW) {
                insert(unsorted, start);
                sort(start, ends[bucket]);
                unsorted = ends[bucket];
            }
        }
        insert(unsorted, to);
    }

    private void deal(int from, int to, long least, int shift, int[] ends) {
        for (int i = from; i < to; i++) {
            ends[(int) ((keys[i] - least) >>> shift) + 1]++;
        }
        for (int bucket = 0, sum = from; bucket < ends.length; bucket++) {
            sum += ends[bucket];
            ends[bucket] = sum;
        }
        for (int i = from; i < to; i++) {
            int place = ends[(int) ((keys[i] - least) >>> shift)]++;
            spareKeys[place] = keys[i];
            spareRows[place] = rows[i];
        }
        System.arraycopy(spareKeys, from, keys, from, to - from);
        System.arraycopy(spareRows, from, rows, from, to - from);
    }

    /** An insertion sort, for a run of small buckets. */
    private void insert(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int row = rows[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                rows[at] = rows[at - 1];
            }
            keys[at] = key;
            rows[at] = row;
        }
    }
}
