package org.vornet.io.cell;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The cells that the user says stand for no value, and the numbers that are well known to. */
public final class MissingValues {
    public static final MissingValues NONE = new MissingValues(List.of());

    /** As floats, since many have been through float32. The last four are its greatest, and the fills of Surfer, netCDF and CMIP. */
    private static final float[] WELL_KNOWN = {
        -99,
        -99.9f,
        -99.99f,
        -999,
        -999.25f,
        -999.9f,
        -999.99f,
        -999.999f,
        -7777,
        -8888,
        -9999,
        -9999.9f,
        -9999.99f,
        -99999,
        -999999,
        -9999999,
        -32767,
        -32768,
        -0x1p31f,
        -9.99e8f,
        -1e30f,
        -3.4e38f,
        -3.40282e38f,
        -3.402823e38f,
        -Float.MAX_VALUE,
        999,
        999.9f,
        9999,
        9999.9f,
        99999,
        999999,
        32767,
        65535,
        1e30f,
        Float.MAX_VALUE,
        1.70141e38f,
        9.96921e36f,
        1e20f
    };

    static {
        Arrays.sort(WELL_KNOWN);
    }

    private final Set<String> texts = new HashSet<>();
    private final double[] numbers;

    public MissingValues(List<String> cells) {
        double[] parsed = new double[cells.size()];
        int count = 0;
        for (String cell : cells) {
            texts.add(cell.trim());
            String plain = Numerals.plain(cell.trim(), '.');
            if (plain != null) {
                parsed[count++] = Numerals.value(plain);
            }
        }
        numbers = Arrays.copyOf(parsed, count);
    }

    /** Returns whether a number is one that often stands for no value. */
    public static boolean isWellKnown(double number) {
        return Arrays.binarySearch(WELL_KNOWN, (float) number) >= 0;
    }

    public boolean isEmpty() {
        return texts.isEmpty();
    }

    /** Returns whether a trimmed cell is spelled as one of these. */
    public boolean has(String cell) {
        return !texts.isEmpty() && texts.contains(cell);
    }

    /**
     * Returns whether a number is one of these.
     *
     * @param isBinary whether it was stored as a floating-point number, and so may be one of these rounded to float32
     */
    public boolean has(double number, boolean isBinary) {
        for (double missing : numbers) {
            if (number == missing || (isBinary && number == (float) missing)) {
                return true;
            }
        }
        return false;
    }
}
