package org.vornet.io.doubt;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.table.Rows;

/** Holds the numbers of one row against those above it. */
final class RowsAbove {
    private static final int MAX_COLUMNS = 32;
    private static final Set<String> TOTALS =
            ColumnNames.setOf("total totals totale totaal sum summe gesamt somme suma");

    private final ColumnReader cells;
    private final Rows rows;
    private final int row;
    private final int width;

    RowsAbove(ColumnReader cells, Rows rows, int row) {
        this.cells = cells;
        this.rows = rows;
        this.row = row;
        this.width = Math.min(MAX_COLUMNS, rows.table.width());
    }

    /** Returns whether the row is what its label says: it has a sum or a gap, or most of its numbers describe the rows above. */
    boolean fits(String label) {
        boolean isTotal = TOTALS.containsAll(ColumnNames.words(label));
        int balance = 0;
        for (int column = 0; column < width; column++) {
            double[] above = above(column);
            if (above.length > 0) {
                if (number(row, column) == null || (above.length > 1 && is(column, sum(above)))) {
                    return true;
                }
                balance +=
                        is(column, sum(above) / above.length) || (!isTotal && isOtherStatistic(column, above)) ? 1 : -1;
            }
        }
        return balance >= 0;
    }

    /** Returns whether the row has two numbers or more, and each is the sum of three or more. The corners of a square have fewer. */
    boolean areSums() {
        int sums = 0;
        for (int column = 0; column < width; column++) {
            if (number(row, column) != null) {
                double[] above = above(column);
                int addends = 0;
                for (double number : above) {
                    addends += number != 0 ? 1 : 0;
                }
                if (addends < 3 || sum(above) == 0 || !is(column, sum(above))) {
                    return false;
                }
                sums++;
            }
        }
        return sums > 1;
    }

    private boolean isOtherStatistic(int column, double[] above) {
        int n = above.length;
        double mean = sum(above) / n;
        double squares = Arrays.stream(above).map(x -> (x - mean) * (x - mean)).sum();
        Arrays.sort(above);
        double median = (above[(n - 1) / 2] + above[n / 2]) / 2;
        return DoubleStream.of(
                        above[0],
                        above[n - 1],
                        median,
                        squares / n,
                        squares / (n - 1),
                        Math.sqrt(squares / n),
                        Math.sqrt(squares / (n - 1)))
                .anyMatch(statistic -> is(column, statistic));
    }

    /** Returns whether the row's cell is a number as far as its digits go, of which a spreadsheet keeps a dozen or more. */
    private boolean is(int column, double statistic) {
        String plain = Objects.requireNonNull(number(row, column));
        int point = plain.indexOf('.');
        double half = 0.5 * Math.pow(10, point < 0 ? 0 : point + 1 - plain.length());
        return Math.abs(Numerals.value(plain) - statistic) <= half + 1e-12 * Math.abs(statistic);
    }

    private double[] above(int column) {
        double[] numbers = new double[row];
        int count = 0;
        for (int other = 0; other < row; other++) {
            String plain = number(other, column);
            if (plain != null) {
                numbers[count++] = Numerals.value(plain);
            }
        }
        return Arrays.copyOf(numbers, count);
    }

    private @Nullable String number(int of, int column) {
        return Numerals.plain(rows.trimmed(of, column), cells.decimalMark(column) == ',' ? ',' : '.');
    }

    private static double sum(double[] numbers) {
        double sum = 0;
        for (double number : numbers) {
            sum += number;
        }
        return sum;
    }
}
