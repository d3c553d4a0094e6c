package org.vornet.model;

import java.util.HashMap;
import java.util.Map;
import org.vornet.core.TieRule;

/**
 * All that a model has to say about a batch of queries, which are counted from 0. Rows, ties and distances are those of the
 * first value column, as in {@link VoronoiModel#members}. It is immutable.
 */
public final class Predictions {
    private final Evaluator evaluator;
    private final double[] mapped;
    private final int d;
    private final int[] first;
    private final int[][] found;

    Predictions(Evaluator evaluator, double[] queries) {
        this.evaluator = evaluator;
        mapped = evaluator.mapAll(queries);
        d = evaluator.space.mapped;
        first = evaluator.findAll(evaluator.lookup, mapped);
        Map<Lookup, int[]> searched = new HashMap<>();
        searched.put(evaluator.lookup, first);
        found = new int[evaluator.outputs.length][];
        for (int column = 0; column < found.length; column++) {
            found[column] = searched.computeIfAbsent(
                    evaluator.outputs[column].lookup, among -> evaluator.findAll(among, mapped));
        }
        for (int query = 0; evaluator.options.ties() == TieRule.ERROR && query < first.length; query++) {
            for (int column = 0; column < found.length; column++) {
                evaluator.refuseTie(
                        evaluator.outputs[column].lookup, found[column][query], queries, query, mapped, query * d);
            }
        }
    }

    /** Returns the number of queries. */
    public int size() {
        return first.length;
    }

    /** Returns a query's lowest member, or -1 if it is beyond the maximum distance. */
    public int row(int query) {
        return Evaluator.row(first[query]);
    }

    /** Returns whether a query has two or more members. */
    public boolean isTied(int query) {
        return row(query) >= 0 && evaluator.lookup.isTied(first[query]);
    }

    /** Returns a query's members, ascending: none if it is beyond the maximum distance. */
    public int[] members(int query) {
        return row(query) < 0 ? new int[0] : evaluator.lookup.members(first[query], mapped, query * d);
    }

    /** Returns the distance to a query's lowest member, rounded, or NaN if it is beyond the maximum distance. */
    public double distance(int query) {
        return row(query) < 0
                ? Double.NaN
                : evaluator.space.distance(mapped, query * d, evaluator.lookup.site(row(query)));
    }

    /** Returns whether a query gets a value in a column, as it does unless it is beyond the maximum distance. */
    public boolean hasValue(int query, int column) {
        return found[column][query] != Evaluator.TOO_FAR;
    }

    /**
     * Returns a query's number in a column, or the model's fill if it has no value.
     *
     * @throws IllegalStateException if the column holds labels
     */
    public double number(int query, int column) {
        return evaluator.number(evaluator.outputs[column], found[column][query], mapped, query * d);
    }

    /** Returns a query's value in a column as {@link Column#text} writes it, or nothing if it has no value. */
    public String text(int query, int column) {
        return hasValue(query, column) ? evaluator.outputs[column].text(found[column][query], mapped, query * d) : "";
    }

    boolean isTied(int query, int column) {
        return hasValue(query, column) && evaluator.outputs[column].lookup.isTied(found[column][query]);
    }

    /** Whether a query, which has a value, gets the one that another column holds for it. */
    boolean agrees(int query, int column, Column expected) {
        Output output = evaluator.outputs[column];
        if (output.isComputed(found[column][query])) {
            return expected.isNumeric() && number(query, column) == expected.number(query);
        }
        return output.column.agrees(output.row(found[column][query], mapped, query * d), expected, query);
    }
}
