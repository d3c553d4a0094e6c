package org.vornet.io.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vornet.io.table.TableReader;

/** The columns of a table that hold the coordinates. A column of points holds several, as its parts. */
public final class Axes {
    /** The part of a column that holds one number. */
    static final int WHOLE = -1;

    private static final List<String> PART_NAMES = List.of("x", "y", "z");

    final int[] columns;
    final int[] parts;

    private Axes(int[] columns, int[] parts) {
        this.columns = columns;
        this.parts = parts;
    }

    public static Axes of(int... columns) {
        int[] parts = new int[columns.length];
        Arrays.fill(parts, WHOLE);
        return new Axes(columns, parts);
    }

    static Axes ofPoints(int column, int dimension) {
        int[] columns = new int[dimension];
        Arrays.fill(columns, column);
        return new Axes(columns, Arrays.copyOf(new int[] {0, 1, 2}, dimension));
    }

    /** Returns some of these axes, in another order. */
    Axes pick(int... axes) {
        Axes picked = new Axes(new int[axes.length], new int[axes.length]);
        for (int i = 0; i < axes.length; i++) {
            picked.columns[i] = columns[axes[i]];
            picked.parts[i] = parts[axes[i]];
        }
        return picked;
    }

    public int size() {
        return columns.length;
    }

    public int column(int axis) {
        return columns[axis];
    }

    public int[] columns() {
        return columns.clone();
    }

    boolean arePoints() {
        return size() > 0 && parts[0] != WHOLE;
    }

    public List<String> names(TableReader table) {
        List<String> names = new ArrayList<>();
        for (int axis = 0; axis < size(); axis++) {
            names.add(arePoints() ? PART_NAMES.get(parts[axis]) : table.columnName(columns[axis]));
        }
        return List.copyOf(names);
    }
}
