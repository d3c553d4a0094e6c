package org.vornet.io.text;

import java.util.ArrayList;
import java.util.List;
import org.vornet.io.cell.DateText;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.text.PreviewLine.CellKind;

/** Tells rows, names, units and comments apart, by what a line has in the columns that mostly hold numbers. */
final class LineKinds {
    private final ReadSettings settings;
    private final int width;
    private final boolean[] isNumeric;

    LineKinds(DelimiterSniffer split, ReadSettings settings) {
        this.settings = settings;
        this.width = split.width;
        this.isNumeric = numericColumns(split);
    }

    private static boolean[] numericColumns(DelimiterSniffer split) {
        List<PreviewLine> rows = new ArrayList<>();
        for (PreviewLine line : split.lines) {
            if (line.width() == split.width && line.count(CellKind.NUMBER) > 0 && !line.isPlainComment()) {
                rows.add(line);
            }
        }
        boolean[] isNumeric = new boolean[split.width];
        for (int column = 0; column < split.width; column++) {
            int numbers = 0;
            int texts = 0;
            for (PreviewLine row : rows) {
                numbers += row.kind(column) == CellKind.NUMBER ? 1 : 0;
                texts += row.kind(column) == CellKind.TEXT ? 1 : 0;
            }
            isNumeric[column] = numbers > 0 && numbers >= texts;
        }
        return isNumeric;
    }

    /** Returns whether a record that starts with an unquoted # is a comment, and not a row such as #ff0000,1,2. */
    boolean isComment(List<String> cells) {
        if (cells.size() != width) {
            return true;
        }
        if (isNumeric[0]) {
            return !cells.get(0).matches("#(N/A|[A-Z/0]+[!?])");
        }
        for (int column = 1; column < width; column++) {
            if (isNumeric[column] && PreviewLine.kindOf(cells.get(column), settings) != CellKind.TEXT) {
                return false;
            }
        }
        return true;
    }

    private int inNumericColumns(PreviewLine line, CellKind kind) {
        int count = 0;
        for (int column = 0; column < width; column++) {
            count += isNumeric[column] && line.kind(column) == kind ? 1 : 0;
        }
        return count;
    }

    /** Returns whether a line has the table's width, and a number in a column of numbers. */
    boolean hasNumbersOfARow(PreviewLine line) {
        return line.width() == width && inNumericColumns(line, CellKind.NUMBER) > 0;
    }

    boolean startsWithNumbers() {
        return width > 0 && isNumeric[0];
    }

    boolean isData(PreviewLine line) {
        if (line.width() != width) {
            return line.count(CellKind.TEXT) == 0 && line.count(CellKind.NUMBER) > 0;
        }
        return inNumericColumns(line, CellKind.TEXT) == 0 && inNumericColumns(line, CellKind.NUMBER) > 0;
    }

    /** Returns whether a line has names for most columns. Some may be years or dates. */
    boolean hasNames(PreviewLine line) {
        boolean fits = line.width() >= width - 1 && line.filledWidth() <= width;
        int beyondFirst = line.filled() - (line.kind(0) == CellKind.EMPTY ? 0 : 1);
        if (!fits || 2 * beyondFirst < width - 1 || line.count(CellKind.TEXT) == 0 || isLabelledGap(line)) {
            return false;
        }
        for (int column = 0; column < Math.min(width, line.width()); column++) {
            if (line.kind(column) == CellKind.NUMBER
                    && isNumeric[column]
                    && (inNumericColumns(line, CellKind.TEXT) < 2 || !isYearOrDate(line.cells.get(column)))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the line below a header holds units where the rows hold numbers. */
    boolean isUnits(PreviewLine header, PreviewLine line) {
        if (settings.hasUnits) {
            return true;
        }
        if (!line.isAttached || line.filled() > header.filled() || line.width() > header.width()) {
            return false;
        }
        int units = 0;
        int others = 0;
        for (int column = 0; column < Math.min(width, line.width()); column++) {
            if (line.kind(column) == CellKind.NUMBER && !line.cells.get(column).equals("1")) {
                return false;
            }
            if (isNumeric[column] && line.kind(column) == CellKind.TEXT) {
                boolean isUnit = Units.isUnit(line.cells.get(column));
                units += isUnit ? 1 : 0;
                others += isUnit ? 0 : 1;
            }
        }
        return units > others && units > line.count(CellKind.NUMBER);
    }

    /** Returns whether a line has text only where the rows have it, as NA,NA,Paris does. */
    boolean isLabelledGap(PreviewLine line) {
        return line.width() == width && inNumericColumns(line, CellKind.TEXT) == 0 && hasNumericColumn();
    }

    private static boolean isYearOrDate(String cell) {
        return cell.matches("\\d+") || DateText.of(cell) != null;
    }

    private boolean hasNumericColumn() {
        for (boolean numeric : isNumeric) {
            if (numeric) {
                return true;
            }
        }
        return false;
    }

    int firstText(PreviewLine line) {
        for (int column = 0; column < width; column++) {
            if (isNumeric[column] && line.kind(column) == CellKind.TEXT) {
                return column;
            }
        }
        return 0;
    }
}
