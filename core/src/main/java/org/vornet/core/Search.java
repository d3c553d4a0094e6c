package org.vornet.core;

/**
 * The exact members of a query among some rows of the sites, for programs that have a search of their own. Vornet's strategies
 * do not implement it. It trusts its input: queries are finite, and have the sites' dimension.
 *
 * <p>A search is immutable and safe to share between threads.
 */
public interface Search {
    /** Returns the sites' dimension. */
    int dimension();

    /** Copies the site of a row that this search covers into an array of that dimension. */
    void site(int row, double[] site);

    /** Returns the members of the query that starts at {@code offset}, ascending. */
    int[] members(double[] x, int offset);

    /** Returns the only member of the query that starts at {@code offset}, or on a tie {@code ~lowest}, which is negative. */
    default int nearest(double[] x, int offset) {
        int[] members = members(x, offset);
        return members.length == 1 ? members[0] : ~members[0];
    }

    /** Sets {@code rows[i]} to what {@link #nearest(double[], int)} gives for query i, for i in [from, to). */
    default void nearest(double[] queries, int from, int to, int[] rows) {
        for (int i = from; i < to; i++) {
            rows[i] = nearest(queries, i * dimension());
        }
    }
}
