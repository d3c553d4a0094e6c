package org.vornet.runtime.search;

import java.util.Arrays;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/**
 * Many nearest sites. Once it has k, it counts its candidates in equal buckets of keys, and lowers the bound past each bucket that
 * the first k no longer need. So a candidate costs the same whatever k is, and the list is sorted only at the end, or if the
 * buckets prove too coarse.
 *
 * <p>A key's bucket is rounded once and a bucket's edge once more, so no key in a bucket passes its edge by a share of 2^-50.
 */
final class ManyNearest extends Within {
    static final Scratch<Ranking> MANY = new Scratch<>(ManyNearest::new);

    private static final int BUCKETS = 64;

    private final int[] counts = new int[BUCKETS + 1];

    /** The buckets for each unit of a key, or 0 while there are none. */
    private double density;

    private int lastBucket;

    /** How many candidates are in the buckets up to the last, and how many have been looked at. */
    private int inBuckets;

    private int counted;

    private ManyNearest(Workspace workspace) {
        super(workspace);
    }

    @Override
    public void start(double[] x, int offset) {
        super.start(x, offset);
        density = 0;
    }

    @Override
    void grew() {
        if (size > 4L * k) {
            putInOrder();
            tighten();
            density = 0;
        }
        if (size >= k && !isCrowded) {
            if (density == 0) {
                makeBuckets();
            }
            count();
        }
    }

    @Override
    void putInOrder() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            ids[kept] = ids[i];
            keys[kept] = keys[i];
            kept += keys[i] <= bound ? 1 : 0;
        }
        size = kept;
        super.putInOrder();
    }

    /** The buckets reach from 0 to the greatest key. Keys that are negative share the first, and extreme ones count in none. */
    private void makeBuckets() {
        double greatest = 0x1p-900;
        for (int i = 0; i < size; i++) {
            greatest = keys[i] > greatest ? keys[i] : greatest;
        }
        density = (BUCKETS - 0.5) / Math.min(greatest, 0x1p900);
        Arrays.fill(counts, 0);
        lastBucket = BUCKETS - 1;
        inBuckets = 0;
        counted = 0;
    }

    private void count() {
        for (; counted < size; counted++) {
            int bucket = Math.max(0, Math.min(BUCKETS, (int) (keys[counted] * density)));
            counts[bucket]++;
            inBuckets += (bucket - lastBucket - 1) >>> 31;
        }
        while (inBuckets - counts[lastBucket] >= k) {
            inBuckets -= counts[lastBucket--];
        }
        if (inBuckets >= k) {
            boundBy((lastBucket + 1) / density * (1 + 0x1p-50));
        }
    }
}
