package org.vornet.model;

import org.vornet.model.eval.Answers;

/**
 * All that a model has to say about a batch of queries, which are counted from 0. Rows, ties and distances are those of the
 * first value column, as in {@link VoronoiModel#members}. A query has <em>no answer</em> if it is beyond the maximum distance,
 * or was skipped for not being finite. This class is immutable.
 */
public final class Predictions {
    final Answers answers;

    Predictions(Answers answers) {
        this.answers = answers;
    }

    /** Returns the number of queries. */
    public int size() {
        return answers.size;
    }

    /** Returns a query's first member, which is its nearest row whatever k is, or -1 if it has no answer. */
    public int row(int query) {
        return answers.row(query);
    }

    /** Returns whether a query has more than k members. */
    public boolean isTied(int query) {
        return answers.isTied(query);
    }

    /** Returns a query's members, by distance and then by row: none if it has no answer. */
    public int[] members(int query) {
        return answers.members(query);
    }

    /** Returns the distance to a query's first member, rounded, or NaN if it has no answer. */
    public double distance(int query) {
        return answers.distance(query);
    }

    /** Returns whether a query gets a value in a column, as it does unless it has no answer there. */
    public boolean hasValue(int query, int column) {
        return answers.hasValue(query, column);
    }

    /**
     * Returns a query's number in a column: the model's fill beyond the maximum distance, and NaN if it was skipped.
     *
     * @throws IllegalStateException if the column holds labels
     */
    public double number(int query, int column) {
        return answers.number(query, column);
    }

    /** Returns a query's value in a column as {@link Column#text} writes it, or nothing if it has no value. */
    public String text(int query, int column) {
        return answers.text(query, column);
    }

    /**
     * Returns a label's share of a query's vote in a column, from 0 to 1, or NaN if it has no answer there. The members that make
     * its value vote, each with its {@linkplain VoronoiModel.Builder#inverseDistance weight}. A label is a value as {@link
     * Column#text} writes it, and one that no member has gets 0. Asking for all labels of one query before the next is fastest.
     */
    public double share(int query, int column, String label) {
        return answers.share(query, column, label);
    }
}
