package org.vornet.model.eval;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Measure;
import org.vornet.core.Points;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.model.PairConsumer;
import org.vornet.model.samples.ArrayColumn;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;
import org.vornet.model.space.Space;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;

/** Answers one query, straight from a collector. For the nearest row it first tries the engine's table, which needs none. */
public final class SingleQueries {
    private final Evaluator evaluator;
    private final RowSearch search;
    private final Engine engine;
    private final Space space;

    /** The dimension of a query that need only be finite and takes no map, or -1 if there is no such. */
    private final int plainDimension;

    /** Whether the engine's table, where it tells, gives the nearest row. */
    private final boolean hasShortcut;

    /** The first column's numbers, if the nearest row's is always the answer. */
    private final double @Nullable [] nearestNumbers;

    public SingleQueries(Evaluator evaluator) {
        this.evaluator = evaluator;
        search = evaluator.search;
        engine = search.engine;
        space = evaluator.space;
        plainDimension = space.isIdentity() && space.measure != Measure.COSINE ? space.given : -1;
        hasShortcut = search.isWhole && !evaluator.limit.isFinite();
        ColumnRule rule = evaluator.rules[0];
        boolean takesNearest =
                evaluator.hasColumns() && rule.takesNearest && evaluator.settings.ties() == TieRule.FIRST;
        nearestNumbers = takesNearest && rule.column instanceof ArrayColumn values ? values.numbers : null;
    }

    /** In up to four dimensions, one sum takes in every coordinate with no loop. If it overflows, the long way decides. */
    private boolean isPlain(double[] x) {
        int d = x.length;
        return d == plainDimension
                && (d <= 4
                        ? Double.isFinite((x[0] + x[d - 1]) + (x[d >> 1] + x[(d - 1) >> 1]))
                        : Points.areFinite(x, 0, d));
    }

    /** Returns whether an array is one query that is neither refused nor skipped. */
    public boolean accepts(double[] x) {
        return isPlain(x) || (x.length == space.given && space.accepts(x, 0, x.length));
    }

    /** Checks a query, and returns false if it is one to skip. */
    private boolean isAnswered(double[] x) {
        if (accepts(x)) {
            return true;
        }
        if (x.length == space.given && evaluator.settings.skipInvalidQueries() && !space.areValid(x, 0, x.length)) {
            return false;
        }
        Points.requireQuery(x, space.given);
        space.require("query", 0, x, 0);
        return true;
    }

    private double[] map(Workspace workspace, double[] x) {
        if (space.isIdentity()) {
            return x;
        }
        Memory memory = workspace.get(Memory.OWN);
        memory.mapped = Scratch.atLeast(memory.mapped, space.mapped);
        space.map(x, 0, 1, memory.mapped);
        return memory.mapped;
    }

    /** Returns the number at a query whose first 1 to 3 coordinates are given. */
    public double number(int dimension, double x, double y, double z) {
        try (Workspace workspace = Workspace.open()) {
            double[] point = workspace.get(Memory.OWN).points[dimension - 1];
            point[dimension - 1] = z;
            point[dimension >> 1] = y;
            point[0] = x;
            return number(point);
        }
    }

    public double number(double[] x) {
        double[] numbers = nearestNumbers;
        if (numbers == null) {
            return combinedNumber(x);
        }
        int row = nearestRow(x);
        return row >= 0 ? numbers[row] : accepts(x) ? evaluator.settings.fill() : Double.NaN;
    }

    private double combinedNumber(double[] x) {
        ColumnRule rule = evaluator.firstRule();
        rule.column.requireNumbers();
        if (!isAnswered(x)) {
            return Double.NaN;
        }
        try (Workspace workspace = Workspace.open()) {
            return rule.number(untied(workspace, x));
        }
    }

    public @Nullable String text(double[] x) {
        ColumnRule rule = evaluator.firstRule();
        if (!isAnswered(x)) {
            return null;
        }
        try (Workspace workspace = Workspace.open()) {
            return rule.text(untied(workspace, x));
        }
    }

    private MemberList untied(Workspace workspace, double[] x) {
        TieRule ties = evaluator.settings.ties();
        MemberList members =
                evaluator.neighbours(workspace, search, map(workspace, x), 0, -1, ties != TieRule.FIRST, false);
        if (ties == TieRule.ERROR && members.isTied) {
            throw new TieException(0, x, members(x));
        }
        return members;
    }

    public int nearestRow(double[] x) {
        if (hasShortcut && isPlain(x)) {
            int place = engine.nearest(x, 0);
            return place >= 0 ? RowSearch.plain(search.nearestAt(place)) : searchNearest(x);
        }
        return isAnswered(x) ? searchNearest(x) : -1;
    }

    private int searchNearest(double[] x) {
        try (Workspace workspace = Workspace.open()) {
            double[] mapped = map(workspace, x);
            int place = hasShortcut && plainDimension < 0 ? engine.nearest(mapped, 0) : Engine.OPEN;
            if (place >= 0) {
                return RowSearch.plain(search.nearestAt(place));
            }
            Ranking ranking = search.rank(workspace, mapped, 0, evaluator.limit, 1);
            if (ranking.size() == 1 && search.hasOneEngine()) {
                return RowSearch.plain(search.nearestAt(ranking.id(0)));
            }
            int[] row = workspace.get(Memory.OWN).neighbours.rows;
            return RankedRows.write(search, ranking, 1, -1, row, null, 0) == 0 ? -1 : row[0];
        }
    }

    /** Fills an array with the first rows of a query that this {@link #accepts}, and another of its length with their distances. */
    public void nearest(double[] x, int[] rows, double @Nullable [] distances) {
        if (rows.length == 1 && distances == null) {
            rows[0] = nearestRow(x);
            return;
        }
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = search.rank(workspace, map(workspace, x), 0, evaluator.limit, rows.length);
            RowSink.pad(
                    rows,
                    distances,
                    RankedRows.write(search, ranking, rows.length, -1, rows, distances, 0),
                    rows.length);
        }
    }

    public int[] members(double[] x) {
        return members(x, evaluator.limit, evaluator.settings.k());
    }

    public int[] within(double[] x, double radius) {
        return members(x, evaluator.within(radius), Ranking.ALL);
    }

    private int[] members(double[] x, Limit limit, int k) {
        if (!isAnswered(x)) {
            return new int[0];
        }
        try (Workspace workspace = Workspace.open()) {
            return RankedRows.members(search, search.rank(workspace, map(workspace, x), 0, limit, k), k, -1);
        }
    }

    /** Hands over the first k rows within a radius of a query that this {@link #accepts}. */
    public void within(double[] x, double radius, int k, PairConsumer consumer) {
        Limit limit = evaluator.within(radius);
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = search.rank(workspace, map(workspace, x), 0, limit, k);
            Memory memory = workspace.get(Memory.OWN);
            int capacity = RankedRows.capacity(search, ranking, k);
            if (capacity > Math.min(memory.rows.length, memory.numbers.length)) {
                memory.rows = new int[capacity + capacity / 2];
                memory.numbers = new double[memory.rows.length];
            }
            int count = RankedRows.write(search, ranking, k, -1, memory.rows, memory.numbers, 0);
            PairBlock.deliver(0, memory.rows, memory.numbers, 0, count, consumer);
        }
    }
}
