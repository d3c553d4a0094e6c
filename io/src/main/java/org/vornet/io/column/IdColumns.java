package org.vornet.io.column;

import java.io.IOException;
import java.util.Arrays;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Points out a coordinate that seems only to number the rows. */
final class IdColumns {
    /** So many rows that count up are no chance. */
    private static final int FEWEST_COUNTED = 20;

    private IdColumns() {}

    /** Warns of whole numbers that all differ under a name such as no, or that count up in front of the other axes. */
    static void warn(ColumnReader cells, Rows first, Axes axes) throws IOException {
        TableReader table = cells.table;
        for (int axis = 0; axis < axes.size(); axis++) {
            int column = axes.column(axis);
            String name = table.columnName(column);
            boolean isNamedSo = table.hasHeader()
                    && first.size > 1
                    && (axis == 0 || axes.size() <= 4)
                    && NamingHabits.mayBeId(name);
            boolean isPlacedSo = axis == 0
                    && axes.size() > 2
                    && first.size >= FEWEST_COUNTED
                    && !NamingHabits.isTime(name)
                    && AxisRole.of(name) == AxisRole.NONE;
            if ((isNamedSo || isPlacedSo)
                    && !cells.holdsLabels(first, column)
                    && numbersTheRows(cells.coordinates(first, Axes.of(column)).clone(), isNamedSo)) {
                table.warn(table.name() + ": column " + FileErrors.printable(name)
                        + " is a coordinate, but looks like an id;" + " --coords chooses the coordinates");
                return;
            }
        }
    }

    private static boolean numbersTheRows(double[] numbers, boolean inAnyOrder) {
        if (inAnyOrder) {
            Arrays.sort(numbers);
        }
        for (int row = 1; row < numbers.length; row++) {
            double step = numbers[row] - numbers[row - 1];
            if (numbers[row] != Math.rint(numbers[row]) || (inAnyOrder ? step == 0 : step != 1)) {
                return false;
            }
        }
        return true;
    }
}
