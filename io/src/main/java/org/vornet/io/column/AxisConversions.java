package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/**
 * Brings coordinates into the units in which they are compared, where the file says that they are in others, and tells which
 * reading it took: hours and radians on the sphere, hemispheres in columns of their own, and durations unlike the samples'.
 */
public final class AxisConversions {
    private static final int ROWS_TO_TELL = 200;

    private final ColumnReader cells;
    private final Axes axes;
    private final List<Factor> factors = new ArrayList<>();
    private final List<Sign> signs = new ArrayList<>();

    /** One of the two numbers is 1, so the result is rounded once. */
    private record Factor(int axis, double multiplier, double divisor) {}

    /** An axis, the column of its letters, and those letters, the positive one first. */
    private record Sign(int axis, int column, String letters) {}

    /** Takes the first block, once its coordinates have been parsed. */
    AxisConversions(ColumnReader cells, Axes axes, boolean isSphere, Rows first) {
        this.cells = cells;
        this.axes = axes;
        TableReader table = cells.table;
        for (int axis = 0; axis < axes.size() && table.hasHeader() && !axes.arePoints(); axis++) {
            int column = axes.column(axis);
            String stated = AxisUnits.stated(table, column);
            String wanted =
                    axis < cells.habits.units().size() ? cells.habits.units().get(axis) : "";
            if (isSphere && cells.holdsBareNumbers(column)) {
                String unit = stated.isEmpty() ? AxisUnits.inName(table.columnName(column)) : stated;
                if (unit.equals("rad") || (unit.equals("h") && axis == 1)) {
                    factors.add(new Factor(axis, unit.equals("h") ? 15 : 180 / Math.PI, 1));
                    tell(axis, "is read as " + (unit.equals("h") ? "hours" : "radians") + ", and turned into degrees");
                }
            } else if (AxisUnits.areDurations(stated, wanted) && !stated.equals(wanted)) {
                double own = AxisUnits.nanoseconds(stated);
                double theirs = AxisUnits.nanoseconds(wanted);
                factors.add(new Factor(axis, Math.max(1, own / theirs), Math.max(1, theirs / own)));
                tell(axis, "holds durations in " + stated + ", which are turned into the samples' unit, " + wanted);
            }
        }
        int[] pair = isSphere
                ? new int[] {0, 1}
                : axes.size() > 3 ? null : AxisRole.findPair(axes.names(table), AxisRole.PAIRS.subList(0, 1));
        if (pair != null && axes.size() > 1 && !axes.arePoints()) {
            findSigns(first, pair);
        }
    }

    /** One column of N and S alone may be the bank of a river, so it takes one for each axis. */
    private void findSigns(Rows first, int[] pair) {
        Sign north = findSign(first, pair[0], "NS");
        Sign east = findSign(first, pair[1], "EW");
        Sign lone = north != null ? north : east;
        if (north != null && east != null) {
            signs.addAll(List.of(north, east));
            tell(
                    pair[0],
                    "takes its signs from the hemispheres in " + shown(north.column) + ", and "
                            + shown(axes.column(pair[1])) + " from " + shown(east.column));
        } else if (lone != null && Math.abs(lone.column - axes.column(lone.axis)) == 1) {
            tell(
                    lone.axis,
                    "is read without the letters in " + shown(lone.column)
                            + "; if they are hemispheres, put them behind the numbers, as in 40.7"
                            + lone.letters.charAt(1));
        }
    }

    /** Returns the nearest column that holds only two letters, unless the axis has signs of its own. */
    private @Nullable Sign findSign(Rows first, int axis, String letters) {
        int own = axes.column(axis);
        Sign found = null;
        for (int column = 0; column < cells.table.width(); column++) {
            int count = 0;
            boolean fits = first.type(column) == Rows.Type.TEXT;
            for (int row = 0; fits && row < Math.min(first.size, ROWS_TO_TELL); row++) {
                String cell = first.trimmed(row, column);
                count += cell.isEmpty() ? 0 : 1;
                fits = cell.isEmpty()
                        || (letters.indexOf(hemisphere(cell)) >= 0
                                && !first.trimmed(row, own).startsWith("-"));
            }
            if (fits && count > 0 && (found == null || Math.abs(column - own) <= Math.abs(found.column - own))) {
                found = new Sign(axis, column, letters);
            }
        }
        return cells.parser(own).hemisphere == 0 ? found : null;
    }

    /** Returns N, S, E or W for a cell that is such a letter or its word, else 0. */
    public static char hemisphere(String cell) {
        return switch (cell.toUpperCase(Locale.ROOT)) {
            case "N", "S", "E", "W", "NORTH", "SOUTH", "EAST", "WEST" -> Character.toUpperCase(cell.charAt(0));
            default -> 0;
        };
    }

    void apply(Rows rows, double[] block) throws IOException {
        for (Factor factor : factors) {
            for (int i = factor.axis; i < block.length; i += axes.size()) {
                block[i] = block[i] * factor.multiplier / factor.divisor;
            }
        }
        for (Sign sign : signs) {
            for (int row = 0, i = sign.axis; row < rows.size; row++, i += axes.size()) {
                int side = sign.letters.indexOf(hemisphere(rows.trimmed(row, sign.column)));
                if (side < 0 && block[i] > 0) {
                    throw new IOException(
                            rows.place(row, sign.column) + ": " + FileErrors.quote(rows.trimmed(row, sign.column))
                                    + " is no hemisphere, though the column's other cells are");
                }
                block[i] = side == 1 ? -Math.abs(block[i]) : block[i];
            }
        }
    }

    private void tell(int axis, String reading) {
        cells.table.warn(cells.table.name() + ": " + shown(axes.column(axis)) + " " + reading);
    }

    private String shown(int column) {
        return FileErrors.printable(cells.table.columnName(column));
    }
}
