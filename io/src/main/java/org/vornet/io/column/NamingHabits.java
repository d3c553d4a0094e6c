package org.vornet.io.column;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.vornet.io.cell.Numerals;

/** What the names that people give their columns suggest. */
public final class NamingHabits {
    private static final Set<String> IDS = ColumnNames.setOf("id fid gid oid uid objectid rowid geonameid pk");

    private static final Set<String> SERIALS = ColumnNames.setOf(
            "index idx no nr num number n sample station site well point"
                    + " plot obs record case key code serial name label row line item subject patient uuid zip zipcode fips wmo");

    private static final Set<String> VALUES =
            ColumnNames.setOf("v f value val label class target truth expected response output");

    private static final Set<String> CODES = ColumnNames.setOf(
            "class classification label code category type kind cluster group zone zip zipcode postcode fips");
    private static final Set<String> BEARINGS = ColumnNames.setOf("east north easting northing rechtswert hochwert");
    private static final Set<String> TIMES = ColumnNames.setOf(
            "t ts time timestamp stamp epoch month period ym yearmonth yyyymm monat year day hour step");

    private static final Set<String> DATES = ColumnNames.setOf("date datum fecha");

    private static final Set<String> COLOURS =
            Set.of("r g b", "red green blue", "b g r", "l a b", "h s v", "h s l", "y u v", "r g b a", "c m y k");

    private NamingHabits() {}

    /** Returns whether a name is that of an identifier, as id, FID, station_id and stationId are. */
    static boolean isId(String name) {
        List<String> words = ColumnNames.words(name);
        return !words.isEmpty() && (IDS.contains(words.get(0)) || IDS.contains(words.get(words.size() - 1)));
    }

    /** Returns whether a name is one that a row's number or name often has, as no, station and STATIONID do. */
    public static boolean mayBeId(String name) {
        List<String> words = ColumnNames.words(name);
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        return isId(name)
                || last.isEmpty()
                || SERIALS.contains(last.endsWith("id") ? last.substring(0, last.length() - 2) : last);
    }

    /** Returns whether a name is that of a class or an identifier, whose numbers count nothing. */
    public static boolean isCode(String name) {
        List<String> words = ColumnNames.words(name);
        return isId(name) || (!words.isEmpty() && CODES.contains(words.get(words.size() - 1)));
    }

    public static boolean isValue(String name) {
        return VALUES.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Returns whether a name is that of an easting or a northing. */
    public static boolean isBearing(String name) {
        List<String> words = ColumnNames.words(name);
        return !Collections.disjoint(BEARINGS, words)
                || (words.size() == 2
                        && words.get(0).matches("[xy]")
                        && !AxisUnits.inName(name).isEmpty());
    }

    public static boolean isDate(String name) {
        return !Collections.disjoint(DATES, ColumnNames.words(name));
    }

    public static boolean isTime(String name) {
        return isDate(name) || !Collections.disjoint(TIMES, ColumnNames.words(name));
    }

    /** Returns whether the last of some names is that of a value, as v is, and y is after anything but x. */
    static boolean endWithValue(List<String> names) {
        String last = names.get(names.size() - 1).toLowerCase(Locale.ROOT);
        return VALUES.contains(last)
                || (last.equals("y") && !names.get(names.size() - 2).equalsIgnoreCase("x"));
    }

    /** Returns whether the last of some names goes on with the others, as in r, g, b or f1, f2, f3 or lat, lon. */
    static boolean areOneSeries(List<String> names) {
        if (COLOURS.contains(String.join(" ", names).toLowerCase(Locale.ROOT))) {
            return true;
        }
        if (names.size() == 2) {
            return AxisRole.findPair(names, AxisRole.PAIRS.subList(0, 2)) != null;
        }
        String stem = stem(names.get(0));
        return !stem.isEmpty()
                && !stem.equals(names.get(0))
                && stem.equals(stem(names.get(1)))
                && stem.equals(stem(names.get(names.size() - 1)))
                && !stem.equals("V") // R calls any columns V1, V2 and so on.
                && !stem.equals("c");
    }

    private static String stem(String name) {
        int end = name.length();
        while (end > 0 && Numerals.isDigit(name.charAt(end - 1))) {
            end--;
        }
        return name.substring(0, end);
    }
}
