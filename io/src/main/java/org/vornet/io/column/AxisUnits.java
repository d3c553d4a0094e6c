package org.vornet.io.column;

import java.util.List;
import org.vornet.io.table.TableReader;

/** The units that files state for their axes, each under one symbol. */
public final class AxisUnits {
    /** The units of time, and the nanoseconds in each. */
    private static final List<String> DURATIONS = List.of("ns", "us", "ms", "s", "min", "h", "d");

    private static final double[] NANOSECONDS = {1, 1e3, 1e6, 1e9, 60e9, 3600e9, 86_400e9};

    private AxisUnits() {}

    /** Returns the unit that a format or a row of units gives a column, or "". */
    public static String stated(TableReader table, int column) {
        String unit = table.unit(column);
        List<String> words = ColumnNames.words(unit);
        // A quotient such as m/s is none of ours.
        return words.size() == 1 || unit.startsWith("deg")
                ? symbol(words.get(0))
                : unit.contains("\u00b0") && words.isEmpty() ? "deg" : "";
    }

    /** Returns the unit in a name such as ra_hours or "x (km)", or "". */
    public static String inName(String name) {
        List<String> words = ColumnNames.words(name);
        for (int i = words.size() - 1; i > 0; i--) {
            if (!symbol(words.get(i)).isEmpty()) {
                return symbol(words.get(i));
            }
        }
        return name.contains("\u00b0") ? "deg" : "";
    }

    private static String symbol(String word) {
        return switch (word) {
            case "mm", "cm", "m", "km", "ft", "mi", "ns", "us", "ms", "s", "min", "h", "d", "deg", "rad" -> word;
            case "meter", "meters", "metre", "metres" -> "m";
            case "kilometers", "kilometres" -> "km";
            case "feet", "foot" -> "ft";
            case "miles" -> "mi";
            case "\u00b5s", "\u03bcs", "microseconds" -> "us";
            case "millis", "milliseconds" -> "ms";
            case "sec", "secs", "seconds" -> "s";
            case "minutes" -> "min";
            case "hr", "hrs", "hour", "hours" -> "h";
            case "days" -> "d";
            case "degree", "degrees" -> "deg";
            case "radian", "radians" -> "rad";
            default -> "";
        };
    }

    public static boolean areDurations(String unit, String other) {
        return DURATIONS.contains(unit) && DURATIONS.contains(other);
    }

    static double nanoseconds(String duration) {
        return NANOSECONDS[DURATIONS.indexOf(duration)];
    }
}
