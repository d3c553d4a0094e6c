package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/**
 * Puts rows into the order of a k-d tree's leaves.
 *
 * <p>The tree's shape depends on the number of rows alone: a node of height h has room for 2^h leaves, and its left child
 * is filled first. So the depth is at most 27 whatever the data, and every leaf but the last is full. A node is cut across
 * the axis on which a sample of its sites spreads most, into two parts or at once into four. One pass deals its sites into
 * buckets along that axis, and only the buckets that a cut runs through are put in order.
 */
public final class Ordering {
    private static final int MOST_CUTS = 5;
    private static final int LEAST_PARALLEL = 20_000;
    private static final int MOST_BUCKETS = 1024;

    /** A node with at most so many coordinates is copied, to be worked on in cache. */
    private static final int COPIED = 1 << 15;

    private final int d;

    /** The coordinates of what {@link #items} names, row after row. */
    private final double[] coordinates;

    private final int[] items;
    private final int[] spare;
    private final char[] buckets;
    private final int[] ends = new int[MOST_BUCKETS + 1];
    private final double[] sides;
    private final Selection selection;

    private Ordering(double[] coordinates, int d, int[] items, int[] spare, char[] buckets) {
        this.coordinates = coordinates;
        this.d = d;
        this.items = items;
        this.spare = spare;
        this.buckets = buckets;
        sides = new double[2 * d];
        selection = new Selection(coordinates, d, items);
    }

    private Ordering(double[] coordinates, int d, int[] items) {
        this(coordinates, d, items, new int[items.length], new char[items.length]);
    }

    /** Returns the rows in tree order. It does not depend on the number of threads. */
    public static int[] of(Points sites, int[] rows, int threads) {
        int[] order = rows.clone();
        Ordering all = new Ordering(sites.toArray(), sites.dimension(), order);
        all.splitLarge(0, order.length, threads, all.workbench());
        return order;
    }

    /** Returns an ordering with room for a node that is copied. */
    private Ordering workbench() {
        int room = Math.min(items.length, Math.max(LEAF, COPIED / d));
        return new Ordering(new double[room * d], d, new int[room]);
    }

    private void splitLarge(int from, int to, int threads, Ordering bench) {
        if (to - from <= bench.items.length) {
            splitCopy(from, to, bench);
            return;
        }
        int part = cut(from, to);
        int parts = (to - from + part - 1) / part;
        if (threads == 1 || to - from < LEAST_PARALLEL) {
            splitParts(from, to, part, 1, bench);
        } else if (4L * (to - from) < 7L * part * (parts / 2)) {
            // Halves of unlike size take turns, each with all the threads.
            splitParts(from, to, part, threads, bench);
        } else {
            int middle = from + parts / 2 * part;
            Ordering other = new Ordering(coordinates, d, items, spare, buckets);
            Parallel.both(
                    () -> splitParts(from, middle, part, threads / 2, bench),
                    () -> other.splitParts(middle, to, part, threads - threads / 2, other.workbench()));
        }
    }

    private void splitParts(int from, int to, int part, int threads, Ordering bench) {
        for (int start = from; start < to; start += part) {
            splitLarge(start, Math.min(to, start + part), threads, bench);
        }
    }

    private void splitCopy(int from, int to, Ordering bench) {
        int count = to - from;
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < count; i++) {
                bench.coordinates[i * d + axis] = coordinates[items[from + i] * d + axis];
            }
        }
        for (int i = 0; i < count; i++) {
            bench.items[i] = i;
        }
        bench.split(0, count);
        for (int i = 0; i < count; i++) {
            bench.items[i] = items[from + bench.items[i]];
        }
        System.arraycopy(bench.items, 0, items, from, count);
    }

    private void split(int from, int to) {
        if (to - from > LEAF) {
            for (int part = cut(from, to), start = from; start < to; start += part) {
                split(start, Math.min(to, start + part));
            }
        }
    }

    /** Cuts a node into parts, and returns the size of all but the last. */
    private int cut(int from, int to) {
        measure(from, to);
        int axis = widestAxis(-1);
        int half = Integer.highestOneBit(to - from - 1);
        int part = half > LEAF && isCutTwice(axis, half) ? half / 2 : half;
        int count = Math.min(MOST_BUCKETS, half);
        int tieAxis = widestAxis(axis);
        count(from, to, axis, count);
        deal(from, to, count);
        for (int cut = from + part; cut < to; cut += part) {
            int bucket = bucketAt(cut, count);
            int start = Math.max(cut - part, bucket == 0 ? from : ends[bucket - 1]);
            if (start < cut) {
                selection.select(start, ends[bucket], cut, axis, tieAxis);
            }
        }
        return part;
    }

    /** Whether halving the widest axis, again and again, would come back to this one before the leaves. */
    private boolean isCutTwice(int axis, int half) {
        int cuts = 2;
        for (int other = 0; other < d; other++) {
            cuts += other != axis && width(other) > width(axis) / 2 ? 1 : 0;
        }
        return cuts <= 1 + Integer.numberOfTrailingZeros(half / LEAF) && cuts <= MOST_CUTS;
    }

    private void count(int from, int to, int axis, int count) {
        Arrays.fill(ends, 0, count + 1, 0);
        double low = sides[axis];
        double density = count / width(axis);
        for (int i = from; i < to; i++) {
            // Each step keeps the order. A NaN, which makes 0, comes only where all coordinates go to 0, or at the low
            // side.
            int bucket = (int) ((coordinates[items[i] * d + axis] - low) * density);
            bucket = Math.max(0, Math.min(count - 1, bucket));
            buckets[i] = (char) bucket;
            ends[bucket + 1]++;
        }
    }

    /** Deals the items out. Each bucket's start in {@link #ends} becomes its end. */
    private void deal(int from, int to, int count) {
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

    /** Takes the box of a sample of a node's sites. */
    private void measure(int from, int to) {
        int samples = to - from > 1024 ? 128 : 16;
        int stride = (to - from) / samples;
        for (int i = 0; i < samples; i++) {
            spare[from + i] = items[Selection.pick(from, i, stride)] * d;
        }
        for (int axis = 0; axis < d; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < from + samples; i += 2) {
                double a = coordinates[spare[i] + axis];
                double b = coordinates[spare[i + 1] + axis];
                low = Math.min(low, Math.min(a, b));
                high = Math.max(high, Math.max(a, b));
            }
            sides[axis] = low;
            sides[d + axis] = high;
        }
    }

    private double width(int axis) {
        return sides[d + axis] - sides[axis];
    }

    private int widestAxis(int except) {
        int widest = except == 0 ? d - 1 : 0;
        for (int axis = 0; axis < d; axis++) {
            widest = axis != except && width(axis) > width(widest) ? axis : widest;
        }
        return widest;
    }
}
