package org.vornet.model.join;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.core.Distances;
import org.vornet.model.VoronoiModel;

/** Groups on one unscaled axis. Each is sorted by site and then by row, and a query walks outward from its own place. */
final class LineGroups extends Groups {
    private final Direction direction;
    private final double[] sites;

    LineGroups(VoronoiModel model, KeyNumbers keys, BitSet taken, Direction direction, int threads) {
        super(model, keys, taken, threads);
        this.direction = direction;
        double[] byRow = new double[model.size()];
        taken.stream().forEach(row -> byRow[row] = model.site(row)[0] + 0.0); // Makes -0.0 zero.
        sites = new double[rows.length];
        Arrays.setAll(sites, position -> byRow[rows[position]]);
        for (int key = 0; key + 1 < starts.length; key++) {
            if (!isSorted(starts[key], starts[key + 1])) {
                sort(starts[key], starts[key + 1]);
            }
        }
    }

    private boolean isSorted(int from, int to) {
        int position = from + 1;
        while (position < to && sites[position - 1] <= sites[position]) {
            position++;
        }
        return position >= to;
    }

    /** Sorts the sites alone, and then gives each row, lowest first, the next free position that has its site. */
    private void sort(int from, int to) {
        double[] givenSites = Arrays.copyOfRange(sites, from, to);
        int[] givenRows = Arrays.copyOfRange(rows, from, to);
        int[] copies = new int[to - from];
        Arrays.sort(sites, from, to);
        for (int i = 0; i < givenRows.length; i++) {
            int first = firstAtLeast(givenSites[i], from, to);
            rows[first + copies[first - from]++] = givenRows[i];
        }
    }

    @Override
    void nearest(KeyedQueries queries, int from, int to, int k, int[] out, int origin) {
        double[] before = new double[1];
        double[] after = new double[1];
        for (int query = from; query < to; query++) {
            if (queries.isKnown(query)) {
                walk(queries, query, before, after, out, (query - origin) * k, (query - origin + 1) * k);
            }
        }
    }

    /** Each step takes all copies of the nearer site on either side, or if they are as near, of both. */
    private void walk(KeyedQueries queries, int query, double[] before, double[] after, int[] out, int at, int end) {
        double[] x = queries.coordinates;
        int start = starts[queries.keys[query]];
        int stop = starts[queries.keys[query] + 1];
        int left = firstAtLeast(direction == Direction.BACKWARD ? Math.nextUp(x[query]) : x[query], start, stop);
        int right = left;
        int low = direction == Direction.FORWARD ? left : start;
        int high = direction == Direction.BACKWARD ? right : stop;
        while (at < end && (left > low || right < high)) {
            before[0] = left > low ? sites[left - 1] : 0;
            after[0] = right < high ? sites[right] : 0;
            int side = left == low ? 1 : right == high ? -1 : Distances.compare(x, query, before, after);
            if (!Distances.within(x, query, side <= 0 ? before : after, model.maxDistance())) {
                return;
            }
            int nextLeft = side <= 0 ? startOfCopies(left - 1, low) : left;
            int nextRight = side >= 0 ? endOfCopies(right, Math.min(high, right + end - at)) : right;
            for (int i = nextLeft, j = right; at < end && (i < left || j < nextRight); ) {
                out[at++] = j == nextRight || (i < left && rows[i] < rows[j]) ? i++ : j++;
            }
            left = nextLeft;
            right = nextRight;
        }
    }

    private int startOfCopies(int position, int low) {
        return position > low && sites[position - 1] == sites[position]
                ? firstAtLeast(sites[position], low, position)
                : position;
    }

    private int endOfCopies(int position, int high) {
        int end = position + 1;
        while (end < high && sites[end] == sites[position]) {
            end++;
        }
        return end;
    }

    private int firstAtLeast(double x, int from, int to) {
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (sites[middle] < x) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    @Override
    boolean areTied(KeyedQueries queries, int query, int position, int other) {
        double[] site = {sites[position]};
        return Distances.compare(queries.coordinates, query, site, new double[] {sites[other]}) == 0;
    }
}
