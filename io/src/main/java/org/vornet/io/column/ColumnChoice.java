package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/**
 * Which columns of the samples are coordinates, and which are values.
 *
 * <p>Unless the user lists them, the coordinates are those that the format marks, or on the sphere a latitude and a longitude,
 * or a column of points, or else all but the last. Where that would be refused, the queries' header chooses.
 */
public final class ColumnChoice {

    private final ColumnReader cells;
    private final TableReader table;
    private final Rows first;
    private final boolean isSphere;
    private final @Nullable Predicate<String> lastColumnJudge;
    private Axes axes = Axes.of();
    private int[] values;
    private List<Integer> barePositions = List.of();

    /** Whether the format gives the axes as a point's, x first. */
    private boolean arePoints;

    private boolean areAxesDefault;
    private int partialHeight = -1;

    /** Whether the values are just the columns that are left over. */
    private boolean areValuesTheRest;

    /**
     * Chooses the columns.
     *
     * @param queries a table of queries, if there is one whose columns are to be matched by name
     * @param isTest whether the queries hold true values
     * @param lastColumnJudge if not null, gets the warning that the last column may be an axis, and says whether it is one
     */
    public ColumnChoice(
            ColumnReader cells,
            List<String> coords,
            List<String> listedValues,
            boolean isSphere,
            @Nullable ColumnReader queries,
            boolean isTest,
            @Nullable Predicate<String> lastColumnJudge)
            throws IOException {
        this.lastColumnJudge = lastColumnJudge;
        this.cells = cells;
        this.table = cells.table;
        this.isSphere = isSphere;
        int[] listed = cells.names.select(coords, "--coords");
        this.values = cells.names.select(listedValues, "--values");
        Rows rows = cells.peek(ColumnReader.BLOCK_ROWS);
        if (rows == null) {
            throw new IOException(table.name() + " has no rows" + (table.hasHeader() ? " below its header" : ""));
        }
        this.first = rows;
        if (coords.isEmpty()) {
            chooseAxes(cells.names.rest(values), queries, isTest);
        } else {
            takeListed(listed);
        }
        if (axes.size() == 0) {
            boolean isOneText = table.width() == 1 && table.delimiter() != 0;
            throw new IOException(table.name() + " has " + FileErrors.count(table.width(), "column")
                    + ", which leaves none for a coordinate; --coords makes samples that have no value"
                    + (isOneText
                            ? ", and if there are more columns, " + table.settings.hint("--delimiter", "CHAR")
                                    + " names their separator"
                            : ""));
        }
        if (isSphere && axes.size() != 2 && coords.isEmpty()) {
            throw new IOException(
                    table.name() + ": the sphere metric takes two coordinates, latitude and longitude, not "
                            + axes.size() + "; --coords names them");
        }
        if (values.length == 0) {
            List<Integer> rest = ColumnNames.toList(cells.names.rest(axes.columns));
            rest.remove(Integer.valueOf(partialHeight));
            values = ColumnNames.toArray(rest);
            areValuesTheRest = true;
        }
    }

    private void takeListed(int[] listed) throws IOException {
        int dimension = listed.length == 1 ? cells.pointDimension(first, listed[0]) : 0;
        arePoints = dimension > 0;
        axes = arePoints ? Axes.ofPoints(listed[0], dimension) : Axes.of(listed);
        if (isSphere && arePoints) {
            putLatitudeFirst();
        } else if (isSphere && axes.size() == 2) {
            SphereOrder.checkListed(table, axes);
        }
    }

    private void chooseAxes(int[] free, @Nullable ColumnReader queries, boolean isTest) throws IOException {
        Axes evident = evidentAxes(free, queries);
        List<Integer> filled = evident == null ? withoutBlank(free, queries) : List.of();
        boolean takesLast = evident == null && values.length == 0 && !filled.isEmpty();
        axes = evident != null
                ? evident
                : Axes.of(ColumnNames.toArray(filled.subList(0, filled.size() - (takesLast ? 1 : 0))));
        Axes shared = queries == null
                ? null
                : new SharedAxes(cells, first, queries, isSphere, arePoints).inPlaceOf(axes, free, values.length > 0);
        if (shared != null) {
            arePoints &= ColumnNames.toList(axes.columns).containsAll(ColumnNames.toList(shared.columns));
            axes = shared;
        } else if (evident == null && axes.size() > 0) {
            warnOfBlank(free, filled);
            if (takesLast) {
                values = new int[] {filled.get(filled.size() - 1)};
                doubtLastColumn(isTest ? null : queries);
            }
            leaveOutIds();
        }
        areAxesDefault = !arePoints;
        if (isSphere) {
            putLatitudeFirst();
        }
    }

    private @Nullable Axes evidentAxes(int[] free, @Nullable ColumnReader queries) {
        List<Integer> marked = ColumnNames.toList(table.coordinateColumns());
        marked.removeAll(ColumnNames.toList(cells.names.keys()));
        marked.removeAll(ColumnNames.toList(values));
        if (!marked.isEmpty()) {
            arePoints = table.hasHeader()
                    && marked.size() <= 3
                    && !table.columnName(marked.get(0)).endsWith("]");
            return Axes.of(ColumnNames.toArray(arePoints ? withoutPartialHeight(marked, queries) : marked));
        }
        int point = 0;
        while (point < free.length && cells.pointDimension(first, free[point]) == 0) {
            point++;
        }
        int[] pair = isSphere || point < free.length ? cells.findPair(first, free, AxisRole.PAIRS) : null;
        if (pair != null) {
            return isSphere ? Axes.of(pair) : null;
        }
        arePoints = point < free.length;
        return arePoints ? Axes.ofPoints(free[point], cells.pointDimension(first, free[point])) : null;
    }

    /** A height is optional in each point of GeoJSON or GeoParquet, and is an axis only if all points of both files have one. */
    private List<Integer> withoutPartialHeight(List<Integer> marked, @Nullable ColumnReader queries) {
        ColumnReader partial = hasPartialHeight(cells)
                ? cells
                : queries != null && marked.size() == 3 && hasPartialHeight(queries) ? queries : null;
        if (partial == null) {
            return marked;
        }
        table.warn(partial.table.name()
                + ": only some points have a height, so z is no coordinate; --coords chooses the coordinates");
        partialHeight = partial.equals(cells) ? table.coordinateColumns()[1] + 1 : -1;
        return marked.subList(0, Math.min(2, marked.size()));
    }

    private static boolean hasPartialHeight(ColumnReader file) {
        int[] marked = file.table.coordinateColumns();
        return marked.length == 2
                && marked[1] + 1 < file.table.width()
                && file.table.columnName(marked[1] + 1).equals("z");
    }

    /** Leaves out the columns that nobody filled in, unless one is wanted as an axis or that would make an axis the value. */
    private List<Integer> withoutBlank(int[] free, @Nullable ColumnReader queries) throws IOException {
        List<Integer> filled = new ArrayList<>();
        for (int column : free) {
            String name = table.columnName(column);
            if (!table.hasHeader()
                    || !cells.isBlank(column)
                    || AxisRole.of(name) != AxisRole.NONE
                    || (queries != null && queries.names.has(name) && column != free[free.length - 1])) {
                filled.add(column);
            }
        }
        boolean losesValue =
                values.length == 0 && filled.size() < free.length && !filled.contains(free[free.length - 1]);
        if (losesValue && (filled.size() < 2 || endsWithAxis(filled, queries))) {
            filled.add(free[free.length - 1]);
        }
        return filled;
    }

    private boolean endsWithAxis(List<Integer> columns, @Nullable ColumnReader queries) {
        if (queries != null && queries.names.has(table.columnName(columns.get(columns.size() - 1)))) {
            return true;
        }
        int[] lastTwo = ColumnNames.toArray(columns.subList(columns.size() - 2, columns.size()));
        return AxisRole.findPair(cells.names.names(lastTwo), AxisRole.PAIRS) != null;
    }

    private void warnOfBlank(int[] free, List<Integer> filled) {
        for (int column : filled.size() < free.length ? free : new int[0]) {
            if (!filled.contains(column)) {
                warnOfBlank(column);
            }
        }
    }

    private void warnOfBlank(int column) {
        table.warn(table.name() + ": column " + shown(column) + " holds no value in any row, and is left out");
    }

    private void doubtLastColumn(@Nullable ColumnReader queries) {
        int last = values[0];
        List<Integer> all = ColumnNames.toList(axes.columns);
        all.add(last);
        List<String> names = cells.names.names(ColumnNames.toArray(all));
        boolean isInQueries = queries != null
                && ((table.hasHeader() && queries.table.hasHeader())
                        ? queries.names.has(table.columnName(last))
                        : countAxes(queries.table) == names.size());
        boolean isSeries = NamingHabits.areOneSeries(names) && (queries == null || isInQueries);
        boolean mayBeAxis = isSeries || (isInQueries && !NamingHabits.endWithValue(names));
        // Any file without a header would get this warning when it is fitted, so only a judge is told of those.
        mayBeAxis |= lastColumnJudge != null && queries == null && !table.hasHeader();
        if (mayBeAxis && !isSphere && !cells.holdsLabels(first, last)) {
            String warning = table.name() + ": the last column, " + shown(last) + ", is taken for the value"
                    + (isInQueries ? ", though the queries have it too" : "")
                    + "; if it is a coordinate, give --coords "
                    + (all.get(0) + 1) + "-" + (last + 1) + ", and if not, --values " + shown(last);
            if (lastColumnJudge == null) {
                table.warn(warning);
            } else if (lastColumnJudge.test(warning)) {
                axes = Axes.of(ColumnNames.toArray(all));
                values = new int[0];
            }
        }
    }

    /** Returns how many coordinates a table would have if it had no values. */
    private static int countAxes(TableReader queries) {
        int marked = queries.coordinateColumns().length;
        return marked > 0 ? marked : queries.width() - queries.indexColumns();
    }

    private void leaveOutIds() {
        List<Integer> kept = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            if (!NamingHabits.isId(table.columnName(axes.column(axis)))) {
                kept.add(axis);
            }
        }
        if (!kept.isEmpty() && kept.size() < axes.size()) {
            for (int axis = 0; axis < axes.size(); axis++) {
                if (!kept.contains(axis)) {
                    table.warn(table.name() + ": column " + shown(axes.column(axis)) + " is taken for an id, and is no"
                            + " coordinate; --coords chooses the coordinates");
                }
            }
            barePositions = kept;
            axes = axes.pick(ColumnNames.toArray(kept));
        }
    }

    private void putLatitudeFirst() throws IOException {
        if (arePoints ? axes.size() >= 2 : axes.size() == 2 && SphereOrder.isLongitudeFirst(cells, first, axes)) {
            axes = axes.pick(1, 0);
            barePositions = barePositions.isEmpty() || arePoints
                    ? List.of(1, 0)
                    : List.of(barePositions.get(1), barePositions.get(0));
        }
    }

    public Axes axes() {
        return axes;
    }

    /** Returns whether the axes are neither the user's choice nor a point's. */
    public boolean areAxesDefault() {
        return areAxesDefault;
    }

    public int[] values() {
        return values.clone();
    }

    /**
     * Leaves out a value column that turned out to hold no value.
     *
     * @throws IOException if it was wanted in particular
     */
    public void leaveOutBlank(int column) throws IOException {
        if (!areValuesTheRest) {
            throw new IOException(table.name() + ": every value in column " + shown(column)
                    + " is missing; --values chooses the value columns");
        }
        warnOfBlank(column);
        List<Integer> kept = ColumnNames.toList(values);
        kept.remove(Integer.valueOf(column));
        values = ColumnNames.toArray(kept);
    }

    /** Returns what queries are matched to, once all rows are read. */
    public SampleColumns result() {
        List<Integer> positions = new ArrayList<>();
        Set<Integer> dateAxes = new HashSet<>();
        boolean isPlaced = !axes.arePoints();
        for (int i = 0; i < axes.size() + values.length; i++) {
            positions.add((i < axes.size() ? axes.column(i) : values[i - axes.size()]) - table.indexColumns());
            isPlaced &= positions.get(i) >= 0;
            if (i < axes.size() && cells.holdsDates(axes.column(i))) {
                dateAxes.add(i);
            }
        }
        return new SampleColumns(
                axes.names(table),
                cells.names.names(values),
                table.hasHeader(),
                isPlaced ? positions : List.of(),
                table.width() - table.indexColumns(),
                barePositions,
                isSphere,
                isSphere && axes.size() == 2 && (arePoints || axes.column(0) > axes.column(1)),
                arePoints,
                dateAxes);
    }

    private String shown(int column) {
        return FileErrors.printable(table.columnName(column));
    }
}
