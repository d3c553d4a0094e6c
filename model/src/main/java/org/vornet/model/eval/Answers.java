package org.vornet.model.eval;

import org.vornet.core.Decimals;
import org.vornet.model.samples.CoordinateSource;
import org.vornet.model.search.Lookup;
import org.vornet.simd.Engine;

/** Keeps all that is to be said of a batch. Members and distances are found when they are asked for. */
public final class Answers extends ValueSink {
    /** As {@link #source}, for a number that is computed from several members. */
    public static final int COMPUTED = ColumnRule.COMPUTED;

    private static final int TOO_FAR = Engine.NONE;
    private static final int INVALID = Engine.NONE + 1;

    public final int size;
    private final ColumnRule[] rules;
    private final boolean own;
    private final int d;
    private final double[] mapped;

    /** For each lookup and query, the nearest row, its complement on a tie, {@link #TOO_FAR} or {@link #INVALID}. */
    private final int[][] nearest;

    /** For each column that does not just take the nearest row, what {@link ColumnRule#pick} gave. */
    private final int[][] picked;

    private final double[][] computed;

    Answers(Evaluator evaluator, ColumnRule[] rules, CoordinateSource queries, int size) {
        super(evaluator, true);
        this.rules = rules;
        this.size = size;
        own = queries.isSamples();
        d = evaluator.space.mapped;
        mapped = new double[Evaluator.requireArrayLength((long) size * d)];
        nearest = new int[evaluator.searches.length][size];
        picked = new int[rules.length][0];
        computed = new double[rules.length][0];
        for (int column = 0; column < rules.length; column++) {
            if (!rules[column].takesNearest) {
                picked[column] = new int[size];
                computed[column] = new double[rules[column].isArithmetic() ? size : 0];
            }
        }
    }

    @Override
    void write(int lookup, Matches matches) {
        Chunk chunk = matches.chunk;
        if (lookup == 0) {
            System.arraycopy(chunk.x, chunk.offset(0), mapped, chunk.first * d, chunk.count * d);
        }
        for (int query = 0; query < chunk.count; query++) {
            int row = Lookup.row(matches.nearest(query));
            nearest[lookup][chunk.first + query] = matches.nearest(query) == Engine.NONE
                    ? (chunk.invalid.get(query) ? INVALID : TOO_FAR)
                    : (matches.isTied(query) ? ~row : row);
        }
        for (int column = 0; column < rules.length; column++) {
            ColumnRule rule = rules[column];
            for (int query = 0; rule.lookup == lookup && !rule.takesNearest && query < chunk.count; query++) {
                int row = rule.pick(matches, query);
                picked[column][chunk.first + query] = row;
                if (row == COMPUTED) {
                    computed[column][chunk.first + query] = rule.compute(matches, query);
                }
            }
        }
    }

    /** Returns a query's nearest row for the first column, or -1. */
    public int row(int query) {
        return nearest[0][query] > INVALID ? Lookup.row(nearest[0][query]) : -1;
    }

    /** Returns whether a query has more than k members for the first column. */
    public boolean isTied(int query) {
        return isTie(nearest[0][query]);
    }

    public boolean isTied(int query, int column) {
        return isTie(nearest[rules[column].lookup][query]);
    }

    private static boolean isTie(int entry) {
        return entry < 0 && entry > INVALID;
    }

    public int[] members(int query) {
        if (row(query) < 0) {
            return new int[0];
        }
        int k = evaluator.settings.k();
        return k == 1 && !isTied(query)
                ? new int[] {row(query)}
                : evaluator.search.members(mapped, query * d, k, own ? query : -1);
    }

    public double distance(int query) {
        return row(query) < 0 ? Double.NaN : evaluator.search.distance(mapped, query * d, row(query));
    }

    public boolean hasValue(int query, int column) {
        return nearest[rules[column].lookup][query] > INVALID;
    }

    /** Returns the row whose value a query gets, or {@link #COMPUTED}. The query must have a value. */
    public int source(int query, int column) {
        return rules[column].takesNearest ? Lookup.row(nearest[rules[column].lookup][query]) : picked[column][query];
    }

    public double number(int query, int column) {
        if (!hasValue(query, column)) {
            return nearest[0][query] == INVALID ? Double.NaN : evaluator.settings.fill();
        }
        int row = source(query, column);
        return row == COMPUTED ? computed[column][query] : rules[column].column.numbers()[row];
    }

    public String text(int query, int column) {
        if (!hasValue(query, column)) {
            return "";
        }
        int row = source(query, column);
        return row == COMPUTED ? Decimals.toString(computed[column][query]) : rules[column].column.text(row);
    }
}
