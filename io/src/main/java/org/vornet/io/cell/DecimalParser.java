package org.vornet.io.cell;

/**
 * Reads the decimals that programs write, of up to 19 digits and moderate size, as the nearest double. It is one small method,
 * so that a JVM which has just started compiles it early; a general parser is not compiled before a million rows are read.
 */
final class DecimalParser {
    /** The powers of ten that are doubles. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** So many digits fit an unsigned long. */
    private static final int MAX_DIGITS = 19;

    private DecimalParser() {}

    /** Returns NaN for a cell that is anything else, and for the rare one that is too close to call. */
    static double parse(byte[] bytes, int from, int to, char mark) {
        int start = from < to && bytes[from] == '-' ? from + 1 : from;
        long digits = 0;
        int point = -1;
        int end = start;
        for (; end < to; end++) {
            char digit = (char) (bytes[end] - '0');
            if (digit <= 9) {
                digits = 10 * digits + digit;
            } else if (point < 0 && bytes[end] == mark && mark != 0) {
                point = end;
            } else {
                break;
            }
        }
        if (end == start || point == end - 1 || (end - start > MAX_DIGITS && isTooLong(bytes, start, end, point))) {
            return Double.NaN;
        }
        int scale = (point < 0 ? 0 : end - 1 - point) - (end == to ? 0 : exponent(bytes, end, to));
        if (scale < 0 || scale >= POWERS.length) {
            return Double.NaN;
        }
        double size = digits >>> 53 == 0 ? (double) digits / POWERS[scale] : quotient(digits, POWERS[scale]);
        return start > from ? -size : size;
    }

    private static boolean isTooLong(byte[] bytes, int start, int end, int point) {
        int first = start;
        while (first < end && (bytes[first] == '0' || first == point)) {
            first++;
        }
        return end - first - (point > first ? 1 : 0) > MAX_DIGITS;
    }

    /** Returns an exponent such as e-05, or a number too great to be used if the bytes are none. */
    private static int exponent(byte[] bytes, int from, int to) {
        int none = Integer.MAX_VALUE / 2;
        if (to - from != 4 || (bytes[from] | 0x20) != 'e' || (bytes[from + 1] != '-' && bytes[from + 1] != '+')) {
            return none;
        }
        char tens = (char) (bytes[from + 2] - '0');
        char ones = (char) (bytes[from + 3] - '0');
        return tens > 9 || ones > 9 ? none : (bytes[from + 1] == '-' ? -1 : 1) * (10 * tens + ones);
    }

    /**
     * Divides an unsigned number of 2^53 or more by a power of ten.
     *
     * <p>The number is high + low, both doubles, with low below 2^-42 high. With q the rounded high / power, Dekker's product
     * gives q power as product + error exactly, and high - q power, the remainder of a division, is a double, so the two
     * subtractions are exact. Nothing here is near overflow or underflow. So the true quotient is q + c, where c is (remainder +
     * low) / power and below 2^-41 q in size. Computing c rounds twice, and adding the margin once more: in all by less than
     * 2^-92 q. The two sums therefore enclose the quotient before they round, and rounding keeps order.
     */
    private static double quotient(long unsigned, double power) {
        double high = (double) (unsigned >>> 11) * 2048;
        double q = high / power;
        double qHead = head(q);
        double powerHead = head(power);
        double qTail = q - qHead;
        double powerTail = power - powerHead;
        double product = q * power;
        double error = qHead * powerHead - product + qHead * powerTail + qTail * powerHead + qTail * powerTail;
        double c = (high - product - error + (double) (unsigned & 2047)) / power;
        double margin = q * 0x1p-90;
        double below = q + (c - margin);
        return below == q + (c + margin) ? below : Double.NaN;
    }

    /** Veltkamp's split: the upper 26 bits. Math.fma would spare it, but is a thousand times slower where the CPU lacks it. */
    private static double head(double x) {
        double scaled = x * (0x1p27 + 1);
        return scaled - (scaled - x);
    }
}
