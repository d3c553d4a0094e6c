package org.vornet.parquet.table;

import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.vornet.parquet.file.ArrowSchema;
import org.vornet.parquet.file.Leaf;

/** Names a leaf's type as {@link org.vornet.parquet.ParquetWriter#column(String, String)} takes it, or with nothing. */
public final class TypeNames {
    private TypeNames() {}

    /** Returns the type that Arrow gives a leaf of a file that has no schema of its own. */
    public static String asArrowReads(Leaf leaf) {
        return leaf.type() == Type.INT96 ? "timestamp[ns]" : leaf.fixedLength() == 2 ? "" : of(leaf, "");
    }

    /** Takes what {@link ArrowSchema#details} has for the leaf. */
    static String of(Leaf leaf, String arrow) {
        SchemaElement element = leaf.element();
        ValueType values = ValueType.of(element);
        LogicalType logical = element.logicalType != null ? element.logicalType : new LogicalType();
        if (leaf.lists() > 0) {
            return "";
        }
        if (logical.isSetDECIMAL() || element.converted_type == ConvertedType.DECIMAL) {
            int digits = logical.isSetDECIMAL() ? logical.getDECIMAL().precision : element.precision;
            return "decimal[" + digits + "," + values.scale() + "]";
        }
        String unit = ArrowSchema.UNITS.get(Math.min(3, values.scale() / 3));
        boolean isString = logical.isSetSTRING() || element.converted_type == ConvertedType.UTF8;
        return switch (values.kind()) {
            case DOUBLE -> "float64";
            case FLOAT, FLOAT16 -> "float32";
            case BOOLEAN -> "bool";
            case DATE -> "date";
            case TIME_OF_DAY -> "time[" + unit + "]";
            case TIMESTAMP ->
                "timestamp[" + unit + (values.isUtc() ? "," + (arrow.isEmpty() ? "UTC" : arrow) : "") + "]";
            case INT96 -> "timestamp[us,UTC]"; // As Spark, which writes these, means them.
            case INTEGER -> arrow.startsWith("duration") ? arrow : "int" + bits(element, logical);
            case UNSIGNED_32, UNSIGNED_64 -> "uint" + bits(element, logical);
            default -> isString ? (arrow.equals("category") ? arrow : "string") : "";
        };
    }

    private static String bits(SchemaElement element, LogicalType logical) {
        if (logical.isSetINTEGER()) {
            return Integer.toString(logical.getINTEGER().bitWidth);
        }
        String older = String.valueOf(element.converted_type);
        return older.matches("U?INT_\\d+") ? older.replaceAll("\\D", "") : element.type == Type.INT32 ? "32" : "64";
    }
}
