package org.vornet.parquet.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.io.json.Json;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.PointColumns;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.parquet.file.ArrowSchema;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.page.LeafEntries;
import org.vornet.parquet.page.LeafReader;
import org.vornet.parquet.page.PageReader;
import org.vornet.parquet.table.TableColumn.ListItem;
import org.vornet.parquet.table.TableColumn.PointAxis;
import org.vornet.parquet.table.TableColumn.Scalar;
import org.vornet.parquet.table.TableColumn.WholeList;
import org.vornet.parquet.table.ValueType.Meaning;

/**
 * Turns a file's leaves into the table's columns. The schema does not tell how long lists are, or which shapes a geometry column
 * holds, so the first rows of such leaves are read.
 */
final class ColumnLayout {
    private static final int SURVEYED_VALUES = 1024;
    private static final int SURVEYED_ROWS = 1 << 20;
    private static final int SURVEY_STEP = 16;

    final List<TableColumn> columns = new ArrayList<>();

    /** The columns of the primary geometry, if it holds points. */
    final List<TableColumn> point = new ArrayList<>();

    /** The columns of each list whose items are columns, those of floats first. */
    final List<List<TableColumn>> vectors = new ArrayList<>();

    /** The leaves that must be read from the file. */
    final List<Leaf> stored = new ArrayList<>();

    final Map<String, String> durationUnits;
    private final @Nullable RangeIndex range;

    /** The leaves that are not in the file: that of the range, or those of the part's keys. */
    private final List<Leaf> unstored = new ArrayList<>();

    private final Map<SparkVector, Integer> sparkLengths = new HashMap<>();
    private final PartReader part;
    private final Footer footer;
    private final Consumer<String> warnings;
    private final @Nullable Object geo;
    private final @Nullable Object index;
    private @Nullable String primaryGeometry;

    /** Whether some of the points have no height. */
    boolean isHeightPartial;

    /** Takes the first part of a table that has so many rows in all. */
    ColumnLayout(PartReader part, long rows, Consumer<String> warnings) throws IOException {
        this.part = part;
        this.footer = part.footer;
        this.warnings = warnings;
        durationUnits = ArrowSchema.durationUnits(footer);
        geo = Json.parseOrNull(footer.property("geo"));
        index = Json.member(Json.parseOrNull(footer.property("pandas")), "index_columns");
        primaryGeometry = Json.member(geo, "primary_column") instanceof String name ? name : null;
        for (int next = 0; next < footer.leaves().size(); ) {
            next += addFrom(footer.leaves().get(next));
            if (columns.size() > TableReader.MAX_COLUMNS) {
                throw new Refusal("it has more than " + TableReader.MAX_COLUMNS + " columns and items of lists");
            }
        }
        if (columns.isEmpty()) {
            throw new Refusal("it has no columns");
        }
        // pandas stores its index last, where it would be taken for the value.
        columns.sort(Comparator.comparing(column -> isIndex(column.leaf()) ? 0 : point.contains(column) ? 1 : 2));
        vectors.sort(Comparator.comparing(vector -> vector.get(0).type() != Rows.Type.FLOAT));
        range = part.part.keys().isEmpty() ? RangeIndex.of(index, rows) : null;
        if (range != null) {
            addUnstored(range.name(), Type.INT64, 0);
        }
        int at = (int) columns.stream().filter(column -> isIndex(column.leaf())).count();
        for (String key : part.part.keys().keySet()) {
            at += addUnstored(key, Type.BYTE_ARRAY, at) ? 1 : 0;
        }
    }

    /** Adds the columns of a leaf, and of those that belong to it, and returns how many leaves that were. */
    private int addFrom(Leaf leaf) throws IOException {
        SparkVector vector = SparkVector.at(footer.leaves(), leaf.index());
        int before = columns.size();
        try {
            if (vector != null) {
                addSparkVector(vector);
            } else {
                add(leaf);
            }
        } catch (Refusal e) {
            throw e.in(leaf);
        }
        List<Leaf> used = vector != null ? vector.leaves() : List.of(leaf);
        stored.addAll(columns.size() > before ? used : List.of());
        return used.size();
    }

    private boolean addUnstored(String name, Type type, int at) {
        if (columns.stream().anyMatch(column -> column.name().equals(name))) {
            return false;
        }
        Leaf leaf = Leaf.unstored(footer.leaves().size() + unstored.size(), name, type);
        unstored.add(leaf);
        columns.add(at, new Scalar(name, leaf, ValueType.of(leaf.element())));
        return true;
    }

    /** Returns empty entries for each leaf that is needed, at its index. */
    LeafEntries[] newBlock(int rows) {
        LeafEntries[] block = new LeafEntries[footer.leaves().size() + unstored.size()];
        stored.forEach(leaf -> block[leaf.index()] = new LeafEntries(leaf, rows));
        return block;
    }

    /** Adds to the stored entries of a block what the file leaves out. */
    void complete(LeafEntries[] block, long first, int rows, Part from) {
        sparkLengths.forEach(
                (vector, length) -> block[vector.values().index()] = vector.dense(block, first, rows, length));
        for (Leaf leaf : unstored) {
            LeafEntries entries = new LeafEntries(leaf, rows);
            if (range != null) {
                Arrays.setAll(entries.longs, row -> range.start() + (first + row) * range.step());
            } else {
                Arrays.fill(
                        entries.bytes, from.keys().getOrDefault(leaf.name(), "").getBytes(UTF_8));
            }
            block[leaf.index()] = entries;
        }
    }

    /** Returns the columns' names. An index that pandas gave no name has none. */
    List<String> names() {
        List<String> axes = point.stream().map(TableColumn::name).toList();
        List<String> names = new ArrayList<>();
        for (TableColumn column : columns) {
            String name = point.contains(column) ? column.name() : PointColumns.besideAxes(column.name(), axes.size());
            names.add(isIndex(column.leaf()) && name.matches("__index_level_\\d+__|index") ? "" : name);
        }
        return names;
    }

    /** Both GeoParquet and Parquet's own geometry types take points for WGS 84 unless they name a system. */
    ReferenceSystem referenceSystem() {
        if (point.isEmpty()) {
            return ReferenceSystem.UNKNOWN;
        }
        Leaf leaf = point.get(0).leaf();
        Object system = Json.member(geo, "columns", leaf.field(), "crs");
        LogicalType type = leaf.element().logicalType;
        if (system == null && type != null && (type.isSetGEOMETRY() || type.isSetGEOGRAPHY())) {
            String text = type.isSetGEOMETRY() ? type.getGEOMETRY().crs : type.getGEOGRAPHY().crs;
            text = text != null && text.startsWith("projjson:") ? footer.property(text.substring(9)) : text;
            system = text != null && text.startsWith("{") ? Json.parseOrNull(text) : text;
        }
        return ReferenceSystem.of(system != null ? system : "OGC:CRS84");
    }

    boolean startsWithRange() {
        return range != null && !unstored.isEmpty();
    }

    private boolean isIndex(Leaf leaf) {
        return index instanceof List<?> names && names.contains(leaf.field());
    }

    private void add(Leaf leaf) throws IOException {
        ValueType values = ValueType.of(leaf.element());
        Object encoding = Json.member(geo, "columns", leaf.field(), "encoding");
        if (leaf.lists() > 1) {
            warnings.accept("column " + shown(leaf) + " is left out, because it holds lists within lists");
        } else if (leaf.lists() == 1) {
            addList(leaf, values);
        } else if (values.kind() == Meaning.GEOMETRY || ("WKB".equals(encoding) && leaf.type() == Type.BYTE_ARRAY)) {
            addGeometry(leaf);
        } else if ("point".equals(encoding)
                && leaf.field().equals(primaryGeometry)
                && PointColumns.AXES.contains(leaf.element().name)) {
            point.add(new Scalar(leaf.element().name, leaf, values));
            columns.add(point.get(point.size() - 1));
        } else if (!isBoundingBox(leaf)) {
            columns.add(new Scalar(leaf.name(), leaf, values));
        }
    }

    /** GeoParquet may repeat each geometry's extent in a field of its own, for those who search by it. */
    private boolean isBoundingBox(Leaf leaf) {
        return primaryGeometry != null
                && Json.member(geo, "columns", primaryGeometry, "covering", "bbox", "xmin") instanceof List<?> path
                && path.indexOf(leaf.field()) == 0;
    }

    private void addGeometry(Leaf leaf) throws IOException {
        LeafSurvey survey = new LeafSurvey(leaf);
        int dimension = 0;
        boolean hasFlatPoints = false;
        String other = null;
        while (survey.next()) {
            byte[] wkb = survey.entries.bytes[survey.row];
            double[] position = Wkb.point(wkb);
            dimension = Math.max(dimension, position == null ? 0 : position.length);
            hasFlatPoints |= position != null && position.length == 2 && !Double.isNaN(position[0]);
            other = position == null ? Wkb.shape(wkb) : other;
        }
        primaryGeometry = primaryGeometry != null ? primaryGeometry : leaf.name();
        boolean isPrimary = leaf.name().equals(primaryGeometry);
        if (dimension == 0 && other != null) {
            columns.add(new Scalar(leaf.name(), leaf, new ValueType(Meaning.GEOMETRY)));
            if (isPrimary) {
                warnings.accept(
                        "column " + shown(leaf) + " holds no points but a " + other + ", so it gives no coordinates");
            }
            return;
        }
        for (int axis = 0; axis < Math.max(2, dimension); axis++) {
            TableColumn column =
                    new PointAxis((isPrimary ? "" : leaf.name() + ".") + PointColumns.AXES.get(axis), leaf, axis);
            columns.add(column);
            if (isPrimary) {
                point.add(column);
            }
        }
        isHeightPartial |= isPrimary && hasFlatPoints;
    }

    /** A vector's size is stored if it is sparse, and else is the number of its values. */
    private void addSparkVector(SparkVector vector) throws IOException {
        LeafSurvey sizes = new LeafSurvey(vector.size());
        LeafSurvey lists = new LeafSurvey(vector.values());
        int length = sizes.next() ? (int) sizes.entries.longs[sizes.row] : 0;
        if (length == 0 && lists.next()) {
            length = lists.entries.length(lists.row);
        }
        addItems(vector.values(), ValueType.of(vector.values().element()), length);
        if (length > 0) {
            sparkLengths.put(vector, length);
        }
    }

    private void addList(Leaf leaf, ValueType values) throws IOException {
        boolean mayBeVector = values.holdsNumbers() && !leaf.isInMap() && !isSparse(leaf);
        addItems(leaf, values, mayBeVector ? commonLength(leaf, values.kind().cells == Rows.Type.FLOAT) : 0);
    }

    /** Vector databases store a sparse vector as two lists, of places and of values, and neither is the point. */
    private boolean isSparse(Leaf leaf) {
        String struct = leaf.name().substring(0, leaf.name().lastIndexOf('.') + 1);
        List<Leaf> near = footer.leaves()
                .subList(Math.max(0, leaf.index() - 2), Math.min(footer.leaves().size(), leaf.index() + 3));
        List<String> names = near.stream().map(Leaf::name).toList();
        List<String> pair = List.of(struct + "indices", struct + "values");
        boolean isSparse = pair.contains(leaf.name()) && names.containsAll(pair);
        if (isSparse && leaf.name().equals(pair.get(1))) {
            warnings.accept("column " + shown(leaf) + " is read as text, since it holds sparse vectors that are not"
                    + " Spark's; write them as lists with their zeros to make them coordinates");
        }
        return isSparse;
    }

    /** Adds a column for each place of a list, or for a length of 0 one column of text. */
    private void addItems(Leaf leaf, ValueType values, int length) {
        if (length <= 0) {
            columns.add(new WholeList(leaf.name(), leaf, values));
            return;
        }
        List<TableColumn> items = new ArrayList<>();
        for (int item = 0; item < Math.min(length, TableReader.MAX_COLUMNS + 1); item++) {
            items.add(new ListItem(leaf.name() + "[" + item + "]", leaf, values, item, length));
        }
        columns.addAll(items);
        vectors.add(items);
    }

    /** Returns the length of the first lists, or 0 if they differ. Lists of integers must also fit the footer's counts. */
    private int commonLength(Leaf leaf, boolean holdsFloats) throws IOException {
        LeafSurvey survey = new LeafSurvey(leaf);
        int length = 0;
        while (survey.next()) {
            int own = survey.entries.length(survey.row);
            if (length > 0 && own != length) {
                if (holdsFloats) {
                    warnings.accept("column " + shown(leaf) + " is read as text: row " + (survey.first + survey.row)
                            + " has " + unlike(own, length));
                }
                return 0;
            }
            length = own;
        }
        long entries = 0;
        for (RowGroup group : footer.metadata().row_groups) {
            entries += group.columns.get(leaf.index()).meta_data.num_values;
        }
        boolean isFull = entries == footer.rows() * length;
        return holdsFloats || isFull ? length : 0;
    }

    static String unlike(int own, int length) {
        return "a list of " + FileErrors.count(own, "number") + ", where the rows above have " + length;
    }

    private static String shown(Leaf leaf) {
        return FileErrors.printable(leaf.name());
    }

    /** Walks the first rows of a leaf that are neither null nor empty. */
    private final class LeafSurvey {
        private final Leaf leaf;
        private final PageReader reader = part.newPages();
        private final LeafReader values;
        private int size;
        private int seen;
        LeafEntries entries;
        long first;
        int row;

        LeafSurvey(Leaf leaf) {
            this.leaf = leaf;
            this.values = new LeafReader(leaf, footer, reader, SURVEYED_VALUES);
            this.entries = new LeafEntries(leaf, 0);
        }

        boolean next() throws IOException {
            do {
                if (++row >= size && !readMore()) {
                    return false;
                }
            } while (leaf.lists() > 0 ? entries.length(row) <= 0 : !entries.isPresent(row));
            return seen++ < SURVEYED_VALUES;
        }

        private boolean readMore() throws IOException {
            first += size;
            size = (int) Math.min(SURVEY_STEP, Math.min(footer.rows(), SURVEYED_ROWS) - first);
            row = 0;
            reader.budget.release(entries.weight);
            entries = new LeafEntries(leaf, size);
            values.read(size, entries);
            return size > 0;
        }
    }
}
