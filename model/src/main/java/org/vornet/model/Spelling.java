package org.vornet.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a number as text that reads back the same, and is the same on every JDK, which Double.toString's is not. */
final class Spelling {
    private Spelling() {}

    static String of(double number) {
        if (Math.abs(number) < 0x1p53 && number == Math.rint(number)) {
            return Double.compare(number, -0.0) == 0 ? "-0" : Long.toString((long) number);
        }
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal exact = new BigDecimal(number);
        for (int digits = Math.abs(number) < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
            String text = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN))
                    .stripTrailingZeros()
                    .toString();
            if (Double.parseDouble(text) == number) {
                return text;
            }
        }
    }
}
