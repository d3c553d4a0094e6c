package org.vornet.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** The names and positions of the samples' columns, to which the columns of other tables are matched. */
public final class Schema {
    final List<String> axisNames;
    private final List<String> valueNames;
    private final boolean hasHeader;

    /** The axes' and then the values' positions, an index column aside, or null where the samples' file is gone. */
    private final int @Nullable [] positions;

    private final int width;
    private final @Nullable BitSet dateAxes;

    private Schema(
            List<String> axisNames,
            List<String> valueNames,
            boolean hasHeader,
            int @Nullable [] positions,
            int width,
            @Nullable BitSet dateAxes) {
        this.axisNames = axisNames;
        this.valueNames = valueNames;
        this.hasHeader = hasHeader;
        this.positions = positions;
        this.width = width;
        this.dateAxes = dateAxes;
    }

    static Schema of(TableReader table, ColumnReader cells, int[] axes, int[] values) {
        int[] positions = new int[axes.length + values.length];
        boolean usesIndex = false;
        BitSet dateAxes = new BitSet();
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (i < axes.length ? axes[i] : values[i - axes.length]) - table.indexColumns();
            usesIndex |= positions[i] < 0;
            dateAxes.set(i, i < axes.length && cells.holdsDates(axes[i]));
        }
        ColumnNames names = new ColumnNames(table);
        return new Schema(
                names.names(axes),
                names.names(values),
                table.hasHeader(),
                usesIndex ? null : positions,
                table.width() - table.indexColumns(),
                dateAxes);
    }

    /** Returns what a model tells of its samples' columns: their names, and of c1, c2 and so on the positions too. */
    public static Schema of(VoronoiModel model) {
        List<String> valueNames = new ArrayList<>();
        for (Column column : model.columns()) {
            valueNames.add(column.name());
        }
        List<String> names = new ArrayList<>(model.axisNames());
        names.addAll(valueNames);
        int[] positions = new int[names.size()];
        int width = 0;
        for (int i = 0; i < positions.length; i++) {
            if (!names.get(i).matches("c[1-9]\\d{0,5}")) {
                return new Schema(model.axisNames(), valueNames, true, null, names.size(), null);
            }
            positions[i] = Integer.parseInt(names.get(i).substring(1)) - 1;
            width = Math.max(width, positions[i] + 1);
        }
        return new Schema(model.axisNames(), valueNames, false, positions, width, null);
    }

    /** Returns whether an axis holds dates, whose coordinates are seconds since 1970. */
    public boolean holdsDates(int axis) {
        return dateAxes != null && dateAxes.get(axis);
    }

    /** Returns the names of the samples' coordinate columns. */
    public List<String> axisNames() {
        return axisNames;
    }

    /** Returns the columns of a table that hold the axes: by name where both have a header, else by position. */
    int[] axesIn(TableReader table, ColumnNames names) throws IOException {
        int d = axisNames.size();
        int[] axes = table.hasHeader() && hasHeader ? byName(axisNames, names) : null;
        if (axes != null) {
            return axes;
        }
        int own = table.width() - table.indexColumns();
        if (isMatchedByName(table)) {
            throw new IOException(names.lacks(firstAbsent(axisNames, names))
                    + ". The samples have " + FileErrors.count(d, "coordinate") + ": --coords chooses them"
                    + (own < d ? "" : ", and --query-coords says what the queries call them"));
        }
        if (own == width && positions != null) {
            return shifted(Arrays.copyOf(positions, d), table);
        }
        if (own < d || (own > d && own != width && table.delimiter() == 0)) {
            throw new IOException(table.name() + ", row 0, column " + (Math.min(own, d) + 1) + ": the rows have "
                    + FileErrors.count(own, "column") + ", but the samples have " + FileErrors.count(d, "coordinate")
                    + (own > d ? "; choose them with --query-coords" : ""));
        }
        if (own > d) {
            table.warn(table.name() + " has " + own + " columns, and the first " + d + " are taken as the coordinates;"
                    + " --query-coords chooses others");
        }
        int[] first = new int[d];
        Arrays.setAll(first, axis -> axis);
        return shifted(first, table);
    }

    /** Returns the columns of a table that hold the values, given those that hold the axes. */
    int[] valuesIn(TableReader table, ColumnNames names, int[] axes) throws IOException {
        int[] values = table.hasHeader() && hasHeader ? byName(valueNames, names) : null;
        if (values != null) {
            return values;
        }
        if (isMatchedByName(table)) {
            throw new IOException(names.lacks(firstAbsent(valueNames, names)) + ". It must hold the true values");
        }
        int[] rest = names.rest(axes);
        if (rest.length == valueNames.size()
                && (rest.length == 1 || positions == null || width != axes.length + rest.length)) {
            return rest;
        }
        if (positions != null && table.width() - table.indexColumns() == width) {
            return shifted(Arrays.copyOfRange(positions, axes.length, positions.length), table);
        }
        throw new IOException(table.name() + " must hold the true values: beside its coordinates it has "
                + FileErrors.count(rest.length, "column") + ", and the samples have "
                + FileErrors.count(valueNames.size(), "value column"));
    }

    /** Warns where one file has dates on an axis and the other has numbers. */
    void compareDates(TableReader table, ColumnReader cells, int[] axes) {
        for (int axis = 0; dateAxes != null && axis < axes.length; axis++) {
            if (table.delimiter() != 0 && dateAxes.get(axis) != cells.holdsDates(axes[axis])) {
                table.warn(table.name() + ", column " + (axes[axis] + 1) + " holds "
                        + (dateAxes.get(axis)
                                ? "numbers where the samples hold dates"
                                : "dates where the samples hold numbers")
                        + "; the numbers are taken as seconds since 1970");
            }
        }
    }

    private boolean isMatchedByName(TableReader table) {
        return hasHeader && table.hasHeader() && !table.isHeaderDoubtful();
    }

    private static int @Nullable [] byName(List<String> wanted, ColumnNames names) throws IOException {
        int[] columns = new int[wanted.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = names.find(wanted.get(i));
            if (columns[i] < 0) {
                return null;
            }
        }
        return columns;
    }

    private static String firstAbsent(List<String> wanted, ColumnNames names) throws IOException {
        int i = 0;
        while (names.find(wanted.get(i)) >= 0) {
            i++;
        }
        return wanted.get(i);
    }

    private static int[] shifted(int[] positions, TableReader table) {
        for (int i = 0; i < positions.length; i++) {
            positions[i] += table.indexColumns();
        }
        return positions;
    }
}
