package org.vornet.io.doubt;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.io.cell.Numerals;
import org.vornet.io.column.AxisConversions;
import org.vornet.io.column.AxisRole;
import org.vornet.io.column.NamingHabits;
import org.vornet.io.table.FileErrors;

/** A column of repeated names or codes that both files have, where many a query's nearest sample has another than its own. */
final class SharedKeys {
    /** Towns near a border have a neighbour in another state, and that is no reason to warn. */
    private static final double MANY = 0.2;

    private static final int FEW_CODES = 20;

    private SharedKeys() {}

    static @Nullable String doubt(Survey samples, Survey queries) {
        if (samples.excerpt.rows.isEmpty() || queries.excerpt.rows.isEmpty()) {
            return null;
        }
        int cells = samples.excerpt.rows.get(0).cells().size();
        for (int own = 0; own < queries.excerpt.rows.get(0).cells().size(); own++) {
            String name = queries.others.get(own);
            int other = samples.others.subList(0, cells).indexOf(name);
            // Queries that have every value are a test, with nothing to look up.
            boolean isTruth = samples.values.contains(name)
                    && (queries.others.containsAll(samples.values) || NamingHabits.isValue(name));
            if (other >= 0 && !isTruth && isKey(name, samples, cells(samples, other), queries, cells(queries, own))) {
                return warning(name, "in both files is no key");
            }
        }
        for (int axis = 0; axis < samples.axes.size() && isSeries(samples); axis++) {
            String name = samples.axes.get(axis);
            if (!isTime(samples, axis) && AxisRole.of(name) == AxisRole.NONE && isCode(name, numbers(samples, axis))) {
                return warning(name, "is a coordinate beside the time and no key");
            }
        }
        return null;
    }

    private static String warning(String column, String state) {
        String name = FileErrors.printable(column);
        return "column " + name + " " + state + ", so a query may get a sample with another " + name + "; --by " + name
                + " compares only rows that agree in it";
    }

    private static boolean isKey(String name, Survey samples, List<String> given, Survey queries, List<String> asked) {
        Set<String> keys = new HashSet<>(given);
        keys.remove("");
        boolean isHemisphere = keys.stream().allMatch(key -> AxisConversions.hemisphere(key) != 0)
                && AxisRole.findPair(samples.axes, AxisRole.PAIRS.subList(0, 1)) != null;
        if (isHemisphere || !isCode(name, given) || given.get(0).startsWith("[")) {
            return false;
        }
        double[][] sites = samples.excerpt.points();
        int tried = 0;
        int known = 0;
        int unlike = 0;
        for (int query = 0; query < asked.size(); query += queries.excerpt.step(samples.excerpt)) {
            int nearest = Excerpt.nearest(sites, queries.excerpt.rows.get(query).point());
            boolean isKnown = keys.contains(asked.get(query))
                    || (!samples.excerpt.isWhole() && !asked.get(query).isEmpty());
            tried++;
            known += isKnown ? 1 : 0;
            unlike += isKnown && nearest >= 0 && !given.get(nearest).equals(asked.get(query)) ? 1 : 0;
        }
        return 2 * known >= tried && unlike >= MANY * tried;
    }

    /** Returns whether cells repeat, and are labels, or whole numbers that are few or named like an id. */
    private static boolean isCode(String name, List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        Set<String> distinct = new HashSet<>(filled);
        if (distinct.size() < 2 || 10 * distinct.size() > 9 * filled.size()) {
            return false;
        }
        return !distinct.stream().allMatch(Numerals::isNumber)
                || (distinct.stream().allMatch(cell -> cell.matches("-?\\d+"))
                        && (distinct.size() <= FEW_CODES || NamingHabits.mayBeId(name)));
    }

    /** Returns whether the default axes are a time and one or two more. */
    private static boolean isSeries(Survey samples) {
        int d = samples.axes.size();
        return samples.areAxesDefault
                && d <= 3
                && d > 1
                && (isTime(samples, 0) || isTime(samples, 1) || isTime(samples, d - 1));
    }

    private static boolean isTime(Survey samples, int axis) {
        return samples.holdsDates(axis) || NamingHabits.isTime(samples.axes.get(axis));
    }

    private static List<String> cells(Survey file, int column) {
        return file.excerpt.rows.stream().map(row -> row.cells().get(column)).toList();
    }

    private static List<String> numbers(Survey file, int axis) {
        return Arrays.stream(file.excerpt.axis(axis))
                .mapToObj(Decimals::toString)
                .toList();
    }
}
