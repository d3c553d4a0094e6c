package org.vornet.cli.bench;

import java.math.BigDecimal;
import java.math.MathContext;

/** Measured numbers as people read them. */
public final class Figures {
    private Figures() {}

    /** Rounds a positive number to two digits, or to a whole number from 100 on. */
    public static String rounded(double number) {
        return number >= 100
                ? Long.toString(Math.round(number))
                : BigDecimal.valueOf(number)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Writes some nanoseconds in the unit that suits them. */
    public static String time(double nanos) {
        String[] units = {"ns", "µs", "ms", "s"};
        int unit = 0;
        double amount = nanos;
        for (; amount >= 999.5 && unit < units.length - 1; unit++) {
            amount /= 1000;
        }
        return rounded(amount) + " " + units[unit];
    }
}
