package org.vornet.io.doubt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Zoning;
import org.vornet.io.column.Axes;
import org.vornet.io.column.AxisUnits;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.column.CoordinateReader;
import org.vornet.io.column.SampleHabits;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** What the rules know of one file: what it declares, what the user has settled, and an excerpt of its rows. */
public final class Survey {
    /** Keys of a model's metadata. */
    private static final String SYSTEM = ReferenceSystem.METADATA_KEY;

    private static final String ZONES = "timeZones";
    private static final String UNITS = "units";
    private static final String DAY_FIRST = "dayFirst";

    private static final int MAX_KEYS = 32;

    final String file;
    final List<String> axes;
    final Metric metric;
    final Excerpt excerpt;

    /** For each axis, what the file states beside its name, or "". */
    final List<String> statedUnits = new ArrayList<>();

    /** The names of the columns that are no axes, in lower case. The first of them are the excerpt's cells. */
    final List<String> others = new ArrayList<>();

    /** The names of the value columns. */
    List<String> values = List.of();

    ReferenceSystem system = ReferenceSystem.UNKNOWN;

    /** The axes that hold dates, or null if that is not known. */
    @Nullable
    Set<Integer> dateAxes;

    /** Whether the file is an array, which has no way to write a date. */
    boolean isArray;

    final Set<Zoning> zonings = new HashSet<>();

    /** Whether cells spell angles with marks or letters. */
    boolean hasAngles;

    // What nobody has chosen is open to doubt.
    boolean areAxesDefault;
    boolean isMetricDefault;
    boolean isScaled;

    private @Nullable Boolean dayFirst;
    private char decimalMark;
    private int[] keyColumns = {};
    private final BitSet codesTold = new BitSet();

    private Survey(String file, List<String> axes, Metric metric) {
        this.file = file;
        this.axes = axes;
        this.metric = metric;
        this.excerpt = new Excerpt(axes.size());
    }

    /** Starts the survey of a table, to which each block is then added. */
    public static Survey of(ColumnReader cells, Axes axes, Metric metric) {
        TableReader table = cells.table;
        Survey survey = new Survey(table.name(), axes.names(table), metric);
        for (int axis = 0; axis < axes.size(); axis++) {
            survey.statedUnits.add(AxisUnits.stated(table, axes.column(axis)));
        }
        int[] others = table.hasHeader() ? cells.names.rest(axes.columns()) : new int[0];
        for (int column : others) {
            survey.others.add(lowerCase(table.columnName(column)));
        }
        survey.keyColumns = Arrays.copyOf(others, Math.min(others.length, MAX_KEYS));
        return survey;
    }

    /** Restores what a model knows of its samples. */
    public static Survey of(VoronoiModel model, @Nullable Set<Integer> dateAxes) {
        Map<String, String> notes = model.metadata();
        Survey survey = new Survey("the model", model.axisNames(), model.metric());
        survey.system = ReferenceSystem.named(notes.getOrDefault(SYSTEM, ""));
        survey.dayFirst = notes.containsKey(DAY_FIRST) ? Boolean.valueOf(notes.get(DAY_FIRST)) : null;
        survey.dateAxes = dateAxes;
        if (notes.containsKey(ZONES)) {
            survey.zonings.add(notes.get(ZONES).equals("stated") ? Zoning.ZONED : Zoning.LOCAL);
        }
        String[] units = notes.getOrDefault(UNITS, "").split(",", -1);
        survey.statedUnits.addAll(
                units.length == model.dimension() ? List.of(units) : Collections.nCopies(model.dimension(), ""));
        for (Column column : model.columns()) {
            survey.others.add(lowerCase(column.name()));
        }
        survey.values = survey.others;
        List<Column> keys =
                model.columns().subList(0, Math.min(MAX_KEYS, model.columns().size()));
        survey.excerpt.thinFor(model.size());
        for (long next = 0; next < model.size(); next = survey.excerpt.next(next + 1)) {
            int row = (int) next;
            List<String> cells = new ArrayList<>();
            for (Column key : keys) {
                cells.add(
                        key.isNumeric() && key.number(row) != Math.rint(key.number(row))
                                ? ""
                                : key.text(row).trim());
            }
            if (!model.isSkipped(row)) {
                survey.excerpt.add(row, model.site(row), cells);
            }
        }
        return survey;
    }

    /** Notes the samples' value columns, and what the user has left to the defaults. */
    public void setChoices(List<String> valueNames, boolean areAxesDefault, boolean isMetricDefault, boolean isScaled) {
        this.values = new ArrayList<>();
        for (String name : valueNames) {
            values.add(lowerCase(name));
        }
        this.areAxesDefault = areAxesDefault;
        this.isMetricDefault = isMetricDefault;
        this.isScaled = isScaled;
    }

    /** Takes a block with the coordinates that a reader has just given for it. */
    public void add(CoordinateReader reader, Rows rows, double[] block) {
        int d = axes.size();
        BitSet suspects = reader.axesWithCodes();
        suspects.andNot(codesTold);
        for (int axis = suspects.nextSetBit(0); axis >= 0; axis = suspects.nextSetBit(axis + 1)) {
            String doubt = NoDataCodes.inAxis(rows.table, axes.get(axis), block, axis, d);
            codesTold.set(axis, Doubts.tell(rows.table.settings.warnings, doubt));
        }
        if (rows.first == 0) {
            system = reader.referenceSystem(rows);
        }
        excerpt.thinFor(rows.first + rows.size);
        for (long next = excerpt.next(rows.first); next < rows.first + rows.size; next = excerpt.next(next + 1)) {
            int row = (int) (next - rows.first);
            List<String> cells = new ArrayList<>(keyColumns.length);
            for (int column : keyColumns) {
                cells.add(rows.type(column) == Rows.Type.FLOAT ? "" : rows.trimmed(row, column));
            }
            excerpt.add(next, Arrays.copyOfRange(block, row * d, (row + 1) * d), cells);
        }
    }

    /** Notes how the axes turned out to be spelled, once all rows are read. */
    public void finish(ColumnReader cells, Axes columns) {
        Set<Integer> dates = new HashSet<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            int column = columns.column(axis);
            if (cells.holdsDates(column)) {
                dates.add(axis);
                zonings.addAll(cells.zonings(column));
                dayFirst = dayFirst != null ? dayFirst : cells.isDayFirst(column);
            }
            hasAngles |= cells.holdsAngles(column);
            boolean isMarked = cells.table.delimiter() != 0 && cells.decimalMark(column) != 0;
            decimalMark = isMarked ? cells.decimalMark(column) : decimalMark;
        }
        dateAxes = dates;
        isArray = cells.table.delimiter() == 0 && !cells.table.hasHeader();
    }

    /** Returns what a model must keep for {@link #of(VoronoiModel, Set)}. */
    public Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        if (system.code() != null) {
            notes.put(SYSTEM, system.code());
        }
        if (zonings.contains(Zoning.ZONED) != zonings.contains(Zoning.LOCAL)) {
            notes.put(ZONES, zonings.contains(Zoning.ZONED) ? "stated" : "absent");
        }
        if (!String.join("", statedUnits).isEmpty()) {
            notes.put(UNITS, String.join(",", statedUnits));
        }
        if (dayFirst != null) {
            notes.put(DAY_FIRST, dayFirst.toString());
        }
        return notes;
    }

    public Metric metric() {
        return metric;
    }

    /** Returns the ways of these samples that their queries are taken to share. */
    public SampleHabits habits() {
        return new SampleHabits(statedUnits, dayFirst, decimalMark);
    }

    boolean holdsDates(int axis) {
        return dateAxes != null && dateAxes.contains(axis);
    }

    /** Returns an axis's unit, as the file states it or else as its name says, or "". */
    String unit(int axis) {
        return statedUnits.get(axis).isEmpty() ? AxisUnits.inName(axes.get(axis)) : statedUnits.get(axis);
    }

    String shown(int axis) {
        return FileErrors.printable(axes.get(axis));
    }

    static String lowerCase(String name) {
        return name.trim().toLowerCase(Locale.ROOT);
    }
}
