package org.vornet.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.ArrowSchema;
import org.vornet.parquet.file.FlatBuffer.Struct;

/**
 * A type that {@link ParquetWriter#column(String, String)} names: how a cell's text is stored in it, and what Parquet, Arrow and
 * Spark call it.
 *
 * @param size the bits of a number, the digits of a decimal, or the place of a unit in {@link ArrowSchema#UNITS}
 * @param detail a decimal's scale or a timestamp's zone, or nothing
 */
record ColumnType(String name, int size, String detail) {
    static final ColumnType LONG = new ColumnType("int", 64, "");
    static final ColumnType DOUBLE = new ColumnType("float", 64, "");
    static final ColumnType STRING = new ColumnType("string", 0, "");

    private static final int MAX_LONG_DIGITS = 18;
    private static final int MAX_DIGITS = 38;
    private static final Pattern SPELLING = Pattern.compile("bool|string|category|date|u?int(8|16|32|64)|float(32|64)"
            + "|duration\\[[mun]?s]|time\\[[mun]s]|timestamp\\[[mun]s(,.+)?]|decimal\\[[1-9]\\d?,\\d\\d?]");
    private static final Pattern PARTS = Pattern.compile("([a-z]+)\\[?(\\w*),?(.*?)]?");

    /** Returns null for a type that is not written. */
    static @Nullable ColumnType of(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!SPELLING.matcher(text).matches() || !parts.matches()) {
            return null;
        }
        String size = parts.group(2);
        int number = size.endsWith("s") ? ArrowSchema.UNITS.indexOf(size) : Integer.parseInt("0" + size);
        return parts.group(1).equals("decimal") && number > MAX_DIGITS
                ? null
                : new ColumnType(parts.group(1), number, parts.group(3));
    }

    boolean isText() {
        return name.equals("string") || name.equals("category");
    }

    Type stored() {
        return switch (name) {
            case "bool" -> Type.BOOLEAN;
            case "float" -> size == 32 ? Type.FLOAT : Type.DOUBLE;
            case "int", "uint" -> size == 64 ? Type.INT64 : Type.INT32;
            case "date" -> Type.INT32;
            case "time" -> size == 1 ? Type.INT32 : Type.INT64;
            case "timestamp", "duration" -> Type.INT64;
            case "decimal" -> size <= MAX_LONG_DIGITS ? Type.INT64 : Type.BYTE_ARRAY;
            default -> Type.BYTE_ARRAY;
        };
    }

    /**
     * Adds the value of a cell, as the reader spells it.
     *
     * @throws IllegalArgumentException if the type cannot hold it exactly
     */
    void add(String text, PageBuilder page) {
        try {
            if (stored() == Type.BYTE_ARRAY) {
                page.value(isText() ? text.getBytes(UTF_8) : unscaled(text).toByteArray());
            } else {
                page.value(bits(text), stored());
            }
        } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
            throw new IllegalArgumentException(text + " does not fit a Parquet column of the type " + name, e);
        }
    }

    boolean holds(String text) {
        try {
            if (name.equals("float")) {
                double number = Double.parseDouble(text);
                return size == Double.SIZE || Double.compare((float) number, number) == 0;
            }
            add(text, new PageBuilder(false));
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private long bits(String text) {
        return switch (name) {
            case "bool" -> within(List.of("false", "true").indexOf(text), 0, 1);
            case "int" -> within(Long.parseLong(text), -1L << (size - 1), ~(-1L << (size - 1)));
            case "uint" -> size == 64 ? Long.parseUnsignedLong(text) : within(Long.parseLong(text), 0, ~(-1L << size));
            case "decimal" -> unscaled(text).longValueExact();
            case "date" -> Math.toIntExact(LocalDate.parse(text).toEpochDay());
            case "time" -> ticks(0, LocalTime.parse(text).toNanoOfDay());
            case "timestamp" -> {
                Instant time = LocalDateTime.parse(text.endsWith("Z") ? text.substring(0, text.length() - 1) : text)
                        .toInstant(ZoneOffset.UTC);
                yield ticks(time.getEpochSecond(), time.getNano());
            }
            default -> Long.parseLong(text);
        };
    }

    private static long within(long number, long least, long most) {
        if (number < least || number > most) {
            throw new ArithmeticException("out of range");
        }
        return number;
    }

    private long ticks(long seconds, long nanos) {
        return BigDecimal.valueOf(nanos, 9)
                .add(BigDecimal.valueOf(seconds))
                .movePointRight(3 * size)
                .longValueExact();
    }

    private BigInteger unscaled(String text) {
        BigDecimal number = new BigDecimal(text).movePointRight(Integer.parseInt(detail));
        within(number.precision(), 0, size);
        return number.toBigIntegerExact();
    }

    /** Gives an element this type, with the older annotation too where there is one. */
    SchemaElement describe(SchemaElement leaf) {
        leaf.setType(stored());
        TimeUnit unit = size == 1
                ? TimeUnit.MILLIS(new MilliSeconds())
                : size == 2 ? TimeUnit.MICROS(new MicroSeconds()) : TimeUnit.NANOS(new NanoSeconds());
        return switch (name) {
            case "string", "category" ->
                leaf.setConverted_type(ConvertedType.UTF8).setLogicalType(LogicalType.STRING(new StringType()));
            case "int", "uint" ->
                name.equals("int") && size >= 32
                        ? leaf
                        : leaf.setConverted_type(ConvertedType.valueOf((name.equals("int") ? "INT_" : "UINT_") + size))
                                .setLogicalType(LogicalType.INTEGER(new IntType((byte) size, name.equals("int"))));
            case "decimal" ->
                leaf.setConverted_type(ConvertedType.DECIMAL)
                        .setPrecision(size)
                        .setScale(Integer.parseInt(detail))
                        .setLogicalType(LogicalType.DECIMAL(new DecimalType(leaf.scale, size)));
            case "date" -> leaf.setConverted_type(ConvertedType.DATE).setLogicalType(LogicalType.DATE(new DateType()));
            case "time" -> leaf.setLogicalType(LogicalType.TIME(new TimeType(false, unit)));
            case "timestamp" -> leaf.setLogicalType(LogicalType.TIMESTAMP(new TimestampType(!detail.isEmpty(), unit)));
            default -> leaf;
        };
    }

    /** Returns whether only Arrow's schema can say what the type is. */
    boolean needsArrow() {
        return name.equals("category")
                || name.equals("duration")
                || (name.equals("timestamp") && !detail.isEmpty() && !detail.equals("UTC"));
    }

    /** Returns a field of Arrow's Schema.fbs. The numbers are the members of its union of types. */
    Struct arrowField(String column, long dictionaryId) {
        Struct dictionary = name.equals("category") ? Struct.of(dictionaryId, Struct.of(32, 1)) : null;
        List<Object> type = switch (name) {
            case "int", "uint" -> List.of(2, Struct.of(size, name.equals("int") ? 1 : 0));
            case "float" -> List.of(3, Struct.of(size / 32));
            case "bool" -> List.of(6, Struct.of());
            case "decimal" -> List.of(7, Struct.of(size, Integer.parseInt(detail)));
            case "date" -> List.of(8, Struct.of(0));
            case "time" -> List.of(9, Struct.of(size, size == 1 ? 32 : 64));
            case "timestamp" -> List.of(10, Struct.of(size, detail.isEmpty() ? null : detail));
            case "duration" -> List.of(18, Struct.of(size));
            default -> List.of(5, Struct.of());
        };
        return Struct.of(column, 1, type.get(0), type.get(1), dictionary, List.of());
    }

    /** Returns Spark's name for the type, or null where its versions differ or it has none. */
    @Nullable
    String sparkName() {
        return switch (name) {
            case "int" -> size == 64 ? "long" : size == 32 ? "integer" : size == 16 ? "short" : "byte";
            case "float" -> size == 32 ? "float" : "double";
            case "bool" -> "boolean";
            case "string", "category" -> "string";
            case "decimal" -> "decimal(" + size + "," + detail + ")";
            case "date" -> "date";
            case "timestamp" -> size < 3 && !detail.isEmpty() ? "timestamp" : null;
            default -> null;
        };
    }
}
