package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Finds the columns of a table of queries that answer to the samples' axes and values. */
public final class QueryColumns {
    private static final Set<String> POINT_NAMES = Set.of("geometry", "geom", "the_geom", "wkt", "point", "location");

    private final SampleColumns samples;
    private final ColumnReader cells;
    private final TableReader table;
    private final ColumnNames names;
    private final int d;

    public QueryColumns(SampleColumns samples, ColumnReader cells) {
        this.samples = samples;
        this.cells = cells;
        this.table = cells.table;
        this.names = cells.names;
        this.d = samples.axisNames().size();
    }

    /** Returns the axes that the user lists. */
    public Axes listed(List<String> coords) throws IOException {
        Axes axes = Axes.of(names.select(coords, "--query-coords"));
        if (axes.size() == 1 && (d == 2 || d == 3) && holdsPoints(axes.column(0))) {
            return inSamplesOrder(Axes.ofPoints(axes.column(0), d));
        }
        if (axes.size() != d) {
            throw new IOException("--query-coords lists " + FileErrors.count(axes.size(), "column") + " of "
                    + table.name() + ", but the samples have " + FileErrors.count(d, "coordinate"));
        }
        int[] pair = d == 2 ? AxisRole.findPair(axes.names(table), AxisRole.PAIRS) : null;
        int north = northAxis();
        if (pair == null || north < 0 || pair[0] == north) {
            return axes;
        }
        // Some call the latitude x. Any other names leave no doubt.
        boolean isSwapped = samples.isSphere()
                && (samples.isLongitudeFirst()
                        || !AxisRole.of(table.columnName(axes.column(0))).isCartesian());
        if (!axes.names(table).equals(samples.axisNames())) {
            String first = FileErrors.printable(table.columnName(axes.column(isSwapped ? 1 : 0)));
            table.warn("--query-coords lists the axes in another order than the samples have, to go by their names; "
                    + first + " of " + table.name() + " is compared with "
                    + FileErrors.printable(samples.axisNames().get(0)));
        }
        return isSwapped ? axes.pick(1, 0) : axes;
    }

    /** Returns the columns that hold the axes: by name where both tables have a header, else by position. */
    public Axes axes() throws IOException {
        Axes named = byName();
        if (named != null) {
            return named;
        }
        int own = table.width() - table.indexColumns();
        if (isMatchedByName()) {
            throw new IOException(names.lacks(firstAbsent(samples.axisNames()))
                    + ". The samples have " + FileErrors.count(d, "coordinate") + ": --coords chooses them"
                    + (own < d ? "" : ", and --query-coords says what the queries call them"));
        }
        Axes axes = byPosition(own);
        if (samples.isLongitudeFirst() && (own == d || own != samples.width())) {
            table.warn(table.name() + " does not name its axes, so column " + (axes.column(0) + 1) + " is taken for the"
                    + " latitude and column " + (axes.column(1) + 1) + " for the longitude; --query-coords lists them,"
                    + " the latitude first");
        }
        return axes;
    }

    private Axes byPosition(int own) throws IOException {
        if (own == samples.width() && !samples.positions().isEmpty()) {
            return Axes.of(shifted(samples.positions().subList(0, d)));
        }
        List<Integer> bare = samples.barePositions();
        if (!bare.isEmpty() && own == 1 + Collections.max(bare)) {
            return Axes.of(shifted(bare));
        }
        int[] free = names.rest(new int[0]);
        if (free.length == d && own > d) {
            return Axes.of(free); // The others are keys.
        }
        if (free.length < d || (own > d && own != samples.width() && table.delimiter() == 0)) {
            throw new IOException(table.name() + ", row 0, column " + (Math.min(own, d) + 1) + ": the rows have "
                    + FileErrors.count(own, "column") + ", but the samples have " + FileErrors.count(d, "coordinate")
                    + (own > d ? "; choose them with --query-coords" : ""));
        }
        if (own > d) {
            table.warn(table.name() + " has " + own + " columns, and the first " + d + " are taken as the coordinates;"
                    + " --query-coords chooses others");
        }
        int[] first = Arrays.copyOf(free, d);
        return samples.isLongitudeFirst() && !bare.isEmpty() ? Axes.of(first).pick(1, 0) : Axes.of(first);
    }

    /** Returns the axes that the table's names or its format tell, or null. */
    @Nullable
    Axes byName() throws IOException {
        int[] same = table.hasHeader() && samples.hasHeader() ? findAll(samples.axisNames()) : null;
        if (same != null) {
            return Axes.of(same);
        }
        Axes respelled = table.hasHeader() ? byRole() : null;
        return respelled != null ? respelled : byFormat();
    }

    /** Finds a pair of axes under other names, and any further axis under its own. */
    private @Nullable Axes byRole() throws IOException {
        int[] pair = AxisRole.findPair(samples.axisNames(), AxisRole.PAIRS);
        if (pair == null && samples.isSphere() && d == 2 && !samples.hasHeader()) {
            pair = new int[] {0, 1};
        }
        if (pair == null) {
            return null;
        }
        // Off the sphere x and y may be metres, which no longitude is to be compared with.
        AxisRole role = AxisRole.of(samples.axisNames().get(pair[0]));
        List<List<AxisRole>> pairs = new ArrayList<>();
        for (List<AxisRole> roles : AxisRole.PAIRS) {
            if (roles.get(0) == role || samples.isSphere() || samples.arePoints()) {
                pairs.add(roles.get(0) == role ? 0 : pairs.size(), roles);
            }
        }
        int[] found = AxisRole.findPair(table.columnNames(), pairs);
        if (found == null) {
            return null;
        }
        if (samples.isSphere() && pair[0] == 1) {
            return null; // The user has made x the latitude.
        }
        int[] columns = new int[d];
        for (int axis = 0; axis < d; axis++) {
            columns[axis] = axis == pair[0]
                    ? found[0]
                    : axis == pair[1]
                            ? found[1]
                            : names.find(samples.axisNames().get(axis));
            if (columns[axis] < 0) {
                return null;
            }
        }
        boolean isGuess =
                AxisRole.of(table.columnName(found[0])).isCartesian() && table.coordinateColumns().length == 0;
        if (samples.isSphere() && isGuess && (!role.isCartesian() || samples.arePoints())) {
            table.warn(table.name() + ": y is taken for the latitude and x for the longitude; --query-coords lists"
                    + " them, the latitude first");
        }
        return Axes.of(columns);
    }

    /** Finds the coordinates that the format marks, or a column of points. */
    private @Nullable Axes byFormat() throws IOException {
        boolean isSpatial = (d == 2 || d == 3) && (northAxis() >= 0 || !samples.hasHeader());
        int[] marked = table.coordinateColumns();
        if (marked.length == d && !table.hasHeader()) {
            return Axes.of(marked);
        }
        if (marked.length == d
                && !isSpatial
                && (!samples.hasHeader() || samples.axisNames().get(0).endsWith("[0]"))) {
            return Axes.of(marked);
        }
        if (isSpatial && table.hasHeader() && (marked.length == d || (marked.length == 3 && northAxis() >= 0))) {
            return inSamplesOrder(Axes.of(Arrays.copyOf(marked, d)));
        }
        // Looking at a row makes it a block of its own, so that is done only where nothing else is left.
        boolean isStuck = isMatchedByName() || table.width() - table.indexColumns() < d;
        for (int column = 0; isSpatial && isStuck && column < table.width(); column++) {
            if (holdsPoints(column)) {
                return inSamplesOrder(Axes.ofPoints(column, d));
            }
        }
        return null;
    }

    private boolean holdsPoints(int column) throws IOException {
        Rows first = cells.peek(1);
        return (first == null || cells.isMissing(first, 0, column))
                ? POINT_NAMES.contains(table.columnName(column).toLowerCase(Locale.ROOT))
                : cells.pointDimension(first, column) > 0;
    }

    /** Returns which of the samples' axes is the latitude or y, or -1. */
    private int northAxis() {
        int[] pair = AxisRole.findPair(samples.axisNames(), AxisRole.PAIRS);
        return samples.isSphere() ? 0 : pair == null ? -1 : pair[0];
    }

    /** Orders x, y and perhaps z as the samples' axes are. */
    private Axes inSamplesOrder(Axes xFirst) {
        int[] pair = samples.isSphere() ? new int[] {0, 1} : AxisRole.findPair(samples.axisNames(), AxisRole.PAIRS);
        if (pair == null) {
            return xFirst;
        }
        int[] order = new int[d];
        Arrays.fill(order, 2);
        order[pair[0]] = 1;
        order[pair[1]] = 0;
        return xFirst.pick(order);
    }

    /** Returns the columns that hold the true values, given the axes. */
    public int[] values(Axes axes) throws IOException {
        List<String> wanted = samples.valueNames();
        int[] values = table.hasHeader() && samples.hasHeader() ? findAll(wanted) : null;
        if (values != null) {
            return values;
        }
        if (isMatchedByName()) {
            throw new IOException(names.lacks(firstAbsent(wanted)) + ". It must hold the true values"
                    + (wanted.size() > 1 ? "; --values chooses among the samples' value columns" : ""));
        }
        int[] rest = names.rest(axes.columns);
        List<Integer> positions = samples.positions();
        if (rest.length == wanted.size()
                && (rest.length == 1 || positions.isEmpty() || samples.width() != d + rest.length)) {
            return rest;
        }
        if (!positions.isEmpty() && table.width() - table.indexColumns() == samples.width()) {
            return shifted(positions.subList(d, positions.size()));
        }
        throw new IOException(table.name() + " must hold the true values: beside its coordinates it has "
                + FileErrors.count(rest.length, "column") + ", and the samples have "
                + FileErrors.count(wanted.size(), "value column"));
    }

    private boolean isMatchedByName() {
        return samples.hasHeader() && table.hasHeader() && !table.isHeaderDoubtful();
    }

    private int @Nullable [] findAll(List<String> wanted) throws IOException {
        int[] columns = new int[wanted.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = names.find(wanted.get(i));
            if (columns[i] < 0) {
                return null;
            }
        }
        return columns;
    }

    private String firstAbsent(List<String> wanted) {
        return wanted.stream().filter(name -> !names.has(name)).findFirst().orElseThrow();
    }

    private int[] shifted(List<Integer> positions) {
        int[] columns = new int[positions.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = positions.get(i) + table.indexColumns();
        }
        return columns;
    }
}
