package org.vornet.index.line;

import java.util.Arrays;
import org.vornet.core.Distances;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Ranking;

/**
 * Sites on a line, in order, with a table of equal buckets that says where to look. A query's members are among the two
 * sites beside it.
 *
 * <p>No error bound is needed. The map to buckets keeps order, whatever it rounds. So does rounding the two gaps, so the one
 * that is computed smaller is smaller. The sum of two signed gaps rounds to 0 only if it is 0, so its sign names that one. Where
 * they come out equal, the exact comparison decides.
 */
public final class SortedLine {
    /** So many sites are compared at once. A fuller bucket is halved first. */
    private static final int WINDOW = 4;

    private static final int BLOCK = 128;
    private static final int MOST_IN_CACHE = 1 << 16;
    private static final int COARSE_BITS = 6;
    private static final Scratch<double[][]> POINTS = new Scratch<>(() -> new double[3][1]);

    /** Minus infinity, the sites, and a window of infinities. */
    private final double[] sites;

    private final int[] rows;

    /** For each bucket, the number of sites in those before it. */
    private final int[] starts;

    /** Every 64th of the starts, where those are too many for the cache, and else none. */
    private final int[] coarseStarts;

    private final int lastBucket;

    /** Where the buckets begin. */
    final double low;

    /** How wide they are together. */
    final double width;

    private final double density;

    /** Takes ascending, distinct sites with their rows, and keeps the rows. */
    public SortedLine(double[] sorted, int[] rows) {
        int n = rows.length;
        this.rows = rows;
        sites = new double[1 + n + WINDOW + 1];
        sites[0] = Double.NEGATIVE_INFINITY;
        System.arraycopy(sorted, 0, sites, 1, n);
        Arrays.fill(sites, 1 + n, sites.length, Double.POSITIVE_INFINITY);
        lastBucket = Math.max(n, Math.min(MOST_IN_CACHE, 4 * n)) - 1;
        // The ends are left out of the range only where they are outliers.
        double inner = sorted[n - 1 - n / 64] - sorted[n / 64];
        low = Math.max(sorted[0], sorted[n / 64] - inner / 2);
        width = Math.min(sorted[n - 1], sorted[n - 1 - n / 64] + inner / 2) - low;
        density = (lastBucket + 1) / width;
        starts = new int[lastBucket + 2];
        for (int i = 0; i < n; i++) {
            starts[bucket(sorted[i]) + 1]++;
        }
        for (int bucket = 1, sum = 0; bucket < starts.length; bucket++) {
            sum += starts[bucket];
            starts[bucket] = sum;
        }
        coarseStarts = new int[n > MOST_IN_CACHE ? (lastBucket >> COARSE_BITS) + 2 : 0];
        Arrays.setAll(coarseStarts, i -> starts[Math.min(lastBucket + 1, i << COARSE_BITS)]);
    }

    /** A NaN, which makes 0, comes only where all numbers go to 0, or at the low end. */
    private int bucket(double x) {
        return Math.max(0, Math.min(lastBucket, (int) ((x - low) * density)));
    }

    /** Returns the same by branches, so that a single query need not wait for min and max. A batch would mispredict them. */
    private int bucketOfOne(double x) {
        int bucket = (int) ((x - low) * density);
        bucket = bucket > lastBucket ? lastBucket : bucket;
        return bucket < 0 ? 0 : bucket;
    }

    /** Returns the site at a place in the order. */
    public double site(int place) {
        return sites[place + 1];
    }

    /** Returns how many sites are less than a number. */
    private int below(double x) {
        int from = window(x, bucket(x));
        return from
                + (isLess(sites[from + 1], x) + isLess(sites[from + 2], x))
                + (isLess(sites[from + 3], x) + isLess(sites[from + 4], x));
    }

    /** Returns how many sites are less than a number in a bucket, but for at most {@link #WINDOW} more. */
    private int window(double x, int bucket) {
        int from = starts[bucket];
        for (int left = starts[bucket + 1] - from; left > WINDOW; left -= left / 2) {
            from += left / 2 & -isLess(sites[from + left / 2], x);
        }
        return from;
    }

    /** Returns 1 if a site is less than a number, and else 0. A site at -0.0 may count as less than 0.0, which is harmless. */
    private static int isLess(double site, double x) {
        return sign(site - x);
    }

    private static int sign(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> 63);
    }

    /**
     * Returns the place of the nearest site, by the sign of the sum of the gaps to each two neighbours in a window. It is -1 if a
     * sum is 0 or NaN, or if their product underflows.
     */
    private int clearPlace(double x, int from) {
        double gap1 = sites[from + 1] - x;
        double gap2 = sites[from + 2] - x;
        double gap3 = sites[from + 3] - x;
        double gap4 = sites[from + 4] - x;
        double sum0 = (sites[from] - x) + gap1;
        double sum1 = gap1 + gap2;
        double sum2 = gap2 + gap3;
        double sum3 = gap3 + gap4;
        double sum4 = gap4 + (sites[from + 5] - x);
        return Math.abs((sum0 * sum1) * (sum2 * sum3) * sum4) > 0
                ? (from - 1 + sign(sum0)) + (sign(sum1) + sign(sum2)) + (sign(sum3) + sign(sum4))
                : -1;
    }

    /** Returns the only member's row, or on a tie the complement of the lower. */
    public int nearest(double x) {
        int bucket = bucketOfOne(x);
        int zero = coarseStarts.length == 0 ? 0 : fetchAround(guess(bucket));
        return nearest(x, window(x, bucket)) + zero;
    }

    private int nearest(double x, int window) {
        int place = clearPlace(x, window);
        if (place >= 0) {
            return rows[place];
        }
        place = closeCall(x);
        return place >= 0 ? rows[place] : ~rows[~place];
    }

    /** Returns the number that stands at the place of the nearest site, or on a tie at that of the lower row. */
    public double nearestNumber(double x, double[] numbers) {
        int bucket = bucketOfOne(x);
        int zero = coarseStarts.length == 0 ? 0 : fetchAround(guess(bucket), numbers) & (starts[bucket] >> 31);
        int place = clearPlace(x, window(x, bucket));
        if (place >= 0) {
            return numbers[place + zero];
        }
        place = closeCall(x);
        return numbers[Math.max(place, ~place)];
    }

    /** Guesses where a bucket's sites stand, so that the processor can wait for them and for the bucket at once. */
    private int guess(int bucket) {
        int from = coarseStarts[bucket >> COARSE_BITS];
        long width = (long) coarseStarts[(bucket >> COARSE_BITS) + 1] - from;
        return Math.min(rows.length - 1, from + (int) ((width * (bucket & ((1 << COARSE_BITS) - 1))) >> COARSE_BITS));
    }

    /** Loads the sites and rows at a place. Java has no prefetch, so this returns a 0 that depends on them. */
    private int fetchAround(int place) {
        return (rows[place] >> 31) & (sign(sites[place]) | sign(sites[place + WINDOW + 1]));
    }

    /** Loads the sites and numbers on both sides of a place. The result means nothing. */
    private int fetchAround(int place, double[] numbers) {
        int before = Math.max(0, place - WINDOW);
        int after = Math.min(rows.length - 1, place + WINDOW);
        return sign(sites[before])
                | sign(sites[after])
                | sign(sites[after + WINDOW])
                | sign(numbers[before])
                | sign(numbers[after]);
    }

    /** Returns the place of the nearest site, or on a tie the complement of that of the lower row. */
    private int closeCall(double x) {
        int below = below(x);
        if (below == 0 || below == rows.length) {
            return Math.max(0, below - 1);
        }
        double lead = (x - sites[below]) - (sites[below + 1] - x);
        int order = lead < 0 ? -1 : lead > 0 ? 1 : compare(x, below);
        if (order == 0) {
            return ~(rows[below - 1] < rows[below] ? below - 1 : below);
        }
        return order < 0 ? below - 1 : below;
    }

    private int compare(double x, int below) {
        double[][] points = POINTS.get();
        points[0][0] = x;
        points[1][0] = sites[below];
        points[2][0] = sites[below + 1];
        return Distances.compare(points[0], 0, points[1], points[2]);
    }

    /** Answers the queries in [from, to) step by step, so that the processor waits for many of their loads at once. */
    public void nearest(double[] queries, int from, int to, int[] found) {
        for (int first = from; first < to; first += BLOCK) {
            nearestInBlock(queries, first, Math.min(to, first + BLOCK), found);
        }
    }

    private void nearestInBlock(double[] queries, int from, int to, int[] found) {
        if (coarseStarts.length > 0) {
            for (int i = from; i < to; i++) {
                found[i] = starts[bucket(queries[i])];
            }
            for (int i = from; i < to; i++) {
                found[i] = fetchAround(Math.min(rows.length - 1, found[i]));
            }
        }
        for (int i = from; i < to; i++) {
            found[i] = window(queries[i], bucket(queries[i]));
        }
        for (int i = from; i < to; i++) {
            found[i] = nearest(queries[i], found[i]);
        }
    }

    /** Offers a ranking the sites around a query, outwards, and at most k on each side. */
    public void rank(double x, Ranking ranking) {
        int below = below(x);
        int first = Math.max(0, below - ranking.k());
        int end = below + Math.min(rows.length - below, ranking.k());
        for (int left = below - 1, right = below; left >= first || right < end; ) {
            boolean goesLeft = right == end || (left >= first && x - site(left) < site(right) - x);
            int place = goesLeft ? left-- : right++;
            double square = (site(place) - x) * (site(place) - x);
            if (square > ranking.bound()) {
                return;
            }
            ranking.offer(rows[place], square);
        }
    }
}
