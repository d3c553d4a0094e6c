package org.vornet.io.column;

import java.util.List;
import java.util.Set;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;

/** Points out the totals and means that spreadsheets have below their rows. */
final class SummaryRows {
    private static final int ROWS_FROM_END = 12;
    private static final int COLUMNS_FROM_START = 8;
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

    /** Warns of the first such row among a table's last, unless its label is one that other rows have too. */
    static void warn(Rows last) {
        int from = Math.max(0, last.size - ROWS_FROM_END);
        for (int row = from; row < last.size; row++) {
            int column = labelColumn(last, row);
            if (column >= 0
                    && (isSummary(last.trimmed(row, column)) || startsRange(last, row, column))
                    && isUnique(last, row, column)) {
                last.table.warn(last.place(row) + (column == 0 ? " starts with " : " has the label ")
                        + FileErrors.quote(last.trimmed(row, column))
                        + ", and is read like any other row; if it sums up the others, delete it");
                return;
            }
        }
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
