package org.vornet.io.doubt;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;

/** The totals and means that spreadsheets have below their rows. */
final class SummaryRows {
    private static final int ROWS_FROM_END = 12;
    private static final int COLUMNS_FROM_START = 8;
    private static final int MAX_ROWS_TO_ADD = 1 << 12;
    private static final int LONGEST = 40;

    private static final Set<String> WORDS =
            ColumnNames.setOf("total totals totale totaal subtotal sum summe gesamt somme suma mean means"
                    + " average averages avg mittel mittelwert durchschnitt moyenne promedio median minimum maximum std stdev"
                    + " stddev deviation variance");

    /** Words that may stand beside those, as in "Grand total" and "Mean of all sites". */
    private static final Set<String> COMPANIONS =
            ColumnNames.setOf("grand overall standard dev weighted arithmetic geometric value values of all sites"
                    + " samples stations rows n general sd se");

    private SummaryRows() {}

    /** Finds the first such row among a table's last, unless its label is one that other rows have too. */
    static @Nullable String doubt(ColumnReader cells) {
        Rows last = cells.takeLastBlock();
        if (last == null) {
            return null;
        }
        boolean isTestable = last.first == 0 && last.size <= MAX_ROWS_TO_ADD;
        for (int row = Math.max(0, last.size - ROWS_FROM_END); row < last.size; row++) {
            int column = labelColumn(last, row);
            String label = column < 0 ? "" : last.trimmed(row, column);
            if (column >= 0
                    && (isSummary(label) || startsRange(last, row, column))
                    && isUnique(last, row, column)
                    && (!isTestable || !mayBeName(label) || new RowsAbove(cells, last, row).fits(label))) {
                return last.place(row) + (column == 0 ? " starts with " : " has the label ") + FileErrors.quote(label)
                        + ", and is read like any other row; if it sums up the others, delete it";
            }
        }
        return isTestable && last.type(0) == Rows.Type.TEXT && new RowsAbove(cells, last, last.size - 1).areSums()
                ? last.place(last.size - 1)
                        + " holds the sums of the rows above, and is read like any other row; if it is a total, delete it"
                : null;
    }

    /** A filling station is called Total, but none Subtotal or Grand total. */
    private static boolean mayBeName(String label) {
        return ColumnNames.words(label).size() == 1 && !label.equalsIgnoreCase("subtotal");
    }

    /** Returns the first cell that is neither empty nor a number, or -1. Text that ends a row of numbers is its value, and no label. */
    private static int labelColumn(Rows rows, int row) {
        boolean hasNumber = false;
        for (int column = 0;
                column < Math.min(rows.table.width(), COLUMNS_FROM_START) && rows.type(column) == Rows.Type.TEXT;
                column++) {
            String cell = rows.trimmed(row, column);
            if (Numerals.isNumber(cell)) {
                hasNumber = true;
            } else if (!cell.isEmpty()) {
                return hasNumber && column == rows.table.width() - 1 ? -1 : column;
            }
        }
        return -1;
    }

    /** Min or Max alone is a name. */
    private static boolean startsRange(Rows rows, int row, int column) {
        return row + 1 < rows.size
                && rows.text(row, column).length() <= 4
                && ColumnNames.words(rows.text(row, column) + " " + rows.text(row + 1, column))
                        .containsAll(List.of("min", "max"));
    }

    private static boolean isSummary(String cell) {
        boolean hasWord = false;
        for (String word : cell.length() > LONGEST ? List.<String>of() : ColumnNames.words(cell)) {
            if (!WORDS.contains(word) && !COMPANIONS.contains(word) && !(hasWord && Numerals.isDigit(word.charAt(0)))) {
                return false;
            }
            hasWord |= WORDS.contains(word);
        }
        return hasWord;
    }

    private static boolean isUnique(Rows rows, int row, int column) {
        String cell = rows.text(row, column);
        for (int other = 0; other < rows.size; other++) {
            if (other != row && rows.text(other, column).equals(cell)) {
                return false;
            }
        }
        return true;
    }
}
