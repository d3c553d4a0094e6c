package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.cell.WktPoint;
import org.vornet.io.cell.Zoning;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Reads the blocks of one table as coordinates and values, however its format stores them. */
public final class ColumnReader {
    /** The rows of a block that is read whole, if its cells are short enough. */
    public static final int BLOCK_ROWS = 1 << 18;

    private static final int CELLS_TO_TELL = 20;
    private static final int POINTS_TO_TELL = 1000;

    public final TableReader table;
    public final ColumnNames names;
    final DecimalMarks marks;
    SampleHabits habits = SampleHabits.NONE;
    private final ColumnParser[] parsers;
    private final Deque<Rows> ahead = new ArrayDeque<>();
    private @Nullable Rows last;
    private boolean isEnded;

    public ColumnReader(TableReader table) {
        this.table = table;
        this.names = new ColumnNames(table);
        this.marks = new DecimalMarks(this);
        this.parsers = new ColumnParser[table.width()];
    }

    /** Returns the next block, or null at the end. One that was looked at ahead keeps the size that it was read with. */
    public @Nullable Rows next(int maxRows) throws IOException {
        Rows rows = peek(maxRows);
        ahead.poll();
        last = rows != null ? rows : last;
        return rows;
    }

    /** Returns the last block that was read, and lets go of it. */
    public @Nullable Rows takeLastBlock() {
        Rows block = last;
        last = null;
        return block;
    }

    /** Says that these are queries, and how their samples are written. */
    public void follow(SampleHabits samples) {
        habits = samples;
    }

    /** Returns the next block, and leaves it unread. */
    @Nullable
    Rows peek(int maxRows) throws IOException {
        return ahead.isEmpty() ? readAhead(maxRows) : ahead.peek();
    }

    private @Nullable Rows readAhead(int maxRows) throws IOException {
        Rows rows = isEnded ? null : table.next(maxRows);
        isEnded = rows == null;
        if (rows != null) {
            ahead.add(rows);
        }
        return rows;
    }

    /** Returns whether a column is missing in every row, and there are two rows or more. Looks ahead as far as that takes. */
    boolean isBlank(int column) throws IOException {
        long count = 0;
        for (Rows rows : ahead) {
            if (!isBlank(rows, column)) {
                return false;
            }
            count += rows.size;
        }
        for (Rows rows = readAhead(BLOCK_ROWS); rows != null; rows = readAhead(BLOCK_ROWS)) {
            if (!isBlank(rows, column)) {
                return false;
            }
            count += rows.size;
        }
        return count > 1;
    }

    private static boolean isBlank(Rows rows, int column) {
        boolean isBinary = rows.type(column) == Rows.Type.FLOAT || rows.type(column) == Rows.Type.DECIMAL;
        for (int row = 0; row < rows.size; row++) {
            if (isBinary ? !Double.isNaN(rows.number(row, column)) : !Numerals.isMissing(rows.trimmed(row, column))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether most of a column's first cells cannot be coordinates. */
    boolean holdsLabels(Rows rows, int column) {
        int balance = 0;
        int seen = 0;
        for (int row = 0;
                rows.type(column) == Rows.Type.TEXT && row < rows.size && seen < CELLS_TO_TELL && balance > -2;
                row++) {
            if (!isMissing(rows, row, column)) {
                seen++;
                balance += parser(column).isCoordinate(rows, row) ? -1 : 1;
            }
        }
        return balance > 0;
    }

    /** Returns two of the columns that are named as a pair of axes, in the file's order, or null. */
    int @Nullable [] findPair(Rows rows, int[] columns, List<List<AxisRole>> pairs) {
        int[] usable = withoutLabels(rows, columns);
        int[] pair = AxisRole.findPair(names.names(usable), pairs);
        return pair == null ? null : new int[] {usable[Math.min(pair[0], pair[1])], usable[Math.max(pair[0], pair[1])]};
    }

    int[] withoutLabels(Rows rows, int[] columns) {
        List<Integer> usable = new ArrayList<>();
        for (int column : columns) {
            if (!holdsLabels(rows, column)) {
                usable.add(column);
            }
        }
        return ColumnNames.toArray(usable);
    }

    /** Returns the number of coordinates that a column's first points all have, or 0 if its first filled cell is no point. */
    int pointDimension(Rows rows, int column) {
        int dimension = 0;
        int end = Math.min(rows.size, CELLS_TO_TELL);
        for (int row = 0; rows.type(column) == Rows.Type.TEXT && row < end; row++) {
            if (!isMissing(rows, row, column)) {
                double[] point = WktPoint.of(rows.trimmed(row, column));
                if (point == null || point.length <= 2) {
                    return point == null ? dimension : point.length;
                }
                dimension = point.length;
                end = Math.min(rows.size, POINTS_TO_TELL);
            }
        }
        return dimension;
    }

    /** Returns the rows' coordinates, row after row, with NaN where a cell holds none. */
    public double[] coordinates(Rows rows, Axes axes) throws IOException {
        boolean isAsStored = table.settings.missing.isEmpty();
        for (int column : axes.columns) {
            isAsStored &= parser(column).isBinary(rows);
            parser(column).exact = new ExactValues();
        }
        if (isAsStored) {
            return rows.numbers(axes.columns);
        }
        double[] coordinates = new double[rows.size * axes.size()];
        for (int axis = 0; axis < axes.size(); axis++) {
            parser(axes.columns[axis]).read(rows, axes.parts[axis], coordinates, axis, axes.size());
        }
        return coordinates;
    }

    /** Adds a column's cells to a value column. */
    public void addValues(Rows rows, int column, ValueCollector values) throws IOException {
        new ValueReader(this, column, values).read(rows);
    }

    /** Returns for each column the decimal mark with which its numbers need respelling for output, or 0. */
    public char[] marksToRespell(Rows rows) {
        marks.settleAll(rows);
        char[] respelled = new char[table.width()];
        for (int column = 0; column < respelled.length; column++) {
            respelled[column] = holdsDates(column) ? 0 : parser(column).markToRespell();
        }
        return respelled;
    }

    /** Returns whether a column has been read as dates. */
    public boolean holdsDates(int column) {
        return parser(column).hasDates;
    }

    /** Returns whether a column's dates have shown that the day comes first, or null if none had to. */
    public @Nullable Boolean isDayFirst(int column) {
        return parser(column).dates.shownOrder();
    }

    /** Returns the ways in which a column's times have stated their zones. */
    public Set<Zoning> zonings(int column) {
        return parser(column).dates.zonings;
    }

    /** Returns whether a column has had an angle with marks or a letter. */
    public boolean holdsAngles(int column) {
        return parser(column).hasAngles;
    }

    /** Returns a column's decimal mark, or 0 if it is not known. */
    public char decimalMark(int column) {
        return marks.of(column);
    }

    /** Returns whether every coordinate that a column has given was spelled as a number. */
    public boolean holdsBareNumbers(int column) {
        return !parser(column).hasDates && !parser(column).hasMarkedCells;
    }

    public boolean isMissing(Rows rows, int row, int column) {
        return parser(column).isMissing(rows, row);
    }

    /** Says why a cell whose coordinate is not finite cannot be one. */
    public String fault(Rows rows, int row, int column) {
        String cell = rows.trimmed(row, column);
        if (isMissing(rows, row, column)) {
            return "the coordinate is missing (" + (cell.isEmpty() ? "an empty cell" : FileErrors.printable(cell))
                    + ")";
        }
        String cause = parser(column).fault(cell);
        if (cause != null) {
            return cause;
        }
        if (pointDimension(rows, column) > 0) {
            return FileErrors.quote(cell)
                    + " is not a point like the column's first, or the column is not the only one chosen";
        }
        return FileErrors.quote(cell) + (Numerals.isNumber(cell) ? " is not a finite number" : " is not a number");
    }

    ColumnParser parser(int column) {
        if (parsers[column] == null) {
            parsers[column] = new ColumnParser(this, column);
        }
        return parsers[column];
    }
}
