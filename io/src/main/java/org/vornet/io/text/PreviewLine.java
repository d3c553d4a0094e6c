package org.vornet.io.text;

import java.util.List;
import org.vornet.io.cell.Angle;
import org.vornet.io.cell.DateText;
import org.vornet.io.cell.Numerals;
import org.vornet.io.cell.WktPoint;
import org.vornet.io.table.ReadSettings;

/** A record near the top of a text table, with the kind of each cell. */
final class PreviewLine {
    /** What a cell holds. A date, an angle or a point counts as a number. */
    enum CellKind {
        EMPTY,
        MISSING,
        NUMBER,
        TEXT
    }

    /** The line in the file, from 1, on which the record starts. */
    final long number;

    /** Whether no blank line stands between this record and the one before. */
    final boolean isAttached;

    final boolean startsWithHash;
    final List<String> cells;
    private final CellKind[] kinds;
    private final int[] counts = new int[CellKind.values().length];

    PreviewLine(long number, boolean isAttached, boolean startsWithHash, List<String> cells, ReadSettings settings) {
        this.number = number;
        this.isAttached = isAttached;
        this.startsWithHash = startsWithHash;
        this.cells = cells;
        this.kinds = new CellKind[cells.size()];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = kindOf(cells.get(i), settings);
            counts[index(kinds[i])]++;
        }
    }

    static CellKind kindOf(String cell, ReadSettings settings) {
        if (Numerals.isMissing(cell)) {
            return cell.isEmpty() ? CellKind.EMPTY : CellKind.MISSING;
        }
        if (Numerals.isNumber(cell) || isTimeOrPoint(cell, settings) || isSkyAngle(cell)) {
            return CellKind.NUMBER;
        }
        if (settings.missing.has(cell)) {
            return CellKind.MISSING;
        }
        Angle angle = Angle.of(cell);
        return angle != null && !angle.isBare() ? CellKind.NUMBER : CellKind.TEXT;
    }

    /** A time of day, which has neither a sign nor blanks, is left to the user's pattern. */
    private static boolean isSkyAngle(String cell) {
        return Angle.isSexagesimal(cell) && (cell.contains(" ") || !Numerals.isDigit(cell.charAt(0)));
    }

    static boolean isTimeOrPoint(String cell, ReadSettings settings) {
        return DateText.iso(cell) != null
                || DateText.of(cell) != null
                || WktPoint.of(cell) != null
                || (settings.datePattern != null && settings.datePattern.parse(cell) != null);
    }

    @SuppressWarnings("EnumOrdinal") // The index never leaves this object.
    private static int index(CellKind kind) {
        return kind.ordinal();
    }

    int width() {
        return kinds.length;
    }

    /** Returns the width without the empty cells at the end. */
    int filledWidth() {
        int width = kinds.length;
        while (width > 0 && kinds[width - 1] == CellKind.EMPTY) {
            width--;
        }
        return width;
    }

    CellKind kind(int column) {
        return column < kinds.length ? kinds[column] : CellKind.EMPTY;
    }

    int count(CellKind kind) {
        return counts[index(kind)];
    }

    int filled() {
        return width() - count(CellKind.EMPTY);
    }

    /** Returns whether a cell of text holds one of some characters. */
    boolean hasTextWith(String characters) {
        for (int column = 0; column < kinds.length; column++) {
            for (int i = 0; kinds[column] == CellKind.TEXT && i < characters.length(); i++) {
                if (cells.get(column).indexOf(characters.charAt(i)) >= 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether the line is a comment whatever the table is like. */
    boolean isPlainComment() {
        String first = cells.get(0);
        return startsWithHash && (first.length() == 1 || first.charAt(1) == ' ' || first.charAt(1) == '#');
    }
}
