package org.vornet.runtime.search;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;

/**
 * A question about the sites around a query. It holds the current {@link #bound}, and takes the sites that an engine offers.
 *
 * <p>It is prepared once for a call and started for each query. Several engines may then search in turn, each {@linkplain #select
 * selected} with the number that is added to its places to give the <em>ids</em> by which the collector knows its sites.
 */
public abstract class Collector {
    /** As k, asks for all sites within the limit. */
    public static final int ALL = Integer.MAX_VALUE;

    /** The most sites in a {@link #run}. */
    public static final int RUN = 16;

    /** The most sites in a {@linkplain #offerList list}. */
    public static final int MAX_LISTED = 128;

    private static final Limit UNPREPARED = new Limit(Measure.EUCLIDEAN, 0, 0);

    /** Where an engine finds its own working memory. */
    public final Workspace workspace;

    /** Where an engine puts the keys of a run of sites, before it offers them. */
    public final double[] run = new double[RUN];

    /** Where the first engine may list places and their keys, before it offers them. A ranking keeps its candidates there. */
    public int[] ids = new int[MAX_LISTED];

    public double[] keys = new double[MAX_LISTED];

    /** The query, whose length is the dimension. Engines only read it. */
    public double[] query = {};

    /** A number that neither the true nor the computed {@linkplain Measure#key key} of a member passes. Engines only read it. */
    public double bound;

    Limit limit = UNPREPARED;
    int k;
    int base;
    double[] site = {};

    /** Whether the bound has stopped telling sites apart. */
    boolean isBlunt;

    /** Whether a list was all that was offered, and its keys alone gave its order. */
    boolean isApart;

    private @Nullable Sites sites;
    private @Nullable IntPredicate filter;

    protected Collector(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Sets the question, and selects an engine whose places are the ids, with no filter. */
    protected final void prepare(Sites sites, Limit limit, int k) {
        // Storing a reference costs a fence once this object is old, so one that is there already is left alone.
        if (this.sites != sites) {
            this.sites = sites;
        }
        if (this.limit != limit) {
            this.limit = limit;
        }
        if (query.length != limit.dimension) {
            query = new double[limit.dimension];
            site = new double[limit.dimension];
        }
        this.k = k;
        select(0, null);
    }

    /** Starts on the query at an offset. */
    public void start(double[] x, int offset) {
        Coordinates.copy(x, offset, query, 0, query.length);
        bound = limit.bound;
        isBlunt = limit.isBlunt;
    }

    /** Says what to add to the places that are offered from now on, and which of those places take part, or null for all. */
    public final void select(int base, @Nullable IntPredicate filter) {
        this.base = base;
        this.filter = filter;
        isApart = false;
    }

    /** Returns how many nearest sites are asked for, or {@link #ALL}. A site than which so many admitted ones are nearer is out. */
    public final int k() {
        return k;
    }

    public final Limit limit() {
        return limit;
    }

    public final boolean isFiltered() {
        return filter != null;
    }

    /** Returns whether a site takes part. One that does not may be offered all the same. */
    public final boolean admits(int place) {
        return filter == null || filter.test(place);
    }

    /** Measures a site, and takes it if it may be a member. */
    public final void offer(int place) {
        if (admits(place)) {
            double key = limit.measure.key(query, 0, fetch(base + place, site));
            if (key <= bound) {
                take(base + place, key);
            }
        }
    }

    /** Does the same for a site whose {@link Measure#key} the engine has computed, to the bit. */
    public final void offer(int place, double key) {
        if (key <= bound && admits(place)) {
            take(base + place, key);
        }
    }

    /** Does the same for the site at {@code first + i} with the key {@code run[i]}, for each bit i. Those keys are within the bound. */
    public final void offerRun(int first, int bits) {
        takeRun(base + first, admitted(first, bits));
    }

    /** Returns those bits i for which the site at {@code first + i} takes part. */
    public final int admitted(int first, int bits) {
        for (int left = filter == null ? 0 : bits; left != 0; left &= left - 1) {
            bits ^= admits(first + Integer.numberOfTrailingZeros(left)) ? 0 : Integer.lowestOneBit(left);
        }
        return bits;
    }

    /** Returns whether the selected engine is the first, which may offer a list. */
    public final boolean takesList() {
        return base == 0;
    }

    /**
     * Does the same for the first so many {@link #ids} and {@link #keys}, which are admitted and may be beyond the bound. They
     * must be all that the first engine offers.
     *
     * @param isAboutSorted whether few of them are out of the order of their keys
     */
    public void offerList(int count, boolean isAboutSorted) {
        for (int i = 0; i < count; i++) {
            if (keys[i] <= bound) {
                take(ids[i], keys[i]);
            }
        }
    }

    /** Returns the key up to which {@link #hint}s are worth following, or 0 if there are none, as after the first offer. */
    public double hintLimit() {
        return 0;
    }

    /** Returns one of k different numbers, which may be the places of the last query's members, or no places at all. */
    public int hint(int i) {
        return -1;
    }

    /** Takes a key that those of k different admitted sites do not pass. They are still to be offered. */
    public void boundBy(double key) {
        bound = Math.min(bound, widen(key));
    }

    /**
     * Returns whether rounded keys no longer tell the sites apart, as when the query is very far or squares overflow. An engine
     * then gains by asking {@link #excludes} about what is within the bound.
     */
    public final boolean isBlunt() {
        return isBlunt;
    }

    /** Returns a site that no member is farther than, if that says more than the bound. The next offer may change the array. */
    public double @Nullable [] rival() {
        return null;
    }

    /** Returns whether the exact comparison shows that no member is as far as a point. */
    public boolean excludes(double[] point) {
        return limit.isBlunt && !limit.measure.within(query, 0, point, limit.reach);
    }

    /** Takes an admitted site whose key is within the bound. */
    protected abstract void take(int id, double key);

    /** Takes the admitted sites of a run. */
    protected void takeRun(int firstId, int bits) {
        for (; bits != 0; bits &= bits - 1) {
            int i = Integer.numberOfTrailingZeros(bits);
            if (run[i] <= bound) {
                take(firstId + i, run[i]);
            }
        }
    }

    final double[] fetch(int id, double[] into) {
        Objects.requireNonNull(sites).site(id, into);
        return into;
    }

    final double widen(double key) {
        return limit.measure.widen(key, query.length);
    }
}
