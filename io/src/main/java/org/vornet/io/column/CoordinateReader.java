package org.vornet.io.column;

import java.io.IOException;
import java.util.BitSet;
import org.vornet.io.cell.MissingValues;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Reads a table's coordinates block by block, and warns once of each sign that they are not what they seem. */
public final class CoordinateReader {
    /** No code for a missing value is looked for among smaller coordinates. */
    private static final double ORDINARY = 999;

    private static final int ROWS_TO_LOOK_AT = 200;

    private final ColumnReader cells;
    private final TableReader table;
    private final Axes axes;
    private final boolean isSphere;
    private final BitSet suspects = new BitSet();
    private final BitSet told = new BitSet();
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
        hasGaps = false;
        for (int i = 0; i < block.length; i++) {
            if (!(Math.abs(block[i]) < ORDINARY)) {
                inspect(rows, block[i], i);
            }
        }
        suspects.andNot(told);
        for (int axis = suspects.nextSetBit(0); axis >= 0; axis = suspects.nextSetBit(axis + 1)) {
            double code = NoDataCodes.find(block, axis, axes.size(), block.length);
            if (Math.abs(code) >= ORDINARY && !cells.holdsDates(axes.column(axis))) {
                NoDataCodes.warn(table, table.columnName(axes.column(axis)), code);
                told.set(axis);
            }
        }
        suspects.clear();
        for (int axis = 0; rows.first == 0 && axis < axes.size(); axis++) {
            inspectFirstBlock(rows, block, axis);
        }
        requireLatitudeFirst();
        return block;
    }

    private void inspectFirstBlock(Rows rows, double[] block, int axis) {
        int column = axes.column(axis);
        if (cells.holdsDates(column)) {
            return;
        }
        String name = table.columnName(column);
        String pattern = BareDates.patternOf(name, block, axis, axes.size());
        if (pattern != null) {
            table.warn(table.name() + ": column " + FileErrors.printable(name) + " is read as numbers, but looks like"
                    + " dates; to read it as dates, give --date-format " + pattern);
        }
        if (block[axis] >= 1e9 && (axes.size() == 1 || NamingHabits.isTime(name))) {
            cells.parser(column).noteFineSeconds(rows, Math.min(rows.size, ROWS_TO_LOOK_AT));
        }
    }

    private void inspect(Rows rows, double coordinate, int index) {
        if (!Double.isFinite(coordinate)) {
            hasGaps = true;
            return;
        }
        if (Math.abs(coordinate) >= 0x1p53 && !axes.arePoints()) {
            cells.parser(axes.column(index % axes.size())).noteLarge(rows, index / axes.size(), coordinate);
        }
        if ((coordinate < 0 || coordinate > 1e19) && MissingValues.isWellKnown(coordinate)) {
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
