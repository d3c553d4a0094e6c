package org.vornet.io.column;

import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.MissingValues;
import org.vornet.io.table.PointColumns;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Reads a table's coordinates block by block. */
public final class CoordinateReader {
    /** No code for a missing value is looked for among smaller coordinates. */
    public static final double ORDINARY = 999;

    private static final int ROWS_TO_LOOK_AT = 200;

    private final ColumnReader cells;
    private final TableReader table;
    private final Axes axes;
    private final boolean isSphere;
    private final BitSet suspects = new BitSet();
    private @Nullable AxisConversions conversions;
    private boolean hasGaps;
    private boolean isRoundingTold;

    public CoordinateReader(ColumnReader cells, Axes axes, boolean isSphere) {
        this.cells = cells;
        this.table = cells.table;
        this.axes = axes;
        this.isSphere = isSphere;
    }

    /** Returns a block's coordinates, row after row, with NaN where a cell holds none. */
    public double[] read(Rows rows) throws IOException {
        double[] block = cells.coordinates(rows, axes);
        conversions = conversions != null ? conversions : new AxisConversions(cells, axes, isSphere, rows);
        conversions.apply(rows, block);
        hasGaps = false;
        suspects.clear();
        for (int i = 0; i < block.length; i++) {
            if (!(Math.abs(block[i]) < ORDINARY)) {
                inspect(rows, block[i], i);
            }
        }
        for (int axis = 0; rows.first == 0 && axis < axes.size(); axis++) {
            int column = axes.column(axis);
            if (block[axis] >= 1e9
                    && !cells.holdsDates(column)
                    && (axes.size() == 1 || NamingHabits.isTime(table.columnName(column)))) {
                cells.parser(column).noteFineSeconds(rows, Math.min(rows.size, ROWS_TO_LOOK_AT));
            }
        }
        requireLatitudeFirst();
        return block;
    }

    /** Returns the axes on which the last block has a number that often stands for no value. */
    public BitSet axesWithCodes() {
        return suspects;
    }

    /** Returns what the format says of the axes, or what the first of a column of points does. */
    public ReferenceSystem referenceSystem(Rows first) {
        if (axes.arePoints()) {
            String cell = first.trimmed(0, axes.column(0));
            return ReferenceSystem.named(cell.substring(0, Math.max(0, cell.indexOf(';'))));
        }
        boolean arePoints = axes.size() > 1 && PointColumns.AXES.contains(table.columnName(axes.column(0)));
        return arePoints ? table.referenceSystem() : ReferenceSystem.UNKNOWN;
    }

    private void inspect(Rows rows, double coordinate, int index) {
        if (!Double.isFinite(coordinate)) {
            hasGaps = true;
            return;
        }
        if (Math.abs(coordinate) >= 0x1p53 && !axes.arePoints()) {
            cells.parser(axes.column(index % axes.size())).noteLarge(rows, index / axes.size(), coordinate);
        }
        if ((coordinate < 0 || coordinate > 1e19)
                && MissingValues.isWellKnown(coordinate)
                && !cells.holdsDates(axes.column(index % axes.size()))) {
            suspects.set(index % axes.size());
        }
    }

    /** Returns whether the last block has a coordinate that is not finite. */
    public boolean hasGaps() {
        return hasGaps;
    }

    /** Returns the last block's times, or large whole numbers, on the first axis. */
    public ExactValues exact() {
        return cells.parser(axes.column(0)).exact;
    }

    /**
     * Warns of the first cell so far whose double may be that of other times or whole numbers too.
     *
     * @param keepsExact whether the {@link #exact} values are used in place of the doubles
     */
    public void warnOfRounding(boolean keepsExact) {
        for (int axis = 0; axis < axes.size() && !isRoundingTold; axis++) {
            ColumnParser parser = cells.parser(axes.column(axis));
            if (parser.firstRounded != null && (!keepsExact || parser.hasLostDigits)) {
                table.warn(
                        parser.firstRounded + " has more digits than a coordinate keeps, so "
                                + (parser.hasDates ? "times" : "numbers")
                                + " that differ only in their last digits are rounded to one; subtract a common offset to keep them");
                isRoundingTold = true;
            }
        }
    }

    private void requireLatitudeFirst() throws IOException {
        for (int axis = 0; isSphere && axis < Math.min(2, axes.size()); axis++) {
            char letter = cells.parser(axes.column(axis)).hemisphere;
            if ((axis == 0 ? "EW" : "NS").indexOf(letter) >= 0) {
                throw new IOException(table.name() + ", column " + (axes.column(axis) + 1) + " is taken for the "
                        + (axis == 0 ? "latitude" : "longitude") + ", but its angles have the letter " + letter
                        + "; --coords and --query-coords list the latitude first");
            }
        }
    }
}
