package org.vornet.io.text;

import java.util.List;
import org.vornet.io.cell.Numerals;
import org.vornet.io.text.PreviewLine.CellKind;

/** Finds numbers that count a table's rows or name its columns, and so are no data. */
final class Numbering {
    /** So many numbers in a row seldom rise by chance. */
    private static final int FEWEST_RISING = 6;

    private Numbering() {}

    /** Returns whether the cells from a column on are 0, 1, 2 and so forth, and then perhaps names. */
    static boolean isNumberedFrom(PreviewLine line, int first) {
        int column = first;
        while (column < line.width() && line.cells.get(column).equals(Integer.toString(column - first))) {
            column++;
        }
        return column > first && line.count(CellKind.TEXT) == line.width() - column;
    }

    /** Returns whether a first row may be pandas' 0, 1, 2, or a spectrum's wavelengths, and is unlike the other rows. */
    static boolean mayNameColumns(PreviewLine first, List<PreviewLine> rows) {
        boolean isCount = isNumberedFrom(first, 0) && first.count(CellKind.NUMBER) > 1;
        if (rows.size() < 2 || !(isCount || (first.count(CellKind.NUMBER) >= FEWEST_RISING && rises(first)))) {
            return false;
        }
        boolean isLong = first.count(CellKind.NUMBER) >= FEWEST_RISING;
        for (PreviewLine row : rows.subList(1, rows.size())) {
            if (isLong ? rises(row) && !hasFraction(row) : !hasFraction(row)) {
                return false;
            }
        }
        return isCount || !rises(rows.get(1));
    }

    private static boolean hasFraction(PreviewLine line) {
        for (int column = 0; column < line.width(); column++) {
            if (line.kind(column) == CellKind.NUMBER && !line.cells.get(column).matches("[+-]?\\d+")) {
                return true;
            }
        }
        return false;
    }

    private static boolean rises(PreviewLine line) {
        double last = Double.NEGATIVE_INFINITY;
        for (String cell : line.cells) {
            String plain = Numerals.plain(cell, '.');
            if (plain != null) {
                if (Numerals.value(plain) <= last) {
                    return false;
                }
                last = Numerals.value(plain);
            }
        }
        return true;
    }

    static boolean startsWithCount(List<PreviewLine> rows) {
        int first = !rows.isEmpty() && rows.get(0).cells.get(0).equals("1") ? 1 : 0;
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).cells.get(0).equals(Integer.toString(first + i))) {
                return false;
            }
        }
        return !rows.isEmpty();
    }
}
