package org.vornet.io.doubt;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.io.cell.MissingValues;
import org.vornet.io.column.CoordinateReader;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.TableReader;

/** A number such as -9999 that most likely stands for no value. */
final class NoDataCodes {
    private static final int MIN_OTHERS_FOR_SMALL = 3;

    private NoDataCodes() {}

    static @Nullable String inValues(TableReader table, String column, double[] numbers) {
        double code = find(numbers, 0, 1);
        return Double.isNaN(code) ? null : warning(table, column, code);
    }

    static @Nullable String inAxis(TableReader table, String column, double[] block, int axis, int dimension) {
        double code = find(block, axis, dimension);
        return Math.abs(code) >= CoordinateReader.ORDINARY ? warning(table, column, code) : null;
    }

    /**
     * Returns a well-known code that stands far outside the other numbers, or NaN.
     *
     * @param numbers has the column at every stride-th place from an offset on
     */
    private static double find(double[] numbers, int offset, int stride) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = offset; i < numbers.length; i += stride) {
            least = numbers[i] < least ? numbers[i] : least;
            greatest = numbers[i] > greatest ? numbers[i] : greatest;
        }
        if (!MissingValues.isWellKnown(least) && !MissingValues.isWellKnown(greatest)) {
            return Double.NaN;
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int others = 0;
        for (int i = offset; i < numbers.length; i += stride) {
            double number = numbers[i];
            if (Double.isFinite(number)
                    && !((number == least || number == greatest) && MissingValues.isWellKnown(number))) {
                low = Math.min(low, number);
                high = Math.max(high, number);
                others++;
            }
        }
        for (double code : new double[] {least, greatest}) {
            double gap = code < 0 ? low - code : code - high;
            // -9999 is a code even beside heights of 8,000. 999 and -99 are plain numbers, unless they are far out
            // indeed.
            boolean isSurely = code <= -999 || code > 1e19;
            boolean isFar = isSurely
                    ? others > 0 && (gap > high - low || low >= 0)
                    : others >= MIN_OTHERS_FOR_SMALL && gap > (code < 0 ? 1 : 5) * (high - low);
            if (MissingValues.isWellKnown(code) && gap > Math.abs(code) / 2 && isFar) {
                return code;
            }
        }
        return Double.NaN;
    }

    private static String warning(TableReader table, String column, double code) {
        String spelled = Decimals.toString(code);
        return table.name() + ": column " + FileErrors.printable(column) + " holds " + spelled
                + ", far outside its other numbers; if that stands for no value, give "
                + table.settings.hint("--na", spelled);
    }
}
