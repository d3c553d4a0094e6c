package org.vornet.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.jspecify.annotations.Nullable;
import org.vornet.io.json.Json;
import org.vornet.parquet.ParquetWriter.Kind;
import org.vornet.parquet.file.ArrowSchema;
import org.vornet.parquet.file.FlatBuffer.Struct;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.table.TypeNames;

/**
 * The schemas that Arrow and Spark keep beside Parquet's, for types that it lacks: durations, zones, categories, lists of a fixed
 * size, Spark's vectors. Each must list every column, so the new ones are added to those of a file that is extended.
 */
final class OtherSchemas {
    private static final String SPARK = "org.apache.spark.sql.parquet.row.metadata";
    private static final int ARROW_LIST = 12;

    /** Past the ids that the dictionaries of an extended file have, which count from 0. */
    private static final long FIRST_DICTIONARY = 1L << 32;

    private OtherSchemas() {}

    static void addTo(FileMetaData metadata, @Nullable Footer copied, List<ColumnWriter> columns) {
        String arrow = arrow(copied, columns);
        if (arrow != null) {
            metadata.addToKey_value_metadata(new KeyValue(ArrowSchema.KEY).setValue(arrow));
        }
        String spark = copied == null ? null : spark(copied.property(SPARK), columns);
        if (spark != null) {
            metadata.addToKey_value_metadata(new KeyValue(SPARK).setValue(spark));
        }
    }

    private static @Nullable String arrow(@Nullable Footer copied, List<ColumnWriter> columns) {
        String old = copied == null ? null : copied.property(ArrowSchema.KEY);
        if (old == null && columns.stream().noneMatch(column -> column.type().needsArrow())) {
            return null;
        }
        List<Struct> fields = new ArrayList<>();
        for (Leaf leaf : old == null && copied != null ? copied.leaves() : List.<Leaf>of()) {
            ColumnType type = leaf.name().equals(leaf.field()) ? ColumnType.of(TypeNames.asArrowReads(leaf)) : null;
            if (type == null) {
                return null;
            }
            fields.add(type.arrowField(leaf.field(), 0));
        }
        for (ColumnWriter column : columns) {
            fields.add(
                    column.kind == Kind.LONG_LIST
                            ? Struct.of(column.name, 1, ARROW_LIST, Struct.of(), null, List.of(listItem()))
                            : column.type().arrowField(column.name, FIRST_DICTIONARY + fields.size()));
        }
        return ArrowSchema.extended(old, fields);
    }

    private static Struct listItem() {
        List<@Nullable Object> item =
                new ArrayList<>(ColumnType.LONG.arrowField("element", 0).fields());
        item.set(1, 0); // Not nullable.
        return new Struct(item);
    }

    private static @Nullable String spark(@Nullable String old, List<ColumnWriter> columns) {
        if (old == null || !old.startsWith("{\"type\":\"struct\",\"fields\":[{") || !old.endsWith("}]}")) {
            return null;
        }
        StringJoiner fields = new StringJoiner(",", "", "]}").add(old.substring(0, old.length() - 2));
        for (ColumnWriter column : columns) {
            String name = column.type().sparkName();
            if (name == null) {
                return null;
            }
            String type = column.kind == Kind.LONG_LIST
                    ? "{\"type\":\"array\",\"elementType\":\"long\",\"containsNull\":false}"
                    : Json.quote(name);
            fields.add("{\"name\":" + Json.quote(column.name) + ",\"type\":" + type
                    + ",\"nullable\":true,\"metadata\":{}}");
        }
        return fields.toString();
    }
}
