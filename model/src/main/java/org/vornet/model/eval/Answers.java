package org.vornet.model.eval;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Workspace;

/** Keeps all that is to be said of a batch. Members, distances and shares are found when they are asked for. */
public final class Answers extends ValueSink {
    /** As {@link #source}, for a number that is computed from several members. */
    public static final int COMPUTED = ColumnRule.COMPUTED;

    private static final int TOO_FAR = RowSearch.NONE;
    private static final int INVALID = RowSearch.NONE + 1;

    public final int size;
    private final ColumnRule[] rules;
    private final boolean areSamples;
    private final int d;
    private final double[] mapped;

    /**
     * For each column and query, the nearest row, its complement on a tie, {@link #TOO_FAR} or {@link #INVALID}. Columns with one
     * search have one array.
     */
    private final int[][] nearest;

    /** For each column that does not just take the nearest row, what {@link ColumnRule#pick} gave. */
    private final int[][] picked;

    private final double[][] computed;

    /** The shares that were last asked for, since a caller asks for one label after another. */
    private volatile @Nullable Shares lastShares;

    private record Shares(int query, int column, Map<String, Double> byLabel) {}

    Answers(Evaluator evaluator, BatchQueries queries) {
        super(evaluator, queries, true);
        rules = evaluator.rules;
        size = queries.count;
        areSamples = queries.areSamples();
        d = evaluator.space.mapped;
        mapped = new double[Evaluator.requireArrayLength((long) size * d)];
        nearest = new int[rules.length][];
        picked = new int[rules.length][0];
        computed = new double[rules.length][0];
        for (int column = 0; column < rules.length; column++) {
            int same = 0;
            while (rules[same].search != rules[column].search) {
                same++;
            }
            nearest[column] = same < column ? nearest[same] : new int[size];
            if (evaluator.hasColumns() && !rules[column].takesNearest) {
                picked[column] = new int[size];
                computed[column] = new double[rules[column].isArithmetic() ? size : 0];
            }
        }
    }

    @Override
    public void accept(Chunk chunk) {
        int run = chunk.isContiguous ? chunk.to - chunk.from : 1;
        for (int query = chunk.from; query < chunk.to; query += run) {
            System.arraycopy(chunk.x, query * d, mapped, chunk.position(query) * d, run * d);
        }
        super.accept(chunk);
    }

    @Override
    public void skip(int position) {
        for (int[] rows : nearest) {
            rows[position] = INVALID;
        }
    }

    @Override
    void write(int position, int column, MemberList members) {
        nearest[column][position] = members.count == 0 ? TOO_FAR : members.rows[0] ^ (members.isTied ? -1 : 0);
        if (picked[column].length > 0) {
            picked[column][position] = rules[column].pick(members);
            if (picked[column][position] == COMPUTED) {
                computed[column][position] = rules[column].compute(members);
            }
        }
    }

    /** Returns a query's nearest row for the first column, or -1. */
    public int row(int query) {
        return nearest[0][query] > INVALID ? RowSearch.plain(nearest[0][query]) : -1;
    }

    /** Returns whether a query has more than k members for the first column. */
    public boolean isTied(int query) {
        return isTied(query, 0);
    }

    public boolean isTied(int query, int column) {
        return nearest[column][query] < 0 && nearest[column][query] > INVALID;
    }

    public int[] members(int query) {
        if (row(query) < 0) {
            return new int[0];
        }
        return evaluator.settings.k() == 1 && !isTied(query)
                ? new int[] {row(query)}
                : evaluator.members(evaluator.search, mapped, query * d, areSamples ? query : -1);
    }

    public double distance(int query) {
        return row(query) < 0
                ? Double.NaN
                : evaluator.space.distance(mapped, query * d, evaluator.mappedSite(row(query)));
    }

    public boolean hasValue(int query, int column) {
        Objects.checkIndex(column, evaluator.samples.columns.size());
        return nearest[column][query] > INVALID;
    }

    /** Returns the row whose value a query gets, or {@link #COMPUTED}. The query must have a value. */
    public int source(int query, int column) {
        return rules[column].takesNearest ? RowSearch.plain(nearest[column][query]) : picked[column][query];
    }

    public double number(int query, int column) {
        if (!hasValue(query, column)) {
            return nearest[column][query] == INVALID ? Double.NaN : evaluator.settings.fill();
        }
        rules[column].column.requireNumbers();
        int row = source(query, column);
        return row == COMPUTED ? computed[column][query] : rules[column].column.number(row);
    }

    public String text(int query, int column) {
        if (!hasValue(query, column)) {
            return "";
        }
        int row = source(query, column);
        return row == COMPUTED ? Decimals.toString(computed[column][query]) : rules[column].column.text(row);
    }

    public double share(int query, int column, String label) {
        if (!hasValue(query, column)) {
            return Double.NaN;
        }
        if (rules[column].takesNearest) {
            return text(query, column).equals(label) ? 1 : 0;
        }
        Shares shares = lastShares;
        if (shares == null || shares.query != query || shares.column != column) {
            try (Workspace workspace = Workspace.open()) {
                MemberList members = evaluator.neighbours(
                        workspace, rules[column].search, mapped, query * d, areSamples ? query : -1, true, true);
                shares = new Shares(query, column, Vote.shares(rules[column].column, members));
            }
            lastShares = shares;
        }
        return shares.byLabel.getOrDefault(label, 0.0);
    }
}
