package org.vornet.index;

import static org.vornet.index.TreeKernels.sign;

import java.util.Arrays;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.KeySort;

/**
 * The tree in one dimension: the sites in order, with a table of equal buckets that says where to look.
 *
 * <p>No error bound is needed. The map to buckets keeps order, whatever it rounds. So does rounding the gaps to the two sites
 * beside a query, so the one that is computed smaller is smaller. Where they come out equal, the collector decides.
 */
final class Line implements Engine {
    /** So many sites are compared at once. A fuller bucket is halved first. */
    private static final int WINDOW = 4;

    /** So many queries take each step together, and the processor waits for all their memory at once. */
    private static final int BLOCK = 256;

    /** Minus infinity, the sites, and a window of infinities. */
    private final double[] sites;

    private final int[] order;

    /** For each bucket, the number of sites in those before it. */
    private final int[] starts;

    private final double low;
    private final double density;

    Line(Coordinates given, int[] indices) {
        int n = indices.length;
        order = indices.clone();
        sites = new double[1 + n + WINDOW];
        for (int i = 0; i < n; i++) {
            sites[i] = given.get(order[i]);
        }
        new KeySort().sort(sites, order, n);
        // The ends are left out of the buckets' range only where they are outliers.
        double inner = sites[n - 1 - n / 64] - sites[n / 64];
        low = Math.max(sites[0], sites[n / 64] - inner / 2);
        starts = new int[n + 1];
        density = n / (Math.min(sites[n - 1], sites[n - 1 - n / 64] + inner / 2) - low);
        for (int i = 0; i < n; i++) {
            starts[bucket(sites[i]) + 1]++;
        }
        for (int bucket = 0; bucket < n; bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
        System.arraycopy(sites, 0, sites, 1, n);
        sites[0] = Double.NEGATIVE_INFINITY;
        Arrays.fill(sites, 1 + n, sites.length, Double.POSITIVE_INFINITY);
    }

    @Override
    public int[] order() {
        return order;
    }

    @Override
    public void site(int place, double[] into) {
        into[0] = sites[place + 1];
    }

    /** A NaN, which makes 0, comes only where all numbers go to 0, or at the low end. */
    private int bucket(double x) {
        return Math.max(0, Math.min(order.length - 1, (int) ((x - low) * density)));
    }

    /** Returns how many sites are less than a number, but for at most a window more. */
    private int window(double x) {
        int bucket = bucket(x);
        int from = starts[bucket];
        for (int left = starts[bucket + 1] - from; left > WINDOW; left -= left / 2) {
            from += left / 2 & -sign(sites[from + left / 2] - x);
        }
        return from;
    }

    /** Returns how many sites are less than a number. A site at -0.0 may count as less than 0.0, which is harmless. */
    private int below(double x, int window) {
        return window
                + (sign(sites[window + 1] - x) + sign(sites[window + 2] - x))
                + (sign(sites[window + 3] - x) + sign(sites[window + 4] - x));
    }

    private int nearest(double x, int window) {
        int below = below(x, window);
        double lead = (x - sites[below]) - (sites[below + 1] - x);
        return Math.abs(lead) > 0 ? below - sign(lead) : OPEN;
    }

    @Override
    public int nearest(double[] x, int offset) {
        return nearest(x[offset], window(x[offset]));
    }

    /** Offers the sites around the query, outwards, until the nearer side is beyond the bound. */
    @Override
    public void search(Collector collector) {
        double x = collector.query[0];
        int right = below(x, window(x));
        for (int left = right - 1; left >= 0 || right < order.length; ) {
            boolean goesLeft = right == order.length || (left >= 0 && x - sites[left + 1] < sites[right + 1] - x);
            int place = goesLeft ? left-- : right++;
            double gap = sites[place + 1] - x;
            if (gap * gap > collector.bound) {
                return;
            }
            if (collector.isBlunt() && collector.excludes(new double[] {sites[place + 1]})) {
                left = goesLeft ? -1 : left;
                right = goesLeft ? right : order.length;
            } else {
                collector.offer(place, gap * gap);
            }
        }
    }

    @Override
    public void search(Batch batch) {
        int[] winners = batch.winners;
        if (winners == null || batch.collector.isFiltered()) {
            Engine.super.search(batch);
            return;
        }
        for (int from = batch.from; from < batch.to; from += BLOCK) {
            answer(batch, winners, from, Math.min(batch.to, from + BLOCK));
        }
    }

    private void answer(Batch batch, int[] winners, int from, int to) {
        for (int query = from; query < to; query++) {
            winners[query - batch.from] = window(batch.queries[query]);
        }
        for (int query = from; query < to; query++) {
            int place = nearest(batch.queries[query], winners[query - batch.from]);
            winners[query - batch.from] = place;
            if (place == OPEN) {
                batch.start(query);
                search(batch.collector);
                batch.finish(query);
            }
        }
    }
}
