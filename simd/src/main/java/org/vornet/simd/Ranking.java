package org.vornet.simd;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Distances;
import org.vornet.core.Search;
import org.vornet.runtime.Scratch;

/**
 * The k nearest sites of one query: it takes offers with rounded squared distances, and then puts those that may be members
 * into their exact order. One thread uses one of these for query after query.
 *
 * <p><b>The bound.</b> Let u = 2^-53. A computed squared distance s rounds each difference once, which its square doubles,
 * each product at most once and the sum d - 1 times, in any order and with or without FMA. All terms are positive, so s is
 * within a factor 1 + g of the true t, where g = (d + 2) u to first order, besides e = d 2^-1075 from products that underflow.
 * A point that is no farther than one computed as s has a true distance of at most (s + e)(1 + g), and a computed one of at
 * most s (1 + 2g) + 2e to first order. {@link #widen} is s (1 + 4g) plus the least normal double, which covers the higher
 * orders and its own rounding. Such a point may be a site, or the nearest point of a box around one. A sum that stays under a
 * finite bound did not overflow, and an infinite bound excludes nothing. Only runs of sites that are closer together than
 * this need the exact comparison.
 */
public final class Ranking {
    /** As k, asks for all sites within reach. */
    public static final int ALL = Integer.MAX_VALUE;

    private static final Scratch<Ranking> OWN = new Scratch<>(Ranking::new);
    private static final double[] NO_QUERY = {};
    private static final int SHORT_RUN = 12;

    /** So many sites beyond the k-th that rounded distances cannot tell from it are a crowd. */
    private static final int CROWD = 10;

    /** Weak, so that a thread's memory keeps no model alive. */
    private WeakReference<@Nullable Search> sites = new WeakReference<>(null);

    /** Keeps the sites alive from the start to the finish. Whoever asks for distances after that must do so itself. */
    @SuppressWarnings("UnusedVariable")
    private @Nullable Search held;

    private double[] query = NO_QUERY;
    private int k;
    private double reach;
    private double bound;

    /** The offers. Once finished, a row is complemented if it is as far as the one before. */
    private int[] rows = new int[16];

    private double[] squares = new double[16];
    private int count;

    /** The least k squares so far, as a heap with the greatest first. It is made when there are k offers. */
    private double[] heap = {};

    private boolean hasHeap;
    private int[] spareRows = {};
    private double[] spareSquares = {};
    private double[] site = {};
    private double[] rival = {};

    /** Returns what neither the true nor the computed squared distance passes of a point no farther than one computed so. */
    public static double widen(double square, int d) {
        return square * (1 + (d + 2) * 0x1p-51) + Double.MIN_NORMAL;
    }

    /** Returns this thread's ranking, which {@link Engine}'s batch call uses too. */
    public static Ranking ofThisThread() {
        return OWN.get();
    }

    /** Starts a query for the k nearest of a search's sites, with a reach as {@link Engine} defines it. */
    public void start(Search sites, double[] x, int offset, int k, double reach) {
        int d = sites.dimension();
        if (site.length != d) {
            query = new double[d];
            site = new double[d];
            rival = new double[d];
        }
        System.arraycopy(x, offset, query, 0, d);
        if (!this.sites.refersTo(sites)) {
            this.sites = new WeakReference<>(sites);
        }
        held = sites;
        this.k = k;
        this.reach = reach;
        bound = widen(reach * reach, d);
        forgetOffers();
    }

    /** Lets the sites be offered anew. The bound stays. */
    public void forgetOffers() {
        count = 0;
        hasHeap = false;
    }

    /** Returns whether the bound has stopped telling sites apart, as when they all share most of their distance. */
    public boolean isCrowded() {
        if (!hasHeap || count - k < k + CROWD) {
            return false;
        }
        dropBeyondBound();
        return count - k >= k / 2 + CROWD;
    }

    /** Returns the number of sites that were asked for. */
    public int k() {
        return k;
    }

    /** Returns the reach that the query was started with. */
    public double reach() {
        return reach;
    }

    /** Returns a squared distance that neither the true nor the computed one of any member passes. */
    public double bound() {
        return bound;
    }

    /**
     * Takes in a site, at most once for a query.
     *
     * @param square its squared distance, summed in doubles in any order, with or without FMA
     */
    public void offer(int row, double square) {
        if (square > bound) {
            return;
        }
        if (count == rows.length) {
            makeRoom();
        }
        rows[count] = row;
        squares[count++] = square;
        if (hasHeap) {
            if (square < heap[0]) {
                sink(0, square);
                tighten();
            }
        } else if (count == k) {
            makeHeap();
        }
    }

    private void makeHeap() {
        fillHeap(squares);
        hasHeap = true;
        tighten();
    }

    private void fillHeap(double[] values) {
        if (heap.length < k) {
            heap = new double[k];
        }
        for (int node = k - 1; node >= 0; node--) {
            sink(node, values[node]);
        }
    }

    private void tighten() {
        double widened = widen(heap[0], site.length);
        if (widened < bound) {
            bound = widened;
        }
    }

    private void sink(int node, double square) {
        while (node < k / 2) {
            int child = 2 * node + 1;
            if (child + 1 < k && heap[child + 1] > heap[child]) {
                child++;
            }
            if (heap[child] <= square) {
                break;
            }
            heap[node] = heap[child];
            node = child;
        }
        heap[node] = square;
    }

    private void makeRoom() {
        dropBeyondBound();
        if (count > rows.length / 2) {
            int length = (int) Math.min(Integer.MAX_VALUE - 8, 2L * rows.length);
            rows = Arrays.copyOf(rows, length);
            squares = Arrays.copyOf(squares, length);
        }
    }

    private void dropBeyondBound() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            rows[kept] = rows[i];
            squares[kept] = squares[i];
            kept += squares[i] <= bound ? 1 : 0;
        }
        count = kept;
    }

    /**
     * Puts the members in order, by exact distance and then by row: the first k sites, and all others that are as near as
     * the last of them.
     */
    public void finish() {
        dropBeyondBound();
        if (count - k >= CROWD && LongSquares.holdsFor(bound)) {
            thinCrowd();
        }
        sort(0, count, false);
        for (int from = 0, to; from < count; from = to) {
            to = from + 1;
            while (to < count && squares[to] <= widen(squares[to - 1], site.length)) {
                to++;
            }
            if (to - from > 1) {
                settle(from, to);
            }
        }
        int members = Math.min(k, count);
        while (members < count && rows[members] < 0) {
            members++;
        }
        count = members;
        held = null;
    }

    /** Drops the sites that squared distances of twice the precision show to be beyond the k-th. */
    private void thinCrowd() {
        spareSquares = Scratch.atLeast(spareSquares, count);
        for (int i = 0; i < count; i++) {
            fetch(rows[i], site);
            spareSquares[i] = LongSquares.less(query, site, bound);
        }
        fillHeap(spareSquares);
        for (int i = k; i < count; i++) {
            if (spareSquares[i] < heap[0]) {
                sink(0, spareSquares[i]);
            }
        }
        double limit = LongSquares.widen(heap[0], bound, site.length);
        for (int i = 0; i < count; i++) {
            squares[i] = spareSquares[i] <= limit ? squares[i] : Double.POSITIVE_INFINITY;
        }
        dropBeyondBound();
    }

    /** Orders a run of sites that the rounded distances cannot tell apart, and marks its ties. Most often it is one tie. */
    private void settle(int from, int to) {
        fetch(rows[from], rival);
        int tied = from + 1;
        for (; tied < to; tied++) {
            fetch(rows[tied], site);
            if (Distances.compare(query, 0, site, rival) != 0) {
                break;
            }
        }
        if (tied < to) {
            sort(from, to, true);
        } else if (to - from > 2 || rows[from] > rows[from + 1]) {
            Arrays.sort(rows, from, to);
        }
        for (int i = to - 1; i > from; i--) {
            if (tied == to || compare(rows[i - 1], rows[i]) == 0) {
                rows[i] = ~rows[i];
            }
        }
    }

    private void sort(int from, int to, boolean exactly) {
        if (to - from <= SHORT_RUN) {
            for (int i = from + 1; i < to; i++) {
                int row = rows[i];
                double square = squares[i];
                int at = i;
                for (; at > from && precedes(row, square, rows[at - 1], squares[at - 1], exactly); at--) {
                    rows[at] = rows[at - 1];
                    squares[at] = squares[at - 1];
                }
                rows[at] = row;
                squares[at] = square;
            }
            return;
        }
        int middle = (from + to) >>> 1;
        sort(from, middle, exactly);
        sort(middle, to, exactly);
        int left = middle - from;
        spareRows = Scratch.atLeast(spareRows, left);
        spareSquares = Scratch.atLeast(spareSquares, left);
        System.arraycopy(rows, from, spareRows, 0, left);
        System.arraycopy(squares, from, spareSquares, 0, left);
        for (int i = 0, j = middle, at = from; i < left; at++) {
            if (j < to && precedes(rows[j], squares[j], spareRows[i], spareSquares[i], exactly)) {
                rows[at] = rows[j];
                squares[at] = squares[j++];
            } else {
                rows[at] = spareRows[i];
                squares[at] = spareSquares[i++];
            }
        }
    }

    private boolean precedes(int row, double square, int otherRow, double otherSquare, boolean exactly) {
        if (!exactly) {
            return square < otherSquare;
        }
        int order = compare(row, otherRow);
        return order < 0 || (order == 0 && row < otherRow);
    }

    private int compare(int row, int otherRow) {
        fetch(row, site);
        fetch(otherRow, rival);
        return Distances.compare(query, 0, site, rival);
    }

    private void fetch(int row, double[] into) {
        Objects.requireNonNull(sites.get()).site(row, into);
    }

    /** Returns the number of members of a finished ranking. */
    public int size() {
        return count;
    }

    /** Returns what {@link Engine#nearest(double[], int, double)} does, from a finished ranking with k = 1. */
    public int nearest() {
        return count == 0 ? Engine.NONE : count == 1 ? rows[0] : ~rows[0];
    }

    /** Returns the members' rows in their order, which for k = 1 is ascending. */
    public int[] members() {
        int[] members = new int[count];
        for (int place = 0; place < count; place++) {
            members[place] = row(place);
        }
        return members;
    }

    /** Returns the row of the member at a place in the order, from 0. */
    public int row(int place) {
        return rows[place] ^ (rows[place] >> 31);
    }

    /** Returns that row, complemented if its member is exactly as far as the one before it. */
    public int entry(int place) {
        return rows[place];
    }

    /** Returns the distance to the member at a place, as {@link Distances#between} rounds it. */
    public double distance(int place) {
        fetch(row(place), site);
        return Distances.between(query, 0, site);
    }

    /** Writes the k entries of a finished ranking as {@link Engine}'s batch call does, from {@code at} on. */
    public void write(int[] rows, double @Nullable [] distances, int at) {
        for (int place = 0; place < k; place++) {
            rows[at + place] = place < count ? this.rows[place] : Engine.NONE;
            if (distances != null) {
                distances[at + place] = place < count ? distance(place) : Double.POSITIVE_INFINITY;
            }
        }
    }
}
