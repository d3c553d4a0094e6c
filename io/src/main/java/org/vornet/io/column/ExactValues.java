package org.vornet.io.column;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The times, or large whole numbers, of one column with all their digits, of which a double keeps about 16. Each is a whole
 * part, which for a time is its seconds since 1970, and billionths.
 */
public final class ExactValues {
    private final BitSet known = new BitSet();
    private long[] wholes = {};
    private int[] nanos = {};

    void set(int row, long whole, int billionths) {
        if (row >= wholes.length) {
            wholes = Arrays.copyOf(wholes, Math.max(row + 1, 2 * wholes.length));
            nanos = Arrays.copyOf(nanos, wholes.length);
        }
        known.set(row);
        wholes[row] = whole;
        nanos[row] = billionths;
    }

    /** Copies those of a block that starts at a row. */
    public void setAll(int first, ExactValues block) {
        for (int row = block.known.nextSetBit(0); row >= 0; row = block.known.nextSetBit(row + 1)) {
            set(first + row, block.wholes[row], block.nanos[row]);
        }
    }

    public boolean has(int row) {
        return known.get(row);
    }

    public long whole(int row) {
        return wholes[row];
    }

    public int nanos(int row) {
        return nanos[row];
    }

    /**
     * Returns what the rows' doubles lack, as whole numbers with a blank between them: for times the nanoseconds past the
     * double's nearest microsecond. Returns null unless each finite double has its exact value here, and whole numbers
     * lie so close together that they lose nothing when counted from their middle.
     */
    public @Nullable String residuals(double[] doubles, boolean areTimes) {
        StringBuilder text = new StringBuilder();
        int filled = 0;
        double first = doubles[Math.max(0, known.nextSetBit(0))];
        for (int row = 0; row < doubles.length; row++) {
            boolean isNear = areTimes || Math.abs(doubles[row] - first) < Math.abs(first) / 4;
            if (Double.isFinite(doubles[row]) && !(has(row) && isNear)) {
                return null;
            }
            long residual = Double.isFinite(doubles[row]) ? wholes[row] - floor(doubles[row]) : 0;
            if (areTimes && Double.isFinite(doubles[row])) {
                residual = residual * 1_000_000_000 + nanos[row] - nanosOf(doubles[row]);
            }
            text.append(row == 0 ? "" : " ").append(residual);
            filled = residual == 0 ? filled : text.length();
        }
        return text.substring(0, filled);
    }

    /**
     * Restores what {@link #residuals} was taken from. Rows past the end of the text have none.
     *
     * @throws NumberFormatException if the text is not one that it gave
     */
    public static ExactValues of(double[] doubles, String residuals, boolean areTimes) {
        ExactValues exact = new ExactValues();
        for (int row = 0, at = 0; row < doubles.length; row++) {
            int blank = residuals.indexOf(' ', at);
            int end = blank < 0 ? residuals.length() : blank;
            long residual = at < end ? Long.parseLong(residuals, at, end, 10) : 0;
            at = end + 1;
            if (Double.isFinite(doubles[row])) {
                long billionths = areTimes ? nanosOf(doubles[row]) + residual : 0;
                long carry = areTimes ? Math.floorDiv(billionths, 1_000_000_000) : residual;
                exact.set(row, floor(doubles[row]) + carry, Math.floorMod(billionths, 1_000_000_000));
            }
        }
        return exact;
    }

    private static long floor(double number) {
        return (long) Math.floor(number);
    }

    /** How this rounds does not matter, since the residual is taken from its result. */
    private static long nanosOf(double seconds) {
        return 1000 * Math.round((seconds - Math.floor(seconds)) * 1e6);
    }
}
