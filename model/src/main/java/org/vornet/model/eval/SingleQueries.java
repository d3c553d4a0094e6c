package org.vornet.model.eval;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.model.search.Lookup;
import org.vornet.model.search.RowSearch;
import org.vornet.model.space.Space;
import org.vornet.simd.Engine;

/** Answers one query, as a chunk of one. Where the nearest row is all that it needs, it goes straight to the search. */
public final class SingleQueries {
    private final Evaluator evaluator;
    private final Engine engine;

    /** The dimension of a query that needs neither map nor limit, or -1 if all do. */
    private final int plainDimension;

    /** The first column's numbers, if the nearest row's is always the answer. */
    private final @Nullable NearestNumbers plainNumbers;

    public SingleQueries(Evaluator evaluator) {
        this.evaluator = evaluator;
        engine = evaluator.search.lookup.engine;
        plainDimension =
                evaluator.space.isIdentity() && !evaluator.search.limit.isFinite() ? evaluator.space.given : -1;
        boolean plain = evaluator.rules.length > 0
                && evaluator.rules[0].column.isNumeric()
                && evaluator.rules[0].takesNearest
                && evaluator.settings.ties() == TieRule.FIRST;
        plainNumbers = plain ? new NearestNumbers(evaluator.search.lookup, evaluator.rules[0].column.numbers()) : null;
    }

    /** Builds what many queries would. */
    void warmUp() {
        if (plainNumbers != null && plainDimension > 0) {
            plainNumbers.warmUp();
        }
    }

    /** Returns this thread's array for a point of 1 to 3 coordinates. */
    public static double[] point(int dimension) {
        return Chunk.ofThisThread().points[dimension - 1];
    }

    /** In up to four dimensions, one sum takes in every coordinate with no loop. If it overflows, the long way decides. */
    private boolean isPlain(double[] x) {
        int d = x.length;
        return d == plainDimension
                && (d <= 4
                        ? Double.isFinite((x[0] + x[d - 1]) + (x[d >> 1] + x[(d - 1) >> 1]))
                        : Points.areFinite(x, 0, d));
    }

    public double number(double[] x) {
        NearestNumbers numbers = plainNumbers;
        return numbers != null && isPlain(x) ? numbers.at(x) : combinedNumber(x);
    }

    private double combinedNumber(double[] x) {
        ColumnRule rule = evaluator.firstRule();
        rule.column.numbers();
        if (!isAnswered(x)) {
            return Double.NaN;
        }
        if (plainNumbers != null) {
            int found = nearest(x);
            return found == Engine.NONE ? evaluator.settings.fill() : plainNumbers.byRow[Lookup.row(found)];
        }
        Chunk chunk = Chunk.ofThisThread();
        try {
            return rule.number(findUntied(chunk, x), 0);
        } finally {
            chunk.release();
        }
    }

    public @Nullable String text(double[] x) {
        ColumnRule rule = evaluator.firstRule();
        if (!isAnswered(x)) {
            return null;
        }
        Chunk chunk = Chunk.ofThisThread();
        try {
            return rule.text(findUntied(chunk, x), 0);
        } finally {
            chunk.release();
        }
    }

    private Matches findUntied(Chunk chunk, double[] x) {
        TieRule ties = evaluator.settings.ties();
        chunk.load(evaluator.space, x);
        chunk.matches.find(evaluator.search, evaluator.settings.k(), ties != TieRule.FIRST, false);
        if (ties == TieRule.ERROR && chunk.matches.isTied(0)) {
            throw new TieException(0, x, chunk.matches.members(0));
        }
        return chunk.matches;
    }

    public int nearestRow(double[] x) {
        if (isPlain(x)) {
            return Lookup.row(engine.nearest(x, 0));
        }
        int found = isAnswered(x) ? nearest(x) : Engine.NONE;
        return found == Engine.NONE ? -1 : Lookup.row(found);
    }

    private int nearest(double[] x) {
        Space space = evaluator.space;
        return evaluator.search.nearest(
                space.isIdentity() ? x : Chunk.ofThisThread().mapOne(space, x), 0);
    }

    public int[] members(double[] x) {
        return members(evaluator.search, x, evaluator.settings.k());
    }

    public int[] within(double[] x, double radius) {
        return members(evaluator.within(radius), x, Integer.MAX_VALUE);
    }

    private int[] members(RowSearch search, double[] x, int k) {
        return isAnswered(x) ? search.members(evaluator.space.mapOne(x), 0, k, -1) : new int[0];
    }

    /** Checks a query, and returns false if it is one to skip. */
    private boolean isAnswered(double[] x) {
        if (x.length == evaluator.space.given && evaluator.space.accepts(x, 0, x.length)) {
            return true;
        }
        if (x.length == evaluator.space.given
                && evaluator.settings.skipInvalidQueries()
                && !Points.areFinite(x, 0, x.length)) {
            return false;
        }
        Points.requireQuery(x, evaluator.space.given);
        evaluator.space.require("query", 0, x, 0);
        return true;
    }
}
