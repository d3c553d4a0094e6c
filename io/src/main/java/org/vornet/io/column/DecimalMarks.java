package org.vornet.io.column;

import java.io.IOException;
import java.util.Arrays;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/**
 * Tells each column's decimal mark. Cells such as 1,5 or 0.125 or 1.234,5 prove it. Cells such as 1,234 and 1.234 prove
 * nothing, since the mark may group thousands; then the other columns decide, or the delimiter, or the samples of these queries, or nothing does.
 */
final class DecimalMarks {
    static final char UNKNOWN = 0;

    private static final char BOTH = '?';
    private static final int ROWS_OF_OTHER_COLUMNS = 200;

    private final ColumnReader cells;
    private final TableReader table;
    private final char[] marks;
    private char ofFile = UNKNOWN;
    private long ofFileBlock = -1;
    private boolean isGuessTold;

    DecimalMarks(ColumnReader cells) {
        this.cells = cells;
        this.table = cells.table;
        this.marks = new char[table.width()];
        if (table.delimiter() == 0) {
            Arrays.fill(marks, '.');
        } else if (table.settings.decimalMark != null) {
            Arrays.fill(marks, table.settings.decimalMark);
        }
    }

    char of(int column) {
        return marks[column];
    }

    /** Settles the mark of a column, given its first number that has a point or a comma. */
    char settle(Rows rows, int row, int column) throws IOException {
        char mark = proven(rows, column, rows.size);
        if (mark == UNKNOWN) {
            mark = guess(rows, row, column);
        }
        marks[column] = mark;
        return mark;
    }

    /** Gives the decimal comma to the columns that are only copied, where the table has it and they prove it too. */
    void settleAll(Rows rows) {
        boolean hasComma = table.delimiter() == ';' || new String(marks).indexOf(',') >= 0;
        for (int column = 0; hasComma && column < marks.length; column++) {
            if (marks[column] == UNKNOWN && !hasText(rows, column)) {
                marks[column] = proven(rows, column, Math.min(rows.size, ROWS_OF_OTHER_COLUMNS));
                if (marks[column] == UNKNOWN && ofFile(rows) == ',') {
                    marks[column] = ',';
                }
            }
        }
    }

    private char guess(Rows rows, int row, int column) throws IOException {
        String cell = rows.trimmed(row, column);
        char seen = cell.indexOf(',') >= 0 ? ',' : '.';
        char ofOthers = ofFile(rows);
        boolean isSemicolon = table.delimiter() == ';';
        if (ofOthers == seen || (seen == '.' && ofOthers != ',' && !isSemicolon)) {
            return seen;
        }
        boolean hasWholeNumbers = false;
        for (int i = 0; i < rows.size; i++) {
            String other = rows.trimmed(i, column);
            if (other.matches("[+-]?\\d{4,}")) {
                return seen; // Thousands are not grouped here.
            }
            hasWholeNumbers |= other.matches("[+-]?\\d+");
        }
        String advice = table.settings.hint("--decimal", "point") + " or " + table.settings.hint("--decimal", "comma");
        String doubt = rows.place(row, column) + ": the " + (seen == ',' ? "comma" : "point") + " in "
                + FileErrors.quote(cell) + " may be a decimal mark or a thousands mark";
        boolean isUncontested = ofOthers == UNKNOWN && isSemicolon;
        boolean isAsInSamples = ofOthers == UNKNOWN && cells.habits.decimalMark() == seen;
        if (!(isUncontested || isAsInSamples) || (seen == '.' && hasWholeNumbers)) {
            throw new IOException(doubt + "; settle it with " + advice);
        }
        if (!isGuessTold) {
            isGuessTold = true;
            table.warn(doubt + ". It is read as a decimal mark; " + advice + " settles it");
        }
        return seen;
    }

    /** Returns the mark that the columns prove between them. */
    private char ofFile(Rows rows) {
        if (ofFileBlock != rows.first) {
            ofFileBlock = rows.first;
            for (int column = 0; column < marks.length; column++) {
                char mark = proven(rows, column, Math.min(rows.size, ROWS_OF_OTHER_COLUMNS));
                if (mark != UNKNOWN) {
                    ofFile = ofFile == UNKNOWN || ofFile == mark ? mark : BOTH;
                }
            }
        }
        return ofFile;
    }

    private static char proven(Rows rows, int column, int count) {
        for (int row = 0; row < count; row++) {
            String cell = rows.trimmed(row, column);
            if (cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0) {
                boolean withPoint = Numerals.plain(cell, '.') != null;
                if (withPoint != (Numerals.plain(cell, ',') != null)) {
                    return withPoint ? '.' : ',';
                }
            }
        }
        return UNKNOWN;
    }

    /** Returns whether a column has a cell that is neither a number nor missing. */
    static boolean hasText(Rows rows, int column) {
        for (int row = 0; row < rows.size; row++) {
            String cell = rows.trimmed(row, column);
            if (!Numerals.isMissing(cell) && !Numerals.isNumber(cell)) {
                return true;
            }
        }
        return false;
    }
}
