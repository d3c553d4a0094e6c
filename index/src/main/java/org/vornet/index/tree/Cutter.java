package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;

/**
 * Cuts the nodes of a {@link Pile}, across the axis on which a sample of their sites spreads most, into two parts or at once into
 * four. One pass deals a node's sites into buckets along that axis, and only the buckets that a cut runs through are put in order.
 */
final class Cutter {
    private static final int MOST_CUTS = 5;
    private static final int MOST_BUCKETS = 1024;

    /** Loops take ranges this short, so that a new JVM compiles them after a few calls. */
    private static final int STRIDE = 512;

    /** The sites of a larger node are dealt into as few heaps as will do, which keeps them in the order of their memory. */
    private static final int MOST_SCATTERED = 1 << 13;

    final Pile pile;
    private final int[] spare;
    private final char[] buckets;
    private final int[] ends = new int[MOST_BUCKETS + 1];
    private final int[] heapOf = new int[MOST_BUCKETS];
    private final double[] means;

    /** On each axis, the variance of the sample. */
    private final double[] spreads;

    private final Selection selection;

    /** Takes memory with a place for each item. */
    Cutter(Pile pile, int[] spare, char[] buckets) {
        this.pile = pile;
        this.spare = spare;
        this.buckets = buckets;
        means = new double[pile.d];
        spreads = new double[pile.d];
        selection = new Selection(pile);
    }

    /** Returns a cutter for another thread, which works on other nodes. */
    Cutter twin() {
        return new Cutter(pile, spare, buckets);
    }

    /** Cuts a node into parts, and returns the size of all but the last. */
    int cut(int from, int to) {
        assert from >= 0 && from % LEAF == 0 && to - from > LEAF;
        assert to <= pile.items.length && to <= spare.length && to <= buckets.length;
        measure(from, to);
        int axis = widestAxis(-1);
        int half = Integer.highestOneBit(to - from - 1);
        int part = half > LEAF && isCutTwice(axis, half) ? half / 2 : half;
        int count = Math.min(MOST_BUCKETS, half);
        int tieAxis = widestAxis(axis);
        count(from, to, axis, part, count);
        deal(from, to, count);
        assert ends[count - 1] == to && part % LEAF == 0 && part < to - from && to - from <= 4L * part;
        for (int cut = from + part; cut < to; cut += part) {
            int bucket = bucketAt(cut, count);
            int start = Math.max(cut - part, bucket == 0 ? from : ends[bucket - 1]);
            assert start <= cut && cut < ends[bucket];
            if (start < cut) {
                selection.select(start, ends[bucket], cut, axis, tieAxis);
            }
        }
        return part;
    }

    /** Whether halving the widest axis, again and again, would come back to this one before the leaves. */
    private boolean isCutTwice(int axis, int half) {
        int cuts = 2;
        for (int other = 0; other < spreads.length; other++) {
            cuts += other != axis && spreads[other] > spreads[axis] / 4 ? 1 : 0;
        }
        return cuts <= 1 + Integer.numberOfTrailingZeros(half / LEAF) && cuts <= MOST_CUTS;
    }

    /** Finds each site's bucket, and counts them. The buckets span the middle of the sample, where the cuts will fall. */
    private void count(int from, int to, int axis, int part, int count) {
        Arrays.fill(ends, 0, count + 1, 0);
        double reach = 1.5 * Math.sqrt(Math.abs(spreads[axis])); // Rounding can leave it negative, or -0.0.
        double low = means[axis] - reach;
        double density = count / (2 * reach);
        for (int first = from; first < to; first += STRIDE) {
            count(first, Math.min(to, first + STRIDE), axis, low, density, count - 1);
        }
        if (to - from > MOST_SCATTERED) {
            merge(from, to, part);
        }
    }

    private void count(int from, int to, int axis, double low, double density, int last) {
        for (int i = from; i < to; i++) {
            // Each step keeps the order, as the density is not negative.
            // A NaN, which makes 0, comes only where all go to 0, or at the low side.
            int bucket = Math.max(0, Math.min(last, (int) ((pile.coordinate(i, axis) - low) * density)));
            buckets[i] = (char) bucket;
            ends[bucket + 1]++;
        }
    }

    /** Makes one bucket of each run of them that lies within a part. */
    private void merge(int from, int to, int part) {
        for (int bucket = 0, heap = 0, heapStart = 0, end = 0; bucket < MOST_BUCKETS; bucket++) {
            int size = ends[bucket + 1];
            if (heapStart / part != (end + size) / part) {
                heap = bucket;
                heapStart = end;
            }
            end += size;
            heapOf[bucket] = heap;
            ends[bucket + 1] = 0;
            ends[heap + 1] += size;
        }
        for (int i = from; i < to; i++) {
            buckets[i] = (char) heapOf[buckets[i]];
        }
    }

    /** Deals the items out. Each bucket's start in {@link #ends} becomes its end. */
    private void deal(int from, int to, int count) {
        int[] items = pile.items;
        for (int bucket = 0, sum = from; bucket < count; bucket++) {
            sum += ends[bucket];
            ends[bucket] = sum;
        }
        for (int i = from; i < to; i++) {
            spare[ends[buckets[i]]++] = items[i];
        }
        System.arraycopy(spare, from, items, from, to - from);
    }

    private int bucketAt(int place, int count) {
        int bucket = 0;
        for (int step = count / 2; step > 0; step /= 2) {
            bucket += step & ((ends[bucket + step - 1] - place - 1) >> 31);
        }
        return bucket;
    }

    /** Takes the mean and the variance of a sample of a node's sites. */
    private void measure(int from, int to) {
        int samples = to - from > 1024 ? 128 : 16;
        int stride = (to - from) / samples;
        for (int i = 0; i < samples; i++) {
            spare[from + i] = Selection.pick(from, i, stride);
        }
        for (int axis = 0; axis < means.length; axis++) {
            double first = pile.coordinate(from, axis);
            double sum = 0;
            double squares = 0;
            for (int i = from; i < from + samples; i += 2) {
                double a = pile.coordinate(spare[i], axis) - first;
                double b = pile.coordinate(spare[i + 1], axis) - first;
                sum += a + b;
                squares += a * a + b * b;
            }
            means[axis] = first + sum / samples;
            spreads[axis] = (squares - sum * sum / samples) / samples;
        }
    }

    private int widestAxis(int except) {
        int widest = except == 0 ? spreads.length - 1 : 0;
        for (int axis = 0; axis < spreads.length; axis++) {
            widest = axis != except && spreads[axis] > spreads[widest] ? axis : widest;
        }
        return widest;
    }
}
