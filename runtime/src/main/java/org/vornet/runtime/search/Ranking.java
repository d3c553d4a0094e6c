package org.vornet.runtime.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;

/**
 * A collector whose answer is a list: the first k sites within the limit, and all that are as near as the last, by exact distance.
 * Keys put the sites in order, and only those that {@link Measure#widen} cannot part go to the exact comparison.
 *
 * <p>A subclass keeps the candidates in the way that suits its k. Once it holds a <em>crowd</em>, which is many more than k that
 * keys cannot part, this class takes over: it keeps the exact k-th so far as the rival that each newcomer must match.
 */
public abstract class Ranking extends Collector {
    /** So many candidates beyond one and a half times k are a crowd. */
    static final int CROWD = 8;

    /** The number of candidates. Once they are settled, an id is complemented if its site is as far as the one before. */
    int size;

    boolean isCrowded;

    /** Whether the candidates are in the order of their keys. */
    boolean isInOrder;

    private final KeySort sort = new KeySort();
    private double[] rival = {};
    private double[] other = {};
    private int nearerThanRival;
    private int lastSize;
    private boolean hasTies;

    Ranking(Workspace workspace) {
        super(workspace);
    }

    /** Returns a workspace's ranking for the k nearest, or {@link #ALL}, prepared. It is good until the next is asked for. */
    public static Ranking of(Workspace workspace, Sites sites, Limit limit, int k) {
        Ranking ranking = workspace.get(
                k == 1 ? Nearest.ONE : k <= KNearest.MAX_K ? KNearest.FEW : k < ALL ? ManyNearest.MANY : Within.EVERY);
        ranking.prepare(sites, limit, k);
        if (ranking.rival.length != limit.dimension) {
            ranking.rival = new double[limit.dimension];
            ranking.other = new double[limit.dimension];
        }
        return ranking;
    }

    @Override
    public void start(double[] x, int offset) {
        super.start(x, offset);
        lastSize = size;
        size = 0;
        isCrowded = false;
        isInOrder = true;
        isApart = false;
        hasTies = false;
    }

    /** A walk from its own leaf soon finds the nearest, so there a hint must be closer to pay. */
    @Override
    public final double hintLimit() {
        return lastSize >= k && size == 0 ? (k == 1 ? 1.25 : 4) * keys[k - 1] : 0;
    }

    @Override
    public final int hint(int i) {
        return id(i) - base;
    }

    @Override
    public final void offerList(int count, boolean isAboutSorted) {
        if (!isAboutSorted && k == ALL) {
            size = count;
            isInOrder = count < 2;
            isApart = isInOrder;
            return;
        }
        int apart = 0;
        double beyond = Double.NEGATIVE_INFINITY;
        for (; apart < count && keys[apart] > beyond; apart++) {
            beyond = widen(keys[apart]);
        }
        size = apart;
        isApart = apart == count && count <= k;
        if (isApart) {
            bound = count == k && beyond < bound ? beyond : bound;
            return;
        }
        while (size < count) {
            insert(ids[size], keys[size]);
        }
        if (size >= k) {
            tighten();
        }
    }

    /** Keeps a candidate, while there is no crowd. */
    abstract void keep(int id, double key);

    @Override
    protected final void take(int id, double key) {
        if (isCrowded) {
            matchRival(id, key);
        } else {
            keep(id, key);
        }
    }

    /** Lowers the bound to the k-th of the candidates, which are in the order of their keys, and drops those beyond it. */
    final void tighten() {
        double widened = widen(keys[k - 1]);
        if (widened < bound) {
            bound = widened;
        }
        while (size > k && keys[size - 1] > bound) {
            size--;
        }
        if (size - k > CROWD + k / 2) {
            chooseRival();
        }
    }

    /** Adds a candidate to others that are all in order. */
    final void insert(int id, double key) {
        int at = size++;
        for (; at > 0 && keys[at - 1] > key; at--) {
            keys[at] = keys[at - 1];
            ids[at] = ids[at - 1];
        }
        keys[at] = key;
        ids[at] = id;
    }

    final void append(int id, double key) {
        reserve(1);
        ids[size] = id;
        keys[size++] = key;
        isInOrder = false;
    }

    final void reserve(int more) {
        if (size + more > ids.length) {
            ids = Arrays.copyOf(ids, Math.max(size + more, 2 * ids.length));
            keys = Arrays.copyOf(keys, ids.length);
        }
    }

    void putInOrder() {
        sort.sort(keys, ids, size);
        isInOrder = true;
    }

    private void matchRival(int id, double key) {
        int order = limit.measure.compare(query, 0, fetch(id, site), rival);
        if (order < 0 && k == 1) {
            size = 0; // It beats them all, so there is nothing to sort.
        }
        if (order <= 0) {
            append(id, key);
        }
        if (order < 0 && ++nearerThanRival > k / 4) {
            putInOrder();
            chooseRival();
        }
    }

    private void chooseRival() {
        settle();
        for (int i = 0; i < size; i++) {
            ids[i] = id(i);
        }
        fetch(ids[size - 1], rival);
        bound = Math.min(bound, widen(keys[size - 1]));
        nearerThanRival = 0;
        isCrowded = true;
        isInOrder = false;
        isBlunt = true;
    }

    @Override
    public final double @Nullable [] rival() {
        return isCrowded ? rival : null;
    }

    @Override
    public final boolean excludes(double[] point) {
        return super.excludes(point) || (isCrowded && limit.measure.compare(query, 0, point, rival) > 0);
    }

    /** Makes the list, once all engines have searched. Sites that are equally far stand in any order. */
    public final void finish() {
        if (!isInOrder) {
            putInOrder();
        }
        if (!isApart) {
            settle();
        }
        for (int i = size - 1; i >= 0 && !limit.plainlyAdmits(keys[i]); i--) {
            if (ids[i] >= 0 && !limit.admits(query, 0, fetch(ids[i], site))) {
                size = i;
            }
        }
    }

    /** Takes candidates in the order of their keys to their exact order, and drops all but the members. */
    private void settle() {
        int end = 0;
        for (int from = 0; from < size && from < k; from = end) {
            end = from + 1;
            while (end < size && keys[end] <= widen(keys[end - 1])) {
                end++;
            }
            if (end > 1 && k == 1) {
                end = keepNearest(end);
            } else if (end - from > 1) {
                orderExactly(from, end);
            }
        }
        size = Math.min(k, end);
        while (size < end && ids[size] < 0) {
            size++;
        }
    }

    /** Moves the nearest of the first so many candidates to the front, and returns how many those are. */
    private int keepNearest(int count) {
        int kept = 1;
        fetch(ids[0], other);
        for (int i = 1; i < count; i++) {
            int order = limit.measure.compare(query, 0, fetch(ids[i], site), other);
            if (order < 0) {
                kept = 0;
                fetch(ids[i], other);
            }
            if (order <= 0) {
                ids[kept] = kept == 0 ? ids[i] : ~ids[i];
                keys[kept++] = keys[i];
            }
        }
        hasTies = kept > 1;
        return kept;
    }

    /** Most often such a run is one tie, and one pass shows that. */
    private void orderExactly(int from, int to) {
        hasTies = true;
        int tied = from + 1;
        while (tied < to && compare(ids[tied - 1], ids[tied]) == 0) {
            tied++;
        }
        if (tied < to) {
            sort.sort(keys, ids, from, to, this::compare);
        }
        for (int i = to - 1; i > from; i--) {
            ids[i] = tied == to || compare(ids[i - 1], ids[i]) == 0 ? ~ids[i] : ids[i];
        }
    }

    private int compare(int id, int otherId) {
        return limit.measure.compare(query, 0, fetch(id, site), fetch(otherId, other));
    }

    /** Returns the length of the finished list. */
    public final int size() {
        return size;
    }

    /** Returns the id at a rank of the list, from 0. */
    public final int id(int rank) {
        return ids[rank] ^ (ids[rank] >> 31);
    }

    /** Returns false if no site of the list is exactly as far as another. */
    public final boolean mayHaveTies() {
        return hasTies;
    }

    /** Returns whether the site at a rank is exactly as far as the one before it. */
    public final boolean tiesWithPrevious(int rank) {
        return ids[rank] < 0;
    }

    /** Returns what {@link Measure#between} gives for the site at a rank. */
    public final double distance(int rank) {
        double distance = limit.measure.distance(keys[rank]);
        return Double.isNaN(distance) ? limit.measure.between(query, 0, fetch(id(rank), site)) : distance;
    }
}
