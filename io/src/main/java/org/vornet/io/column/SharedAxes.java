package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DateText;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Lets the queries' header choose the samples' axes where the default would be refused. */
final class SharedAxes {
    private final ColumnReader cells;
    private final TableReader table;
    private final Rows first;
    private final ColumnReader queries;
    private final boolean isSphere;
    private final boolean arePoints;

    SharedAxes(ColumnReader cells, Rows first, ColumnReader queries, boolean isSphere, boolean arePoints) {
        this.cells = cells;
        this.table = cells.table;
        this.first = first;
        this.queries = queries;
        this.isSphere = isSphere;
        this.arePoints = arePoints;
    }

    /**
     * Returns other axes from among the free columns, or null if the default stands, for better or worse.
     *
     * @param hasValues whether the user has listed the value columns
     */
    @Nullable
    Axes inPlaceOf(Axes axes, int[] free, boolean hasValues) throws IOException {
        if (axes.arePoints()) {
            return axes.size() == 3 && !isFoundIn(axes) && isFoundIn(axes.pick(0, 1)) ? axes.pick(0, 1) : null;
        }
        return isRefused(axes) ? shared(axes, free, hasValues) : null;
    }

    private boolean isRefused(Axes axes) throws IOException {
        if (!table.hasHeader() || !queries.table.hasHeader() || queries.table.isHeaderDoubtful()) {
            return false;
        }
        return axes.size() == 0
                || (isSphere && axes.size() != 2 && !arePoints)
                || cells.withoutLabels(first, axes.columns).length < axes.size()
                || !isFoundIn(isSphere && axes.size() == 3 ? axes.pick(0, 1) : axes);
    }

    private boolean isFoundIn(Axes wanted) throws IOException {
        SampleColumns named = SampleColumns.ofNames(wanted.names(table), false, arePoints || isSphere);
        return new QueryColumns(named, queries).byName() != null;
    }

    /** Returns the usual axes if both tables have them, else the columns that they share, or null if those do not tell. */
    private @Nullable Axes shared(Axes refused, int[] free, boolean hasValues) throws IOException {
        boolean hasPair = false;
        for (int i = AxisRole.PAIRS.size() - 1; i >= 0; i--) {
            int[] pair = cells.findPair(first, free, AxisRole.PAIRS.subList(i, i + 1));
            hasPair |= pair != null;
            if (pair != null && isFoundIn(Axes.of(pair))) {
                return withHeight(pair, cells.withoutLabels(first, free));
            }
        }
        List<Integer> shared = new ArrayList<>();
        boolean hasAll = true;
        for (int column : free) {
            boolean isShared = queries.names.has(table.columnName(column));
            hasAll &= isShared;
            if (isShared && !cells.holdsLabels(first, column) && !NamingHabits.isId(table.columnName(column))) {
                if (hasPair && AxisRole.of(table.columnName(column)) != AxisRole.NONE) {
                    return null; // Half of a pair is a slip.
                }
                shared.add(column);
            }
        }
        // Queries with every column may well hold the true value, which must not become an axis.
        if (shared.isEmpty() || (hasAll && free.length > 1 && !hasValues && shared.contains(free[free.length - 1]))) {
            return null;
        }
        warnIfMisspelled(refused, shared);
        warnOfTimesOfDay(free);
        return Axes.of(ColumnNames.toArray(shared));
    }

    private Axes withHeight(int[] pair, int[] usable) throws IOException {
        List<Integer> columns = ColumnNames.toList(pair);
        for (int column : usable) {
            String name = table.columnName(column);
            boolean isPlanar = AxisRole.of(table.columnName(pair[0])).isCartesian() && !isSphere;
            if (isPlanar && columns.size() == 2 && AxisRole.of(name) == AxisRole.Z && queries.names.has(name)) {
                columns.add(column);
            } else if (!columns.contains(column) && queries.names.has(name) && !isSphere && holdsDates(column)) {
                table.warn(
                        table.name() + ": " + FileErrors.printable(name)
                                + " is no coordinate, though the queries have it too; --coords chooses the coordinates, and --by the keys");
            }
        }
        return Axes.of(ColumnNames.toArray(columns));
    }

    /** A date and its time of day in two columns would give each query the answer of its day's first sample. */
    private void warnOfTimesOfDay(int[] free) {
        for (int column : free) {
            String name = table.columnName(column);
            if (queries.names.has(name)
                    && cells.holdsLabels(first, column)
                    && DateReader.isTimeOfDay(first.trimmed(0, column))) {
                table.warn(
                        table.name() + ": the times of day in column " + FileErrors.printable(name)
                                + " are no coordinate; to use them,"
                                + " put the date and the time in one column, or without a date give --date-format H:mm:ss or the like");
            }
        }
    }

    private boolean holdsDates(int column) {
        return first.type(column) == Rows.Type.TIME || DateText.of(first.trimmed(0, column)) != null;
    }

    /** Where each table has a column that the other lacks, the two may be one axis under two names. */
    private void warnIfMisspelled(Axes axes, List<Integer> shared) {
        for (int column : cells.withoutLabels(first, axes.columns)) {
            if (!shared.contains(column) && !NamingHabits.mayBeId(table.columnName(column))) {
                for (int other : queries.names.rest(new int[0])) {
                    String name = queries.table.columnName(other);
                    if (!cells.names.has(name) && !NamingHabits.mayBeId(name)) {
                        table.warn(table.name() + ": " + FileErrors.printable(table.columnName(column))
                                + " is no coordinate, since the queries lack it; if they call it "
                                + FileErrors.printable(name) + ", give --coords and --query-coords");
                        return;
                    }
                }
            }
        }
    }
}
