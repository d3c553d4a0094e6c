package org.vornet.cli.picture;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Round numbers along an axis. They are found in decimal, so they print cleanly at any size and offset. */
final class Ticks {
    /** A label, and how far along the axis it stands, from 0 to 1. */
    record Tick(double share, String label) {}

    private Ticks() {}

    /** Returns the multiples, from low to high, of the least step of 1, 2 or 5 that makes at most so many intervals. */
    static List<Tick> of(double low, double high, int intervals) {
        BigDecimal start = BigDecimal.valueOf(low);
        BigDecimal end = BigDecimal.valueOf(high);
        if (low == high) {
            return List.of(new Tick(0.5, label(start, start)));
        }
        BigDecimal span = end.subtract(start);
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(span.precision() - span.scale() - 3);
        BigDecimal step = power;
        for (int i = 1; step.multiply(BigDecimal.valueOf(intervals)).compareTo(span) < 0; i++) {
            step = power.scaleByPowerOfTen(i / 3).multiply(BigDecimal.valueOf(i % 3 == 0 ? 1 : i % 3 == 1 ? 2 : 5));
        }
        List<Tick> ticks = new ArrayList<>();
        BigDecimal value = start.divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; value.compareTo(end) <= 0; value = value.add(step)) {
            ticks.add(new Tick(share(value.doubleValue(), low, high), label(value, step)));
        }
        return ticks;
    }

    /**
     * Returns round numbers for a logarithmic axis whose ends are above 0: powers of ten, with their doubles and
     * fivefolds where there is room, and on an axis too short for three of those, even steps.
     */
    static List<Tick> logarithmic(double low, double high, int intervals) {
        double decades = Math.log10(high) - Math.log10(low);
        int stride = (int) Math.max(1, Math.ceil(decades / intervals));
        int[] digits = decades * 3 <= intervals + 2 ? new int[] {1, 2, 5} : new int[] {1};
        List<Tick> ticks = new ArrayList<>();
        for (int power = Math.floorDiv((int) Math.floor(Math.log10(low)), stride) * stride;
                power <= Math.log10(high);
                power += stride) {
            for (int digit : digits) {
                BigDecimal value = BigDecimal.valueOf(digit, -power);
                if (value.doubleValue() >= low && value.doubleValue() <= high) {
                    ticks.add(new Tick(logShare(value.doubleValue(), low, high), label(value, value)));
                }
            }
        }
        if (ticks.size() >= 3) {
            return ticks;
        }
        return of(low, high, intervals - 2).stream()
                .map(tick -> new Tick(logShare(Double.parseDouble(tick.label()), low, high), tick.label()))
                .toList();
    }

    static double logShare(double value, double low, double high) {
        return share(Math.log(value), Math.log(low), Math.log(high));
    }

    /** Returns how far a value lies from low to high, even where their difference overflows. */
    static double share(double value, double low, double high) {
        if (low == high) {
            return 0.5;
        }
        return Double.isFinite(high - low)
                ? (value - low) / (high - low)
                : (value / 2 - low / 2) / (high / 2 - low / 2);
    }

    /** Returns the room that the widest label needs. */
    static double widest(List<Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> Canvas.widthOf(tick.label()))
                .max()
                .orElse(0);
    }

    private static String label(BigDecimal value, BigDecimal step) {
        BigDecimal shortest = value.stripTrailingZeros();
        int digits = step.precision() - step.scale();
        return digits > 12 || digits < -6 ? shortest.toString() : shortest.toPlainString();
    }
}
