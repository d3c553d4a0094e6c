package org.vornet.core;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Thrown under {@link TieRule#ERROR} for a query with more than k members: with two or more, where k is 1. */
public final class TieException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int ROWS_SHOWN = 20;

    /** The query's place in its batch. */
    private final int query;

    /** The tied rows. */
    private final int[] members;

    /** Describes a tie by the query's place in its batch, its coordinates and its members. */
    public TieException(int query, double[] x, int[] members) {
        super("query " + query + " at " + Arrays.toString(x) + " is tied between rows "
                + Arrays.stream(members)
                        .limit(ROWS_SHOWN)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(", "))
                + (members.length > ROWS_SHOWN ? " and " + (members.length - ROWS_SHOWN) + " more" : ""));
        this.query = query;
        this.members = members.clone();
    }

    /** Returns the place of the first tied query in its batch, or 0 for a single query. */
    public int query() {
        return query;
    }

    /** Returns the members, by distance and then by row. */
    public int[] members() {
        return members.clone();
    }
}
