package org.vornet.io.text;

import java.util.Arrays;
import java.util.List;
import org.vornet.io.cell.Numerals;
import org.vornet.io.text.PreviewLine.CellKind;

/** Finds numbers that count a table's rows or name its columns, and so are no data. */
final class Numbering {
    /** So many numbers in a row seldom rise by chance. */
    private static final int MIN_RISING = 6;

    private static final int MIN_ORDERED = 3;

    private Numbering() {}

    /** Returns whether the cells from a column on are 0, 1, 2 and so forth, and then perhaps names. */
    static boolean isNumberedFrom(PreviewLine line, int first) {
        int column = first;
        while (column < line.width() && line.cells.get(column).equals(Integer.toString(column - first))) {
            column++;
        }
        return column > first && line.count(CellKind.TEXT) == line.width() - column;
    }

    /** Returns whether a line is only the number of the rows below it, and perhaps that of their columns after a word. */
    static boolean countsRows(PreviewLine line, PreviewLine next, int width) {
        boolean hasColumns = line.filledWidth() == 2
                && next.kind(0) == CellKind.TEXT
                && line.cells.get(1).equals(Integer.toString(width - 1));
        return line.width() < width
                && width > 2
                && (line.filledWidth() == 1 || hasColumns)
                && line.cells.get(0).matches("\\d{1,15}");
    }

    /** Returns whether a first row may be pandas' 0, 1, 2, or wavelengths or years, and is unlike the other rows. */
    static boolean mayNameColumns(PreviewLine first, List<PreviewLine> rows) {
        int numbers = first.count(CellKind.NUMBER);
        if (rows.size() < 2 || numbers < 2) {
            return false;
        }
        List<PreviewLine> below = rows.subList(1, rows.size());
        if (isNumberedFrom(first, 0)) {
            boolean hasFractions = below.stream().allMatch(Numbering::hasFraction);
            // A small example may well start with 0, 1, 2, but then its other numbers are small too.
            boolean isExample = below.size() < MIN_RISING
                    && below.stream()
                            .flatMapToDouble(row -> Arrays.stream(numbers(row)))
                            .allMatch(number -> Math.abs(number) <= numbers);
            boolean goesOn =
                    rises(numbers(below.get(0))) && below.get(0).cells.get(0).matches("1|" + numbers);
            return hasFractions || (numbers > 2 && !isExample && !goesOn);
        }
        double[] names = numbers(first);
        if (names.length < MIN_ORDERED || !isOrdered(names)) {
            return false;
        }
        if (below.size() > 1 && standsApart(names, below)) {
            return true;
        }
        return numbers >= MIN_RISING
                && rises(names)
                && !rises(numbers(below.get(0)))
                && below.stream().noneMatch(row -> rises(numbers(row)) && !hasFraction(row));
    }

    /** Returns whether all of some numbers lie on one side of all the rows' numbers, and much farther than those spread. */
    private static boolean standsApart(double[] names, List<PreviewLine> rows) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (PreviewLine row : rows) {
            for (double number : numbers(row)) {
                low = Math.min(low, number);
                high = Math.max(high, number);
            }
        }
        double least = Math.min(names[0], names[names.length - 1]);
        double greatest = Math.max(names[0], names[names.length - 1]);
        return high >= low && Math.max(least - high, low - greatest) > 2 * (high - low);
    }

    private static boolean hasFraction(PreviewLine line) {
        for (int column = 0; column < line.width(); column++) {
            if (line.kind(column) == CellKind.NUMBER && !line.cells.get(column).matches("[+-]?\\d+")) {
                return true;
            }
        }
        return false;
    }

    private static double[] numbers(PreviewLine line) {
        double[] numbers = new double[line.width()];
        int count = 0;
        for (String cell : line.cells) {
            String plain = Numerals.plain(cell, cell.indexOf('.') < 0 ? ',' : '.');
            if (plain != null) {
                numbers[count++] = Numerals.value(plain);
            }
        }
        return Arrays.copyOf(numbers, count);
    }

    private static boolean rises(double[] numbers) {
        return isOrdered(numbers) && (numbers.length < 2 || numbers[1] > numbers[0]);
    }

    /** Returns whether numbers only rise or only fall. */
    private static boolean isOrdered(double[] numbers) {
        for (int i = 1; i < numbers.length; i++) {
            if (!((numbers[i] - numbers[i - 1]) * (numbers[1] - numbers[0]) > 0)) {
                return false;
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
