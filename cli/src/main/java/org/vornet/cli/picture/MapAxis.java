package org.vornet.cli.picture;

import java.time.Instant;
import java.util.List;
import java.util.function.IntPredicate;
import org.vornet.cli.picture.Ticks.Tick;
import org.vornet.geometry.Clip;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/**
 * One side of a map.
 *
 * @param holdsDates whether its coordinates are seconds since 1970
 * @param isLogarithmic whether equal ratios are equal lengths
 */
record MapAxis(String name, double low, double high, boolean holdsDates, boolean isLogarithmic) {
    /** An axis that reaches farther from 1970 than this, some 30,000 years, shows its numbers. */
    private static final double MAX_SECONDS = 1e12;

    /** Returns a side of a clip, which on the sphere has the axes in the reverse of the model's order. */
    static MapAxis of(VoronoiModel model, Clip clip, int side, IntPredicate holdsDates) {
        int axis = model.metric() == Metric.SPHERE ? 1 - side : side;
        return new MapAxis(
                model.axisNames().get(axis), clip.lower(side), clip.upper(side), holdsDates.test(axis), false);
    }

    static MapAxis ofValues(String name, double low, double high, boolean isLogarithmic) {
        return new MapAxis(name, low, high, false, isLogarithmic);
    }

    /** Returns how far along the axis a coordinate lies, from 0 to 1. */
    double share(double coordinate) {
        return isLogarithmic ? Ticks.logShare(coordinate, low, high) : Ticks.share(coordinate, low, high);
    }

    /** Returns as many ticks as have room for their labels, side by side, in so many pixels. */
    List<Tick> ticksAcross(double pixels) {
        for (int intervals = (int) (pixels / 60); intervals > 2; intervals--) {
            List<Tick> ticks = ticks(intervals);
            if (ticks.size() < 2
                    || (ticks.get(1).share() - ticks.get(0).share()) * pixels >= Ticks.widest(ticks) + 16) {
                return ticks;
            }
        }
        return ticks(2);
    }

    List<Tick> ticks(int intervals) {
        if (isLogarithmic) {
            return Ticks.logarithmic(low, high, intervals);
        }
        return showsDates() ? DateTicks.of(time(low), time(high), intervals) : Ticks.of(low, high, intervals);
    }

    String title() {
        String day = showsDates() ? DateTicks.commonDay(time(low), time(high)) : "";
        return Canvas.shorten(name, 40) + (day.isEmpty() ? "" : ", on " + day);
    }

    private boolean showsDates() {
        return holdsDates && Math.max(-low, high) < MAX_SECONDS;
    }

    private static Instant time(double seconds) {
        double whole = Math.floor(seconds);
        return Instant.ofEpochSecond((long) whole, Math.round((seconds - whole) * 1e9));
    }
}
