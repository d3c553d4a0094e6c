package org.vornet.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Spells doubles for output. {@link Double#toString} will not do: its digits differ from one JDK to the next. */
public final class Decimals {
    /** The powers of ten that are doubles. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimals() {}

    /**
     * Returns the number rounded to the fewest digits that read back as the same double. A whole number has no point,
     * and there is an exponent below 1e-5 and from 1e16 on: 7, -0.25, 1.5e-7, Infinity, NaN.
     */
    public static String toString(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        double size = Math.abs(number);
        String digits = size < 1e15 && size == Math.rint(size) ? Long.toString((long) size) : quickly(size);
        return Double.compare(number, 0.0) < 0 ? "-".concat(digits) : digits;
    }

    /**
     * Scales the number to w with 17 digits before the point. The power is a double, so w is high + low exactly, and
     * high, being over 2^53, is whole. A decimal reads back as the number if it is nearer to w than reach, half the
     * scaled gap between doubles, which is exact too and lies between 0.55 and 11.2. So the nearest whole number always
     * does, and of the multiples of 100 only the nearest can: every shorter spelling is that one.
     *
     * <p>Each distance is rounded once, and rounding keeps order, so a strict comparison with a double is right. Equality,
     * and a power of two, whose gap below is smaller, go to exact arithmetic.
     */
    private static String quickly(double size) {
        if (size < 1e-5 || size >= 1e15 || Double.doubleToRawLongBits(size) << 12 == 0) {
            return exactly(size);
        }
        int scale = 16 - (((Math.getExponent(size) + 1) * 1233) >> 12); // 1233 / 2^12 is log10(2); one short at most.
        scale += size * POWERS[scale] < 1e16 ? 1 : 0;
        double high = size * POWERS[scale];
        if (high <= 1e16 || high >= 1e17) {
            return exactly(size);
        }
        double low = Math.fma(size, POWERS[scale], -high);
        double reach = Math.ulp(size) / 2 * POWERS[scale];
        long whole = (long) high;
        long floor = whole + (long) Math.floor(low);
        for (long step = 100; step > 0; step /= 10) {
            long nearest = step == 1 ? whole + (long) Math.rint(low) : (floor + step / 2) / step * step;
            double distance = Math.abs((double) (nearest - whole) - low);
            if (distance == reach || distance == step / 2.0) {
                break;
            }
            if (distance < reach) {
                return spell(nearest, scale);
            }
        }
        return exactly(size);
    }

    private static String exactly(double size) {
        BigDecimal exact = new BigDecimal(size);
        for (int digits = size < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (Double.parseDouble(rounded.toString()) == size) {
                return spell(rounded.unscaledValue().longValueExact(), rounded.scale());
            }
        }
    }

    /** Spells unscaled / 10^scale, which is positive. */
    private static String spell(long unscaled, int scale) {
        String digits = Long.toString(unscaled);
        int point = digits.length() - scale;
        int length = digits.length();
        while (digits.charAt(length - 1) == '0') {
            length--;
        }
        StringBuilder text = new StringBuilder(length + 8);
        if (point < -4 || point > 16) {
            text.append(digits.charAt(0)).append(length > 1 ? "." : "").append(digits, 1, length);
            text.append('e').append(point - 1);
        } else if (point <= 0) {
            text.append("0.0000", 0, 2 - point).append(digits, 0, length);
        } else if (point < length) {
            text.append(digits, 0, point).append('.').append(digits, point, length);
        } else {
            text.append(digits, 0, length).append("0".repeat(point - length));
        }
        return text.toString();
    }
}
