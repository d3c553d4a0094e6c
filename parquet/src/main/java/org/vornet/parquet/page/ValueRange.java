package org.vornet.parquet.page;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;

/** The least and the greatest number that the footer states for a chunk. Few files have checksums, but most have these. */
record ValueRange(Type type, double least, double greatest) {
    /** Returns null unless the leaf holds plain numbers, on whose order all writers agree. */
    static @Nullable ValueRange of(Leaf leaf, @Nullable Statistics stated) {
        boolean isPlain = !leaf.holdsBytes()
                && leaf.type() != Type.BOOLEAN
                && leaf.element().logicalType == null
                && leaf.element().converted_type == null;
        if (!isPlain || stated == null || !stated.isSetMin_value() || !stated.isSetMax_value()) {
            return null;
        }
        return new ValueRange(
                leaf.type(), bound(leaf.type(), stated.getMin_value()), bound(leaf.type(), stated.getMax_value()));
    }

    /** NaN rules nothing out. */
    private static double bound(Type type, byte[] stored) {
        ByteBuffer bytes = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        boolean isWide = type == Type.INT64 || type == Type.DOUBLE;
        return stored.length != (isWide ? 8 : 4) ? Double.NaN : number(type, isWide ? bytes.getLong() : bytes.getInt());
    }

    /** Rounding a long keeps its order, so it never puts a sound value outside. */
    private static double number(Type type, long bits) {
        return type == Type.DOUBLE
                ? Double.longBitsToDouble(bits)
                : type == Type.FLOAT ? Float.intBitsToFloat((int) bits) : (double) bits;
    }

    void check(long[] values, int count) {
        for (int i = 0; i < count; i++) {
            double number = number(type, values[i]);
            if (number < least || number > greatest) {
                throw Refusal.damaged("a value lies outside the range that the footer states");
            }
        }
    }
}
