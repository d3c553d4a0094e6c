package org.vornet.parquet.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.LongStream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.Rows;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.page.LeafEntries;

/**
 * What a leaf's stored values mean, by its logical type or else by the older annotation for the same.
 *
 * @param scale the digits after the point: of a decimal, or of a time's seconds
 * @param isUtc whether a timestamp is an instant, and not a local time
 */
record ValueType(Meaning kind, int scale, boolean isUtc) {
    private static final int MAX_DIGITS = 1000;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long DAY = 86_400;

    /** The powers of ten that are exact as doubles and fit a long. */
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    enum Meaning {
        DOUBLE(Rows.Type.FLOAT),
        FLOAT(Rows.Type.FLOAT),
        FLOAT16(Rows.Type.FLOAT),
        INTEGER(Rows.Type.DECIMAL),
        UNSIGNED_32(Rows.Type.DECIMAL),
        UNSIGNED_64(Rows.Type.DECIMAL),
        BIG_DECIMAL(Rows.Type.DECIMAL),
        DATE(Rows.Type.TIME),
        TIMESTAMP(Rows.Type.TIME),
        INT96(Rows.Type.TIME),
        TIME_OF_DAY(Rows.Type.TEXT),
        BOOLEAN(Rows.Type.TEXT),
        UUID(Rows.Type.TEXT),
        GEOMETRY(Rows.Type.TEXT),
        BYTES(Rows.Type.TEXT);

        final Rows.Type cells;

        Meaning(Rows.Type cells) {
            this.cells = cells;
        }
    }

    ValueType(Meaning kind) {
        this(kind, 0, false);
    }

    static ValueType of(SchemaElement leaf) {
        LogicalType logical = leaf.logicalType != null ? leaf.logicalType : new LogicalType();
        if (logical.isSetDECIMAL() || leaf.converted_type == ConvertedType.DECIMAL) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().scale : leaf.scale;
            Refusal.require(scale >= 0 && scale <= MAX_DIGITS, "a decimal's scale is out of range");
            if (leaf.type == Type.INT32 || leaf.type == Type.INT64) {
                return new ValueType(Meaning.INTEGER, scale, false);
            }
            if (leaf.type == Type.BYTE_ARRAY || leaf.type == Type.FIXED_LEN_BYTE_ARRAY) {
                return new ValueType(Meaning.BIG_DECIMAL, scale, false);
            }
        }
        return switch (leaf.type) {
            case BOOLEAN -> new ValueType(Meaning.BOOLEAN);
            case FLOAT -> new ValueType(Meaning.FLOAT);
            case DOUBLE -> new ValueType(Meaning.DOUBLE);
            case INT96 -> new ValueType(Meaning.INT96);
            case INT32, INT64 -> ofInteger(leaf, logical);
            case BYTE_ARRAY ->
                new ValueType(logical.isSetGEOMETRY() || logical.isSetGEOGRAPHY() ? Meaning.GEOMETRY : Meaning.BYTES);
            case FIXED_LEN_BYTE_ARRAY ->
                new ValueType(
                        logical.isSetFLOAT16() && leaf.type_length == 2
                                ? Meaning.FLOAT16
                                : logical.isSetUUID() && leaf.type_length == 16 ? Meaning.UUID : Meaning.BYTES);
        };
    }

    private static ValueType ofInteger(SchemaElement leaf, LogicalType logical) {
        Meaning unsigned = leaf.type == Type.INT32 ? Meaning.UNSIGNED_32 : Meaning.UNSIGNED_64;
        if (logical.isSetTIMESTAMP()) {
            return new ValueType(
                    Meaning.TIMESTAMP, digits(logical.getTIMESTAMP().unit), logical.getTIMESTAMP().isAdjustedToUTC);
        }
        if (logical.isSetTIME()) {
            return new ValueType(Meaning.TIME_OF_DAY, digits(logical.getTIME().unit), false);
        }
        if (logical.isSetINTEGER()) {
            return new ValueType(logical.getINTEGER().isSigned ? Meaning.INTEGER : unsigned);
        }
        if (leaf.converted_type == null) {
            return new ValueType(logical.isSetDATE() && leaf.type == Type.INT32 ? Meaning.DATE : Meaning.INTEGER);
        }
        return switch (leaf.converted_type) {
            case DATE -> new ValueType(leaf.type == Type.INT32 ? Meaning.DATE : Meaning.INTEGER);
            case TIMESTAMP_MILLIS -> new ValueType(Meaning.TIMESTAMP, 3, true);
            case TIMESTAMP_MICROS -> new ValueType(Meaning.TIMESTAMP, 6, true);
            case TIME_MILLIS -> new ValueType(Meaning.TIME_OF_DAY, 3, false);
            case TIME_MICROS -> new ValueType(Meaning.TIME_OF_DAY, 6, false);
            case UINT_8, UINT_16, UINT_32, UINT_64 -> new ValueType(unsigned);
            default -> new ValueType(Meaning.INTEGER);
        };
    }

    private static int digits(TimeUnit unit) {
        Refusal.require(unit.isSet(), "a time has an unknown unit");
        return unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9;
    }

    boolean holdsNumbers() {
        return kind.cells == Rows.Type.FLOAT || kind.cells == Rows.Type.DECIMAL;
    }

    /** Returns the double that is nearest to a number, or NaN for a null. */
    double number(LeafEntries entries, int entry) {
        if (!entries.isPresent(entry)) {
            return Double.NaN;
        }
        if (kind == Meaning.DOUBLE) {
            return Double.longBitsToDouble(entries.longs[entry]);
        }
        return kind == Meaning.FLOAT ? Float.intBitsToFloat((int) entries.longs[entry]) : otherNumber(entries, entry);
    }

    private double otherNumber(LeafEntries entries, int entry) {
        if (kind == Meaning.FLOAT16) {
            return Numerals.half(littleEndian(entries.bytes[entry]).getShort());
        }
        if (kind != Meaning.BIG_DECIMAL) {
            long digits = entries.longs[entry];
            boolean isAsStored = kind == Meaning.INTEGER || digits >= 0;
            // Both operands are exact, so the quotient is rounded once.
            if (isAsStored && digits >= -(1L << 53) && digits <= 1L << 53 && scale < POWERS.length) {
                return (double) digits / (double) POWERS[scale];
            }
        }
        String text = text(entries, entry);
        return Numerals.isNumber(text) ? Numerals.value(text) : Double.NaN;
    }

    @Nullable
    Instant time(LeafEntries entries, int entry) {
        return entries.isPresent(entry) ? presentTime(entries, entry) : null;
    }

    private Instant presentTime(LeafEntries entries, int entry) {
        if (kind == Meaning.INT96) {
            ByteBuffer bytes = littleEndian(entries.bytes[entry]);
            return Instant.ofEpochSecond((bytes.getInt(8) - JULIAN_DAY_OF_1970) * DAY, bytes.getLong(0));
        }
        long ticks = entries.longs[entry];
        return kind == Meaning.DATE
                ? Instant.ofEpochSecond(ticks * DAY)
                : Instant.ofEpochSecond(ticks / POWERS[scale], ticks % POWERS[scale] * POWERS[9 - scale]);
    }

    /** Spells a value exactly. A null is empty. */
    String text(LeafEntries entries, int entry) {
        if (!entries.isPresent(entry)) {
            return "";
        }
        return switch (kind) {
            case DOUBLE, FLOAT, FLOAT16 -> Decimals.toString(number(entries, entry));
            case INTEGER ->
                scale == 0
                        ? Long.toString(entries.longs[entry])
                        : BigDecimal.valueOf(entries.longs[entry], scale).toPlainString();
            case UNSIGNED_32 -> Integer.toUnsignedString((int) entries.longs[entry]);
            case UNSIGNED_64 -> Long.toUnsignedString(entries.longs[entry]);
            case BIG_DECIMAL -> decimal(entries.bytes[entry]);
            case DATE -> spell(DateTimeFormatter.ISO_LOCAL_DATE, entries, entry);
            case TIMESTAMP, INT96 -> spell(DateTimeFormatter.ISO_LOCAL_DATE_TIME, entries, entry) + (isUtc ? "Z" : "");
            case TIME_OF_DAY -> spell(DateTimeFormatter.ISO_LOCAL_TIME, entries, entry);
            case BOOLEAN -> entries.longs[entry] != 0 ? "true" : "false";
            case UUID -> {
                ByteBuffer halves = ByteBuffer.wrap(entries.bytes[entry]);
                yield new UUID(halves.getLong(), halves.getLong()).toString();
            }
            case GEOMETRY -> Wkb.describe(entries.bytes[entry]);
            case BYTES -> string(entries.bytes[entry]);
        };
    }

    private String spell(DateTimeFormatter format, LeafEntries entries, int entry) {
        return format.format(LocalDateTime.ofInstant(presentTime(entries, entry), ZoneOffset.UTC));
    }

    private String decimal(byte[] unscaled) {
        return unscaled.length == 0 || unscaled.length > MAX_DIGITS / 2
                ? "a decimal of " + unscaled.length + " bytes"
                : new BigDecimal(new BigInteger(unscaled), scale).toPlainString();
    }

    /** Old writers store text without saying so. What is not UTF-8 is spelled in hexadecimal, so that no byte is lost. */
    private static String string(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
                ? text
                : "\\x" + HexFormat.of().formatHex(bytes);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
